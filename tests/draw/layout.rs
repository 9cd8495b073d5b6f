//! Nothing overlaps, and nothing is cut off.

use domset::draw::Picture;
use domset::format::{Content, Reader};
use domset::{ErrorKind, Solver};

use crate::draw::problem;
use crate::draw::read::Drawing;
use crate::support::generate::{self, Shape};
use crate::support::property::{With, cases, for_all, with};
use crate::support::{corpus, workloads};

pub fn assert_tidy(picture: &Picture, what: &str) {
    let drawing = Drawing::of(picture);
    let nodes = drawing.nodes.iter().map(|node| node.rect);
    let boxes: Vec<_> = nodes.clone().chain(drawing.patches.iter().copied()).collect();
    for (i, rect) in boxes.iter().enumerate() {
        let [left, top, right, bottom] = rect.0;
        assert!(drawing.sheet.holds((left, top)) && drawing.sheet.holds((right, bottom)), "{what}");
        assert!(!boxes[..i].iter().any(|other| other.meets(*rect)), "{what}: overlap at {rect:?}");
    }
    for &at in drawing.edges.iter().flat_map(|edge| &edge.points) {
        assert!(drawing.sheet.holds(at), "{what}: an edge leaves the sheet at {at:?}");
        assert!(
            !nodes.clone().any(|rect| rect.grown(-0.5).holds(at)),
            "{what}: an edge crosses {at:?}"
        );
    }
}

#[test]
fn random_problems_with_their_conflicts_forms_models_and_searches() {
    let shape = |seed| Shape::new(2 + seed % 11, seed % 3 == 0);
    let problems = |seed| with(generate::problem(shape(seed)), generate::tuple());
    for_all(0..cases(300), problems, |With(mut problem, ends), seed| {
        let (what, solver) = (format!("seed {seed}"), Solver::new().limit(20));
        assert_tidy(&solver.picture(&problem).unwrap().0, &what);
        assert_tidy(&solver.search_picture(&problem).unwrap().0, &what);
        if let Some(form) = problem.solved_forms().next() {
            assert_tidy(&Picture::form(&form).unwrap(), &what);
            assert_tidy(&Picture::model(&problem, &form.model()).unwrap(), &what);
        }
        let vars: Vec<_> = problem.vars().collect();
        let ends = ends.among(&vars, 4);
        problem.parallel((ends[0], ends[1]), (ends[2], ends[3]));
        assert_tidy(&Picture::problem(&problem).unwrap(), &what);
    });
}

fn assert_all_tidy(path: &std::path::Path, step: usize) {
    for (index, item) in Reader::open(path).unwrap().enumerate().step_by(step) {
        let what = format!("problem {} of {}", index + 1, path.display());
        match item.unwrap().content {
            Content::Problem(problem) => assert_tidy(&Picture::problem(&problem).unwrap(), &what),
            Content::Mrs(mrs) => {
                assert_tidy(&Solver::new().picture(&mrs).unwrap().0, &what);
                mrs.readings()
                    .take(1)
                    .for_each(|r| assert_tidy(&Picture::reading(&r).unwrap(), &what));
            }
            _ => unreachable!(),
        }
    }
}

#[test]
fn awkward_structures() {
    for entry in std::fs::read_dir("tests/inputs").unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|end| end == "mrs" || end == "dom") {
            assert_all_tidy(&path, 1);
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus() {
    for (name, step) in [("rondane-large.clls", 3), ("erg-sample.mrs.gz", 60)] {
        assert_all_tidy(&corpus::file(name), step);
    }
}

#[test]
fn a_chain_has_its_fragments_in_one_row_above_its_leaves_and_in_their_order() {
    let drawing = Drawing::of(&Picture::problem(&problem(&workloads::pure_chain(12))).unwrap());
    let corner = |name: String| drawing.node(&name).rect.0;
    for i in 2..=12 {
        let (upper, before) = (corner(format!("x{i}")), corner(format!("x{}", i - 1)));
        let (leaf, leaf_before) = (corner(format!("y{i}")), corner(format!("y{}", i - 1)));
        assert!(upper[1] == before[1] && upper[0] > before[2]);
        assert!(leaf[1] > upper[3] && leaf[0] > leaf_before[2]);
    }
}

#[test]
fn size_needs_no_stack_and_has_a_limit() {
    let deep: String = (0..9_000).map(|i| format!("x{i} : f(x{})\n", i + 1)).collect();
    let wide: String = (1..=9_000).map(|i| format!("x{i} <* x0\n")).collect();
    for text in [deep, wide, workloads::dominance_chain(9_001)] {
        let svg = Picture::problem(&problem(&text)).unwrap().svg();
        assert_eq!(svg.matches("class=\"node\"").count(), 9_001);
        assert_eq!(svg.matches("class=\"edge\"").count(), 9_000);
    }
    let error = Picture::problem(&problem(&workloads::dominance_chain(10_001))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_eq!(error.message(), "a picture has at most 10000 nodes, and this would have 10001");
}

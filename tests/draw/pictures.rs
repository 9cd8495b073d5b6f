//! What the pictures show.

use domset::draw::Picture;
use domset::mrs::Mrs;
use domset::{Problem, Solver, Status};

use crate::draw::problem;
use crate::draw::read::Drawing;

const YOGI: &str = include_str!("../../examples/yogi.dom");

fn graph(text: &str) -> Drawing {
    Drawing::of(&Picture::problem(&problem(text)).unwrap())
}

#[test]
fn the_picture_of_the_readme_is_current() {
    let svg = Picture::problem(&problem(YOGI)).unwrap().svg();
    let is_current = svg == include_str!("../../docs/yogi.svg").replace("\r\n", "\n");
    assert!(is_current, "run `domset draw examples/yogi.dom -o docs/yogi.svg`");
}

#[test]
fn fragments_are_solid_and_dominance_is_dotted() {
    let drawing = graph(YOGI);
    let joins = ["all - b1", "all - r1", "b1 .. verb", "b2 .. verb", "some - b2", "some - r2"];
    assert_eq!(drawing.joins(|_| true), joins);
    assert_eq!(drawing.node("all").texts, ["all", "forall"]);
    assert!(drawing.node("r1").rect.0[2] < drawing.node("b1").rect.0[0]);
    assert!(drawing.node("b1").rect.0[3] < drawing.node("verb").rect.0[1]);
}

#[test]
fn other_relations_are_written_on_their_edges() {
    let drawing = graph("x : f(y, z); u >> z; u {=, _|_} w; w >+ y");
    assert_eq!(drawing.joins(|edge| !edge.is_solid), ["u .. w", "y .. w", "z .. u"]);
    assert_eq!(drawing.texts, ["<<", "{=, _|_}", "<+"]);
}

#[test]
fn a_second_label_a_shared_child_and_a_cycle_each_get_a_copy() {
    for (text, nodes) in [("x : a; x : b", 2), ("x : f(y, y)", 3), ("x : f(y); y : g(x)", 3)] {
        let drawing = graph(text);
        assert_eq!((drawing.nodes.len(), &drawing.texts[..]), (nodes, &["=".to_string()][..]));
    }
}

#[test]
fn a_conflict_is_highlighted_and_nothing_else() {
    let problem = problem("x : f(y, z); y <* u; u <* v; z <* u; v : a");
    let (picture, outcome) = Solver::new().picture(&problem).unwrap();
    assert_eq!(outcome.status(), Status::Unsatisfiable);
    let drawing = Drawing::of(&picture);
    assert_eq!(drawing.joins(|edge| edge.in_conflict), ["x - y", "x - z", "y .. u", "z .. u"]);
    assert!(drawing.node("x").in_conflict && !drawing.node("v").in_conflict);
    assert_eq!(drawing.texts, ["conflict: x : f(y, z); y <* u; z <* u"]);
    assert_eq!(picture.dot().matches("penwidth=2").count(), 4);

    let (picture, outcome) = Solver::new().picture(&crate::draw::problem(YOGI)).unwrap();
    assert_eq!(outcome.status(), Status::Satisfiable);
    assert!(!picture.svg().contains("conflict"));
}

#[test]
fn parallel_segments_are_bracketed_in_graph_form_and_model() {
    let problem = problem(include_str!("../inputs/ellipsis.dom"));
    let form = problem.solved_forms().next().unwrap();
    let pictures =
        [Picture::problem(&problem), Picture::form(&form), Picture::model(&problem, &form.model())];
    for (picture, is_model) in pictures.into_iter().zip([false, false, true]) {
        let drawing = Drawing::of(&picture.unwrap());
        assert_eq!(drawing.texts, ["A", "A′", "A ~ A′: source/linguist ~ target/chemist"]);
        let brackets = drawing.joins(|edge| edge.is_solid);
        let has = |bracket: &str| brackets.iter().any(|join| join == bracket);
        assert!(is_model || has("source - linguist") && has("target - chemist"), "{brackets:?}");
    }
}

#[test]
fn a_form_and_its_model_are_trees() {
    let problem = problem("x : f(y); z = x; y <* u; u : a; y <* v; v : b");
    let form = problem.solved_forms().next().unwrap();
    let drawing = Drawing::of(&Picture::form(&form).unwrap());
    assert_eq!(drawing.joins(|_| true), ["x, z - y", "y .. u", "y .. v"]);
    let drawing = Drawing::of(&Picture::model(&problem, &form.model()).unwrap());
    assert_eq!(drawing.joins(|_| true), ["x, z - y", "y - u", "y - v"]);
    assert_eq!(drawing.node("y").texts, ["y"]);
}

#[test]
fn an_mrs_has_edges_for_its_constraints_and_for_binding() {
    let mrs: Mrs = include_str!("../inputs/negation.mrs").parse().unwrap();
    let drawing = Drawing::of(&Picture::mrs(&mrs).unwrap());
    let dotted = ["h0 .. h1", "h12 .. h14", "h13 .. h7", "h22 .. h24", "h23 .. h7", "h6 .. h7"];
    assert_eq!(drawing.joins(|edge| !edge.is_solid), dotted);
    assert_eq!(drawing.node("h7").texts, ["h7", "_visit_v_1(e2, x10, x20)"]);
}

#[test]
fn a_reading_is_one_tree_whose_nodes_are_linked_to_the_holes_they_plug() {
    let mrs: Mrs = include_str!("../inputs/negation.mrs").parse().unwrap();
    let graph = Drawing::of(&Picture::mrs(&mrs).unwrap());
    for reading in mrs.readings() {
        let drawing = Drawing::of(&Picture::reading(&reading).unwrap());
        assert_eq!((drawing.nodes.len(), drawing.edges.len()), (6, 5));
        for (hole, label) in reading.plugging() {
            let keys = format!("{} {}", graph.node(label).keys, graph.node(hole).keys);
            assert_eq!(drawing.node(label).keys, keys);
        }
    }
}

#[test]
fn an_mrs_without_a_reading_says_why() {
    let mrs: Mrs = include_str!("../inputs/qeq-cycle.mrs").parse().unwrap();
    let (picture, outcome) = Solver::new().picture(&mrs).unwrap();
    assert_eq!(outcome.status(), Status::Unsatisfiable);
    let drawing = Drawing::of(&picture);
    let cycle = ["h3 - h5", "h5 .. h6", "h6 - h8", "h8 .. h3"];
    assert_eq!(drawing.joins(|edge| edge.in_conflict), cycle);
    assert!(drawing.texts[0].starts_with("no reading: there is a cycle"));
}

#[test]
fn labels_stay_text() {
    let mut problem = Problem::new();
    let (x, y) = (problem.var("</script><b>"), problem.var("\u{0}\n"));
    problem.label(x, r#""a" &lt; \"#, [y]);
    let picture = Picture::problem(&problem).unwrap().titled("<title> & ]]>");
    let drawing = Drawing::of(&picture);
    assert_eq!(drawing.nodes[0].texts, ["</script><b>", r#""a" &lt; \"#]);
    assert_eq!(drawing.nodes[1].texts, [r"\u{0}\n"]);
    assert_eq!(drawing.texts, ["<title> & ]]>"]);
    assert!(picture.dot().contains(r#"label="</script><b> : \"a\" &amp;lt; \\""#));
}

#[test]
fn dot_keeps_siblings_in_their_order() {
    let dot = Picture::problem(&problem("z <* u; x : f(y, z)")).unwrap().dot();
    assert!(dot.contains("{ rank=same; n3 -> n0 [style=invis]; }"), "{dot}");
}

#[test]
fn appended_pictures_stand_below_each_other() {
    let mut picture = Picture::default();
    for (title, text) in [("one", "x <* y"), ("two", "u : f(v)")] {
        picture.append(Picture::problem(&problem(text)).unwrap().titled(title)).unwrap();
    }
    let drawing = Drawing::of(&picture);
    assert_eq!(drawing.texts, ["one", "two"]);
    assert!(drawing.node("y").rect.0[3] < drawing.node("u").rect.0[1]);
    let dot = picture.dot();
    assert!(dot.contains("cluster_1") && dot.contains("n0 -> n1") && dot.contains("n2 -> n3"));
}

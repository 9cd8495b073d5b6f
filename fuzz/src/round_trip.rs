//! Writing and then reading gives the same problem, in every format that agrees to write it.

use std::collections::BTreeSet;

use domset::features::Script;
use domset::format::{Content, Format, Item, Reader, Writer};
use domset::{ErrorKind, Literal, Problem, Solver};

use super::oracle::Matrix;

pub fn assert_round_trips(item: &Item) {
    // Otherwise an MRS would come back with the id and the sentence that its file gave it.
    let item =
        &if let Content::Mrs(mrs) = &item.content { mrs.clone().into() } else { item.clone() };
    for &format in Format::ALL.iter().filter(|format| format.is_writable()) {
        let mut writer = Writer::new(Vec::new(), format).unwrap();
        let is_lossy = match writer.write(item) {
            Ok(warnings) => !warnings.is_empty(),
            Err(error) if error.kind() == ErrorKind::Unsupported => continue,
            Err(error) => panic!("writing {format}: {error}"),
        };
        let bytes = writer.finish().unwrap();
        let text = String::from_utf8(bytes.clone()).unwrap();
        // The content must tell the format, but for `.dom` and `.ft`, which overlap, and for `[]`,
        // which is one empty graph or a list of no MRSs.
        let reader = Reader::new(std::io::Cursor::new(bytes));
        let needs_name = matches!(format, Format::Dom | Format::Features) || text == "[]\n";
        let back: Vec<_> = if needs_name { reader.format(format) } else { reader }.collect();
        let [Ok(back)] = &back[..] else { panic!("{format} gives {back:?} for {text:?}") };
        let is_same = is_same(&item.content, &back.content, format);
        assert!(is_lossy || is_same, "{format} turns {item:?} into {back:?} by {text:?}");
    }
}

fn is_same(a: &Content, b: &Content, format: Format) -> bool {
    match (a, b) {
        (Content::Mrs(a), Content::Mrs(b)) => a == b,
        (Content::Mrs(net), Content::Problem(_)) => {
            is_same(&Content::Problem(net.to_problem().unwrap()), b, format)
        }
        (Content::Features(a), Content::Features(b)) => parts(a) == parts(b),
        // A graph may spell the relations otherwise, so there it is the solutions that count.
        (Content::Problem(a), Content::Problem(b)) => {
            let is_spelled_alike = format != Format::Dom || statements(a) == statements(b);
            let is_large = a.var_count() > 4 || a.has_parallelism();
            let is_refused = a.describes_syntax() && Solver::new().solve(a).is_err();
            (names(a), labels(a)) == (names(b), labels(b))
                && is_spelled_alike
                && (is_large || is_refused || solutions(a) == solutions(b))
        }
        _ => false,
    }
}

/// The text of a script in pieces. A told conjunction is read as one statement for each of its
/// parts, of which there may be none.
pub fn parts(script: &Script) -> Vec<String> {
    let text = script.to_string().replace(" & ", "\n");
    text.lines().filter(|part| !part.is_empty()).map(String::from).collect()
}

fn names(problem: &Problem) -> BTreeSet<&str> {
    problem.vars().map(|x| problem.var_name(x)).collect()
}

fn labels(problem: &Problem) -> BTreeSet<String> {
    let labels = problem.literals().iter().filter(|literal| matches!(literal, Literal::Label(..)));
    labels.map(|literal| literal.display(problem).to_string()).collect()
}

/// The lines of `.dom`, each as its words in any order: a group's order follows the numbering.
fn statements(problem: &Problem) -> Vec<BTreeSet<String>> {
    let words = |line: &str| match line.starts_with("@distinct") {
        true => line.split(' ').map(String::from).collect(),
        false => [line.into()].into(),
    };
    problem.to_string().lines().filter(|line| !line.starts_with("---")).map(words).collect()
}

/// The explicit forms, with the variables in the order of their names.
fn solutions(problem: &Problem) -> BTreeSet<Matrix> {
    let vars: Vec<_> = names(problem).iter().filter_map(|name| problem.find_var(name)).collect();
    let pairs = || vars.iter().flat_map(|&x| vars.iter().map(move |&y| (x, y)));
    let forms = Solver::new().explicit(true).solve(problem).unwrap();
    forms.map(|form| pairs().map(|(x, y)| form.relation(x, y)).collect()).collect()
}

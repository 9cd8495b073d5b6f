//! Pictures of syntax trees.

use domset::draw::Picture;
use domset::{Problem, Solver};

use crate::draw::layout::assert_tidy;
use crate::draw::problem;
use crate::draw::read::Drawing;
use crate::support::property::{cases, for_all};
use crate::support::whole::described;

#[test]
fn a_node_is_its_category_above_its_other_features() {
    let problem = problem(
        r#"@closed; s -> right; s -> left; left <. right
        s [cat: s]; left [cat: np, agr: ?a : [num: sg]]; right [cat: vp, agr: ?a, "<b>": {x, y}]"#,
    );
    let picture = Picture::form(&problem.solved_forms().next().unwrap()).unwrap();
    let drawing = Drawing::of(&picture);
    assert_eq!(drawing.node("s").texts, ["s"]);
    assert_eq!(drawing.node("left").texts, ["left", "np", "agr", "1", "num", "sg"]);
    assert_eq!(drawing.node("right").texts, ["right", "vp", "agr", "1", "<b>", "{x, y}"]);
    assert_eq!(drawing.joins(|_| true), ["s - left", "s - right"]);
    assert!(picture.dot().contains(r#"left : np\nagr: ?1 : [num: sg]"#));
    assert_tidy(&picture, "the form");

    let description = Drawing::of(&Picture::problem(&problem).unwrap());
    assert!(description.node("left").rect.0[2] < description.node("right").rect.0[0]);
    assert!(description.texts.contains(&"@closed".into()));
}

#[test]
fn the_picture_of_the_manual_is_current() {
    let form =
        problem(include_str!("../../examples/intransitive.dom")).solved_forms().next().unwrap();
    let svg = Picture::form(&form).unwrap().svg();
    let is_current = svg == include_str!("../../docs/intransitive.svg").replace("\r\n", "\n");
    assert!(
        is_current,
        "run `domset draw --nth 1 examples/intransitive.dom -o docs/intransitive.svg`"
    );
}

#[test]
fn an_open_form_is_dotted_where_further_nodes_may_come() {
    let form = problem("x -> y; y <+ z").solved_forms().next().unwrap();
    let drawing = Drawing::of(&Picture::form(&form).unwrap());
    assert_eq!(drawing.joins(|_| true), ["x - y", "y .. z"]);
}

#[test]
fn a_clash_is_marked_and_worded() {
    let (picture, _) =
        Solver::new().picture(&problem("x = y; x [f: a]; y [f: b]; z [f: c]")).unwrap();
    let drawing = Drawing::of(&picture);
    assert_eq!(["x", "y", "z"].map(|name| drawing.node(name).in_conflict), [true, true, false]);
    assert!(drawing.texts.contains(&"if x = y, x.f would be both a and b".into()));
}

#[test]
fn nothing_overlaps() {
    const FEATURES: &str =
        "x0 [cat: s, top: [agr: ?a, mode: {ind, subj}]]; x1 [agr: ?a : [num: sg]]";
    for_all(
        0..cases(200),
        |seed| described(2 + seed % 4),
        |case, _| {
            let problem: Problem = format!("{}{FEATURES}", case.problem()).parse().unwrap();
            assert_tidy(&Solver::new().picture(&problem).unwrap().0, "the description");
            if let Some(form) = problem.solved_forms().next() {
                assert_tidy(&Picture::form(&form).unwrap(), "a form");
            }
        },
    );
}

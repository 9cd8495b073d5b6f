//! What XMG-2 has no answer for: the forms that we mend, and what is said about mistakes.

use domset::metagrammar::{Event, Loader, Output, Typing};

use super::{compiler, grammar, trees, written};

fn errors(text: &str) -> Vec<String> {
    let errors = Loader::new().typing(Typing::Off).parse(text).unwrap_err();
    errors.iter().map(|e| format!("{}: {}", e.place().unwrap().line, e.message())).collect()
}

/// The code and line of each warning, from reading and from compiling.
fn warnings(text: &str) -> Vec<(&'static str, usize)> {
    let mut warnings = grammar(text).warnings().to_vec();
    for event in written(&compiler(text), Output::Nothing).1 {
        if let Event::Warning(warning) = event {
            warnings.push(warning);
        }
    }
    warnings.iter().map(|w| (w.code(), w.place().map_or(0, |place| place.line))).collect()
}

#[test]
fn a_dot_succeeds_once_and_may_be_an_operand() {
    let text = "class X export ?x declare ?x { <syn>{ node ?x [cat = a] } }
        class L import X[] class R import X[] class Both import L[] R[]
        class T declare ?k ?y { ?k = Both[]; <syn>{ node ?y [cat = b]; ?k.x -> ?y } }
        value T";
    assert_eq!(trees(text), ["(std[cat=a] (std[cat=b]))"]);
}

#[test]
fn under_tag_marked_nodes_are_leaves() {
    let class = |mark| {
        format!("class T {{ <syn>{{ node (mark = {mark}) [c = a]; node [c = b] }} }} value T")
    };
    let count = |principle, mark| trees(&format!("{principle} {}", class(mark))).len();
    let tag = "use tag with () dims (syn)";
    assert_eq!([count("", "foot"), count(tag, "foot"), count(tag, "nadj")], [2, 1, 2]);
}

#[test]
fn neighbours_can_be_forbidden() {
    let text = "class T declare ?xr ?xa ?xb ?xc { <syn>{ node ?xr [c = r]; node ?xa [c = a]; node ?xb [c = b];
        node ?xc [c = c]; ?xr -> ?xa; ?xr -> ?xb; ?xr -> ?xc; ?xa >>+ ?xb; ?xa !>> ?xb } } value T";
    assert_eq!(trees(text), ["(std[c=r] (std[c=a]) (std[c=c]) (std[c=b]))"]);
}

#[test]
fn an_atom_and_a_structure_keep_nodes_apart() {
    let text = "class T { <syn>{ node [f = a] { ...node [f = [g = b]] } } } value T";
    assert_eq!(trees(text), ["(std[f=a] (std[f=[g=b]]))"]);
}

#[test]
fn properties_and_features_may_be_variables() {
    let text = "use color with () dims (syn)
        class T declare ?p ?f ?x { ?p = [color = white, mark = foot]; ?f = [cat = n];
            <syn>{ node ?x props ?p feats ?f; node (color = black) [num = sg] } } value T";
    assert_eq!(trees(text), ["(foot[cat=n,num=sg])"]);
}

#[test]
fn a_parameter_may_be_exported_and_a_name_may_have_two_classes() {
    let text = "class P[v] export ?v { <syn>{ node [f = ?v] } } class T import P[a] { ?v = @{a, b} } value T";
    assert_eq!(trees(text), ["(std[f=a])"]);
    let text = "class T { <syn>{ node [f = a] } }\nclass T { <syn>{ node [f = b] } } value T";
    assert_eq!(trees(text), ["(std[f=a])", "(std[f=b])"]);
    assert_eq!(warnings(text), [("duplicate-class", 2)]);
}

#[test]
fn a_cycle_is_an_error_that_names_it() {
    let text = "class A import B[]\nclass B { C[] | D[] }\nclass C declare ?k { ?k = A[] }\nclass D value A";
    assert_eq!(errors(text), ["3: a cycle of imports or calls: A -> B -> C -> A"]);
}

#[test]
fn one_run_reports_each_unknown_name_with_the_nearest() {
    let text = "use colour with () dims (syn)
        use unicity with () dims (syn)
        class Subject export ?subj ?verb declare ?subj
        class T import Subjcet[]
        class U import Subject[] as [?sbuj] declare ?top { ?tpo = a }
        value V";
    let mut found = errors(text);
    found.sort();
    let expected = [
        "1: there is no principle `colour`; the nearest is `color`",
        "2: the principle `unicity` takes one argument, not 0",
        "3: the variable `verb` is neither declared nor imported; the nearest is `subj`",
        "4: there is no class `Subjcet`; the nearest is `Subject`",
        "5: `Subject` does not export `sbuj`; the nearest is `subj`",
        "5: the variable `tpo` is neither declared nor imported; the nearest is `top`",
        "6: there is no class `V`; the nearest is `T`",
    ];
    assert_eq!(found, expected);
}

#[test]
fn each_surprise_gets_one_warning_on_its_line() {
    let text = "class A declare ?hidden { <syn>{ node (color = red) } }
        mutex M += A
        class Dot declare ?k ?y { ?k = A[]; ?y = ?k.hidden; {A[] | A[]} }
        class Loop declare ?x { <syn>{ node ?x; ?x ->* ?x } }
        class P[v] class Few { P[] }
        value Dot value Loop value Few";
    let expected = [
        ("arguments", 5),
        ("colours-unused", 1),
        ("undeclared-mutex", 2),
        ("unexported", 3),
        ("self-relation", 4),
        ("empty-family", 4),
        ("empty-family", 5),
    ];
    assert_eq!(warnings(text), expected);
    let text =
        "use color with () dims (syn)\nclass T { <syn>{ node (color = red) |\n node } } value T";
    assert_eq!(warnings(text), [("uncoloured", 3)]);
    assert_eq!(warnings("class T"), [("no-value", 0)]);
}

#[test]
fn long_chains_of_classes_and_structures_need_no_stack() {
    let link = |i: usize| format!("class C{i}[x] declare ?y {{ ?x = [f = ?y]; C{}[?y] }}\n", i + 1);
    let text = String::from_iter((0..5000).map(link))
        + "class C5000[x] class T declare ?x { <syn>{ node [f = ?x] }; C0[?x] } value T";
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let xml =
        small_stack.spawn(move || written(&compiler(&text).unique(true), Output::Xml).0.unwrap());
    assert_eq!(xml.unwrap().join().unwrap().matches("<f name=\"f\">").count(), 5001);
}

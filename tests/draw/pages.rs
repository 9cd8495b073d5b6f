//! What the pages embed and say.

use std::time::Duration;

use domset::draw::Page;
use domset::{Engine, ErrorKind, Problem, Solver, Status, Stop};

use crate::draw::problem;
use crate::support::workloads;

/// The values of an attribute, wherever it stands.
fn values(page: &Page, attribute: &str) -> Vec<String> {
    let html = page.html();
    let raw = html
        .split(&format!(" {attribute}=\""))
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap().to_string())
        .collect::<Vec<_>>();
    raw.iter().map(|value| quick_xml::escape::unescape(value).unwrap().into()).collect()
}

fn chain(length: usize) -> Problem {
    problem(&workloads::pure_chain(length))
}

#[test]
fn a_page_has_the_forms_in_their_order_and_loads_nothing() {
    let (page, outcome) = Solver::new().page(&chain(3)).unwrap();
    let terms: Vec<_> = chain(3).solved_forms().map(|form| form.term()).collect();
    assert!(outcome.is_complete());
    assert_eq!(values(&page, "data-term"), terms);
    assert_eq!(values(&page, "data-count"), ["5 solved forms"]);
    assert_eq!(values(&page, "data-note"), [""]);
    assert!(["src=", "href=", "url(", "@import"].iter().all(|load| !page.html().contains(load)));
}

#[test]
fn it_embeds_a_bounded_number_says_so_and_counts_all() {
    for engine in [Engine::Auto, Engine::Sets] {
        let solver = Solver::new().engine(engine);
        for (solver, embedded) in [(solver.clone(), 100), (solver.limit(7), 7)] {
            let (page, _) = solver.page(&chain(7)).unwrap();
            assert_eq!(values(&page, "data-term").len(), embedded);
            assert_eq!(values(&page, "data-count"), ["429 solved forms"]);
            let note = format!("This page embeds only the first {embedded}.");
            assert_eq!(values(&page, "data-note"), [note]);
        }
    }
    let (_, outcome) = Solver::new().limit(1).page(&chain(30)).unwrap();
    assert_eq!(outcome.count, workloads::catalan(30));
}

#[test]
fn a_count_that_is_cut_short_is_a_lower_bound() {
    let solver =
        Solver::new().engine(Engine::Saturation).limit(1).timeout(Duration::from_millis(50));
    let (page, outcome) = solver.page(&chain(16)).unwrap();
    assert_eq!(outcome.stop, Some(Stop::Timeout));
    assert!(values(&page, "data-count")[0].starts_with("at least "));
    assert!(values(&page, "data-note")[0].contains("the time limit was reached"));
}

#[test]
fn a_page_of_samples_counts_all_forms() {
    let samples = || Solver::new().sample(&chain(6), 3, 1).unwrap();
    let (page, _) = Page::of_forms(&chain(6), samples()).unwrap();
    assert_eq!(values(&page, "data-term"), samples().map(|form| form.term()).collect::<Vec<_>>());
    assert_eq!(values(&page, "data-count"), ["132 solved forms"]);
}

#[test]
fn without_a_form_the_page_shows_the_conflict() {
    let (page, outcome) = Solver::new().page(&problem("x <+ y; y <* x; y <* z")).unwrap();
    assert_eq!(outcome.status(), Status::Unsatisfiable);
    assert_eq!(page.html().matches("class=\"edge conflict\"").count(), 2);
}

#[test]
fn names_never_become_markup() {
    let problem = problem(r#""</script><!--" : "</template>\"&"(y); y <* z; "<b>" <* z"#);
    let mut page = Solver::new().page(&problem).unwrap().0.titled("</title><b>\"");
    page.append(Solver::new().search_page(&problem).unwrap().0).unwrap();
    let html = page.html();
    assert_eq!(
        ["</script>", "</template>", "<b>", "<!--"].map(|tag| html.matches(tag).count()),
        [1, 2, 0, 0]
    );
    assert_eq!(values(&page, "data-title"), ["</title><b>\"", ""]);
    let search: serde_json::Value = serde_json::from_str(&values(&page, "data-search")[0]).unwrap();
    assert_eq!(search["vars"][0], "</script><!--");
}

#[test]
fn the_search_page_has_every_choice_failure_and_form() {
    let problem = problem("x : f(y, z); x <* u; x <* v; u !_|_ v; u : g(w)");
    let counted = Solver::new().engine(Engine::Sets).count(&problem).unwrap();
    let (page, outcome) = Solver::new().search_page(&problem).unwrap();
    assert_eq!((&outcome.count, outcome.stats), (&counted.count, counted.stats));
    let search: serde_json::Value = serde_json::from_str(&values(&page, "data-search")[0]).unwrap();
    let nodes = search["nodes"].as_array().unwrap().len();
    assert!(nodes > 1 && nodes as u64 == 2 * counted.stats.choices + 1);
    assert_eq!(page.html().matches("class=\"node\"").count(), nodes);

    let (page, outcome) = Solver::new().search_page(&chain(9)).unwrap();
    assert_eq!(outcome.stop, Some(Stop::Limit));
    assert_eq!(values(&page, "data-note"), ["Only the first 1000 nodes of the search are shown."]);
    assert_eq!(Solver::new().search_page(&chain(100)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_long_batch_keeps_one_form_of_each_problem_and_then_refuses() {
    let (one, _) = Solver::new().page(&chain(6)).unwrap();
    let mut page = Page::default();
    let accepted = (0..10_000).take_while(|_| page.append(one.clone()).is_ok()).count();
    // With all its forms, each would be some 5,000 nodes and edges.
    assert!((2_000..10_000).contains(&accepted), "{accepted}");
}

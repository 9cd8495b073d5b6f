//! A dependency parser made of selection constraints, after Duchier (1999), *Axiomatizing Dependency
//! Parsing Using Set Constraints*.
//!
//! `cargo run -p domset-propagators --example dependency she sees the man with the telescope`
//!
//! Each word selects one of its entries in the lexicon, which gives it a category, its agreement and
//! the roles that it offers. For each role it has the set of its daughters. Its *yield* is itself
//! and the yields of the words that its daughters select, which makes the analysis a tree.

use std::process::ExitCode;

use propagators::{Budget, Constraint, Distributor, IntSet, IntVar, SetVar, Store};
use propagators::{first_fail, least_member};

const DETERMINER: u32 = 0;
const NOUN: u32 = 1;
const VERB: u32 = 2;
const PREPOSITION: u32 = 3;

const SINGULAR: &[u32] = &[0];
const PLURAL: &[u32] = &[1];
const EITHER: &[u32] = &[0, 1];

/// Each role, the category that fills it, and whether that stands before its head and agrees with it.
const ROLES: [(&str, u32, bool); 4] = [
    ("det", DETERMINER, true),
    ("subj", NOUN, true),
    ("obj", NOUN, false),
    ("mod", PREPOSITION, false),
];

/// The one role that may be filled any number of times. The others are filled exactly once.
const MODIFIER: u32 = 3;

/// A word, its category, its number, and its roles by their positions in [`ROLES`].
const LEXICON: &[(&str, u32, &[u32], &[u32])] = &[
    ("a", DETERMINER, SINGULAR, &[]),
    ("the", DETERMINER, EITHER, &[]),
    ("she", NOUN, SINGULAR, &[]),
    ("they", NOUN, PLURAL, &[]),
    ("man", NOUN, SINGULAR, &[0, 3]),
    ("man", VERB, PLURAL, &[1, 2, 3]),
    ("boats", NOUN, PLURAL, &[0, 3]),
    ("park", NOUN, SINGULAR, &[0, 3]),
    ("telescope", NOUN, SINGULAR, &[0, 3]),
    ("sees", VERB, SINGULAR, &[1, 2, 3]),
    ("sleeps", VERB, SINGULAR, &[1, 3]),
    ("in", PREPOSITION, SINGULAR, &[2]),
    ("with", PREPOSITION, SINGULAR, &[2]),
];

struct Word {
    entry: IntVar,
    category: IntVar,
    number: IntVar,
    /// By role.
    daughters: [SetVar; 4],
}

fn constant(store: &mut Store, members: impl IntoIterator<Item = u32>) -> SetVar {
    let members = IntSet::from_iter(members);
    let set = store.set_var(members.clone());
    store.post(set.includes(members));
    set
}

/// The variables of one of `n` words, and what its entry says of them.
fn look_up(store: &mut Store, text: &str, n: u32) -> Word {
    let entries = Vec::from_iter(LEXICON.iter().filter(|entry| entry.0 == text));
    let [entry, category, number] = [entries.len() as u32, 4, 2].map(|n| store.int_var(0..n));
    let (numbers, roles) = (store.set_var(0..2), store.set_var(0..4));
    let categories = Vec::from_iter(entries.iter().map(|e| store.int_var([e.1])));
    let all_numbers = Vec::from_iter(entries.iter().map(|e| constant(store, e.2.to_vec())));
    let all_roles = Vec::from_iter(entries.iter().map(|e| constant(store, e.3.to_vec())));
    store.post(category.is_nth(entry, categories) & roles.is_nth(entry, all_roles));
    store.post(numbers.is_nth(entry, all_numbers) & number.member_of(numbers));

    let daughters = ROLES.map(|_| store.set_var(0..n));
    for (role, filled) in (0..).zip(daughters) {
        let offered = roles.weight([(role, 1)]);
        store.post(match role {
            MODIFIER => filled.cardinality().at_most(i64::from(n) * offered),
            _ => filled.cardinality().is(offered),
        });
    }
    Word { entry, category, number, daughters }
}

/// Each analysis, as its edges in the form `subj(sees, she)`.
pub fn parse(sentence: &[&str]) -> Vec<String> {
    let (mut store, n) = (Store::new(), sentence.len() as u32);
    let words = Vec::from_iter(sentence.iter().map(|text| look_up(&mut store, text, n)));
    let yields = Vec::from_iter(words.iter().map(|_| store.set_var(0..n)));

    // Each word is the root, which is a verb, or has exactly one role.
    let (all, root) = (constant(&mut store, 0..n), store.set_var(0..n));
    let roles = Vec::from_iter(words.iter().flat_map(|word| word.daughters));
    store.post(all.partition(roles.iter().copied().chain([root])) & root.size(1..=1));
    for ((h, head), &whole) in (0..).zip(&words).zip(&yields) {
        store.post(root.includes([h]).implies(head.category.is(VERB)));
        let [daughters, below] = [(); 2].map(|()| store.set_var(0..n));
        let itself = constant(&mut store, [h]);
        store.post(daughters.partition(head.daughters) & whole.partition([itself, below]));
        store.post(below.is_union_of(daughters, yields.clone()));
        for (d, daughter) in (0..).zip(&words) {
            for ((_, category, precedes), filled) in ROLES.into_iter().zip(head.daughters) {
                let agrees = precedes.then(|| daughter.number.equals(head.number));
                let fits = daughter.category.is(category) & Constraint::all(agrees);
                let absent = filled.excludes([d]);
                store.post(if precedes == (d < h) { absent | fits } else { absent });
            }
            // A yield has no gaps.
            let between = whole.includes(d.min(h)..d.max(h));
            store.post(whole.includes([d]).implies(between));
        }
    }

    let rest = first_fail(words.iter().flat_map(|word| [word.entry, word.number]));
    let mut search = store.search(least_member(roles).then(rest), Budget::unlimited());
    let analyses = search.solutions().flatten().map(|found| {
        let mut edges = Vec::new();
        for (head, word) in sentence.iter().zip(&words) {
            for ((role, ..), filled) in ROLES.iter().zip(word.daughters) {
                let daughters = found.lower(filled).iter().map(|d| sentence[d as usize]);
                edges.extend(daughters.map(|daughter| format!("{role}({head}, {daughter})")));
            }
        }
        edges.join(" ")
    });
    analyses.collect()
}

/// Parses the sentence that the arguments spell.
pub fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1)).join(" ");
    let sentence = Vec::from_iter(arguments.split_whitespace());
    if let Some(word) = sentence.iter().find(|&&word| LEXICON.iter().all(|entry| entry.0 != word)) {
        eprintln!("`{word}` is not in the lexicon");
        return ExitCode::from(2);
    }
    let analyses = parse(&sentence);
    analyses.iter().for_each(|analysis| println!("{analysis}"));
    if analyses.is_empty() {
        eprintln!("no analysis");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

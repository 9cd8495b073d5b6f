//! Five classic models, two of them with an objective. `benches/gecode_sets.cpp` has the same on Gecode.
//!
//! `cargo run --release -p domset-propagators --example set_models steiner 9 2000`
//!
//! It prints `solutions nodes failures`, after at most LIMIT solutions (0 for all). With an
//! objective it prints the optimum in place of the number of solutions.

use std::process::ExitCode;

use propagators::{
    Budget, Constraint, Distributor, IntVar, SetVar, Store, least_member, least_value,
};

const USAGE: &str = "\
usage: set_models steiner POINTS LIMIT
       set_models golfers GROUPS SIZE WEEKS LIMIT
       set_models hamming BITS DISTANCE WORDS LIMIT
       set_models golomb MARKS
       set_models portfolio SETS MEMBERS SIZE";

/// A store whose sets are subsets of `0..n`.
struct Model {
    store: Store,
    n: u32,
}

impl Model {
    fn new(n: u32) -> Self {
        Self { store: Store::new(), n }
    }

    fn subset(&mut self) -> SetVar {
        self.store.set_var(0..self.n)
    }

    /// `count` sets of `size` members each.
    fn blocks(&mut self, count: u32, size: u32) -> Vec<SetVar> {
        let (blocks, size) = (Vec::from_iter((0..count).map(|_| self.subset())), size as usize);
        blocks.iter().for_each(|block| self.store.post(block.size(size..=size)));
        blocks
    }

    fn share_at_most_one(&mut self, a: SetVar, b: SetVar) {
        let shared = self.subset();
        self.store.post(shared.is_intersection(a, b) & shared.size(0..=1));
    }

    fn symmetric_difference(&mut self, a: SetVar, b: SetVar) -> SetVar {
        let [only_a, only_b, either] = [(); 3].map(|()| self.subset());
        self.store.post(only_a.is_difference(a, b) & only_b.is_difference(b, a));
        self.store.post(either.partition([only_a, only_b]));
        either
    }
}

/// CSPLib 44: n(n - 1)/6 triples of n points, of which no two share two points.
fn steiner(n: u32) -> (Store, Vec<SetVar>) {
    let mut model = Model::new(n);
    let triples = model.blocks(n * n.saturating_sub(1) / 6, 3);
    for (i, &triple) in triples.iter().enumerate() {
        triples[..i].iter().for_each(|&earlier| model.share_at_most_one(triple, earlier));
    }
    (model.store, triples)
}

/// CSPLib 10: each week splits the players into groups, and no two players meet twice. The first
/// week is fixed, and later each player p < size is in group p.
fn golfers(groups: u32, size: u32, weeks: u32) -> (Store, Vec<SetVar>) {
    let mut model = Model::new(groups * size);
    let everyone = model.subset();
    model.store.post(everyone.is(0..groups * size));
    let mut earlier = Vec::new();
    for week in 0..weeks {
        let current = model.blocks(groups, size);
        model.store.post(everyone.partition(current.iter().copied()));
        for (g, &group) in (0..).zip(&current) {
            if week == 0 {
                model.store.post(group.includes(g * size..(g + 1) * size));
            } else if g < size {
                model.store.post(group.includes([g]));
            }
            earlier.iter().for_each(|&other| model.share_at_most_one(group, other));
        }
        earlier.extend(current);
    }
    (model.store, earlier)
}

/// Words, as the sets of their 1 bits, of which each two differ in at least `distance` bits. The
/// first word is zero.
fn hamming(bits: u32, distance: u32, count: u32) -> (Store, Vec<SetVar>) {
    let mut model = Model::new(bits);
    let words: Vec<_> = (0..count).map(|_| model.subset()).collect();
    words.iter().take(1).for_each(|zero| model.store.post(zero.is([])));
    for (i, &word) in words.iter().enumerate() {
        for &earlier in &words[..i] {
            let difference = model.symmetric_difference(word, earlier);
            model.store.post(difference.size(distance as usize..=bits as usize));
        }
    }
    (model.store, words)
}

/// CSPLib 6: the shortest ruler on which no two pairs of marks are equally far apart. Its first gap
/// is shorter than its last.
fn golomb(count: u32) -> String {
    let mut store = Store::new();
    let marks = Vec::from_iter((0..count).map(|_| store.int_var(0..=count * count)));
    let mut distances = Vec::new();
    store.post(marks[0].is(0));
    for (j, &right) in (0..).zip(&marks) {
        for (i, &left) in (0..j).zip(&marks) {
            // The gaps between the two differ, so they add up to at least 1 + 2 + ….
            let distance = store.int_var((j - i) * (j - i + 1) / 2..=count * count);
            store.post((right - left).is(distance));
            distances.push(distance);
        }
    }
    store.post(distances[0].less_than(distances[distances.len() - 1]));
    store.post(Constraint::all_different(distances));
    minimise(store, marks[marks.len() - 1], least_value(marks))
}

/// CSPLib 65: `count` sets of `size` out of `n` members, of which two share as few as can be. The
/// first set is fixed.
fn portfolio(count: u32, n: u32, size: u32) -> String {
    let mut model = Model::new(n);
    let (sets, overlap) = (model.blocks(count, size), model.store.int_var(0..=size));
    model.store.post(sets[0].includes(0..size));
    for (i, &set) in sets.iter().enumerate() {
        for &earlier in &sets[..i] {
            let (shared, number) = (model.subset(), model.store.int_var(0..=size));
            model.store.post(shared.is_intersection(set, earlier) & shared.size_is(number));
            model.store.post((number - overlap).at_most(0));
        }
    }
    minimise(model.store, overlap, least_member(sets).then(least_value([overlap])))
}

fn minimise(store: Store, cost: IntVar, distribution: impl Distributor) -> String {
    let mut improving = store.search(distribution, Budget::unlimited()).minimise(cost);
    let costs = Vec::from_iter(improving.by_ref().flatten().map(|(cost, _)| cost));
    let (stats, optimum) = (improving.stats(), costs.last().unwrap_or(&-1));
    format!("{optimum} {} {}", stats.choices + stats.failures + costs.len() as u64, stats.failures)
}

/// The line to print, or `None` if the arguments are wrong.
pub fn run(arguments: &[String]) -> Option<String> {
    let (name, numbers) = arguments.split_first()?;
    let numbers: Vec<u32> = numbers.iter().map(|n| n.parse().ok()).collect::<Option<_>>()?;
    // Sizes this small keep the universes within what a set can hold.
    let ((store, sets), limit) = match (&**name, &numbers[..]) {
        ("steiner", &[points @ ..=10_000, limit]) => (steiner(points), limit),
        ("golfers", &[groups @ ..=10_000, size @ ..=10_000, weeks @ ..=10_000, limit]) => {
            (golfers(groups, size, weeks), limit)
        }
        ("hamming", &[bits @ ..=10_000, distance, words @ ..=10_000, limit]) => {
            (hamming(bits, distance, words), limit)
        }
        ("golomb", &[marks @ 3..=1000]) => return Some(golomb(marks)),
        ("portfolio", &[sets @ 1..=1000, members @ ..=10_000, size @ ..=10_000]) => {
            return Some(portfolio(sets, members, size));
        }
        _ => return None,
    };
    let (mut search, mut solutions) = (store.search(least_member(sets), Budget::unlimited()), 0);
    while (limit == 0 || solutions < u64::from(limit)) && search.advance() == Ok(true) {
        solutions += 1;
    }
    let stats = search.stats();
    Some(format!("{solutions} {} {}", stats.choices + stats.failures + solutions, stats.failures))
}

/// Runs the model that the arguments name.
pub fn main() -> ExitCode {
    match run(&Vec::from_iter(std::env::args().skip(1))) {
        Some(line) => println!("{line}"),
        None => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

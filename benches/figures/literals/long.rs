//! Long chains of units, as a discourse has them, under further literals.

use std::collections::HashMap;
use std::path::PathBuf;

use domset::BigUint;

use crate::harness::{Run, domset, row, table, workload};

/// Pairs `(i, j)`, each for the literal `ri !<* rj`.
type Bans<'a> = &'a [(usize, usize)];

pub fn run() {
    table("Chains of units, whole process, one thread", &["Work", "`count`", "Memory"]);
    let every_third = String::from_iter((0..49).map(|i| format!("b{} = e{}\n", 3 * i, 3 * i + 1)));
    for (units, name, literals, plugged) in [
        (60, "`b3 = e4`", "b3 = e4", vec![3]),
        (60, "`e0 << e1`", "e0 << e1", vec![]),
        (150, "every third `bi` plugged", &every_third, (0..49).map(|i| 3 * i).collect()),
        (150, "`e0 << e149`", "e0 << e149", vec![]),
    ] {
        let run = domset("count --json --threads 1", &chain(units, literals));
        let mut trees = Trees { plugged, ..Trees::default() };
        assert_eq!(run.counts(), [trees.count(0, units - 1).to_string()]);
        assert_eq!(run.results()[0]["engine"], "chart");
        row(&[&format!("{units} units, {name}"), &run.time(), &run.memory()]);
    }

    let columns = ["150 units, and no `ri <* rj` for", "`count`", "`--sample 1`", "`--nth`"];
    table("Ranks under literals", &columns);
    let three = [(5, 143), (20, 100), (60, 130)];
    for bans in [&[][..], &three[..1], &three, &[(40, 110)], &[(70, 80)]] {
        ranks(150, bans);
    }
}

fn ranks(units: usize, bans: Bans<'_>) {
    let literals = String::from_iter(bans.iter().map(|(i, j)| format!("r{i} !<* r{j}\n")));
    let (path, mut trees) = (chain(units, &literals), Trees { bans, ..Trees::default() });
    let (count, total) = (domset("count --json --threads 1", &path), trees.count(0, units - 1));
    assert_eq!(count.counts(), [total.to_string()]);

    let sample = domset("solve --sample 1 --seed 1 --threads 1", &path);
    assert!(trees.rank(&mut sample.stdout.as_str()).is_some());
    let k = total * 5u8 / 7u8;
    let nth = domset(&format!("solve --nth {k} --threads 1"), &path);
    assert_eq!(trees.rank(&mut nth.stdout.as_str()).map(|own| own.2 + 1u8), Some(k));
    let ratio = |run: &Run| {
        format!("{}, {:.1}×", run.time(), run.time.as_secs_f64() / count.time.as_secs_f64())
    };
    row(&[&format!("{bans:?}"), &count.time(), &ratio(&sample), &ratio(&nth)]);
}

/// Each two neighbours `ei` and `ei+1` have the relation `ri` above them.
fn chain(units: usize, more: &str) -> PathBuf {
    let unit = |i| format!("e{i} : u{i}\n");
    let link = |i| format!("r{i} : rel(a{i}, b{i}); a{i} <* e{i}; b{i} <* e{}\n", i + 1);
    let text = String::from_iter((0..units).map(unit).chain((0..units - 1).map(link)));
    workload("long.dom", format!("@no-overlap\n{text}{more}"))
}

/// The forms of a chain by a sum over its stretches, which knows nothing of the chart.
#[derive(Default)]
struct Trees<'a> {
    bans: Bans<'a>,
    /// Each `i` with the literal `bi = ei+1`.
    plugged: Vec<usize>,
    known: HashMap<(usize, usize), BigUint>,
}

impl Trees<'_> {
    /// The forms of the units `first..=last`.
    fn count(&mut self, first: usize, last: usize) -> BigUint {
        if first == last {
            return 1u8.into();
        } else if !self.known.contains_key(&(first, last)) {
            let sum = (first..last).map(|root| self.with_root(first, root, last)).sum();
            self.known.insert((first, last), sum);
        }
        self.known[&(first, last)].clone()
    }

    fn with_root(&mut self, first: usize, root: usize, last: usize) -> BigUint {
        let is_banned = self.bans.iter().any(|&(i, j)| i == root && (first..last).contains(&j));
        match is_banned || self.plugged.contains(&root) && last > root + 1 {
            true => BigUint::ZERO,
            false => self.count(first, root) * self.count(root + 1, last),
        }
    }

    /// Reads a term, and gives its first and last unit and its rank among their forms. `None` if it
    /// is no form. Forms go by their root, then by the smaller part, then by the larger.
    fn rank(&mut self, term: &mut &str) -> Option<(usize, usize, BigUint)> {
        let Some(inner) = term.strip_prefix("rel(") else {
            let (unit, rest) = term.split_at(term.find([',', ')'])?);
            *term = rest;
            let unit = unit.strip_prefix('u')?.parse().ok()?;
            return Some((unit, unit, BigUint::ZERO));
        };
        *term = inner;
        let (first, root, left) = self.rank(term)?;
        *term = term.strip_prefix(", ")?;
        let (next, last, right) = self.rank(term)?;
        *term = term.strip_prefix(')')?;
        if next != root + 1 || self.with_root(first, root, last) == BigUint::ZERO {
            return None;
        }
        let before: BigUint = (first..root).map(|own| self.with_root(first, own, last)).sum();
        let within = match root - first <= last - next {
            true => left * self.count(next, last) + right,
            false => right * self.count(first, root) + left,
        };
        Some((first, last, before + within))
    }
}

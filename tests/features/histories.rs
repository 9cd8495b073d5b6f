//! Strategies for scripts, with the steps that only the library has.

use std::fmt;

use domset::features::Constraint;

use crate::features::rules::{Atom, Exists};
use crate::support::property::{BoxedStrategy, Just, Lines, Strategy, each, list, pick};

const GLOBALS: usize = 7;
const MOST_LOCALS: usize = 3;

#[derive(Clone, Debug)]
pub enum Step {
    Tell(Exists),
    Deny(Exists),
    Ask(Exists),
    Wait(Exists),
    Checkpoint,
    Undo,
    Commit,
}

/// What the constraints of one script speak of.
#[derive(Clone, Copy, Debug)]
pub struct Vocabulary {
    globals: usize,
    /// Many features on few variables reach the store's table for wide records.
    is_wide: bool,
}

/// A script with one step from each of the strategies that `steps` gives. It shrinks to fewer
/// steps, atoms and variables.
pub fn script(
    seed: usize,
    steps: fn(Vocabulary) -> Vec<BoxedStrategy<Step>>,
) -> BoxedStrategy<Lines<Step>> {
    let is_wide = seed.is_multiple_of(8);
    let steps = move |globals| each(steps(Vocabulary { globals, is_wide }), 0);
    (3..=if is_wide { 3 } else { GLOBALS }).prop_ind_flat_map(steps).prop_map(apart).boxed()
}

/// Gives each step locals of its own, as the oracle needs.
fn apart(mut steps: Vec<Step>) -> Lines<Step> {
    for (position, step) in steps.iter_mut().enumerate() {
        let (Step::Tell(own) | Step::Deny(own) | Step::Ask(own) | Step::Wait(own)) = step else {
            continue;
        };
        let new = |x| if x < GLOBALS { x } else { x + MOST_LOCALS * position };
        own.locals = new(own.locals.start)..new(own.locals.end);
        for atom in &mut own.atoms {
            *atom = match *atom {
                Atom::Sort(a, x) => Atom::Sort(a, new(x)),
                Atom::Feature(x, f, y) => Atom::Feature(new(x), f, new(y)),
                Atom::Equal(x, y) => Atom::Equal(new(x), new(y)),
            };
        }
    }
    Lines(steps)
}

impl Vocabulary {
    /// A step of this `kind`. In a wide vocabulary it may have three times as many atoms.
    pub fn step(self, kind: fn(Exists) -> Step, most_atoms: usize) -> BoxedStrategy<Step> {
        let (width, last_feature) = if self.is_wide { (3, b'v') } else { (1, b'g') };
        let atom = (0..5 * width, [pick(), pick()], b'a'..=b'b', b'f'..=last_feature).boxed();
        (list(atom, 1..=most_atoms * width), 0..=most_atoms.min(MOST_LOCALS))
            .prop_map(move |(atoms, locals)| {
                let locals = GLOBALS..GLOBALS + locals;
                let vars =
                    Vec::from_iter((0..self.globals).chain(locals.clone()).chain(locals.clone()));
                let atoms = atoms.into_iter().map(|(kind, picks, sort, feature)| {
                    let [x, y] = picks.map(|pick| vars[pick.below(vars.len())]);
                    match kind {
                        0 => Atom::Sort(sort.into(), x),
                        1 => Atom::Equal(x, y),
                        _ => Atom::Feature(x, feature.into(), y),
                    }
                });
                kind(Exists { locals, atoms: atoms.collect() })
            })
            .boxed()
    }

    /// Tells three times in four, and otherwise denies.
    pub fn statement(self, most_atoms: usize) -> BoxedStrategy<Step> {
        let [tell, deny] = [Step::Tell, Step::Deny].map(|kind| self.step(kind, most_atoms));
        (0..4).prop_ind_flat_map(move |kind| if kind < 3 { &tell } else { &deny }.clone()).boxed()
    }

    /// Any step but a question.
    pub fn change(self) -> BoxedStrategy<Step> {
        let steps = [self.step(Step::Tell, 2), self.step(Step::Deny, 3), self.step(Step::Wait, 2)];
        let of_kind = move |kind| match kind {
            0..16 => steps[0].clone(),
            16..28 => steps[1].clone(),
            28..44 => steps[2].clone(),
            44..48 => Just(Step::Checkpoint).boxed(),
            48..51 => Just(Step::Undo).boxed(),
            _ => Just(Step::Commit).boxed(),
        };
        (0..52).prop_ind_flat_map(of_kind).boxed()
    }
}

pub fn build(exists: &Exists) -> Constraint {
    let mut built = Constraint::new();
    let globals: Vec<_> = (0..GLOBALS).map(|x| built.var(&format!("x{x}"))).collect();
    let locals: Vec<_> = exists.locals.clone().map(|_| built.local()).collect();
    let var = |x: usize| if x < GLOBALS { globals[x] } else { locals[x - exists.locals.start] };
    for &atom in &exists.atoms {
        match atom {
            Atom::Sort(a, x) => built.sort(var(x), &a.to_string()),
            Atom::Feature(x, f, y) => built.feature(var(x), &f.to_string(), var(y)),
            Atom::Equal(x, y) => built.equate(var(x), var(y)),
        };
    }
    built
}

/// A line of `.ft`, atom by atom. What that language cannot say is a comment.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (keyword, exists, comment) = match self {
            Self::Tell(exists) => ("", exists, ""),
            Self::Deny(exists) => ("not ", exists, ""),
            Self::Ask(exists) => ("ask ", exists, ""),
            Self::Wait(exists) => ("ask ", exists, "  # and wait"),
            _ => return write!(f, "# {self:?}"),
        };
        let atoms = exists.atoms.iter().map(|atom| match atom {
            Atom::Sort(a, x) => format!("x{x} : {a}"),
            Atom::Feature(x, feature, y) => format!("x{x}.{feature} = x{y}"),
            Atom::Equal(x, y) => format!("x{x} = x{y}"),
        });
        let atoms = Vec::from_iter(atoms).join(" & ");
        let locals = Vec::from_iter(exists.locals.clone().map(|x| format!("x{x}"))).join(", ");
        match (keyword, locals.is_empty()) {
            ("", true) => f.write_str(&atoms),
            (_, true) => write!(f, "{keyword}({atoms}){comment}"),
            (_, false) => write!(f, "{keyword}exists {locals} ({atoms}){comment}"),
        }
    }
}

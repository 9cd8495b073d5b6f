//! The oracle: the rewrite rules of Aït-Kaci, Podelski and Smolka, one step at a time.

use std::ops::Range;

use domset::features::Answer;

pub type Var = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    Sort(char, Var),
    Feature(Var, char, Var),
    Equal(Var, Var),
}
use Atom::*;

/// `exists locals (atoms)`. No other constraint uses these locals.
#[derive(Clone, Debug)]
pub struct Exists {
    pub locals: Range<Var>,
    pub atoms: Vec<Atom>,
}

enum Step {
    Rewrote,
    Normal,
    Bottom,
}

fn occurs(x: Var, phi: &[Atom]) -> bool {
    phi.iter().any(|atom| match *atom {
        Sort(_, y) => x == y,
        Feature(y, _, z) | Equal(y, z) => x == y || x == z,
    })
}

/// φ[x ← y]
fn substitute(phi: &[Atom], x: Var, y: Var) -> Vec<Atom> {
    let s = |z| if z == x { y } else { z };
    let substitute = |atom: &Atom| match *atom {
        Sort(a, u) => Sort(a, s(u)),
        Feature(u, f, v) => Feature(s(u), f, s(v)),
        Equal(u, v) => Equal(s(u), s(v)),
    };
    phi.iter().map(substitute).collect()
}

fn without(phi: &[Atom], index: usize) -> Vec<Atom> {
    [&phi[..index], &phi[index + 1..]].concat()
}

fn with(atom: Atom, phi: &[Atom]) -> Vec<Atom> {
    [&[atom], phi].concat()
}

fn normal_form(mut phi: Vec<Atom>, step: impl Fn(&mut Vec<Atom>) -> Step) -> Option<Vec<Atom>> {
    loop {
        match step(&mut phi) {
            Step::Rewrote => {}
            Step::Normal => return Some(phi),
            Step::Bottom => return None,
        }
    }
}

/// The basic simplification rules of Section 3.
fn basic_step(whole: &mut Vec<Atom>) -> Step {
    for index in 0..whole.len() {
        let (atom, phi) = (whole[index], without(whole, index));
        for &other in &phi {
            *whole = match (atom, other) {
                (Feature(x, f, y), Feature(w, g, z)) if (x, f) == (w, g) => with(Equal(y, z), &phi), // B1
                (Sort(a, x), Sort(b, y)) if x == y && a != b => return Step::Bottom, // B2
                (Sort(..), _) if atom == other => phi,                               // B3
                _ => continue,
            };
            return Step::Rewrote;
        }
        *whole = match atom {
            Equal(x, y) if x != y && occurs(x, &phi) => with(atom, &substitute(&phi, x, y)), // B4
            Equal(x, y) if x == y => phi,                                                    // B5
            _ => continue,
        };
        return Step::Rewrote;
    }
    Step::Normal
}

/// φx
fn pivot(phi: &[Atom], x: Var) -> Var {
    let bound = phi.iter().enumerate().find_map(|(index, atom)| match *atom {
        Equal(z, y) if z == x && !occurs(x, &without(phi, index)) => Some(y),
        _ => None,
    });
    bound.unwrap_or(x)
}

/// The entailment simplification rules of Section 5.
fn entailment_step(whole: &mut Vec<Atom>, gamma: &[Atom], locals: &Range<Var>) -> Step {
    for &atom in gamma {
        if let Equal(x, y) = atom
            && occurs(x, whole)
        {
            *whole = substitute(whole, x, y); // E7
            return Step::Rewrote;
        }
    }
    let local = |x| locals.contains(&x);
    for index in 0..whole.len() {
        let (atom, phi) = (whole[index], without(whole, index));
        *whole = match atom {
            Equal(x, y) if x == y => phi,                                    // E8
            Equal(x, y) if !local(x) && local(y) => with(Equal(y, x), &phi), // E6
            Equal(x, y) if occurs(x, &phi) => with(atom, &substitute(&phi, x, y)), // E5
            _ => continue,
        };
        return Step::Rewrote;
    }
    // From here on the constraint is X-oriented and pivoted.
    let p = |x| pivot(whole, x);
    for index in 0..whole.len() {
        let phi = without(whole, index);
        for &other in gamma.iter().chain(&phi) {
            *whole = match (whole[index], other) {
                (Feature(x, f, u), Feature(y, g, v)) if f == g && p(y) == x => {
                    with(Equal(u, v), &phi)
                } // E1
                (Sort(a, x), Sort(b, y)) if a == b && p(y) == x => phi, // E4
                _ => continue,
            };
            return Step::Rewrote;
        }
    }
    for (&one, &other) in gamma.iter().flat_map(|one| gamma.iter().map(move |other| (one, other))) {
        if let (Feature(x, f, u), Feature(y, g, v)) = (one, other)
            && f == g
            && p(x) == p(y)
            && p(u) != p(v)
        {
            *whole = with(Equal(p(u), p(v)), whole); // E2
            return Step::Rewrote;
        }
    }
    let both = [gamma, whole].concat();
    let clash =
        |one, other| matches!((one, other), (Sort(a, x), Sort(b, y)) if a != b && p(x) == p(y));
    if both.iter().any(|&one| both.iter().any(|&other| clash(one, other))) {
        return Step::Bottom; // E3
    }
    Step::Normal
}

/// Theorems 5.9 and 5.12, for a solved `gamma`.
fn judge(gamma: &[Atom], guard: &Exists) -> Answer {
    let is_about_a_local = |atom: &Atom| {
        let (Sort(_, x) | Feature(x, ..) | Equal(x, _)) = atom;
        guard.locals.contains(x)
    };
    match normal_form(guard.atoms.clone(), |phi| entailment_step(phi, gamma, &guard.locals)) {
        None => Answer::Disentailed,
        Some(psi) if psi.iter().all(is_about_a_local) => Answer::Entailed,
        Some(_) => Answer::Undetermined,
    }
}

/// A satisfiable conjunction: a solved constraint, and negative constraints.
#[derive(Clone, Debug, Default)]
pub struct Context {
    gamma: Vec<Atom>,
    negations: Vec<Exists>,
}

impl Context {
    pub fn tell(&self, told: &Exists) -> Option<Self> {
        let gamma = normal_form([&self.gamma[..], &told.atoms].concat(), basic_step)?;
        Self { gamma, negations: self.negations.clone() }.if_satisfiable()
    }

    pub fn tell_not(&self, denied: &Exists) -> Option<Self> {
        let mut context = self.clone();
        context.negations.push(denied.clone());
        context.if_satisfiable()
    }

    /// Proposition 4.3 (2) and Proposition 4.2 (2).
    pub fn ask(&self, guard: &Exists) -> Answer {
        match judge(&self.gamma, guard) {
            Answer::Undetermined if self.tell(guard).is_none() => Answer::Disentailed,
            answer => answer,
        }
    }

    /// Proposition 4.3 (1).
    fn if_satisfiable(self) -> Option<Self> {
        let is_entailed = |denied| judge(&self.gamma, denied) == Answer::Entailed;
        (!self.negations.iter().any(is_entailed)).then_some(self)
    }
}

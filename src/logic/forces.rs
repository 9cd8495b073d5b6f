//! The formula of each force of a quantifier, from its restriction R and its body B.
//!
//! What first-order logic cannot count is said of a *witness*: a set S of things that are R and B.
//! "Several herons wade" is
//!
//! ```text
//! ∃S (several(S) ∧ ∃x x ∈ S ∧ ∀x (x ∈ S → heron(x) ∧ wade(x)))
//! ```
//!
//! The same witness serves for "several birds wade", so the prover finds what follows by
//! monotonicity (Barwise and Cooper 1981), and nothing else about "several". A downward quantifier
//! denies a witness: few herons wade if no set of wading herons is more than few. Where the size of R
//! matters, as for "most", the set of all R is a second argument of the symbol.

use super::formula::{Formula, Operator, Term};

/// From this number on, things are counted by a witness. Below it each has a variable, which is
/// exact, but makes a prover's work grow with the factorial of the number.
const WITNESSED: u64 = 3;

/// How a quantifier relates its restriction to its body.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Force {
    Some,
    /// The same, where just one thing meets the restriction.
    Name,
    /// Its variable is a constant, of which both sides hold.
    Individual,
    Every,
    No,
    Both,
    Neither,
    /// At least and at most so many.
    Count(u64, Option<u64>),
    Monotone {
        symbol: String,
        /// The position of the predication that it stands for.
        word: usize,
        is_upward: bool,
        /// Whether it is monotone in the body alone.
        is_proportional: bool,
    },
    /// It is uninterpreted, but entails "some".
    Nonempty,
}

impl Force {
    /// Whether its restriction is about the actual world, even below a modal: "All guests can swim"
    /// speaks of those who are guests.
    pub(super) fn has_actual_restriction(&self) -> bool {
        matches!(self, Self::Every | Self::Both | Self::Neither)
    }

    /// How many times its formula has a side.
    pub(super) fn copies(&self) -> u64 {
        let of = |number| if number < WITNESSED { number } else { 1 };
        match *self {
            Self::Both | Self::Neither => Self::Count(2, Some(2)).copies() + 1,
            Self::Count(least, most) => of(least) + most.map_or(0, |most| of(most + 1)),
            _ => 1,
        }
    }
}

pub(super) fn member(element: &str, set: &str) -> Operator {
    atom("*in", &[element, set])
}

/// The symbol of the sets that have at least `number` members.
fn size(number: u64, set: &str) -> Operator {
    atom(&format!("*at least {number}"), &[set])
}

/// What the symbols of these numbers, which are in order, have to do with each other: a set of
/// each size has the next smaller one too, and one of the smallest has three different members.
pub(super) fn axioms(numbers: &[u64]) -> Vec<Formula> {
    let axiom = |(index, &number): (usize, &u64)| {
        let mut formula = Formula::new(Operator::Forall(vec!["S".into()]));
        let implies = formula.add(Formula::ROOT, Operator::Implies);
        formula.add(implies, size(number, "S"));
        let consequence = match index.checked_sub(1) {
            Some(smaller) => formula.join(size(numbers[smaller], "S"), &[]),
            None => {
                let (variable, sides) = (Some("X".into()), [Formula::ROOT; 2]);
                let mut scope = Scope { formula: &mut formula, variable, position: 0, sides };
                let is_in = scope.is_in("S");
                scope.different(WITNESSED, is_in)
            }
        };
        formula.attach(implies, consequence);
        formula
    };
    numbers.iter().enumerate().map(axiom).collect()
}

fn atom(symbol: &str, variables: &[&str]) -> Operator {
    Operator::Atom(symbol.into(), variables.iter().map(|&own| Term::Variable(own.into())).collect())
}

/// One quantifier. Each method returns a subformula that is no operand yet.
pub(super) struct Scope<'a> {
    pub formula: &'a mut Formula,
    pub variable: Option<String>,
    /// That of its predication, which keeps its new variables apart from those of others.
    pub position: usize,
    /// R and B.
    pub sides: [usize; 2],
}

impl Scope<'_> {
    pub(super) fn quantify(&mut self, force: &Force) -> usize {
        let [restriction, body] = self.sides;
        let both = self.formula.join(Operator::And, &self.sides);
        match *force {
            Force::Some | Force::Name | Force::Nonempty => self.at_least(1, both),
            Force::Individual if self.formula.parts[restriction].operands.is_empty() => body,
            Force::Individual => both,
            Force::Every => self.all(restriction, Operator::Implies, body),
            Force::No => self.between(0, Some(0), both),
            Force::Both | Force::Neither => {
                let two = self.between(2, Some(2), restriction);
                let rest =
                    self.quantify(if *force == Force::Both { &Force::Every } else { &Force::No });
                self.formula.join(Operator::And, &[two, rest])
            }
            Force::Count(least, most) => self.between(least, most, both),
            Force::Monotone { ref symbol, is_upward, is_proportional, .. } => {
                let (set, whole) = (self.fresh("S"), self.fresh("R"));
                let symbol = format!("*{}{symbol}", if is_upward { "" } else { "not " });
                let mut holds = match is_proportional {
                    false => self.witness(atom(&symbol, &[&set]), both),
                    true => {
                        let is_in = self.is_in(&whole);
                        let is_whole = self.all(is_in, Operator::Iff, restriction);
                        let part = self.formula.join(Operator::And, &[is_in, body]);
                        let witness = self.witness(atom(&(symbol + "/of"), &[&set, &whole]), part);
                        self.some(vec![whole], &[is_whole, witness])
                    }
                };
                if !is_upward {
                    holds = self.formula.join(Operator::Not, &[holds]);
                }
                holds
            }
        }
    }

    fn between(&mut self, least: u64, most: Option<u64>, property: usize) -> usize {
        let mut bounds = Vec::from_iter((least > 0).then(|| self.at_least(least, property)));
        if let Some(most) = most {
            let more = self.at_least(most + 1, property);
            bounds.push(self.formula.join(Operator::Not, &[more]));
        }
        self.formula.join(Operator::And, &bounds)
    }

    fn at_least(&mut self, number: u64, property: usize) -> usize {
        if number == 1 {
            return self.some(Vec::from_iter(self.variable.clone()), &[property]);
        }
        if number < WITNESSED {
            return self.different(number, property);
        }
        self.formula.numbers.insert(number);
        self.witness(size(number, &self.fresh("S")), property)
    }

    /// So many different things have the property.
    fn different(&mut self, number: u64, property: usize) -> usize {
        let things = Vec::from_iter((1..=number).map(|own| self.fresh(&format!("Y{own}"))));
        let equal =
            |a: &str, b: &str| Operator::Equal([a, b].map(|own| Term::Variable(own.into())));
        let mut conjuncts = Vec::new();
        for (index, thing) in things.iter().enumerate() {
            for earlier in &things[..index] {
                let same = self.formula.join(equal(earlier, thing), &[]);
                conjuncts.push(self.formula.join(Operator::Not, &[same]));
            }
            let is_it = self.formula.join(equal(&self.own(), thing), &[]);
            conjuncts.push(self.some(vec![self.own()], &[is_it, property]));
        }
        self.some(things, &conjuncts)
    }

    /// Some set is as `described`, and has members, all with the property.
    fn witness(&mut self, described: Operator, property: usize) -> usize {
        let set = self.fresh("S");
        let (described, is_in) = (self.formula.join(described, &[]), self.is_in(&set));
        let conjuncts =
            [described, self.at_least(1, is_in), self.all(is_in, Operator::Implies, property)];
        self.some(vec![set], &conjuncts)
    }

    fn all(&mut self, left: usize, operator: Operator, right: usize) -> usize {
        let matrix = self.formula.join(operator, &[left, right]);
        self.formula.join(Operator::Forall(Vec::from_iter(self.variable.clone())), &[matrix])
    }

    fn some(&mut self, variables: Vec<String>, conjuncts: &[usize]) -> usize {
        let matrix = self.formula.join(Operator::And, conjuncts);
        self.formula.join(Operator::Exists(variables), &[matrix])
    }

    fn is_in(&mut self, set: &str) -> usize {
        self.formula.join(member(&self.own(), set), &[])
    }

    fn own(&self) -> String {
        self.variable.clone().expect("a quantifier without a variable does not count")
    }

    fn fresh(&self, letter: &str) -> String {
        format!("{letter}_{}", self.position)
    }
}

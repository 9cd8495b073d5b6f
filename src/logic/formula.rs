//! A first-order formula, in one table.

use std::collections::BTreeSet;

/// An argument of an atom. Its text is valid in both syntaxes.
#[derive(Clone)]
pub(super) enum Term {
    Variable(String),
    /// A text, such as the CARG of a name.
    Constant(String),
    /// One thing, which every sentence of a problem calls by this symbol.
    Individual(String),
}

/// What a subformula does with its operands.
pub(super) enum Operator {
    /// Of any number of operands; true if there is none.
    And,
    Or,
    Not,
    Implies,
    Iff,
    Forall(Vec<String>),
    Exists(Vec<String>),
    Atom(String, Vec<Term>),
    Equal([Term; 2]),
}

pub(super) struct Subformula {
    pub operator: Operator,
    pub operands: Vec<usize>,
}

/// Subformulas are known by their index in `parts`. One may be an operand of several.
pub(super) struct Formula {
    pub parts: Vec<Subformula>,
    /// The numbers that have a symbol of their own. See `forces`.
    pub numbers: BTreeSet<u64>,
}

impl Formula {
    pub(super) const ROOT: usize = 0;

    /// A formula whose root has this operator and no operand yet.
    pub(super) fn new(operator: Operator) -> Self {
        Self {
            parts: vec![Subformula { operator, operands: Vec::new() }],
            numbers: BTreeSet::new(),
        }
    }

    /// Gives `parent` one more operand, and returns its index.
    pub(super) fn add(&mut self, parent: usize, operator: Operator) -> usize {
        let index = self.join(operator, &[]);
        self.attach(parent, index);
        index
    }

    /// Makes a subformula that is no operand yet, and returns its index.
    pub(super) fn join(&mut self, operator: Operator, operands: &[usize]) -> usize {
        self.parts.push(Subformula { operator, operands: operands.into() });
        self.parts.len() - 1
    }

    pub(super) fn attach(&mut self, parent: usize, operand: usize) {
        self.parts[parent].operands.push(operand);
    }

    /// Gives `parent` a conjunction as an operand, to which conjuncts can be added later.
    pub(super) fn add_conjunction(&mut self, parent: usize) -> usize {
        self.add(parent, Operator::And)
    }

    /// Lets the existential quantifier at `index` bind one more variable.
    pub(super) fn bind(&mut self, index: usize, variable: String) {
        match &mut self.parts[index].operator {
            Operator::Exists(variables) => variables.push(variable),
            _ => unreachable!("variables are closed only where a quantifier was left for them"),
        }
    }

    /// The subformula that `index` amounts to, without quantifiers that bind nothing and
    /// conjunctions of one.
    pub(super) fn simplified(&self, mut index: usize) -> &Subformula {
        loop {
            let part = &self.parts[index];
            match (&part.operator, &part.operands[..]) {
                (Operator::And, &[only]) => index = only,
                (Operator::Forall(bound) | Operator::Exists(bound), &[body])
                    if bound.is_empty() =>
                {
                    index = body;
                }
                _ => return part,
            }
        }
    }
}

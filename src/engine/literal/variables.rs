//! The constraint variables of the encoding (Section 6, "Representation"). ι_x is `x.index()`.
//!
//! C_yx is C_xy read backwards, so only the pairs with ι_x ≤ ι_y have a variable of their own.

use std::collections::BTreeSet;

use propagators::{Constraint, Domains, IntSet, IntVar, SetVar, Store};

use crate::constraint::{Colour, Problem, Relation, Symbol, Var};

/// What the variables look like from the node of one of them.
pub(crate) struct Regions {
    pub eq: SetVar,
    pub up: SetVar,
    pub down: SetVar,
    pub side: SetVar,
    pub equp: SetVar,
    pub eqdown: SetVar,
    pub parent: SetVar,
    /// Down¹ to Down^MAX.
    pub down_i: Vec<SetVar>,
    pub label: IntVar,
    /// The two halves of `side`, which only ordered problems constrain.
    pub left: SetVar,
    pub right: SetVar,
}

pub(crate) struct Variables {
    pub problem: Problem,
    pub ordered: bool,
    /// 𝓘, the set of all ι_x.
    pub all: SetVar,
    /// The labelled variables.
    pub labelled: IntSet,
    /// The variables of each colour.
    pub red: IntSet,
    pub black: IntSet,
    pub white: IntSet,
    regions: Vec<Regions>,
    /// C_xy is `choices[y][x]`.
    choices: Vec<Vec<IntVar>>,
    /// Sorted; ι_f is the position of f.
    symbols: Vec<Symbol>,
    /// For the bits of each relation, its base relations as values of C_xy, from 1.
    values: [IntSet; 32],
}

/// MAX, which must be at least 1 for unlabelled nodes to have descendants.
pub(super) fn max_arity(problem: &Problem) -> usize {
    problem.labels().map(|(_, symbol, _)| symbol.arity()).fold(1, usize::max)
}

impl Variables {
    pub(super) fn new(problem: &Problem, store: &mut Store) -> Self {
        let (ordered, max) = (problem.is_ordered(), max_arity(problem));
        let symbols = BTreeSet::from_iter(problem.labels().map(|(_, symbol, _)| symbol));
        let symbols = Vec::from_iter(symbols);
        let values: [IntSet; 32] = std::array::from_fn(|bits| {
            let numbered = (1..).zip(Relation::ANY.bases(ordered));
            let relation = Relation::from_bits(bits as u8);
            numbered.filter(|&(_, base)| base.implies(relation)).map(|(value, _)| value).collect()
        });

        let universe = IntSet::from(0..problem.var_count() as u32);
        // The last value stands for the symbols that the problem does not use.
        let any_symbol = IntSet::from(0..=symbols.len() as u32);
        let regions = |_| {
            let mut set = || store.set_var(universe.clone());
            Regions {
                eq: set(),
                up: set(),
                down: set(),
                side: set(),
                equp: set(),
                eqdown: set(),
                parent: set(),
                down_i: (0..max).map(|_| set()).collect(),
                left: set(),
                right: set(),
                label: store.int_var(any_symbol.clone()),
            }
        };
        let regions = problem.vars().map(regions).collect();
        let rel = &values[usize::from(Relation::ANY.bits())];
        let row = |y: Var| (0..=y.index()).map(|_| store.int_var(rel.clone())).collect();
        let choices = problem.vars().map(row).collect(); // (9): C_xy ∈ Rel
        let all = store.set_var(universe.clone());
        store.post(all.is(universe));

        let labelled = problem.labels().map(|(x, ..)| x.0).collect();
        let [red, black, white] = [Colour::Red, Colour::Black, Colour::White].map(|colour| {
            problem.colours().iter().filter(|own| own.1 == colour).map(|own| own.0.0).collect()
        });
        Self {
            problem: problem.clone(),
            ordered,
            all,
            labelled,
            red,
            black,
            white,
            regions,
            choices,
            symbols,
            values,
        }
    }

    pub(crate) fn regions(&self, x: Var) -> &Regions {
        &self.regions[x.index()]
    }

    /// C_xy, for ι_x ≤ ι_y.
    pub(crate) fn choice(&self, x: Var, y: Var) -> IntVar {
        self.choices[y.index()][x.index()]
    }

    /// ι_f
    pub(crate) fn number_of(&self, symbol: Symbol) -> u32 {
        self.symbols.partition_point(|&other| other < symbol) as u32
    }

    /// `C_xy ∈ relation`
    pub(crate) fn c_in(&self, x: Var, relation: Relation, y: Var) -> Constraint {
        let (x, relation, y) = if x <= y { (x, relation, y) } else { (y, relation.inverse(), x) };
        self.choice(x, y).within(self.values[usize::from(relation.bits())].clone())
    }

    /// The relations that C_xy still allows.
    #[inline(always)]
    pub(crate) fn relation(&self, x: Var, y: Var, domains: &Domains) -> Relation {
        let values = domains.values(self.choices[x.max(y).index()][x.min(y).index()]);
        let has = |value: u32| u8::from(values.contains(value)) << (value - 1);
        let bits = has(1) | has(2) | has(3) | has(4) | has(5);
        // Without order, the fourth value stands for both `<<` and `>>`.
        let relation = Relation::from_bits(if self.ordered { bits } else { bits | has(4) << 1 });
        if x <= y { relation } else { relation.inverse() }
    }
}

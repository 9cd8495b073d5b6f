//! Conditions on a tree description, where a name is a variable or else a symbol.

use super::conditions::{Condition, Conditions, NodeAtom};
use super::{Members, Named, NodeNames, Problem, Var};
use crate::error::Error;
use crate::limits::{Budget, afford};

/// A condition with its names looked up in one problem or MRS.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Restriction {
    pub text: String,
    pub atoms: Vec<NodeAtom>,
}

impl Condition {
    /// Looks up its names, and claims the memory of its atoms.
    pub(crate) fn resolve(
        &self,
        names: &NodeNames<'_>,
        budget: &mut Budget,
    ) -> Result<Restriction, Error> {
        /// About what an atom takes by the time that an engine has it.
        const BYTES: usize = 256;
        let [left, right] = self.nodes(names)?;
        let atoms = names.atoms(&left, self.relation, &right);
        let most = atoms.size_hint().1.unwrap_or(usize::MAX);
        afford(budget, &format!("`{}`", self.text), most.saturating_mul(BYTES))?;
        Ok(Restriction { text: self.text.clone(), atoms: atoms.collect() })
    }
}

impl Problem {
    pub(crate) fn node_names<'a>(&'a self, members: Members<'a>) -> NodeNames<'a> {
        // By `Var::index`: the name of a symbol that it has.
        let mut symbols = vec![None; self.var_count()];
        self.labels()
            .for_each(|(x, symbol, _)| symbols[x.index()] = Some(self.symbol_name(symbol)));
        let labelled = symbols.iter().enumerate().filter_map(|(x, &symbol)| Some((symbol?, x)));
        NodeNames {
            kinds: "variable or symbol of this problem",
            variables: Named::table(false, self.vars().map(|x| (self.var_name(x), x.index()))),
            symbols: Named::table(true, labelled),
            members,
            spellings: |name| [name.into(), name.into()],
            may_coincide: Box::new(move |x, y| match (symbols[x], symbols[y]) {
                (Some(f), Some(g)) => f == g && !self.is_no_overlap(),
                _ => true,
            }),
        }
    }

    /// The problem with a literal for each atom of `conditions`.
    pub(crate) fn restricted(
        &self,
        conditions: &Conditions,
        members: Members<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let (mut problem, names) = (self.clone(), self.node_names(members));
        for condition in &conditions.0 {
            let Restriction { text, atoms } = condition.resolve(&names, budget)?;
            let first = problem.literals().len();
            for (x, relation, y) in atoms {
                problem.relate(Var::new(x), relation, Var::new(y));
            }
            problem.mark_condition(first, text);
        }
        if conditions.0.iter().any(|condition| condition.is_ordered) {
            problem.set_ordered();
        }
        Ok(problem)
    }
}

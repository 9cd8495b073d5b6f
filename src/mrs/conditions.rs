//! Conditions on the readings of an MRS, and the names by which they speak of its nodes.
//!
//! | name | stands for |
//! | --- | --- |
//! | a label, `h10` | its node |
//! | a hole, `h6` | the node that plugs it |
//! | a bound variable, `x9` | the node of its quantifier |
//! | a predicate, `_every_q` | each node that has it |

use std::cell::LazyCell;

use super::predicate::normal_predicate;
use super::scope::{Scope, is_quantifier};
use super::{Mrs, Predication};
use crate::constraint::{Condition, Conditions, Members, Named, NodeNames, Restriction};
use crate::error::Error;
use crate::graph::FragmentGraph;
use crate::limits::{Budget, afford};

impl Mrs {
    /// The MRS with only those of its readings that meet `conditions`.
    pub(crate) fn restricted(
        &self,
        conditions: &Conditions,
        members: Members<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let (mut restrictions, resolve) = (self.restrictions().to_vec(), self.resolver(members));
        for condition in &conditions.0 {
            restrictions.push(resolve(condition, budget)?);
        }
        Ok(self.with_restrictions(restrictions))
    }

    /// A function that looks up the names of a condition.
    pub(crate) fn resolver<'a>(
        &'a self,
        members: Members<'a>,
    ) -> impl Fn(&Condition, &mut Budget) -> Result<Restriction, Error> {
        let names = LazyCell::new(|| self.node_names(members));
        move |condition, budget| {
            condition.require_no_order()?;
            afford(&mut budget.clone(), "looking up names", Scope::bytes(self))?;
            condition.resolve(&names, budget)
        }
    }

    /// One of its [`graphs`](Scope::graphs), with the literals of its conditions.
    pub(crate) fn with_literals(&self, mut graph: FragmentGraph) -> FragmentGraph {
        if let Ok(fragments) = &self.scope().fragments {
            for &(x, relation, y) in self.restrictions().iter().flat_map(|own| &own.atoms) {
                let (x, y) = (fragments.site(x), fragments.site(y));
                graph.relate(x, relation, y);
            }
        }
        graph
    }

    pub(crate) fn node_names<'a>(&'a self, members: Members<'a>) -> NodeNames<'a> {
        let outline = &self.scope().outline;
        let label = |own: Predication<'_>| own.label().index();
        let bound = self.predications().filter_map(|own| Some((self.bound_name(own)?, label(own))));
        let is_node = |&own: &usize| outline.labelled[own].is_some() || outline.is_hole(own);
        let labels_and_holes = (0..outline.labelled.len()).filter(is_node);
        let mut variables =
            Named::table(false, labels_and_holes.map(|own| (outline.name(self, own), own)));
        for (name, quantifiers) in Named::table(false, bound) {
            variables.entry(name).or_insert(quantifiers);
        }
        let predicates = self.predications().map(|own| (own.normal_predicate(), label(own)));
        NodeNames {
            kinds: "label, hole, bound variable or predicate of this MRS",
            variables,
            symbols: Named::table(true, predicates),
            members,
            spellings: |name| [name.to_lowercase().into(), normal_predicate(name)],
            may_coincide: Box::new(|x, y| outline.is_hole(x) != outline.is_hole(y)),
        }
    }

    /// The name of the variable that `predication` binds, if it is a quantifier.
    fn bound_name(&self, predication: Predication<'_>) -> Option<&str> {
        let bound = predication.argument("ARG0").filter(|_| is_quantifier(predication))?;
        Some(self.name(bound.variable()?))
    }
}

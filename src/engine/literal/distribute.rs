//! The case distinctions that lead from a fixpoint to a solved form: the two rules of Fig. 13 of
//! Duchier and Niehren, then one of ours for ordered problems and one for explicit forms.
//!
//! The first rule: where a labelled x dominates y, decide for each child whether it does. After
//! `x : f(u, v); x <* y` it asks `u <* y`, and if not `v <* y`, which leaves `x = y` as the third
//! form. The second rule: where x and y cannot be disjoint, decide which dominates. After
//! `x <* z; y <* z` it asks `x <* y`, which gives two forms.
//!
//! Pairs of labelled variables come first. Otherwise a normal graph would be split on whether a hole
//! equals what it dominates, and get more than its minimal solved forms. Before all that, each
//! white variable gets its black one.

use propagators::IntSet;

use super::Encoded;
use super::variables::Regions;
use crate::constraint::{Relation, Solved, Var};

const DOMINATES: Relation = Relation::DOMINATES;

/// `C_xy ∈ R ∨ C_xy ∉ R`
type Choice = (Var, Relation, Var);

impl Encoded {
    pub(super) fn choose(&self) -> Option<Choice> {
        let variables = &*self.kernel.variables;
        (self.host())
            .or_else(|| self.figure_13(&variables.labelled))
            .or_else(|| self.figure_13(self.kernel.store.domains().lower(variables.all)))
            .or_else(|| variables.ordered.then(|| self.order())?)
            .or_else(|| self.explicit.then(|| self.any_open_pair())?)
    }

    /// Whether the store has `C_xy ∈ relation`.
    #[inline(always)]
    fn knows(&self, x: Var, relation: Relation, y: Var) -> bool {
        self.relation(x, y).implies(relation)
    }

    /// The rules ask about C_xy for all y in `among`. At a fixpoint the regions of x answer that for
    /// all y at once: by clause (10), `C_xy ∈ {=, <+}` is known, or ruled out, exactly if
    /// `y ∈ Eqdown_x` is, and likewise for Equp and Side.
    fn figure_13(&self, among: &IntSet) -> Option<Choice> {
        let (d, regions) = (self.kernel.store.domains(), |x| self.kernel.variables.regions(x));
        // C_xy ∈ {=, <+} ⇝ C_xiy ∈ {=, <+} ∨ C_xiy ∉ {=, <+}, for x : f(x₁, …, xₙ)
        for (x, _, children) in self.kernel.variables.problem.labels() {
            let first_open = |&xi: &Var| {
                let open = d.upper(regions(xi).eqdown) - d.lower(regions(xi).eqdown);
                Some((xi, DOMINATES, Var((&(&open & among) & d.lower(regions(x).eqdown)).first()?)))
            };
            if let Some(choice) = children.iter().filter_map(first_open).min_by_key(|c| c.2) {
                return Some(choice);
            }
        }
        // C_xy ≠ _|_ ⇝ C_xy ∈ {=, <+} ∨ C_xy ∉ {=, <+}, unless y is known to dominate x
        among.iter().find_map(|y| {
            let Regions { side, equp, eqdown, .. } = *regions(Var(y));
            let settled = &(d.lower(equp) | d.lower(eqdown)) | d.upper(side);
            let x = (among - &settled).first().filter(|&x| x < y)?;
            Some((Var(x), DOMINATES, Var(y)))
        })
    }

    /// Whether the white variable that may join the fewest black ones, but several, joins the first.
    fn host(&self) -> Option<Choice> {
        let (variables, d) = (&*self.kernel.variables, self.kernel.store.domains());
        let hosts = |x| (Var(x), d.upper(variables.regions(Var(x)).eq) & &variables.black);
        let open = variables.white.iter().map(hosts).filter(|(_, hosts)| hosts.len() > 1);
        let (x, hosts) = open.min_by_key(|(_, hosts)| hosts.len())?;
        Some((x, Relation::EQUAL, Var(hosts.first()?)))
    }

    /// Where C_xy allows one of `<<` and `>>`, and something else: that one, or not.
    fn order(&self) -> Option<Choice> {
        pairs(self.kernel.variables.problem.vars()).find_map(|(x, y)| {
            let side = [Relation::LEFT, Relation::RIGHT]
                .into_iter()
                .find(|&side| self.knows(x, !side.inverse(), y) && self.is_open(x, side, y))?;
            Some((x, side, y))
        })
    }

    fn any_open_pair(&self) -> Option<Choice> {
        let bases = Relation::ANY.bases(self.kernel.variables.ordered);
        pairs(self.kernel.variables.problem.vars())
            .find_map(|(x, y)| Some((x, bases.clone().find(|&r| self.is_open(x, r, y))?, y)))
    }

    fn is_open(&self, x: Var, relation: Relation, y: Var) -> bool {
        let c = self.relation(x, y);
        c.allows(relation) && c.allows(!relation)
    }
}

/// Each two of the variables, which are in increasing order, once.
fn pairs(vars: impl Iterator<Item = Var> + Clone) -> impl Iterator<Item = (Var, Var)> {
    vars.clone().flat_map(move |y| vars.clone().take_while(move |&x| x < y).map(move |x| (x, y)))
}

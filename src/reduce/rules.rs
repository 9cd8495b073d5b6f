//! Which quantifiers may swap.

use std::sync::{Arc, LazyLock};

use hashbrown::HashMap;

/// Which quantifiers may swap, and at which holes. The default suits the English Resource Grammar.
///
/// A line either adds predicates to a class, or lets two classes swap. `P[i] ~ Q[j]` makes
/// `P[i: Q[j: z]]` equivalent to `Q[j: P[i: z]]`; a star is any quantifier, or any hole.
///
/// ```
/// use domset::reduce::Rules;
/// use domset::{Problem, Solver};
///
/// let rules: Rules = "indefinite = a some \n indefinite[BODY] ~ indefinite[BODY]".parse()?;
/// let problem: Problem = "p : a(r1 , b1); q : some(r2, b2); x : yogi; y : guru; z : has
///     r1 <* x; r2 <* y; b1 <* z; b2 <* z".parse()?;
/// assert_eq!(Solver::new().count(&problem)?.count, 2u8.into());
/// assert_eq!(Solver::new().reduce(rules).count(&problem)?.count, 1u8.into());
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rules(pub(super) Arc<Table>);

#[derive(Debug, Default)]
pub(super) struct Table {
    /// For each predicate in its normal form, its classes.
    pub classes: HashMap<String, Vec<usize>>,
    pub swaps: Vec<[Side; 2]>,
}

/// Half of a rule. `None` is the star.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub class: Option<usize>,
    /// 0 is the restriction and 1 the body.
    pub hole: Option<usize>,
}

impl Default for Rules {
    fn default() -> Self {
        static DEFAULT: LazyLock<Rules> = LazyLock::new(|| {
            include_str!("default.rules").parse().expect("the default rules are well formed")
        });
        DEFAULT.clone()
    }
}

/// A predicate without quotes and `_rel`, in lower case.
pub(super) fn normal(predicate: &str) -> String {
    let name = predicate.trim_matches(['"', '\'']).to_lowercase();
    name.strip_suffix("_rel").filter(|stem| !stem.is_empty()).unwrap_or(&name).into()
}

//! Seeing the paper's sets, and steering the search by them.

use std::borrow::Cow;
use std::sync::Arc;

use propagators::Halt;

use super::Solver;
use crate::base::bits::words_for;
use crate::constraint::{
    Distribution, PartialTree, Problem, Property, Relation, Uppers, Var, Viewpoint,
};
use crate::engine::{Engine, Settings, Subject};
use crate::error::{Error, Unsupported};
use crate::limits::{Stop, afford};

/// Seeing and steering, on `sets` and `literal`. [`Engine::Auto`] stands for `sets`, which then keeps
/// every variable. Other engines, parallelism and MRSs are refused.
impl Solver {
    /// The bounds that propagation alone reaches, or `None` if it finds a clash. The inner error is a
    /// limit that came first.
    ///
    /// ```
    /// use domset::{Problem, Region, Relation, Solver};
    ///
    /// let mut problem: Problem = "x <+ y; y <+ z; u _|_ y".parse()?;
    /// let [x, z, u] = ["x", "z", "u"].map(|name| problem.var(name));
    /// let tree = Solver::new().propagate(&problem)??.expect("no clash");
    /// assert_eq!(tree.lower(Region::Down, x).display(&problem).to_string(), "{y, z}");
    /// assert_eq!(tree.upper(Region::Down, x).display(&problem).to_string(), "{y, z, u}");
    /// assert_eq!(tree.relation(u, z), Relation::DISJOINT);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn propagate(
        &self,
        problem: &Problem,
    ) -> Result<Result<Option<PartialTree<'static>>, Stop>, Error> {
        self.require_sets(Subject::Problem(problem), "showing the sets")?;
        let (budget, size) = (&mut self.budget(), problem.var_count());
        let (_, mut space) = self.observe(problem, "propagate", budget)?;
        let words = size.saturating_mul(words_for(size));
        afford(budget, "a copy of the sets", words.saturating_mul(size_of::<Uppers>()))?;
        Ok(match space.propagate(budget) {
            Ok(()) => {
                let bounds = space.bounds().expect("the engine has the paper's sets");
                Ok(Some(Viewpoint::new(problem, size).show(bounds, true).snapshot()))
            }
            Err(Halt::Failed) => Ok(None),
            Err(Halt::Stopped(stop)) => Err(stop.into()),
        })
    }

    /// Asks `choose` first at each node of the search that has not failed. If it gives `(x, r, y)`, the
    /// search tries `x r y` and then `x !r y`. If it gives nothing, or what is decided already, the
    /// engine makes its own choice. So the forms are still solved, and divide the same solutions.
    ///
    /// It steers [`solve`](Self::solve), [`count`](Self::count), [`visit`](Self::visit),
    /// [`nth`](Self::nth), [`sample`](Self::sample), [`satisfy`](Self::satisfy),
    /// [`compare`](Self::compare), [`search_tree`](Self::search_tree) and [`encode`](Self::encode). The
    /// questions of [`reasoning`](crate::reasoning) search in their own way. Several threads may call it
    /// at once.
    ///
    /// ```
    /// use domset::{Problem, Relation, Solver};
    ///
    /// let mut problem: Problem = "x : f(u); y : g(v); u <* z; v <* z; z : a".parse()?;
    /// let [x, y] = ["x", "y"].map(|name| problem.var(name));
    /// let solver = Solver::new().distribution(move |_| Some((y, Relation::ABOVE, x)));
    /// let terms = Vec::from_iter(solver.solve(&problem)?.map(|form| form.term()));
    /// assert_eq!(terms, ["g(f(a))", "f(g(a))"]);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn distribution(
        mut self,
        choose: impl Fn(&PartialTree<'_>) -> Option<(Var, Relation, Var)> + Send + Sync + 'static,
    ) -> Self {
        self.distribution = Some(Distribution::new(Arc::new(choose)));
        self
    }

    /// The settings for a search of `subject` itself, which have the user's distribution.
    pub(super) fn steered(&self, subject: Subject<'_>) -> Result<Cow<'_, Settings>, Error> {
        if self.distribution.is_none() {
            return Ok(Cow::Borrowed(&self.settings));
        }
        self.require_sets(subject, "a distribution of one's own")?;
        let distribution = self.distribution.clone();
        Ok(Cow::Owned(Settings { distribution, contraction: false, ..self.settings.clone() }))
    }

    /// Refuses a `task` unless the engine has the paper's sets for just the variables of `subject`.
    fn require_sets(&self, subject: Subject<'_>, task: &str) -> Result<(), Error> {
        let Subject::Problem(problem) = subject else {
            let message = format!("{task} needs a tree description, not an MRS");
            return Err(Error::cannot(Unsupported::Content, message));
        };
        problem.require(Property::OwnVariables, |it| format!("{task} does not go with {it}"))?;
        match self.settings.engine {
            Engine::Auto | Engine::Sets | Engine::Literal => Ok(()),
            other => {
                let message = format!("{task} needs sets or literal, not {other}");
                Err(Error::cannot(Unsupported::Engine, message))
            }
        }
    }
}

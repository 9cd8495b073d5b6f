//! For each two operators, the number of readings with each relation between them.

use std::fmt;

use num_bigint::BigUint;
use unicode_width::UnicodeWidthStr;

use super::nodes::Operator;
use super::options::Solver;
use super::outcome::Outcome;
use crate::chart::pairs::{self, Dominances};
use crate::constraint::Name;
use crate::engine::{Description, OpenChart};
use crate::error::Error;
use crate::limits::settle;

/// The answer of [`Solver::pairs`]. It displays as a table of the pairs whose relation varies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairCounts {
    /// The number of all readings, and what cut the run short.
    pub outcome: Outcome,
    /// The operators, in surface order.
    pub operators: Vec<Operator>,
    /// Each pair of operators once. There are none if the run was cut short.
    pub pairs: Vec<PairCount>,
}

/// How many readings give two operators each relation. The three counts add up to all readings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairCount {
    /// The position of the earlier one among the [`operators`](PairCounts::operators).
    pub left: usize,
    /// That of the later one.
    pub right: usize,
    /// The readings with `left <+ right`, in which the earlier one outscopes the later.
    pub above: BigUint,
    /// Those with `left >+ right`.
    pub below: BigUint,
    /// Those with `left _|_ right`.
    pub disjoint: BigUint,
}

impl PairCount {
    /// Whether the two have different relations in different readings.
    pub fn varies(&self) -> bool {
        self.counts().into_iter().filter(|&count| *count != BigUint::ZERO).count() > 1
    }

    fn counts(&self) -> [&BigUint; 3] {
        [&self.above, &self.below, &self.disjoint]
    }
}

/// Counting by pairs.
impl Solver {
    /// For each two operators of an MRS, or of a normal and hypernormally connected graph, how many
    /// readings give them each relation. The [`limit`](Self::limit) does not apply.
    ///
    /// ```
    /// use domset::{Problem, Solver};
    ///
    /// let problem: Problem = "x : f(u); y : g(v); z : a; u <* z; v <* z".parse()?;
    /// let counts = Solver::new().pairs(&problem)?;
    /// let pair = &counts.pairs[0];
    /// assert_eq!(counts.operators[pair.left].name, "x");
    /// assert_eq!([&pair.above, &pair.below], [&1u8.into(), &1u8.into()]);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn pairs<D: Description>(&self, description: &D) -> Result<PairCounts, Error> {
        const TASK: &str = "counting by pairs";
        let solver = self.started().on_chart(TASK)?;
        let nodes = settle(solver.nodes(description, TASK))?;
        let mut forms = solver.solve(description)?;
        let (mut operators, mut total) = (Vec::new(), forms.at_least());
        let pairs = nodes.and_then(|nodes| {
            let (indices, sites) = (nodes.operators(), nodes.sites());
            operators.extend(indices.iter().map(|&x| nodes.describe(x)));
            let OpenChart { chart, graph, .. } =
                forms.cursor.chart().expect("the chart engine runs").open()?;
            let count = chart.total()?;
            total = count.big().into_owned();
            let each = size_of::<PairCount>() + 3 * (16 + total.bits() as usize / 8);
            chart.budget.claim(indices.len().pow(2) / 2 * each)?;
            if total == BigUint::ZERO {
                return Ok(list(&Dominances::none(indices.len()), &total));
            }
            let sites = Vec::from_iter(indices.iter().map(|&x| &sites[x]));
            Ok(list(&pairs::count(chart, graph, &count, &sites)?, &total))
        });
        let outcome = forms.end(total, pairs.as_ref().err().copied());
        Ok(PairCounts { outcome, operators, pairs: pairs.unwrap_or_default() })
    }
}

fn list(Dominances(above): &Dominances, total: &BigUint) -> Vec<PairCount> {
    let pair = |left: usize, right: usize| {
        let [above, below] =
            [&above[left][right], &above[right][left]].map(|own| own.big().into_owned());
        PairCount { left, right, disjoint: total - &above - &below, above, below }
    };
    (0..above.len())
        .flat_map(|left| (left + 1..above.len()).map(move |right| pair(left, right)))
        .collect()
}

/// Nothing is written if no pair varies.
impl fmt::Display for PairCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operator = |position: usize| {
            let Operator { name, predicate } = &self.operators[position];
            match predicate.contains(char::is_control) {
                true => format!("{} {}", Name(name), Name(predicate)),
                false => format!("{} {predicate}", Name(name)),
            }
        };
        let mut rows = vec![["x", "y", "x <+ y", "x >+ y", "x _|_ y"].map(String::from)];
        for pair in self.pairs.iter().filter(|pair| pair.varies()) {
            let [above, below, disjoint] = pair.counts().map(BigUint::to_string);
            rows.push([operator(pair.left), operator(pair.right), above, below, disjoint]);
        }
        let widths: [usize; 5] =
            std::array::from_fn(|i| rows.iter().map(|row| row[i].width()).max().unwrap_or(0));
        for row in rows.iter().filter(|_| rows.len() > 1) {
            let gap = |i: usize| " ".repeat(widths[i] - row[i].width());
            let [x, y, above, below, disjoint] = row;
            write!(f, "{x}{}  {y}{}", gap(0), gap(1))?;
            writeln!(f, "  {}{above}  {}{below}  {}{disjoint}", gap(2), gap(3), gap(4))?;
        }
        Ok(())
    }
}

//! A stored problem: its `.dom` text, with what that does not say.

use serde::{Deserialize, Serialize};

use super::version::{Damage, require, stored};
use crate::constraint::{Literal, Problem, Relation, Var};

stored!("problem", Problem, SavedProblem);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedProblem {
    #[serde(deserialize_with = "Option::deserialize")]
    name: Option<String>,
    /// In the order of their numbers.
    vars: Vec<String>,
    text: String,
    /// For each literal, its line and its spelling if it was read from text.
    origins: Vec<Option<(usize, String)>>,
    /// For each added condition, the start and end of its literals, and its text. Old pickles lack it.
    #[serde(default)]
    conditions: Vec<(usize, usize, String)>,
}

impl SavedProblem {
    pub(super) fn of(problem: &Problem) -> Result<Self, Damage> {
        require(!problem.has_custom(), "a constraint of the user's own cannot be stored")?;
        let origin = |i| Some((problem.literal_line(i)?, problem.literal_text(i)));
        let conditions = problem.conditions().iter();
        Ok(Self {
            name: problem.name().map(String::from),
            vars: problem.vars().map(|x| problem.var_name(x).into()).collect(),
            text: problem.to_string(),
            origins: (0..problem.literals().len()).map(origin).collect(),
            conditions: conditions.map(|(own, text)| (own.start, own.end, text.clone())).collect(),
        })
    }

    pub(super) fn restore(self) -> Result<Problem, Damage> {
        let Self { name, vars, text, origins, conditions } = self;
        let read: Problem = text.parse().map_err(|_| "its text is not `.dom`")?;
        let mut problem = Problem::new();
        vars.iter().for_each(|name| _ = problem.var(name));
        require(problem.var_count() == vars.len(), "its variables do not all differ")?;
        let renumbered: Vec<Var> = read.vars().map(|x| problem.var(read.var_name(x))).collect();
        let counts = [problem.var_count(), read.var_count()];
        require(counts == [vars.len(); 2], "its variables are not those of its text")?;
        let own = |x: Var| renumbered[x.index()];

        // The text ends in `x = x` for each variable that no literal mentions; those have no origin.
        let is_filler =
            |own: &Literal| matches!(own, Literal::Relate(x, Relation::EQUAL, y) if x == y);
        let fillers = read.literals().get(origins.len()..);
        require(
            fillers.is_some_and(|rest| rest.iter().all(is_filler)),
            "a literal has no origin, or an origin no literal",
        )?;
        let mut conditions = conditions.into_iter().peekable();
        let mut literals = read.literals().iter().zip(origins);
        for end in 0.. {
            while let Some((start, _, text)) =
                conditions.next_if(|own| own.0 <= end && own.1 == end)
            {
                problem.mark_condition(start, text);
            }
            let Some((literal, origin)) = literals.next() else { break };
            problem.adopt(&read, literal, own);
            origin.inspect(|(line, text)| problem.set_origin(*line, Some(text)));
        }
        require(conditions.peek().is_none(), "a condition has no literals")?;

        problem.adopt_apartness(&read, |x| Some(own(x)));
        read.colours().iter().for_each(|&(x, colour)| _ = problem.colour(own(x), colour));
        read.is_closed().then(|| problem.set_closed());
        read.is_ordered().then(|| problem.set_ordered());
        name.map(|name| problem.set_name(name));
        Ok(problem)
    }
}

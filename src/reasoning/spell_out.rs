//! A conclusion that names symbols, classes, wildcards or alternatives, said of variables alone.
//!
//! If `f` labels x and y, the conclusion `f <+ z` is spelled out as `x <+ z; y <+ z`.

use crate::constraint::{Condition, Literal, NodeName, Problem, Var};
use crate::engine::Subject;
use crate::error::Error;
use crate::solver::{Solver, members};

impl Solver {
    /// Only relations may have such names. A plain name that stands for nothing is kept, for the
    /// caller to refuse.
    pub(super) fn spell_out(
        &self,
        premise: &Problem,
        conclusion: &Problem,
    ) -> Result<Problem, Error> {
        let is_variable = |x: Var| premise.find_var(conclusion.var_name(x)).is_some();
        if conclusion.vars().all(is_variable) {
            return Ok(conclusion.clone());
        }
        let (rules, mut budget) = (self.rules_in_force(), self.budget());
        let names = premise.node_names(members(&rules, Subject::Problem(premise)));
        let name = |x: Var| NodeName::of_variable(conclusion.var_name(x));
        let is_unknown = |x: Var| name(x).as_plain().is_some() && names.find(&name(x)).is_none();
        let others = conclusion.literals().iter().filter(|own| !matches!(own, Literal::Relate(..)));
        let mut elsewhere =
            others.flat_map(Literal::vars).chain(conclusion.apart().into_iter().flatten());
        if conclusion.vars().any(is_unknown) || !elsewhere.all(is_variable) {
            return Ok(conclusion.clone());
        }
        let mut spelled = Problem::new();
        let own = Vec::from_iter(
            conclusion.vars().map(|x| is_variable(x).then(|| spelled.var(conclusion.var_name(x)))),
        );
        spelled.adopt_apartness(conclusion, |x| own[x.index()]);
        conclusion.is_ordered().then(|| spelled.set_ordered());
        for (index, literal) in conclusion.literals().iter().enumerate() {
            let (line, text) = (conclusion.literal_line(index), conclusion.literal_text(index));
            let note =
                |spelled: &mut Problem| line.map(|line| spelled.set_origin(line, Some(&text)));
            let &Literal::Relate(x, relation, y) = literal else {
                spelled.adopt(conclusion, literal, |x| own[x.index()].expect("it is a variable"));
                note(&mut spelled);
                continue;
            };
            let condition = Condition::of(name(x), relation, name(y));
            for (x, relation, y) in condition.resolve(&names, &mut budget)?.atoms {
                let [x, y] = [x, y].map(|node| spelled.var(premise.var_name(Var::new(node))));
                note(spelled.relate(x, relation, y));
            }
        }
        Ok(spelled)
    }
}

//! The directives that keep variables apart, one by one, so that a conflict can name those it needs.

use super::{Name, Problem, Var};

/// `@distinct x y z`, `@no-overlap` or a bare `@distinct`.
pub(crate) enum Apartness<'a> {
    Group(&'a [Var]),
    Labelled,
    All,
}

impl Apartness<'_> {
    /// In the syntax of `.dom`.
    pub(crate) fn text(&self, problem: &Problem) -> String {
        match self {
            Self::Group(group) => {
                let names = group.iter().map(|&x| format!(" {}", Name(problem.var_name(x))));
                names.fold(String::from("@distinct"), |text, name| text + &name)
            }
            Self::Labelled => "@no-overlap".into(),
            Self::All => "@distinct".into(),
        }
    }
}

impl Problem {
    /// Its directives of that kind, the strongest last.
    pub(crate) fn apartness(&self) -> Vec<Apartness<'_>> {
        let others = [
            self.is_no_overlap().then_some(Apartness::Labelled),
            self.is_all_distinct().then_some(Apartness::All),
        ];
        self.distinct_groups().map(Apartness::Group).chain(others.into_iter().flatten()).collect()
    }

    /// The same problem without them.
    pub(crate) fn without_apartness(&self) -> Self {
        let mut problem = self.clone();
        let directives = problem.directives_mut();
        (directives.distinct, directives.no_overlap, directives.all_distinct) = Default::default();
        problem
    }

    pub(crate) fn keep_apart(&mut self, directive: &Apartness<'_>) -> &mut Self {
        match directive {
            Apartness::Group(group) => self.distinct(group.iter().copied()),
            Apartness::Labelled => self.set_no_overlap(),
            Apartness::All => self.set_all_distinct(),
        }
    }
}

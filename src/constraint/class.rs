//! The one classification of a problem, which every engine and shortcut consults.
//!
//! A *construct* is a kind of literal or directive. A *property* is something that an engine or a
//! shortcut relies on, and a problem has it if each of its constructs keeps it. `x <* y; x : a` has
//! the constructs `Relation` and `Label`. Both keep `Room`, so a conflict may drop the variables that
//! it does not mention. `Label` does not keep `OnlyRelations`, so the polynomial procedure is not used.
//!
//! A new literal or directive does not compile until it has a construct, and that has a whole row in
//! the table of [`Construct::keeps`].

use super::problem::Directives;
use super::whole::Closedness;
use super::{Literal, Problem};
use crate::error::{Error, Unsupported};

/// A kind of literal or directive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construct {
    Relation,
    Label,
    False,
    Parallelism,
    /// `@distinct` and `@no-overlap`.
    Apartness,
    Order,
    /// One of the four signs, or its negation.
    Link,
    Closed,
    Colour,
    Features,
    Custom,
}

/// What an engine or a shortcut relies on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Property {
    /// All that is said is a relation between two variables, so the polynomial procedure decides it.
    OnlyRelations,
    /// A solution stays one when it gets a new node above its root or below a node without a label.
    /// So a variable that no literal mentions can be dropped, or added as a spare one.
    Room,
    /// A form on which no distribution rule fires has a model, and so has explicit forms. Without
    /// this, every search goes on until it has decided each pair.
    OpenForms,
    /// Solving adds no variable, so one store of the problem's size serves every question.
    OwnVariables,
    /// A model needs a symbol only at the variables that are written with it.
    WrittenLabels,
    /// The literals can be negated one by one, as those of a conclusion are.
    Negatable,
    /// It may be part of a dominance graph, which the chart takes and `sets` contracts.
    Graph,
    /// The `literal` engine has clauses for it.
    Clauses,
    /// The `saturation` engine has rules for it.
    Rules,
}

impl Construct {
    fn keeps(self, property: Property) -> bool {
        const Y: bool = true;
        const N: bool = false;
        #[rustfmt::skip]
        let row: [bool; Property::Rules as usize + 1] = match self {
            //                    Only       Room  Open   Own   Written  Negat-  Graph  Clauses  Rules
            //                    Relations        Forms  Vars  Labels   able
            Self::Relation    => [Y,         Y,    Y,     Y,    Y,       Y,      Y,     Y,       Y],
            Self::Label       => [N,         Y,    Y,     Y,    Y,       Y,      Y,     Y,       Y],
            Self::False       => [N,         Y,    Y,     Y,    Y,       Y,      Y,     Y,       Y],
            Self::Parallelism => [N,         Y,    Y,     N,    N,       N,      N,     N,       N],
            Self::Apartness   => [Y,         Y,    Y,     Y,    Y,       Y,      Y,     Y,       Y],
            Self::Order       => [Y,         Y,    Y,     Y,    Y,       Y,      Y,     Y,       Y],
            Self::Link        => [N,         N,    N,     Y,    Y,       Y,      N,     Y,       N],
            Self::Closed      => [N,         N,    N,     Y,    Y,       N,      N,     Y,       N],
            Self::Colour      => [N,         N,    N,     Y,    Y,       N,      N,     Y,       N],
            Self::Features    => [N,         N,    N,     Y,    Y,       N,      N,     Y,       N],
            Self::Custom      => [N,         N,    N,     Y,    Y,       N,      N,     Y,       N],
        };
        row[property as usize]
    }

    /// What a message calls it, and the cause of an error that refuses it.
    fn refusal(self) -> (&'static str, Unsupported) {
        match self {
            Self::Relation => ("relations", Unsupported::Engine),
            Self::Label => ("labels", Unsupported::Engine),
            Self::False => ("`false`", Unsupported::Engine),
            Self::Parallelism => ("parallelism", Unsupported::Parallelism),
            Self::Apartness => ("distinct variables", Unsupported::Engine),
            Self::Order => ("order", Unsupported::Engine),
            Self::Link => ("the signs `->`, `-L>`, `-R>` and `<.`", Unsupported::Engine),
            Self::Closed => ("`@closed`", Unsupported::Engine),
            Self::Colour => ("colours", Unsupported::Engine),
            Self::Features => ("features at nodes", Unsupported::Engine),
            Self::Custom => ("a constraint of the user's own", Unsupported::Engine),
        }
    }
}

impl Literal {
    pub(super) fn construct(&self) -> Construct {
        match self {
            Self::Relate(..) => Construct::Relation,
            Self::Label(..) => Construct::Label,
            Self::False => Construct::False,
            Self::Parallel(..) => Construct::Parallelism,
            Self::Link(..) | Self::NotLink(..) => Construct::Link,
            Self::Features(..) => Construct::Features,
            Self::Custom(_) => Construct::Custom,
        }
    }
}

impl Directives {
    pub(super) fn constructs(&self) -> impl Iterator<Item = Construct> {
        let Self { distinct, all_distinct, no_overlap, ordered, closedness, colours } = self;
        let is_apart = !distinct.is_empty() || *all_distinct || *no_overlap;
        let order = ordered.then_some(Construct::Order);
        let closed = (*closedness != Closedness::Open).then_some(Construct::Closed);
        let colour = (!colours.is_empty()).then_some(Construct::Colour);
        [is_apart.then_some(Construct::Apartness), order, closed, colour].into_iter().flatten()
    }
}

impl Problem {
    /// Whether all of its constructs keep `property`. That takes constant time.
    pub(crate) fn has(&self, property: Property) -> bool {
        self.constructs().all(|construct| construct.keeps(property))
    }

    /// Whether it has a link, a colour or `@closed`.
    pub(crate) fn has_shape(&self) -> bool {
        use Construct::{Closed, Colour, Link};
        self.constructs().any(|construct| matches!(construct, Link | Closed | Colour))
    }

    /// A bit for each of its constructs that takes a propagator beside the store.
    pub(crate) fn propagated_kinds(&self) -> u32 {
        let kinds = self.constructs().filter(|construct| !construct.keeps(Property::OpenForms));
        kinds.fold(0, |bits, construct| bits | 1 << construct as u32)
    }

    /// Whether it gives a node features.
    pub(crate) fn has_features(&self) -> bool {
        self.constructs().any(|construct| construct == Construct::Features)
    }

    /// Whether it has a link, features, a colour, `@closed` or a constraint of the user's own. Each
    /// of its forms is then explicit, and is best shown as its [model](super::SolvedForm::model).
    pub fn describes_syntax(&self) -> bool {
        !self.has(Property::OpenForms)
    }

    /// Whether it has a constraint of the user's own.
    pub(crate) fn has_custom(&self) -> bool {
        self.constructs().any(|construct| construct == Construct::Custom)
    }

    /// Refuses a problem without `property`. `message` gets the name of the construct at fault.
    pub(crate) fn require(
        &self,
        property: Property,
        message: impl FnOnce(&str) -> String,
    ) -> Result<(), Error> {
        let obstacle = self.constructs().find(|construct| !construct.keeps(property));
        let refusal = obstacle.map(Construct::refusal);
        refusal.map_or(Ok(()), |(name, cause)| Err(Error::cannot(cause, message(name))))
    }
}

#[cfg(test)]
mod tests {
    use super::{Problem, Property};

    #[test]
    fn the_class_follows_literals_that_come_and_go() {
        let mut problem = Problem::new();
        let [x, y] = ["x", "y"].map(|name| problem.var(name));
        let before = problem.relate(x, crate::Relation::ABOVE, y).extent();
        problem.label(y, "a", []).parallel((x, y), (x, y)).label(y, "a", []);
        let class = |problem: &Problem| {
            [Property::OnlyRelations, Property::OwnVariables].map(|own| problem.has(own))
        };
        assert_eq!(class(&problem), [false, false]);
        assert_eq!(class(&problem.with_literals([0, 3])), [false, true]);
        problem.truncate(before);
        assert_eq!(class(&problem), [true, true]);
    }
}

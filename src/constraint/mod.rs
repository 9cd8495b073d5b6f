//! Relations, problems, solved forms and models: what every other part speaks.

mod equivalence;
mod forest;
mod form;
mod graph;
mod literal;
mod model;
mod names;
mod problem;
mod relation;

pub use equivalence::Rules;
pub(crate) use equivalence::{RuleSide, RuleTable, Swaps, normal_predicate};
pub use forest::{Forest, ForestNode};
pub use form::SolvedForm;
pub(crate) use form::{Extension, Solved};
pub(crate) use graph::{
    Arrangement, Edge, Graph, Plugging, Puzzle, Shape, Spelling, Tie, unconnected_pair,
};
pub use literal::{Literal, Segment, Symbol, Var};
pub use model::{Model, ModelNode};
pub(crate) use names::{Name, Names, is_name_char};
pub(crate) use problem::Extent;
pub use problem::Problem;
pub use relation::Relation;

//! Relations, problems, solved forms and models: what every other part speaks.

mod arrangement;
mod forest;
mod form;
mod graph;
mod hypernormal;
mod literal;
mod model;
mod names;
mod pieces;
mod problem;
mod puzzle;
mod relation;
mod rules;
mod shape;
mod swaps;

pub(crate) use arrangement::Arrangement;
pub use forest::{Forest, ForestNode};
pub use form::SolvedForm;
pub(crate) use form::{Extension, Solved};
pub(crate) use graph::Graph;
pub(crate) use hypernormal::unconnected_pair;
pub use literal::{Literal, Segment, Symbol, Var};
pub use model::{Model, ModelNode};
pub(crate) use names::{Name, Names, is_name_char};
use pieces::Pieces;
pub(crate) use pieces::Spelling;
pub(crate) use problem::Extent;
pub use problem::Problem;
pub(crate) use puzzle::{Edge, Plugging, Puzzle, Tie};
pub use relation::Relation;
pub use rules::Rules;
pub(crate) use rules::{RuleSide, RuleTable, normal_predicate};
pub(crate) use shape::Shape;
pub(crate) use swaps::Swaps;

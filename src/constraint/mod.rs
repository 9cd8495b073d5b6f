//! Relations, problems, solved forms and models: what every other part speaks.

mod adopt;
mod class;
mod conditions;
mod display;
mod forest;
mod form;
mod literal;
mod model;
mod names;
pub(crate) mod nearest;
mod node_names;
mod problem;
mod relation;
mod restrict;
mod spelling;

pub(crate) use class::Property;
pub use conditions::Conditions;
pub(crate) use conditions::{Condition, NodeAtom};
pub use forest::{Forest, ForestNode};
pub use form::SolvedForm;
pub(crate) use form::{Extension, Solved};
pub use literal::{Literal, Segment, Symbol, Var};
pub use model::{Model, ModelNode};
pub(crate) use names::{Name, Names, is_name_char};
pub(crate) use node_names::{Named, NodeNames};
pub(crate) use problem::Extent;
pub use problem::Problem;
pub use relation::Relation;
pub(crate) use restrict::Restriction;
pub(crate) use spelling::Spelling;

//! Minimal Recursion Semantics.

mod structure;

pub use structure::{
    HandleConstraint, HandleRelation, IndividualConstraint, Link, Mrs, MrsBuilder, Predication,
    PredicationBuilder, Value, Variable,
};

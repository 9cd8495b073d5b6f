//! Checking, closure, entailment, conflicts and sessions, against the tree oracle.

#[path = "../support/generate.rs"]
mod generate;
#[path = "../support/oracle.rs"]
mod oracle;
mod trees;

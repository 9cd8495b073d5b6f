//! Solves tree descriptions.

//! Feature constraints.

//! Minimal Recursion Semantics.

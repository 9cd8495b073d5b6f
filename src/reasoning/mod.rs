//! Closure, entailment and conflicts, on top of any engine.

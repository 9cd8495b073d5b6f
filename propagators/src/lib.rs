//! A propagator kernel.

//! Leaving out equivalent readings.

/// Which quantifiers may swap.
#[derive(Clone, Debug, Default)]
pub struct Rules {}

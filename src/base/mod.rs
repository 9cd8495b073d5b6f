//! What every part may use, and what knows nothing of trees.

mod accelerator;
pub(crate) mod bits;
mod names;
mod sort;
mod union_find;

pub use self::accelerator::Accelerator;
pub(crate) use self::accelerator::is_first_filter_off;
pub(crate) use self::names::{Name, Names, is_name_char};
pub(crate) use self::sort::Sort;
pub(crate) use self::union_find::UnionFind;

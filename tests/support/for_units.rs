//! What the unit tests in `src` use of this folder. They know it as `crate::support` too.

#![allow(dead_code)]

pub mod generate;
#[path = "../../propagators/tests/kernel/property/mod.rs"]
pub mod property;

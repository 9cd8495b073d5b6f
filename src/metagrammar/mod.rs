//! Compiles metagrammars, in the language of XMG, into Tree Adjoining Grammars.

// The parts are being joined.
#![allow(dead_code, unused_imports)]

mod diagnostic;
mod read;
mod report;
mod resource;
mod syntax;
mod typing;

pub use self::diagnostic::{Diagnostic, Severity};
pub use self::read::{Diagnostics, Loader, Metagrammar, Typing};
pub use self::resource::Resource;
mod symbols;

//! Compiles metagrammars, in the language of XMG, into Tree Adjoining Grammars.
//!
//! A [`Metagrammar`] has classes that describe fragments of trees, and say how they combine. A
//! [`Compiler`] runs them, has the solver find the trees of each combination, and gives one
//! [`Entry`] for each tree.
//!
//! ```
//! use domset::metagrammar::{Compiler, Metagrammar};
//!
//! let grammar: Metagrammar = "
//!     class Verb export ?x declare ?x { <syn>{ node ?x [cat = s] { node (mark = anchor) [cat = v] } } }
//!     class Intransitive import Verb[] { <syn>{ node ?x { node (mark = subst) [cat = np] } } }
//!     value Intransitive".parse()?;
//! let mut orders = Vec::new();
//! for entry in Compiler::new(&grammar).entries() {
//!     let entry = entry?;
//!     let children = entry.root().unwrap().children();
//!     orders.push(Vec::from_iter(children.map(|child| child.kind())).join(" "));
//! }
//! orders.sort();
//! assert_eq!(orders, ["anchor subst", "subst anchor"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The way of a grammar: `syntax` parses it, `program` resolves its names and compiles its classes,
// `run` finds their descriptions and trees, `entry` copies and spells each, and `output` keeps order.
// `typing` holds it against its declarations, `frames` closes its frames, and `show` draws it.

mod compiler;
mod diagnostic;
mod entry;
mod explain;
mod frames;
mod lexicon;
mod output;
mod program;
mod read;
mod report;
mod resource;
mod run;
mod show;
mod syntax;
mod typing;

pub use self::compiler::{Compiler, Halt};
pub use self::diagnostic::{Diagnostic, Severity};
pub use self::entry::{Entry, Field, Formula, Node, Structure, Value};
pub use self::explain::{Cause, Explanation, Line, Stage};
pub use self::output::{Entries, Event, Output, Summary};
pub use self::read::{Diagnostics, Loader, Metagrammar, Typing};
pub use self::resource::Resource;

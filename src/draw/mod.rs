//! Pictures: SVG, DOT and a page to browse, made without any outside program.
//!
//! ```
//! use domset::Solver;
//! use domset::draw::Picture;
//!
//! let problem = "x : f(y, z); y <* u; u : a".parse()?;
//! let picture = Picture::problem(&problem)?;
//! assert!(picture.svg().starts_with("<svg"));
//! assert!(picture.dot().starts_with("digraph"));
//!
//! let (page, _) = Solver::new().page(&problem)?;
//! assert!(page.html().contains("1 solved form"));
//! # Ok::<(), domset::Error>(())
//! ```

// Whatever is drawn first becomes a `Diagram` of nodes and edges. `layout` gives those their
// places, and `svg` writes the result. `dot` writes the diagram as it is, for Graphviz to lay out.
mod diagram;
mod dot;
mod drawable;
mod fragments;
mod gallery;
mod graph;
#[cfg(feature = "metagrammar")]
mod labelled;
mod layout;
mod matrix;
mod mrs;
mod page;
mod picture;
mod proof;
mod search;
mod svg;
mod syntax;
mod text;
mod trees;

pub use drawable::Drawable;
#[cfg(feature = "metagrammar")]
pub(crate) use labelled::Labelled;
pub use page::{Folder, Page};
pub use picture::Picture;

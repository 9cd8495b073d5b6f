//! What a problem can say of a whole syntax tree: links, closure, colours, and constraints of the
//! user's own.

use super::{Colour, Custom, Link, Literal, Problem, Property, TreeConstraint, Var};
use crate::error::{Error, Place, Unsupported};

/// Whether every node has a variable.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Closedness {
    #[default]
    Open,
    Closed,
    /// Every node but the root has one. Only the search for a reason asks that.
    BelowRoot,
}

/// Whole syntax trees. A problem with any of these has only explicit forms.
///
/// ```
/// use domset::{Colour, Link, Problem};
///
/// let mut problem = Problem::new();
/// let [s, vp, v, vp2, object] = ["s", "vp", "v", "vp2", "object"].map(|name| problem.var(name));
/// problem.set_closed().link(s, Link::Parent, vp).link(vp, Link::FirstChild, v);
/// problem.link(vp2, Link::Parent, object).colour(vp2, Colour::White).colour(vp, Colour::Black);
/// problem.colour(s, Colour::Red).colour(v, Colour::Red).colour(object, Colour::Red);
/// assert_eq!(problem.solved_forms().count(), 1);
/// ```
impl Problem {
    /// Adds `x -> y`, `x -L> y`, `x -R> y` or `x <. y`. All but the first make the problem ordered.
    pub fn link(&mut self, x: Var, link: Link, y: Var) -> &mut Self {
        self.push(Literal::Link(x, link, y))
    }

    /// Adds the negation of a [`link`](Self::link). A solver refuses it unless the problem is
    /// [closed](Self::set_closed).
    pub fn forbid_link(&mut self, x: Var, link: Link, y: Var) -> &mut Self {
        self.push(Literal::NotLink(x, link, y))
    }

    /// `@closed`: every node of the tree is named by a variable.
    pub fn set_closed(&mut self) -> &mut Self {
        self.directives_mut().closedness = Closedness::Closed;
        self
    }

    /// `@red x`, `@black x` or `@white x`. A variable with two different colours leaves no solution.
    pub fn colour(&mut self, x: Var, colour: Colour) -> &mut Self {
        self.directives_mut().colours.push((x, colour));
        self
    }

    /// Adds a constraint of the user's own, as one literal.
    pub fn constrain(&mut self, constraint: impl TreeConstraint) -> &mut Self {
        self.push(Literal::Custom(Custom::new(constraint)))
    }

    /// Whether it says `@closed`.
    pub fn is_closed(&self) -> bool {
        self.directives().closedness != Closedness::Open
    }

    /// The colours, in the order in which they were given.
    pub fn colours(&self) -> &[(Var, Colour)] {
        &self.directives().colours
    }

    /// Whether some variable must be at the root.
    pub(crate) fn needs_root(&self) -> bool {
        self.directives().closedness == Closedness::Closed
    }

    /// The same with only these `colours`. Unless it still `needs_root`, the root may be unnamed.
    pub(crate) fn relaxed(&self, needs_root: bool, colours: Vec<(Var, Colour)>) -> Self {
        let mut relaxed = self.clone();
        relaxed.directives_mut().colours = colours;
        if self.needs_root() && !needs_root {
            relaxed.directives_mut().closedness = Closedness::BelowRoot;
        }
        relaxed
    }

    /// Refuses what has no meaning, or no engine, together.
    pub(crate) fn require_coherence(&self) -> Result<(), Error> {
        if self.has(Property::OpenForms) {
            return Ok(());
        } else if self.has_parallelism() {
            let message = |it: &str| format!("no engine supports parallelism together with {it}");
            let refused = self.require(Property::OpenForms, message);
            return refused.map_err(|why| Error::cannot(Unsupported::Parallelism, why.message()));
        }
        let is_negated = |literal: &Literal| matches!(literal, Literal::NotLink(..));
        let open = if self.is_closed() { &[] } else { self.literals() };
        let Some(index) = open.iter().position(is_negated) else { return Ok(()) };
        let line = self.literal_line(index).map(|line| format!(" on line {line}"));
        let (text, line) = (self.literal_text(index), line.unwrap_or_default());
        let message = format!("`{text}`{line} needs `@closed`, or an unnamed node could meet it");
        let place =
            self.literal_line(index).map(|line| Place { line, column: 1, ..Place::default() });
        Err(place.into_iter().fold(Error::cannot(Unsupported::Argument, message), Error::at))
    }
}

//! The classes of dominance graphs.

//! Parallelism constraints, by the procedure of Erk and Niehren, *Parallelism Constraints* (2000).
//!
//! The *segment* `x1/x2` is the part of a tree from its *root* x1 down to its *hole* x2, and
//! `x1/x2 ~ y1/y2` says that two segments look the same. Variables *correspond* if they lie at the
//! same place in the two; each is the other's *image*. The procedure gives every variable of a
//! segment an image, if need be a new *local* variable, and copies labels and relations across.
//!
//! Take `x : g(u, v); v : a; x/u ~ y/w`. The roots x and y correspond, and so do the holes u and w.
//! v lies in the first segment and has no image, so it gets the local v'. Copying the labels gives
//! `y : g(w, v')` and `v' : a`, and nothing is left to do.
//!
//! Where segments overlap, a copy may have to be copied in turn, without end. So this is only a
//! semi-decision procedure: it reaches every solution, but may run on where there is none.
//!
//! | the paper's rules | do | here |
//! | --- | --- | --- |
//! | D | solve the dominance constraints | the store |
//! | P | copy, and decide what lies in a segment | `copy`, `distribute` |
//! | N | introduce locals | `locals` |
//! | T | compare paths where segments overlap | `paths` |
//!
//! `rules` applies the rules in order, `deepen` makes the search fair, and `tree` reads off a form.

mod copy;
mod correspondence;
mod deepen;
mod distribute;
mod locals;
mod observed;
mod paths;
mod rules;
mod tree;

pub(crate) use self::deepen::start;
pub(crate) use self::observed::observe;

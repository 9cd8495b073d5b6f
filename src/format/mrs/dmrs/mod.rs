//! Dependency MRS (Copestake 2009), which is read as the MRS that PyDelphin makes of it, except that
//! no edge is lost.
//!
//! A DMRS is a graph without variables. Each *node* is a predication. An *edge* (a "link" in DMRS's
//! own words) leads from a node to an argument, and has a role and a *post*, which tells how the
//! labels of the two are related:
//!
//! | post | the argument is | the labels are |
//! | --- | --- | --- |
//! | `NEQ` | the other node's variable | unrelated |
//! | `EQ` | the other node's variable; none for the role `MOD` | the same |
//! | `H` | a new hole, qeq the other node's label | |
//! | `HEQ` | the other node's label | |
//!
//! A node with a `RSTR` edge is a quantifier: it has the variable of that edge's end, and a new hole
//! as its BODY. For "every dog barks", the nodes 1 `_every_q`, 2 `_dog_n_1` and 3 `_bark_v_1` with the
//! edges `1:RSTR/H -> 2` and `3:ARG1/NEQ -> 2` and the top 3 become
//!
//! ```text
//! [ TOP: h0 RELS: < [ _every_q LBL: h1 ARG0: x4 RSTR: h6 BODY: h7 ] [ _dog_n_1 LBL: h2 ARG0: x4 ]
//!                   [ _bark_v_1 LBL: h3 ARG0: e5 ARG1: x4 ] > HCONS: < h0 qeq h3 h6 qeq h2 > ]
//! ```
//!
//! The readers of DMRS in JSON and XML are beside those of MRS.

mod convert;
mod graph;
pub(in crate::format) mod penman;
mod resolve;
pub(in crate::format) mod simple;

pub(super) use graph::{Dmrs, DmrsNode, Edge};

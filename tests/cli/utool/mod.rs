//! `domset utool`. The files in `exchanges` are requests, and what Utool 3.4 replied to them.

mod commands;
mod graphs;
mod limits;
mod protocol;

/// "Every yogi has a guru", which has two solved forms.
const YOGI: &str = "[label(x every(x1 x2)) label(y a(y1 y2)) label(u yogi) label(v guru) \
    label(z has) dom(x1 u) dom(y1 v) dom(x2 z) dom(y2 z)]";

const UNSOLVABLE: &str = "[label(x f(x1 x2)) label(y a) dom(x1 y) dom(x2 y)]";

//! The chart: all solved forms of a dominance graph, or all readings of an MRS, in shared form
//! (Bodirsky, Duchier, Niehren and Miele 2004; Koller and Thater 2005).
//!
//! Its input is a [`FragmentGraph`](crate::graph::FragmentGraph). A *fragment* is a small tree,
//! its *holes* are the leaves that are still open, and an *edge* says that a fragment must lie
//! somewhere below a hole. A *form* hangs each fragment below a hole so that all edges hold.
//!
//! A *split* of a set of fragments names one as the *root*, and divides the others into *parts*,
//! each below a hole of the root. The forms of the set are, for each split, all combinations of the
//! forms of its parts. Many splits lead to the same sets, and each set is solved once.
//!
//! "Every yogi has a guru" has five fragments and four edges:
//!
//! ```text
//!     every(_, _)     a(_, _)
//!           :   :      :   :
//!        yogi    :  guru  :
//!                 :      :
//!                   has
//! ```
//!
//! | set | root | parts | forms |
//! | --- | --- | --- | --- |
//! | all five | every | {yogi}, {a, guru, has} | 1 × 1 |
//! | all five | a | {guru}, {every, yogi, has} | 1 × 1 |
//! | {a, guru, has} | a | {guru}, {has} | 1 |
//! | {every, yogi, has} | every | {yogi}, {has} | 1 |
//!
//! In an MRS each hole takes exactly one fragment, and an edge may be a *qeq*: the path between its
//! ends must then run through *transparent* holes only, the bodies of quantifiers.
//!
//! Invariant: the forms of a set depend on nothing but the set. That holds for an MRS too, since
//! the qeqs that are on their way into a set are just those that start outside it.
//!
//! | module | job |
//! | --- | --- |
//! | `index`, `set`, `number` | the edges as rows of bits; sets of fragments; exact counts |
//! | `cut`, `splits` | take a root off a set; list the splits of a set |
//! | `literals`, `decided` | strike out the splits that a relation literal forbids; drop one that the labels decide |
//! | `solvable`, `count` | whether a set has a form, and how many, without storing splits |
//! | `table`, `subgraphs` | store the splits that have a form, as they are first needed |
//! | `walk`, `cache`, `seek` | go through the forms in order; jump to one by its rank |
//! | `pairs`, `best` | how many forms relate two nodes in each way; the forms in order of cost |
//! | `flat` | write a whole chart out as numbers |
//! | `probe` | ask a question with a bounded effort |

pub(crate) mod best;
mod cache;
pub(crate) mod count;
pub(crate) mod cut;
mod decided;
pub(crate) mod flat;
pub(crate) mod index;
mod literals;
pub(crate) mod number;
pub(crate) mod pairs;
mod probe;
mod seek;
pub(crate) mod set;
mod solvable;
pub(crate) mod splits;
pub(crate) mod subgraphs;
pub(crate) mod table;
pub(crate) mod walk;

pub(crate) use self::probe::{count, has_form};
pub(crate) use self::seek::seek;
pub(crate) use self::set::with_words;
pub(crate) use self::table::Chart;

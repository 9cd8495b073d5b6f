//! `S ⊆ T` and `S ∥ T` as edges between bounds.
//!
//! These two constraints only copy members from one bound to another, and a problem may have
//! thousands of them. So they are no propagators. Each is an exclusion of two bounds, which are
//! joined by an edge. When a bound has changed, one loop carries it along all its edges.

use super::lists::Lists;
use super::queue::due;
use crate::domains::View;
use crate::intset::Bits;
use crate::space::Halt;
use crate::variable::Bound;

pub(super) type Edges = Lists<Bound>;

impl Edges {
    #[inline(always)]
    pub fn add(&mut self, [p, q]: [Bound; 2]) {
        self.push(p, q);
        self.push(q, p);
    }

    /// Carries `bound` along its edges, and returns how many there are.
    #[inline(always)]
    pub fn follow<B: Bits>(&self, bound: Bound, d: &mut View<'_, B>) -> Result<usize, Halt> {
        let (edges, known) = (self.of(bound), d.bound(bound).clone());
        for others in edges.chunks(64) {
            for position in due(others, |&other| !d.news(bound, &known, other).is_empty()) {
                d.carry(bound, &known, others[position])?;
            }
        }
        Ok(edges.len())
    }
}

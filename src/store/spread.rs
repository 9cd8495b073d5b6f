//! Spreading a narrowed pair: clauses (4) to (11) of Duchier and Niehren, for all pairs at once.
//!
//! The *composition* `r ∘ s` is what `a r x` and `x s b` leave possible between a and b. When the
//! pair x, y is narrowed to r, each pair a, b is narrowed to `C_ax ∘ r ∘ C_yb`. Only an a that
//! learns something about y can be concerned, and only a b that learns something about x. So it takes
//! one step for each such a and one for each such b, and a step serves 64 pairs.
//!
//! Let `p <+ x`, `q _|_ x` and `y <+ z` be known, and tell `x <+ y`. Then x, p and q learn about y,
//! and y and z learn about x. Five steps write the six new relations, each in both directions:
//!
//! ```text
//!        y     z
//! x      <+    <+
//! p      <+    <+
//! q      _|_   _|_
//! ```
//!
//! Composition is associative, so a pair that is now exactly what was composed has no further
//! consequences. But `a {=, <+, >+} b` on top of an old `a !>+ b` gives `a <* b`, which says more
//! than either. Such a pair is *pending*: it will be spread in its turn.
//!
//! Invariant: where neither a, b nor b, c is pending, C_ac lies in the composition of the two.

use super::agenda::Fact;
use super::bits::{locate, vars};
use super::cell::Cell;
use super::rows::Store;
use super::trail;
use super::view::{View, count_learners};
use crate::base::bits::{member_at, ones};
use crate::constraint::{Relation, Var};

impl<const K: usize> Store<K> {
    /// Narrows the pair of `fact` and all pairs around it. Returns about how many steps that took.
    #[inline(always)]
    pub(super) fn spread(&mut self, words: usize, fact: Fact) -> usize {
        if words <= 2 {
            let ([x0, y0], news0) = self.views(words, fact, 0);
            let ([x1, y1], news1) = self.views(words, fact, words - 1);
            if news0 | news1 != 0 {
                let overlap = x0.learners & y0.learners | x1.learners & y1.learners;
                self.join(words, &[x0, x1][..words], &[y0, y1][..words], overlap != 0);
            }
            return 16;
        }
        let [mut xs, mut ys] = std::mem::take(&mut self.views);
        let (mut news, mut overlap) = (0, 0);
        for word in 0..words {
            let ([x, y], new) = self.views(words, fact, word);
            (news, overlap) = (news | new, overlap | x.learners & y.learners);
            if x.learners != 0 {
                xs.push(x);
            }
            if y.learners != 0 {
                ys.push(y);
            }
        }
        if news != 0 {
            self.join(words, &xs, &ys, overlap != 0);
        }
        let work = 4 * words + 16 * xs.len() * ys.len();
        xs.clear();
        ys.clear();
        self.views = [xs, ys];
        work
    }

    /// The views from x and from y, and the variables about which either learns something.
    #[inline(always)]
    fn views(&self, words: usize, (x, relation, y): Fact, word: usize) -> ([View<K>; 2], u64) {
        let (from_x, news_y) = self.view(words, (y, relation.inverse(), x), word);
        let (from_y, news_x) = self.view(words, (x, relation, y), word);
        ([from_x, from_y], news_x | news_y)
    }

    /// The view from y, and the variables about which x learns something from it.
    #[inline(always)]
    fn view(&self, words: usize, (x, relation, y): Fact, word: usize) -> (View<K>, u64) {
        let (at_x, at_y) = (x.index() * words + word, y.index() * words + word);
        let (cell, pending) = (self.cells[at_y], self.agenda.pending[at_y]);
        let across = cell.seen_across(relation);
        let news = self.cells[at_x].beyond(&across);
        let itself = if words == 1 || locate(y).0 == word { locate(y).1 } else { 0 };
        // A variable whose pair with x is pending may not have passed on what it knows already.
        let learners = news | itself | self.agenda.pending[at_x];
        (View { word, cell, across, learners, pending }, news)
    }

    /// Narrows each pair of a learner at x and a learner at y, in both directions. One direction is
    /// enough to find the pending pairs, unless the learners `overlap`, so that a pair is met twice.
    #[inline(always)]
    fn join(&mut self, words: usize, xs: &[View<K>], ys: &[View<K>], overlap: bool) {
        let (few, many) = if count_learners(xs) < count_learners(ys) { (xs, ys) } else { (ys, xs) };
        self.compose(words, few, many, true);
        self.compose(words, many, few, overlap);
    }

    /// Narrows the rows of the learners at the `near` end, in the columns of those at the `far` end.
    #[inline(always)]
    fn compose(&mut self, words: usize, near: &[View<K>], far: &[View<K>], finds_pending: bool) {
        let (cells, agenda) = (&mut self.cells[..], &mut self.agenda);
        for near in near {
            for far in if trail::copies(words) { &[] } else { far } {
                self.trail.log(cells, (near.word, near.learners), far.word);
            }
            let to_near = near.cell.inverse();
            for bit in ones(near.learners) {
                let (a, bases) = (member_at(near.word, bit), to_near.bases(bit));
                for far in far {
                    let allowed = far.across.seen_across_bases(bases);
                    let cell = &mut cells[a * words + far.word];
                    let old = std::mem::replace(cell, cell.and_where(far.learners, &allowed));
                    if finds_pending {
                        // What is composed from a pending pair is pending too.
                        let inherited = far.pending | (near.pending >> bit & 1).wrapping_neg();
                        let changed = old.beyond(&allowed) & far.learners;
                        let pending = changed & (old.adds_to(&allowed) | inherited);
                        if pending != 0 {
                            agenda.push_pending(Var::new(a), far.word, pending);
                        }
                        if self.may_overlap {
                            let settled = old.0[Cell::<K>::EQ] & !cell.undecided(Relation::EQUAL);
                            let peers = self.labels.peers(Var::new(a), far.word);
                            for b in vars(far.word, changed & settled & peers) {
                                agenda.twins.push((Var::new(a), b));
                            }
                        }
                    }
                }
            }
            agenda.changed[near.word] |= near.learners;
        }
    }
}

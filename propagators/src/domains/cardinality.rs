//! Bounds on the size of a set (Gervet 1997, *Interval Propagation to Reason about Sets*).
//!
//! A set is *measured* once something has been told about its size. Only then are its size bounds
//! kept, so a problem that never speaks of sizes pays nothing for them. Likewise an integer is
//! measured once a rule has asked for its least and greatest value.
//!
//! The size bounds follow the set's own: with the lower bound {1} and the upper bound {1, 2, 3},
//! the size is from 1 to 3. The other direction is *closing*: if the size must be 1, the upper
//! bound becomes {1}, and if it must be 3, the lower bound becomes {1, 2, 3}.

use super::state::UNMEASURED;
use crate::{Bits, Outcome, Size, Var, View, require};

impl<B: Bits> View<'_, B> {
    /// What [`size`](Self::size) gives, or twice [`UNMEASURED`].
    #[inline(always)]
    pub fn limits(&self, x: impl Into<Var>) -> Size {
        let [lower, upper] = &self.domains.heads[x.into().index()];
        Size { min: lower.limit, max: upper.limit }
    }

    #[inline(always)]
    pub fn is_measured(&self, x: impl Into<Var>) -> bool {
        self.limits(x).min != UNMEASURED
    }

    /// Takes in a new bound, the upper if `UP`. If `min` is then above `max`, closing finds that.
    #[inline(never)]
    pub(super) fn measure_again<const UP: bool>(&mut self, x: Var) {
        let ([lower, upper], Size { min, max }) = (self.bounds(x), self.limits(x));
        if UP && self.domains.heads[x.index()][1].is_int {
            let (least, greatest) = upper.extremes();
            self.domains.heads[x.index()][1].limit = greatest;
            if (least, greatest) != (min, max) {
                self.domains.change(x.lower()).limit = least;
            }
            return;
        }
        let (count, is_open) = (if UP { upper } else { lower }.count(), !upper.is_subset(lower));
        let (limit, slack) =
            if UP { (max.min(count), count - min) } else { (min.max(count), max - count) };
        self.domains.heads[x.index()][usize::from(UP)].limit = limit;
        if slack < i32::from(is_open) {
            self.domains.unclosed.push(x);
        }
    }

    /// The least and the greatest size of a set, or value of an integer, which it starts to measure.
    #[inline(always)]
    pub fn size(&mut self, x: impl Into<Var> + Copy) -> Size {
        if self.is_measured(x) { self.limits(x) } else { self.start_measuring(x.into()) }
    }

    #[cold]
    fn start_measuring(&mut self, x: Var) -> Size {
        let ([lower, upper], is_int) = (self.bounds(x), self.domains.is_int(x.lower()));
        let (min, max) = if is_int { upper.extremes() } else { (lower.count(), upper.count()) };
        (self.domains.change(x.lower()).limit, self.domains.change(x.upper()).limit) = (min, max);
        Size { min, max }
    }

    /// `|s| ∈ limit`
    #[inline(always)]
    pub fn limit_size(&mut self, s: impl Into<Var> + Copy, limit: Size) -> Outcome {
        let old = self.size(s);
        if limit.allows(old) {
            return Ok(());
        }
        self.write_size(s.into(), old, old.within(limit))
    }

    #[inline(never)]
    fn write_size(&mut self, s: Var, old: Size, size: Size) -> Outcome {
        require(size.min <= size.max)?;
        if old.min < size.min {
            self.domains.change(s.lower()).limit = size.min;
        }
        if old.max > size.max {
            self.domains.change(s.upper()).limit = size.max;
        }
        self.domains.unclosed.extend((size.min == size.max).then_some(s));
        Ok(())
    }

    /// Of the sets that are due, all but the `kept` first: fixes those of which a bound has the only
    /// size that is left.
    #[inline(never)]
    pub fn close(&mut self, kept: usize) -> Outcome {
        while self.domains.unclosed.len() > kept
            && let Some(s) = self.domains.unclosed.pop()
        {
            let Size { min, max } = self.limits(s);
            require(min == max)?;
            if self.lower(s).count() == max {
                self.confine(s, &self.lower(s).clone())?;
            } else if self.upper(s).count() == min {
                self.include(s, &self.upper(s).clone())?;
            }
        }
        Ok(())
    }

    /// `|s| ∈ limit`, and its closing.
    pub fn tell_size(&mut self, s: Var, limit: Size) -> Outcome {
        let kept = self.domains.unclosed.len();
        self.limit_size(s, limit).and_then(|()| self.close(kept))
    }
}

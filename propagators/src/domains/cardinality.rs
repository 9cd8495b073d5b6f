//! Bounds on the size of a set (Gervet 1997, *Interval Propagation to Reason about Sets*).
//!
//! A set is *measured* once something has been told about its size. Only then are its size bounds
//! kept, so a problem that never speaks of sizes pays nothing for them. Likewise an integer is
//! measured once a rule has asked for its least and greatest value.
//!
//! The size bounds follow the set's own: with the lower bound {1} and the upper bound {1, 2, 3},
//! the size is from 1 to 3. The other direction is *closing*: if the size must be 1, the upper
//! bound becomes {1}, and if it must be 3, the lower bound becomes {1, 2, 3}.

use super::size::Size;
use super::view::View;
use crate::intset::Bits;
use crate::space::{Halt, require};
use crate::variable::{Bound, Var};

impl<B: Bits> View<'_, B> {
    #[inline(always)]
    pub fn is_measured(&self, x: impl Into<Var>) -> bool {
        self.domains.sizes[x.into().index()].is_known()
    }

    /// Takes in that `bound` has changed. That may leave `min` above `max`, which closing finds.
    #[inline]
    pub(super) fn measure_again(&mut self, bound: Bound) {
        let (x, Size { min, max }) = (bound.var(), self.domains.sizes[bound.var().index()]);
        if self.domains.records[x.index()].is_int {
            return self.measure_integer(x);
        }
        let count = self.bound(bound).count();
        let (size, limit) = match bound.is_upper() {
            true => (Size { min, max: max.min(count) }, min),
            false => (Size { min: min.max(count), max }, max),
        };
        self.domains.sizes[x.index()] = size;
        if (size.min > size.max) | (count == limit) & !self.is_fixed(x) {
            self.domains.unclosed.push(x);
        }
    }

    #[inline]
    fn measure_integer(&mut self, i: Var) {
        let (min, max) = self.upper(i).extremes();
        if self.domains.sizes[i.index()] != (Size { min, max }) {
            self.note(i.lower(), 0);
            self.domains.sizes[i.index()] = Size { min, max };
        }
    }

    /// The least and the greatest size of a set, or value of an integer, which it starts to measure.
    #[inline(always)]
    pub fn size(&mut self, x: impl Into<Var> + Copy) -> Size {
        if !self.is_measured(x) {
            self.start_measuring(x.into());
        }
        self.domains.sizes[x.into().index()]
    }

    #[cold]
    fn start_measuring(&mut self, x: Var) {
        if self.domains.records[x.index()].is_int {
            return self.measure_integer(x);
        }
        [x.lower(), x.upper()].into_iter().for_each(|bound| self.note(bound, 0));
        self.domains.sizes[x.index()] =
            Size { min: self.lower(x).count(), max: self.upper(x).count() };
    }

    /// `|s| ∈ limit`
    #[inline(always)]
    pub fn limit_size(&mut self, s: impl Into<Var> + Copy, limit: Size) -> Result<(), Halt> {
        let old = self.size(s);
        if limit.min <= old.min && old.max <= limit.max {
            return Ok(());
        }
        self.write_size(s.into(), old, old.within(limit))
    }

    #[inline(never)]
    fn write_size(&mut self, s: Var, old: Size, size: Size) -> Result<(), Halt> {
        require(size.min <= size.max)?;
        if old.min < size.min {
            self.note(s.lower(), 0);
        }
        if old.max > size.max {
            self.note(s.upper(), 0);
        }
        self.domains.sizes[s.index()] = size;
        self.domains.unclosed.extend((size.min == size.max).then_some(s));
        Ok(())
    }

    /// Of the sets that are due, all but the `kept` first: fixes those of which a bound has the only
    /// size that is left.
    #[inline(never)]
    pub fn close(&mut self, kept: usize) -> Result<(), Halt> {
        while self.domains.unclosed.len() > kept
            && let Some(s) = self.domains.unclosed.pop()
        {
            let Size { min, max } = self.domains.sizes[s.index()];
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
    pub fn tell_size(&mut self, s: Var, limit: Size) -> Result<(), Halt> {
        let kept = self.domains.unclosed.len();
        self.limit_size(s, limit).and_then(|()| self.close(kept))
    }
}

//! A list for each bound, which returns to what it was when a state is restored.
//!
//! All lists lie in one vector. One that outgrows its place, or drops entries, moves to the end and
//! leaves the old place as it is. So a restore only has to put back where each list was.

use crate::variable::Bound;

#[derive(Clone, Default)]
pub(super) struct Lists<T> {
    entries: Vec<T>,
    /// It ends with the last bound that has had an entry.
    spans: Vec<Span>,
    /// Old spans, each with the `depth` and the length of `entries` when it was changed.
    trail: Vec<(Bound, Span, u32, u32)>,
    /// How many states are saved.
    depth: u32,
}

/// A list lies from `start` to `end`, and may grow up to `limit`.
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
    limit: u32,
}

impl<T: Copy> Lists<T> {
    #[inline(always)]
    pub fn of(&self, bound: Bound) -> &[T] {
        self.spans
            .get(bound.index())
            .map_or(&[], |s| &self.entries[s.start as usize..s.end as usize])
    }

    #[inline(always)]
    pub fn push(&mut self, bound: Bound, entry: T) {
        if self.spans.len() <= bound.index() {
            self.spans.resize(bound.index() + 1, Span::default());
        }
        let mut span = self.change(bound);
        if span.end == span.limit {
            span = self.move_to_end(span, 2 * (span.end - span.start).max(2), entry);
        }
        self.entries[span.end as usize] = entry;
        self.spans[bound.index()] = Span { end: span.end + 1, ..span };
    }

    /// Drops the entries of `bound`, which has some, that are not to `keep`.
    #[inline]
    pub fn retain(&mut self, bound: Bound, keep: impl Fn(&T) -> bool) {
        let mut span = self.change(bound);
        if self.depth > 0 {
            span = self.move_to_end(span, span.end - span.start, self.entries[0]);
        }
        let (list, mut kept) = (&mut self.entries[span.start as usize..span.end as usize], 0);
        for position in 0..list.len() {
            let entry = list[position];
            list[kept] = entry;
            kept += usize::from(keep(&entry));
        }
        self.spans[bound.index()] = Span { end: span.start + kept as u32, ..span };
    }

    #[inline(always)]
    fn change(&mut self, bound: Bound) -> Span {
        let span = self.spans[bound.index()];
        if self.depth > 0 {
            self.trail.push((bound, span, self.depth, self.entries.len() as u32));
        }
        span
    }

    #[inline(never)]
    fn move_to_end(&mut self, old: Span, room: u32, filler: T) -> Span {
        let start = self.entries.len() as u32;
        let limit = start.checked_add(room).expect("a store has at most 2³² watches and edges");
        self.entries.extend_from_within(old.start as usize..old.end as usize);
        self.entries.resize(limit as usize, filler);
        Span { start, end: start + (old.end - old.start), limit }
    }

    #[inline]
    pub fn save(&mut self) {
        self.depth += 1;
    }

    #[inline]
    pub fn restore(&mut self) {
        while let Some((bound, span, _, length)) = self.trail.pop_if(|old| old.2 == self.depth) {
            self.spans[bound.index()] = span;
            self.entries.truncate(length as usize);
        }
        self.depth -= 1;
    }
}

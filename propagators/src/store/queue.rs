//! A queue that is pushed to without a branch, since a processor cannot guess who is due.

/// First in, first out. Invariant: the ring has a free place, and its length is a power of two.
#[derive(Clone, Default)]
pub(super) struct Queue {
    ring: Vec<u32>,
    head: usize,
    tail: usize,
}

impl Queue {
    /// Makes room for `count` entries at a time.
    pub fn allow(&mut self, count: usize) {
        if count >= self.ring.len() {
            let mut ring = Vec::from_iter(std::iter::from_fn(|| self.pop()));
            (self.head, self.tail) = (0, ring.len());
            ring.resize((count + 1).next_power_of_two(), 0);
            self.ring = ring;
        }
    }

    /// Pushes each of `entries` unless it `is_queued`, which it then is.
    #[inline(always)]
    pub fn extend(&mut self, entries: &[u32], is_queued: &mut [bool]) {
        let (ring, mut tail) = (&mut *self.ring, self.tail);
        for &entry in entries {
            ring[tail & (ring.len() - 1)] = entry;
            let is_new = !std::mem::replace(&mut is_queued[entry as usize], true);
            tail = tail.wrapping_add(is_new.into());
        }
        self.tail = tail;
    }

    pub fn is_empty(&self) -> bool {
        self.head == self.tail
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<u32> {
        let entry = (!self.is_empty()).then(|| self.ring[self.head & (self.ring.len() - 1)])?;
        self.head = self.head.wrapping_add(1);
        Some(entry)
    }
}

/// Those of at most 64 `entries` that are due, gathered as bits without a branch.
#[inline(always)]
pub(super) fn due<T>(entries: &[T], is_due: impl Fn(&T) -> bool) -> u64 {
    entries.iter().rev().fold(0, |bits, entry| bits << 1 | u64::from(is_due(entry)))
}

//! Classes of numbers that only ever merge. The kernel and the unifier, which must undo their
//! merges, have structures of their own.

/// Each class is a tree, and is known by its root.
#[derive(Default)]
pub(crate) struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// The numbers below `size`, each in a class of its own.
    pub(crate) fn new(size: usize) -> Self {
        Self { parents: (0..size as u32).collect() }
    }

    /// Adds the next number, in a class of its own.
    pub(crate) fn push(&mut self) {
        self.parents.push(self.parents.len() as u32);
    }

    /// The root of the class of `member`. The way there is halved for the next call.
    #[inline]
    pub(crate) fn root(&mut self, mut member: usize) -> usize {
        while self.parents[member] as usize != member {
            self.parents[member] = self.parents[self.parents[member] as usize];
            member = self.parents[member] as usize;
        }
        member
    }

    /// Merges the class of `member` into that of `host`, whose root stays. Returns whether they
    /// were two.
    #[inline]
    pub(crate) fn merge(&mut self, member: usize, host: usize) -> bool {
        let (member, host) = (self.root(member), self.root(host));
        self.parents[member] = host as u32;
        member != host
    }
}

//! Striking out the splits that contradict a relation literal.
//!
//! A literal is *pending* in a set that has the fragments of both its nodes. It is checked at the
//! one split that parts them (see [`Site`](crate::graph::Site)), so the forms of a set still depend
//! on nothing but the set.
//!
//! There is one exception. A literal such as `h9 != h12` may ask whether a fragment plugs a hole or
//! lies further down, and the split that sends it below the hole does not say. That part is then
//! *tagged* with the hole, and the tag restricts which of its fragments may be its root.

use super::cut::Component;
use super::index::GraphIndex;
use super::set::{Set, Words};

impl<W: Words> GraphIndex<W> {
    /// Whether a literal still restricts the forms of `set`.
    pub(crate) fn has_literal(&self, set: &Set<W>) -> bool {
        set.tag().is_some() || self.pending_literals(set) > 0
    }

    /// How many literals have both their nodes in `set`.
    pub(crate) fn pending_literals(&self, set: &Set<W>) -> usize {
        self.literals.iter().filter(|own| own.ends().iter().all(|&end| set.contains(end))).count()
    }

    /// Whether the literals allow the split of `root` into `parts`, each of which has its hole.
    /// If they do, it tags the parts that need it.
    #[inline]
    pub(crate) fn allows_split(&self, root: usize, parts: &mut [Component<W>]) -> bool {
        // A single fragment has no choice of root, so its tag is checked at once.
        let may_plug = |set: &Set<W>| set.len() > 1 || self.tag_allows(set, set.first());
        self.literals.is_empty()
            || self.allows_relations(root, parts) && parts.iter().all(|part| may_plug(&part.set))
    }

    /// Whether each literal that this split decides is true, as far as the split can tell. If so,
    /// it tags a part with its hole where a literal asks whether one of its fragments plugs that.
    pub(crate) fn allows_relations(&self, root: usize, parts: &mut [Component<W>]) -> bool {
        let part_of = |fragment| parts.iter().find(|part| part.set.contains(fragment));
        let hole_of = |fragment| part_of(fragment).map_or(usize::MAX, |part| part.hole as usize);
        for literal in &self.literals {
            if literal.ends().iter().all(|&end| end == root || part_of(end).is_some())
                && let Some(decided) = literal.left.ordered_at_split(&literal.right, root, hole_of)
                && (decided & literal.relation).is_empty()
            {
                return false;
            }
        }
        for Component { set, hole, .. } in parts {
            if self.plug_literals(*hole as usize, set).next().is_some() {
                set.set_tag(*hole as usize);
            }
        }
        true
    }

    /// Whether the tag of `set`, if it has one, lets `root` be the root. `None` stands for a
    /// fragment that no literal speaks of.
    pub(crate) fn tag_allows(&self, set: &Set<W>, root: Option<usize>) -> bool {
        set.tag().is_none_or(|hole| {
            self.plug_literals(hole, set).all(|(own, must_plug)| (Some(own) == root) == must_plug)
        })
    }

    /// The fragments of `set`, which lies below `hole`, that must plug that hole or must not.
    fn plug_literals(&self, hole: usize, set: &Set<W>) -> impl Iterator<Item = (usize, bool)> {
        let about_plugs = self.literals.iter().filter_map(|literal| literal.about_plug());
        about_plugs
            .filter(move |&(own, fragment, _)| own == hole && set.contains(fragment))
            .map(|(_, fragment, must_plug)| (fragment, must_plug))
    }
}

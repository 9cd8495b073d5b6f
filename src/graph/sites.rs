//! Where each node stands in its fragment, in a dominance graph and in an MRS alike.
//!
//! Nodes and holes are numbered in preorder, so what lies at or below a node is a range of each. In
//! `f(x, g(y))`, the node g has the span `2..4` and the holes `1..2`.

use std::ops::Range;

/// Where a node stands in its fragment.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Site {
    pub fragment: usize,
    /// The holes of its fragment that are at or below it.
    pub holes: Range<usize>,
    /// Its subtree within the fragment, as positions in a preorder. Empty if no root leads to it.
    pub span: Range<usize>,
    pub kind: SiteKind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SiteKind {
    /// The labelled node at the top of its fragment.
    #[default]
    Root,
    /// Any other labelled node.
    Inner,
    /// A hole, or the top of an MRS. In a literal it stands for the node that plugs it.
    Hole,
}

/// The site of each of `size` nodes, and the holes in order. Each of the `roots` starts a fragment.
/// `children` is asked about parents first, and gives `None` for a hole.
pub(crate) fn lay_out<C: DoubleEndedIterator<Item = usize>>(
    size: usize,
    roots: impl Iterator<Item = usize>,
    mut children: impl FnMut(usize) -> Option<C>,
) -> (Vec<Site>, Vec<usize>) {
    let (mut sites, mut holes) = (vec![Site::default(); size], Vec::with_capacity(size / 2));
    let (mut position, mut stack) = (0, Vec::new());
    for (fragment, root) in roots.enumerate() {
        // A node comes twice: on the way down with its kind, then on the way up.
        stack.push((root, Some(SiteKind::Root)));
        while let Some((node, entering)) = stack.pop() {
            let site = &mut sites[node];
            let Some(kind) = entering else {
                (site.holes.end, site.span.end) = (holes.len(), position);
                continue;
            };
            *site = Site { fragment, holes: holes.len()..0, span: position..0, kind };
            position += 1;
            stack.push((node, None));
            if let Some(children) = children(node) {
                stack.extend(children.rev().map(|child| (child, Some(SiteKind::Inner))));
            } else {
                site.kind = SiteKind::Hole;
                holes.push(node);
            }
        }
    }
    (sites, holes)
}

//! Which variables correspond, that is, lie at the same place in two parallel segments.
//!
//! The literal `x1/x2 ~ y1/y2` has two *maps*, one in each direction (P.Path.Sym). At first the one
//! takes x1 to its *image* y1 and x2 to y2, and the other takes them back. They grow during search,
//! and a trail undoes that. Giving x1 a second image z records nothing, but shows that `y1 = z`.
//!
//! Invariant: a variable has an image only if it is known to lie in the segment.

use crate::base::bits::words_for;
use crate::constraint::{Literal, Problem, Segment, Var};
use crate::store::{insert, members, remove};

/// A map from one segment of a parallelism literal to the other.
#[derive(Clone)]
pub(super) struct Correspondence {
    pub from: Segment,
    pub to: Segment,
    images: Vec<Option<Var>>,
    /// The variables that have an image, 64 to a word.
    pub mapped: Vec<u64>,
    /// Likewise, those whose label the image is known to have.
    pub copied: Vec<u64>,
}

impl Correspondence {
    pub fn image(&self, x: Var) -> Option<Var> {
        self.images[x.index()]
    }

    /// The variables of a set, given 64 to a word, that have no image.
    pub fn without_image(&self, set: impl Iterator<Item = u64>) -> impl Iterator<Item = Var> {
        members(set.zip(&self.mapped).map(|(set, mapped)| set & !mapped))
    }

    /// Likewise, those whose label has not been copied.
    pub fn without_copied_label(
        &self,
        set: impl Iterator<Item = u64>,
    ) -> impl Iterator<Item = Var> {
        members(set.zip(&self.copied).map(|(set, copied)| set & !copied))
    }
}

/// Map `2 * i` runs from the left side of parallelism literal i to its right side, the next back.
#[derive(Clone)]
pub(super) struct Correspondences {
    pub maps: Vec<Correspondence>,
    /// For each literal, corresponding variables; any other with an image equals one of these.
    pub pairs: Vec<Vec<(Var, Var)>>,
    has_new_pairs: bool,
    trail: Vec<Step>,
}

/// A variable that has no image under a map yet.
#[derive(Clone, Copy)]
pub(super) struct CopyRequest {
    pub map: usize,
    pub var: Var,
    pub repeated: bool,
}

/// A local variable is described by the request for which it was made.
pub(super) type Local = CopyRequest;

#[derive(Clone)]
enum Step {
    Image(usize, Var),
    Label(usize, Var),
    Pair(usize),
}

/// The parallelism literal that a map belongs to.
pub(super) fn literal_of(map: usize) -> usize {
    map / 2
}

impl Correspondences {
    /// For `size` variables, none of which has an image yet.
    pub fn new(problem: &Problem, size: usize) -> Self {
        let map = |(from, to)| Correspondence {
            from,
            to,
            images: vec![None; size],
            mapped: vec![0; words_for(size)],
            copied: vec![0; words_for(size)],
        };
        let maps: Vec<Correspondence> =
            sides(problem).flat_map(|(a, b)| [(a, b), (b, a)].map(map)).collect();
        Self {
            pairs: vec![Vec::new(); maps.len() / 2],
            maps,
            has_new_pairs: false,
            trail: Vec::new(),
        }
    }

    /// The memory that [`new`](Self::new) takes.
    pub fn bytes(problem: &Problem, size: usize) -> usize {
        sides(problem).count().saturating_mul(2 * size * size_of::<Option<Var>>())
    }

    /// Records that `map` takes `x` to `y`. Returns the pairs of variables that this makes equal.
    pub fn correspond(&mut self, map: usize, x: Var, y: Var) -> [Option<(Var, Var)>; 2] {
        let equal = [(map, x, y), (map ^ 1, y, x)].map(|(map, x, y)| {
            let earlier = self.maps[map].image(x);
            if earlier.is_none() {
                self.share(map, x, y);
            }
            Some((earlier?, y))
        });
        if equal == [None, None] {
            self.pairs[literal_of(map)].push(if map.is_multiple_of(2) { (x, y) } else { (y, x) });
            self.has_new_pairs = true;
            self.trail.push(Step::Pair(literal_of(map)));
        }
        equal
    }

    /// Whether pairs have been added since this was last asked.
    pub fn take_new_pairs(&mut self) -> bool {
        std::mem::take(&mut self.has_new_pairs)
    }

    /// Gives `x` the image of a variable that it equals.
    pub fn share(&mut self, map: usize, x: Var, image: Var) {
        self.maps[map].images[x.index()] = Some(image);
        insert(&mut self.maps[map].mapped, x);
        self.trail.push(Step::Image(map, x));
    }

    pub fn set_label_copied(&mut self, map: usize, x: Var) {
        insert(&mut self.maps[map].copied, x);
        self.trail.push(Step::Label(map, x));
    }

    /// A mark for [`undo`](Self::undo), which grows with every change.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for step in self.trail.drain(mark..) {
            match step {
                Step::Image(map, x) => {
                    self.maps[map].images[x.index()] = None;
                    remove(&mut self.maps[map].mapped, x);
                }
                Step::Label(map, x) => remove(&mut self.maps[map].copied, x),
                Step::Pair(literal) => _ = self.pairs[literal].pop(),
            }
        }
    }
}

fn sides(problem: &Problem) -> impl Iterator<Item = (Segment, Segment)> {
    problem.literals().iter().filter_map(|literal| match literal {
        Literal::Parallel(left, right) => Some((*left, *right)),
        _ => None,
    })
}

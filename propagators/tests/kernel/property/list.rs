//! Lists that are drawn long and shrink short.
//!
//! Proptest's `vec` never shrinks below the least length that it may draw, so a history of 40 steps
//! would stay one. It also tries to drop each element only once, before the others have shrunk.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use proptest::strategy::{BoxedStrategy, NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// A list of one of these lengths. It shrinks to one element, or to none if 0 is a length.
pub fn list<T: Debug + 'static>(
    element: BoxedStrategy<T>,
    lengths: RangeInclusive<usize>,
) -> BoxedStrategy<Vec<T>> {
    List { elements: vec![element], least: usize::from(*lengths.start() > 0), lengths }.boxed()
}

/// One element from each strategy, in their order. It shrinks to `least` of them.
pub fn each<T: Debug + 'static>(
    elements: Vec<BoxedStrategy<T>>,
    least: usize,
) -> BoxedStrategy<Vec<T>> {
    List { lengths: elements.len()..=elements.len(), elements, least }.boxed()
}

#[derive(Debug)]
struct List<T> {
    elements: Vec<BoxedStrategy<T>>,
    lengths: RangeInclusive<usize>,
    least: usize,
}

impl<T: Debug> Strategy for List<T> {
    type Tree = ListTree<T>;
    type Value = Vec<T>;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let length = self.lengths.new_tree(runner)?.current();
        let mut elements = Vec::with_capacity(length);
        for element in self.elements.iter().cycle().take(length) {
            elements.push((true, element.new_tree(runner)?));
        }
        Ok(ListTree { elements, spare: length.saturating_sub(self.least), step: 0, last: None })
    }
}

#[derive(Clone, Copy)]
enum Pass {
    Drop,
    Shrink,
}

/// An element that was needed may be spare once later ones are gone, or simpler.
const PASSES: [Pass; 4] = [Pass::Drop, Pass::Drop, Pass::Shrink, Pass::Drop];

struct ListTree<T> {
    /// With each, whether it is still in the list.
    elements: Vec<(bool, Box<dyn ValueTree<Value = T>>)>,
    /// How many more may be dropped.
    spare: usize,
    /// Counts through the elements, once for each pass.
    step: usize,
    /// The change that `complicate` takes back.
    last: Option<(Pass, usize)>,
}

impl<T: Debug> ValueTree for ListTree<T> {
    type Value = Vec<T>;

    fn current(&self) -> Vec<T> {
        let mut current = Vec::with_capacity(self.elements.len());
        for (is_kept, element) in &self.elements {
            if *is_kept {
                current.push(element.current());
            }
        }
        current
    }

    fn simplify(&mut self) -> bool {
        let length = self.elements.len();
        while self.step < PASSES.len() * length {
            let (pass, at) = (PASSES[self.step / length], self.step % length);
            let (is_kept, element) = &mut self.elements[at];
            match pass {
                Pass::Drop if *is_kept && self.spare > 0 => {
                    (*is_kept, self.spare, self.step) = (false, self.spare - 1, self.step + 1);
                }
                Pass::Shrink if *is_kept && element.simplify() => {}
                _ => {
                    self.step += 1;
                    continue;
                }
            }
            self.last = Some((pass, at));
            return true;
        }
        false
    }

    fn complicate(&mut self) -> bool {
        match self.last {
            Some((Pass::Drop, at)) => {
                (self.elements[at].0, self.spare, self.last) = (true, self.spare + 1, None);
                true
            }
            Some((Pass::Shrink, at)) => self.elements[at].1.complicate(),
            None => false,
        }
    }
}

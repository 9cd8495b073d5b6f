//! The literals `x R y` of a constraint, with Duchier and Niehren's rules (Inter), (Inv) and
//! (Clash) built in.
//!
//! Each pair holds only its *strongest* literal, the intersection of all that were added. A change
//! to it is a *step*. The rules' premises are of ten *kinds*, such as `<*` and `_|_`, and an
//! *index* has for each x and kind the set of the y with `x kind y`, as bits. A rule can so find
//! its new conclusions for 64 variables at once.
//!
//! Let the pair (x, y) hold `<*`, that is `{=, <+}`. Adding `x != y` is a step to `<+`. It sets bit
//! y in x's set for `Above`, and bit x in y's set for `Below`. Adding `x <* y` again is no step,
//! and adding `x = y` is a clash.

use propagators::Halt;

use super::journal::{Inference, Journal, Reason};
use crate::base::bits::{locate, members_in, ones, words_for};
use crate::constraint::{ProofRule, Relation};

/// A relation that occurs in the premise of a rule, and so is listed in the index.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Dominates,
    Dominated,
    Above,
    Below,
    NotDominates,
    NotDominated,
    NotLeft,
    NotRight,
    Disjoint,
    NotDisjoint,
}

const KINDS: usize = 10;

/// The relation of each [`Kind`], in their order.
const RELATIONS: [Relation; KINDS] = {
    const fn not(relation: Relation) -> Relation {
        Relation::from_bits(!relation.bits())
    }
    [
        Relation::DOMINATES,
        Relation::DOMINATED,
        Relation::ABOVE,
        Relation::BELOW,
        not(Relation::DOMINATES),
        not(Relation::DOMINATED),
        not(Relation::LEFT),
        not(Relation::RIGHT),
        Relation::DISJOINT,
        not(Relation::DISJOINT),
    ]
};

/// For each relation, the kinds that it implies, as bits.
const IMPLIED: [u16; 32] = {
    let (mut table, mut cell) = ([0; 32], 0);
    while cell < 32 * KINDS {
        let (bits, kind) = (cell / KINDS, cell % KINDS);
        table[bits] |= (Relation::from_bits(bits as u8).implies(RELATIONS[kind]) as u16) << kind;
        cell += 1;
    }
    table
};

/// A step of saturation: the literal on a pair became stronger.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pair: [u16; 2],
    before: Relation,
    pub after: Relation,
}

impl Step {
    pub(super) fn pair(self) -> (usize, usize) {
        (self.pair[0].into(), self.pair[1].into())
    }

    /// Whether this step added the literal with `relation`.
    pub(super) fn adds(self, relation: Relation) -> bool {
        self.after.implies(relation) && !self.before.implies(relation)
    }

    /// The same step, seen from the other variable (Inv).
    pub(super) fn inverse(self) -> Self {
        let [x, y] = self.pair;
        Self { pair: [y, x], before: self.before.inverse(), after: self.after.inverse() }
    }
}

#[derive(Clone)]
pub(super) struct Literals<J = ()> {
    size: usize,
    words: usize,
    strongest: Vec<Relation>,
    /// For each x and each kind, the set of the y with a literal `x kind y`.
    index: Vec<u64>,
    /// All steps in their order, so that they can be undone. Those from `matched` on have not been
    /// tried against the rules yet, so this is the worklist too.
    history: Vec<Step>,
    matched: usize,
    /// The pair of the last clash.
    pub clash: Option<[u16; 2]>,
    pub journal: J,
}

impl Literals {
    pub(super) const MAX_VARIABLES: usize = 1 << u16::BITS;

    /// The most memory that `size` variables can take: a pair has at most four steps.
    pub(super) fn bytes(size: usize) -> usize {
        let per_cell = size_of::<Relation>() + KINDS.div_ceil(8) + 2 * size_of::<Step>();
        size.saturating_mul(size).saturating_mul(per_cell)
    }
}

impl<J: Journal> Literals<J> {
    pub(super) fn new(size: usize) -> Self {
        let words = words_for(size);
        let (strongest, index) = (vec![Relation::ANY; size * size], vec![0; size * KINDS * words]);
        let (history, matched, clash, journal) = Default::default();
        Self { size, words, strongest, index, history, matched, clash, journal }
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(super) fn between(&self, x: usize, y: usize) -> Relation {
        self.strongest[x * self.size + y]
    }

    pub(super) fn row(&self, x: usize) -> &[Relation] {
        &self.strongest[x * self.size..][..self.size]
    }

    /// How many words a set of variables has.
    pub(super) fn words(&self) -> usize {
        self.words
    }

    /// One word of the set of the y with a literal `x kind y`.
    pub(super) fn listed(&self, x: usize, kind: Kind, word: usize) -> u64 {
        self.index[self.start(x, kind as usize) + word]
    }

    fn start(&self, x: usize, kind: usize) -> usize {
        (x * KINDS + kind) * self.words
    }

    /// Adds `x relation y`.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        x: usize,
        relation: Relation,
        y: usize,
        reason: Reason,
    ) -> Result<(), Halt> {
        if J::IS_ON && !self.between(x, y).implies(relation) {
            self.journal.note(Inference { pair: [x as u16, y as u16], relation, reason });
        }
        self.narrow(x, relation, y)
    }

    /// The same without a reason, for a choice of the engine's own search.
    #[inline]
    pub(super) fn narrow(&mut self, x: usize, relation: Relation, y: usize) -> Result<(), Halt> {
        let before = self.between(x, y);
        let after = before & relation; // (Inter)
        if after.is_empty() {
            self.clash = Some([x as u16, y as u16]);
            return Err(Halt::Failed); // (Clash)
        }
        if after != before {
            let step = Step { pair: [x as u16, y as u16], before, after };
            self.write(step, after);
            self.history.push(step);
        }
        Ok(())
    }

    /// For each literal `y premise z`, adds `x conclusion z` by `rule`.
    #[inline(always)]
    pub(super) fn infer(
        &mut self,
        rule: ProofRule,
        (y, premise): (usize, Kind),
        (x, conclusion): (usize, Kind),
    ) -> Result<(), Halt> {
        // Usually nothing is new, and a loop without branches finds that out fastest.
        let set = |x, kind: Kind| &self.index[self.start(x, kind as usize)..][..self.words];
        let words = set(y, premise).iter().zip(set(x, conclusion));
        if self.words > 1 && words.fold(0, |new, (from, to)| new | from & !to) == 0 {
            return Ok(());
        }
        for word in 0..self.words {
            let new = self.listed(y, premise, word) & !self.listed(x, conclusion, word);
            for z in members_in(word, new) {
                self.add(x, RELATIONS[conclusion as usize], z, Reason::Via(rule, y))?;
            }
        }
        Ok(())
    }

    /// The oldest step that the rules have not seen.
    pub(super) fn next_unmatched(&mut self) -> Option<Step> {
        let step = *self.history.get(self.matched)?;
        self.matched += 1;
        Some(step)
    }

    pub(super) fn history_len(&self) -> usize {
        self.history.len()
    }

    /// Makes every step so far final. The constraint must be saturated.
    pub(super) fn forget_history(&mut self) {
        self.history.clear();
        self.matched = 0;
    }

    /// Returns to the saturated state whose history had this length.
    pub(super) fn undo_to(&mut self, history_len: usize) {
        for position in (history_len..self.history.len()).rev() {
            let step = self.history[position];
            self.write(step, step.before);
        }
        self.history.truncate(history_len);
        self.matched = history_len;
    }

    /// Gives the pair of `step` this `relation`: `step.after` to take the step, and `step.before`
    /// to undo it. The same bits of the index flip either way.
    fn write(&mut self, step: Step, relation: Relation) {
        self.write_one_way(step, relation);
        if step.pair[0] != step.pair[1] {
            self.write_one_way(step.inverse(), relation.inverse());
        }
    }

    #[inline(always)]
    fn write_one_way(&mut self, step: Step, relation: Relation) {
        let (x, y) = step.pair();
        self.strongest[x * self.size + y] = relation;
        let implied = |relation: Relation| IMPLIED[usize::from(relation.bits() % 32)];
        let (word, bit) = locate(y);
        for kind in ones((implied(step.before) ^ implied(step.after)).into()) {
            let start = self.start(x, kind);
            self.index[start + word] ^= bit;
        }
    }
}

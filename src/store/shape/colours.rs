//! The colours. Red and black variables all differ, and a red one differs from the white ones too.
//!
//! A *host* of a white variable is a black one that it may still be equal to. Without a host it
//! fails, and it joins its only one.

use propagators::Halt;

use crate::base::bits::{contains, words_for};
use crate::constraint::{Colour, Problem, Relation, Var};
use crate::store::bits::{first, insert, locate, vars};
use crate::store::spare::refill;
use crate::store::{Cell, Choice, Store};

/// The variables of each colour, 64 to a word.
#[derive(Clone, Default)]
pub(super) struct Colours {
    red: Vec<u64>,
    black: Vec<u64>,
    white: Vec<u64>,
}

impl Colours {
    pub fn reset(&mut self, problem: &Problem) {
        for set in [&mut self.red, &mut self.black, &mut self.white] {
            refill(set, words_for(problem.var_count()), 0);
        }
        for &(x, colour) in problem.colours() {
            match colour {
                Colour::Red => insert(&mut self.red, x),
                Colour::Black => insert(&mut self.black, x),
                Colour::White => insert(&mut self.white, x),
            }
        }
    }

    #[inline(always)]
    pub fn is_white(&self, x: Var) -> bool {
        contains(&self.white, x.index())
    }

    /// Tells who differs.
    pub fn post<const K: usize>(&self, store: &mut Store<K>) -> Result<(), Halt> {
        let Self { red, black, white } = self;
        for own in 0..store.words {
            if red[own] & black[own] | (red[own] | black[own]) & white[own] != 0 {
                return Err(Halt::Failed);
            }
            for x in vars(own, red[own] | black[own]) {
                let is_red = contains(red, x.index());
                for word in 0..store.words {
                    let itself = if word == own { locate(x).1 } else { 0 };
                    let others = red[word] | black[word] | if is_red { white[word] } else { 0 };
                    store.separate(x, word, others & !itself)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn propagate<const K: usize>(
        &self,
        words: usize,
        store: &mut Store<K>,
    ) -> Result<(), Halt> {
        for own in 0..words {
            for x in vars(own, self.white[own]) {
                match first(words, |word| self.hosts(words, store, x, word)) {
                    None => return store.fail_at(x, x),
                    Some(host) if self.host_count(words, store, x) == 1 => {
                        store.tell(x, Relation::EQUAL, host)?
                    }
                    Some(_) => {}
                }
            }
        }
        Ok(())
    }

    /// Whether the white variable with the fewest hosts, but more than one, joins its first.
    pub fn branch<const K: usize>(&self, store: &Store<K>) -> Option<Choice> {
        let (words, mut best) = (store.words, (u32::MAX, None));
        for x in (0..words).flat_map(|word| vars(word, self.white[word])) {
            let hosts = self.host_count(words, store, x);
            if 1 < hosts && hosts < best.0 {
                best = (hosts, Some(x));
            }
        }
        let x = best.1?;
        let y = first(words, |word| self.hosts(words, store, x, word))?;
        Some(Choice { x, relation: Relation::EQUAL, y })
    }

    #[inline(always)]
    fn host_count<const K: usize>(&self, words: usize, store: &Store<K>, x: Var) -> u32 {
        (0..words).map(|word| self.hosts(words, store, x, word).count_ones()).sum()
    }

    #[inline(always)]
    fn hosts<const K: usize>(&self, words: usize, store: &Store<K>, x: Var, word: usize) -> u64 {
        store.cells[x.index() * words + word].0[Cell::<K>::EQ] & self.black[word]
    }
}

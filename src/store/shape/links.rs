//! The four signs. The store knows the base relation of a link, and these rules
//! keep every z out of its way.
//!
//! For `x -> y`, z is in the way if `x <+ z` and `y >+ z`. So y keeps `>+` to z only if x may have
//! something other than `<+` to z from which composition allows it; that is `=` or `>+`. Likewise x
//! keeps `<+` to z only if y may have something other than `>+`. Together that is Up_y = Equp_x.
//!
//! Two variables are equal only if their parents are. The rows do not show that by themselves.

use propagators::Halt;

use crate::base::bits::contains;
use crate::constraint::{Link, Literal, Problem, Relation, Var};
use crate::store::bits::vars;
use crate::store::labelling::MOST_TOLD;
use crate::store::spare::refill;
use crate::store::{Cell, Store};

#[derive(Clone, Default)]
pub(super) struct Links {
    required: Vec<(Var, Link, Var)>,
    pub forbidden: Vec<(Var, Link, Var)>,
    /// For each variable, a parent that a literal gives it.
    pub parents: Vec<Option<Var>>,
}

impl Links {
    /// Reads all literals anew, since a session may have taken some back.
    pub fn reset(&mut self, problem: &Problem, size: usize) {
        self.required.clear();
        self.forbidden.clear();
        refill(&mut self.parents, size, None);
        for literal in problem.literals() {
            match *literal {
                Literal::Link(x, link, y) => self.required.push((x, link, y)),
                Literal::NotLink(x, link, y) => self.forbidden.push((x, link, y)),
                _ => {}
            }
            if let Some((x, children)) = literal.family() {
                children.iter().for_each(|y| self.parents[y.index()] = Some(x));
            }
        }
    }

    pub fn len(&self) -> usize {
        self.required.len() + self.forbidden.len()
    }

    /// Looks at the links of the `changed` variables. Returns whether it got through all of them.
    #[inline(always)]
    pub fn propagate<const K: usize>(
        &self,
        words: usize,
        store: &mut Store<K>,
        changed: &[u64],
    ) -> Result<bool, Halt> {
        let has_changed = |x: Var| contains(&changed[..words], x.index());
        for &(x, link, y) in &self.required {
            if !has_changed(x) && !has_changed(y) {
                continue;
            }
            for word in 0..words {
                // With a fixed link, composition comes down to a few operations on words.
                match link {
                    Link::Parent => clear_way(store, words, (x, Link::Parent, y), word),
                    Link::FirstChild => clear_way(store, words, (x, Link::FirstChild, y), word),
                    Link::LastChild => clear_way(store, words, (x, Link::LastChild, y), word),
                    Link::Neighbour => clear_way(store, words, (x, Link::Neighbour, y), word),
                }?;
                if link != Link::Neighbour {
                    self.compare_parents(store, words, (x, y), word)?;
                }
            }
            if words != 1 && store.agenda.told.len() > MOST_TOLD {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The child `y` of `x` differs from each variable whose parent differs from `x`.
    #[inline(always)]
    fn compare_parents<const K: usize>(
        &self,
        store: &mut Store<K>,
        words: usize,
        (x, y): (Var, Var),
        word: usize,
    ) -> Result<(), Halt> {
        for z in vars(word, store.cells[y.index() * words + word].undecided(Relation::EQUAL)) {
            if let Some(parent) = self.parents[z.index()]
                && !store.relation_in(words, x, parent).allows(Relation::EQUAL)
            {
                store.tell(y, Relation::DISTINCT, z)?;
            }
        }
        Ok(())
    }
}

/// Keeps the z of one `word` out of the way of a link.
#[inline(always)]
fn clear_way<const K: usize>(
    store: &mut Store<K>,
    words: usize,
    (x, link, y): (Var, Link, Var),
    word: usize,
) -> Result<(), Halt> {
    let (from_x, from_y) = link.to_obstacle();
    let [at_x, at_y] = [x.index() * words + word, y.index() * words + word];
    let (cell_x, cell_y) = (store.cells[at_x], store.cells[at_y]);
    let clear_x = cell_x.and(&Cell::filled(!from_x)).seen_across(link.relation().inverse());
    let clear_y = cell_y.and(&Cell::filled(!from_y)).seen_across(link.relation());
    let allowed_x = clear_y.or(&Cell::filled(!from_x));
    let allowed_y = clear_x.or(&Cell::filled(!from_y));
    for z in vars(word, cell_y.beyond(&allowed_y)) {
        store.tell(y, allowed_y.relation(z), z)?;
    }
    for z in vars(word, cell_x.beyond(&allowed_x)) {
        store.tell(x, allowed_x.relation(z), z)?;
    }
    Ok(())
}

//! The solved form that a search has reached, and its tree (Erk and Niehren, Section 5).
//!
//! Parallel segments know the same dominances and labels, so they have the same forest, but for the
//! order of what hangs below an unlabelled node. That order is chosen once and carried to all nodes
//! that correspond: if u has a and then b below it, its image u' gets a' and then b'. Where
//! correspondences lead back to u, the order comes back the same, or the rules T would have found
//! that a and b are equal.

use super::rules::Parallelism;
use crate::base::Sort;
use crate::constraint::{Extension, Forest, Literal, Problem, Relation, Var};
use crate::store::Store;

/// A solved form as the user sees it: without the locals that equal an older variable (Fig. 20).
pub(super) struct ParallelForm {
    /// For each variable that the form shows, its number in the store.
    pub vars: Vec<Var>,
    pub extension: Extension,
    pub forest: Forest,
}

impl<const K: usize> Parallelism<K> {
    pub(super) fn form(&self, store: &Store<K>) -> ParallelForm {
        let oldest: Vec<Var> =
            (0..self.size()).map(|x| self.representative(store, Var::new(x))).collect();
        let (extension, shown) = self.extend(store, &oldest);
        let mut vars = vec![Var(0); extension.problem.var_count()];
        shown.iter().enumerate().rev().for_each(|(x, shown)| vars[shown.index()] = Var::new(x));
        let first_equal = |x: Var| shown[oldest[vars[x.index()].index()].index()];
        let mut forest = Forest::with_nodes(&extension.problem, first_equal);
        for (parent, children) in self.children(store, &oldest).into_iter().enumerate() {
            children.iter().for_each(|x| forest.hang(shown[x.index()], shown.get(parent).copied()));
        }
        ParallelForm { vars, extension, forest }
    }

    /// The problem with the locals and copied labels added, and for each variable of the store the
    /// one that shows it there. `oldest` has, for each variable, the oldest one that equals it.
    fn extend(&self, store: &Store<K>, oldest: &[Var]) -> (Extension, Vec<Var>) {
        let mut problem = self.problem.clone();
        let mut shown: Vec<Var> = problem.vars().collect();
        for (x, &older) in oldest.iter().enumerate().skip(shown.len()) {
            shown.push(if older.index() < x {
                shown[older.index()]
            } else {
                self.name(older, &mut problem)
            });
        }
        let mut labelled = vec![false; oldest.len()];
        self.problem.labels().for_each(|(x, ..)| labelled[oldest[x.index()].index()] = true);
        for (x, older) in oldest.iter().enumerate() {
            if let Some((symbol, children)) = store.label_of(Var::new(x))
                && !std::mem::replace(&mut labelled[older.index()], true)
            {
                let children = children.iter().map(|child| shown[child.index()]).collect();
                problem.push(Literal::Label(shown[x], symbol, children));
            }
        }
        let correspondences = self.correspondences.pairs.iter().map(|pairs| {
            let mut seen = vec![false; oldest.len()];
            let is_new = |(u, _): &&(Var, Var)| {
                !std::mem::replace(&mut seen[oldest[u.index()].index()], true)
            };
            pairs.iter().filter(is_new).map(|(u, v)| (shown[u.index()], shown[v.index()])).collect()
        });
        (Extension { correspondences: correspondences.collect(), problem }, shown)
    }

    /// Adds a local to `problem`. The copies of x are x', x'2, x'3 and so on, as far as those are free.
    fn name(&self, local: Var, problem: &mut Problem) -> Var {
        let (count, original) =
            self.origins(local).fold((0, local), |(count, _), copy| (count + 1, copy.var));
        let (stem, taken) = (self.problem.var_name(original), problem.var_count());
        let name = |n: usize| if n == 1 { [stem, "'"].concat() } else { format!("{stem}'{n}") };
        (count..)
            .map(|n| problem.var(&name(n)))
            .find(|x| x.index() == taken)
            .expect("names do not run out")
    }

    /// For each representative, those directly below it from left to right; last, the roots.
    fn children(&self, store: &Store<K>, oldest: &[Var]) -> Vec<Vec<Var>> {
        let count =
            |x: Var, relation| store.known_words(x, relation).map(u64::count_ones).sum::<u32>();
        let depths: Vec<u32> = oldest.iter().map(|&x| count(x, Relation::DOMINATED)).collect();
        let mut nodes: Vec<Var> =
            (0..oldest.len()).map(Var::new).filter(|&x| oldest[x.index()] == x).collect();
        // Precedence is transitive, so this order extends it.
        if K == 5 {
            let to_the_left = Vec::from_iter(oldest.iter().map(|&x| count(x, Relation::RIGHT)));
            nodes.order_by_key(|x| to_the_left[x.index()]);
        }
        let mut children = vec![Vec::new(); oldest.len() + 1];
        for &x in &nodes {
            let above =
                store.known(x, Relation::DOMINATED).map(|y| oldest[y.index()]).filter(|&y| y != x);
            children[above.max_by_key(|y| depths[y.index()]).map_or(oldest.len(), Var::index)]
                .push(x);
        }
        self.align(&mut children, oldest, nodes);
        children
    }

    /// Gives corresponding nodes the same order of children.
    fn align(&self, children: &mut [Vec<Var>], oldest: &[Var], mut nodes: Vec<Var>) {
        let mut settled = vec![false; oldest.len()];
        nodes.retain(|x| children[x.index()].len() > 1);
        nodes.reverse();
        while let Some(x) = nodes.pop() {
            settled[x.index()] = true;
            for map in
                self.correspondences.maps.iter().filter(|map| oldest[map.from.hole.index()] != x)
            {
                let image = |x: &Var| map.image(*x).map(|y| oldest[y.index()]);
                if let Some(y) = image(&x)
                    && !std::mem::replace(&mut settled[y.index()], true)
                {
                    let images = children[x.index()].iter().map(image).collect::<Option<_>>();
                    children[y.index()] =
                        images.expect("the children of an inner node are in the segment");
                    nodes.push(y);
                }
            }
        }
    }
}

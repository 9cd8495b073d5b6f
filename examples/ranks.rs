//! A constraint of one's own: sisters stand in the order of their ranks, as French clitics do.

use domset::{Link, NoTree, PartialTree, Problem, Relation, TreeConstraint, Var};

struct Ranks(Vec<(Var, u32)>);

impl TreeConstraint for Ranks {
    fn propagate(&self, tree: &mut PartialTree<'_>) -> Result<(), NoTree> {
        for &(x, low) in &self.0 {
            for &(y, high) in &self.0 {
                if low < high && tree.share_parent(x, y) {
                    tree.narrow(x, Relation::LEFT, y)?;
                }
            }
        }
        Ok(())
    }

    fn name(&self) -> &str {
        "sisters stand in the order of their ranks"
    }
}

fn main() {
    let mut problem = Problem::new();
    let [group, donne, lui, le, il] = ["v", "donne", "lui", "le", "il"].map(|x| problem.var(x));
    problem.set_closed().set_all_distinct().link(group, Link::LastChild, donne);
    for clitic in [lui, le, il] {
        problem.link(group, Link::Parent, clitic);
    }
    assert_eq!(problem.solved_forms().count(), 6);

    problem.constrain(Ranks(vec![(il, 1), (le, 3), (lui, 4)]));
    let terms: Vec<String> = problem.solved_forms().map(|form| form.term()).collect();
    assert_eq!(terms, ["v{il, le, lui, donne}"]);
    println!("{}", terms[0]);
}

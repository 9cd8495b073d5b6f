//! From conditions to a dominance graph.

use hashbrown::HashSet;

use super::conditions::Condition;
use crate::constraint::{Problem, Relation, Var};
use crate::format::builder::Builder;
use crate::format::source::Fault;

pub(super) fn build(conditions: &[Condition<'_>], builder: &mut Builder) -> Result<(), Fault> {
    let mut nodes = HashSet::new();
    for condition in conditions {
        match condition {
            Condition::Declaration(node) | Condition::Formula(node, ..) => {
                nodes.extend([node.identity()])
            }
            Condition::Below(lower, upper) => nodes.extend([lower.identity(), upper.identity()]),
        }
    }
    // Each use of an object variable or a constant is a leaf of its own.
    let mut fresh =
        (1..).map(|n| format!("hs{n}")).filter(|name| !nodes.contains(&(false, &**name)));
    for condition in conditions {
        let Condition::Formula(label, symbol, arguments) = condition else { continue };
        let x = builder.var(&label.name, label.offset)?;
        let mut children = Vec::new();
        for argument in arguments {
            let leaf = if nodes.contains(&argument.identity()) { None } else { fresh.next() };
            let child = builder.var(leaf.as_deref().unwrap_or(&argument.name), argument.offset)?;
            if leaf.is_some() {
                builder.problem.label(child, &argument.name, []).set_origin(argument.line, None);
            }
            children.push(child);
        }
        builder.problem.label(x, symbol, children).set_origin(label.line, None);
    }
    add_edges(conditions, builder)
}

/// Points each `leq` at the root of its fragment, and leaves out the top hole, which is above all.
fn add_edges(conditions: &[Condition<'_>], builder: &mut Builder) -> Result<(), Fault> {
    let edges = conditions.iter().filter_map(|condition| match *condition {
        Condition::Below(lower, upper) => Some((lower, upper)),
        _ => None,
    });
    let lower_ends: HashSet<&str> = edges.clone().map(|(lower, _)| &*lower.name).collect();
    let is_loose =
        |name: &&str| builder.problem.find_var(name).is_none() && !lower_ends.contains(name);
    let loose: HashSet<&str> =
        edges.clone().map(|(_, upper)| &*upper.name).filter(is_loose).collect();
    let roots = roots(&builder.problem);
    let root = |x: Var| roots.get(x.index()).copied().unwrap_or(x);
    for (lower, upper) in edges {
        let y = builder.var(&lower.name, lower.offset)?;
        if loose.len() != 1 || !loose.contains(&*upper.name) {
            let x = builder.var(&upper.name, upper.offset)?;
            // A hole is plugged with a whole fragment.
            let y = if root(x) == root(y) { y } else { root(y) };
            builder.problem.relate(x, Relation::DOMINATES, y).set_origin(lower.line, None);
        }
    }
    Ok(())
}

/// For each variable, the root of its fragment.
fn roots(problem: &Problem) -> Vec<Var> {
    let mut children = vec![&[][..]; problem.var_count()];
    let mut is_child = vec![false; problem.var_count()];
    for (x, _, below) in problem.labels() {
        children[x.index()] = below;
        below.iter().for_each(|child| is_child[child.index()] = true);
    }
    let mut roots: Vec<Var> = problem.vars().collect();
    let mut stack: Vec<Var> = problem.vars().filter(|x| !is_child[x.index()]).collect();
    while let Some(x) = stack.pop() {
        for &child in std::mem::take(&mut children[x.index()]) {
            roots[child.index()] = roots[x.index()];
            stack.push(child);
        }
    }
    roots
}

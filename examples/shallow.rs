//! The tree of least depth, by a bound on each |Up_x| of the paper's encoding.

use domset::{Problem, Region, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Three conjunctions join four clauses. Each may have either neighbour as an argument.
    let problem: Problem = "@no-overlap
        a : rain;  b : wind;  c : hail;  d : snow
        ab : and(l1, r1);  l1 <* a;  r1 <* b
        bc : and(l2, r2);  l2 <* b;  r2 <* c
        cd : and(l3, r3);  l3 <* c;  r3 <* d"
        .parse()?;

    let (mut network, paper) = Solver::new().encode(&problem)??;
    let depth = network.store().int_var(0..problem.var_count() as u32);
    for x in problem.vars() {
        network.store().post(paper.set(Region::Up, x).cardinality().at_most(depth));
    }

    // Each solution is shallower than the one before, and the last is the best.
    let (least, solution) = network.search().minimise(depth).last().ok_or("no tree")??;
    let term = paper.form(&solution).ok_or("no form")?.term();
    assert_eq!((least, &*term), (3, "and(and(rain, wind), and(hail, snow))"));
    println!("{term} has at most {least} variables above any other");
    Ok(())
}

//! Closed, coloured descriptions like those of a metagrammar: a random tree, cut into pieces.
//!
//! Each node is a black or red variable with a category. A piece hangs from a white variable, which
//! has the category of the node that it was cut from and differs from the variables of any other. So
//! it may find several hosts. Most descriptions get a further literal at random, and half have no tree.

use std::fmt::Write;

use fastrand::Rng;

const CATEGORIES: usize = 100;

/// `count` descriptions of 20 to 40 variables, with one literal a line.
pub fn descriptions(count: u64) -> String {
    (0..count)
        .map(|seed| format!("--- {seed}\n{}", description(&mut Rng::with_seed(seed))))
        .collect()
}

fn description(random: &mut Rng) -> String {
    let size = random.usize(20..=40);
    let nodes = size * 7 / 10;
    let mut children = vec![Vec::new(); nodes];
    for node in 1..nodes {
        children[random.usize(node.saturating_sub(4)..node)].push(node);
    }
    let mut category = Vec::from_iter((0..nodes).map(|_| random.usize(..CATEGORIES)));
    let mut is_cut = Vec::from_iter((1..nodes).map(|node| node <= size - nodes));
    random.shuffle(&mut is_cut);

    let mut text = String::from("@closed\n@ordered\n");
    let mut say = |x: usize, sign: &str, y: usize| writeln!(text, "x{x} {sign} x{y}").unwrap();
    for (node, sisters) in children.iter().enumerate() {
        for (position, &child) in sisters.iter().enumerate() {
            let mut parent = node;
            if is_cut[child - 1] {
                parent = category.len();
                category.push(category[node]);
            }
            let sign = match random.usize(..12) {
                0 if position == 0 => "-L>",
                1 if position + 1 == sisters.len() => "-R>",
                2 if parent == node => "<+",
                _ => "->",
            };
            say(parent, sign, child);
        }
        for pair in sisters.windows(2) {
            say(pair[0], if random.usize(..4) == 0 { "<." } else { "<<" }, pair[1]);
        }
    }
    if random.usize(..4) != 0 {
        let x = random.usize(nodes..size);
        say(x, if random.bool() { "<<" } else { "<*" }, random.usize(..nodes));
    }
    let is_red = |node: usize| children[node].is_empty();
    for white in nodes..size {
        let others = (0..nodes).filter(|&x| !is_red(x) && category[x] != category[white]);
        others.for_each(|x| say(white, "!=", x));
    }
    let colour = |x: usize| {
        if x >= nodes {
            "white"
        } else if is_red(x) {
            "red"
        } else {
            "black"
        }
    };
    for own in ["red", "black", "white"] {
        let names: String =
            (0..size).filter(|&x| colour(x) == own).map(|x| format!(" x{x}")).collect();
        writeln!(text, "@{own}{names}").unwrap();
    }
    text
}

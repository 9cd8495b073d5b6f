//! Descriptions of syntax trees, on both engines, against the oracles for trees and for features.

use domset::{Engine, Status};

use super::choices::Choices;
use super::solver;
use super::unifying::{FEATURES, Featured, Leaf, Said, VARIABLES};

/// Makes a description of up to four variables of `data`, and solves and checks it.
pub fn syntax(data: &[u8]) {
    let case = description(&mut Choices(data));
    let [count, _] = [Engine::Sets, Engine::Literal]
        .map(|engine| case.assert_forms(&solver().engine(engine).explicit(true)));
    let check = solver().check(&case.problem()).unwrap();
    let status = if count == 0 { Status::Unsatisfiable } else { Status::Satisfiable };
    assert!([status, Status::Unknown].contains(&check.status), "{case}");
    check.model.inspect(|model| case.assert_model(model));
}

fn description(choices: &mut Choices) -> Featured {
    const SIGNS: &[&str] = &["=", "!=", "<*", "_|_", "<<", "->", "-L>", "-R>", "<."];
    const NEGATED: &[&str] = &["!->", "!-L>", "!-R>", "!<."];
    let (size, is_closed) = (1 + choices.below(4), choices.below(2) == 1);
    let (mut directives, mut literals) =
        (String::from(if is_closed { "@closed" } else { "" }), vec![]);
    while !choices.is_empty() && literals.len() < 12 {
        let (x, y) = (choices.below(size), choices.below(size));
        match choices.below(8) {
            0 => directives += &format!("; @{} x{x}", choices.among(&["black", "white", "red"])),
            1 if is_closed => {
                literals.push(Said::Shape(format!("x{x} {} x{y}", choices.among(NEGATED))))
            }
            1..4 => literals.push(Said::Shape(format!("x{x} {} x{y}", choices.among(SIGNS)))),
            _ => literals
                .push(Said::Features(x, (0..choices.below(4)).map(|_| entry(choices)).collect())),
        }
    }
    Featured { size, directives, literals }
}

fn entry(choices: &mut Choices) -> (Vec<usize>, Leaf) {
    let path = (0..=choices.below(3)).map(|_| choices.below(FEATURES.len())).collect();
    let leaf = match choices.below(24) {
        bits @ 0..16 => Leaf::Sorts(15 - bits as u8),
        16 => Leaf::Anything,
        number => Leaf::Variable(number % VARIABLES),
    };
    (path, leaf)
}

//! Which options have an effect on which question, engine and input. The others get a warning.
//!
//! An option goes by the name of its method of [`Solver`](crate::Solver), which is its keyword in
//! Python, and a question by the name of its command or function.

use crate::engine::Engine;
use crate::format::Content;

/// Whether `option` can have an effect on `question`.
pub fn applies(option: &str, question: &str) -> bool {
    let lists =
        ["solve", "nth", "sample", "ranked", "count", "pairs", "find", "draw"].contains(&question);
    let searches =
        lists || ["check", "close", "propagate", "entails", "session"].contains(&question);
    match option {
        "engine" | "optional_rules" => searches,
        "contraction" | "max_locals" => searches || question == "compare",
        "limit" if ["pairs", "find"].contains(&question) => false,
        "explicit" | "limit" | "reduce" | "weakest" => lists || question == "compare",
        "proof" => ["check", "entails", "draw"].contains(&question),
        "where" | "choices" => !["features", "infer"].contains(&question),
        _ => true,
    }
}

/// Whether `option` can have an effect on `question` if `engine` is named.
pub fn suits(option: &str, question: &str, engine: Engine) -> bool {
    match option {
        _ if !applies("engine", question) => true,
        "optional_rules" => engine == Engine::Saturation,
        "contraction" => matches!(engine, Engine::Auto | Engine::Sets),
        _ => true,
    }
}

/// If `option` has no effect on `content`: the words that follow "has no effect".
pub fn idle_on(option: &str, content: &Content) -> Option<&'static str> {
    match (option, content) {
        ("contraction", Content::Mrs(_)) => Some("on an MRS, beyond choosing the sets engine"),
        ("explicit", Content::Mrs(_)) => Some("on an MRS, whose readings decide every pair"),
        ("approximate", Content::Mrs(_)) => Some("on an MRS, whose closure is always exact"),
        _ => None,
    }
}

//! An engine by the name that `compare` gives it, for setting several searches side by side.

use std::str::FromStr;

use crate::engine::Engine;
use crate::error::Error;
use crate::solver::{Solver, WITHOUT_O};

/// An engine, or `saturation-without-o`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Searcher {
    /// The engine that runs.
    pub engine: Engine,
    is_without_o: bool,
}

impl Searcher {
    /// The name of each.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Engine::ALL.iter().map(|engine| engine.name()).chain([WITHOUT_O])
    }

    /// `solver` with this engine.
    pub fn on(self, solver: Solver) -> Solver {
        let solver = solver.engine(self.engine);
        if self.is_without_o { solver.optional_rules(false) } else { solver }
    }
}

impl FromStr for Searcher {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_without_o = name == WITHOUT_O;
        Ok(Self {
            engine: if is_without_o { Engine::Saturation } else { name.parse()? },
            is_without_o,
        })
    }
}

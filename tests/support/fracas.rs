//! Runs `infer` on the FraCaS problems of the corpus, for the tests and the benchmark.

use std::io::Read;
use std::path::Path;
use std::time::Duration;

use domset::Solver;
use domset::ask::{Argument, InferenceStatus};

pub struct Result {
    pub section: usize,
    pub status: InferenceStatus,
    pub is_right: bool,
    /// A yes or a no that differs from the suite's answer.
    pub is_wrong_proof: bool,
}

/// Each line has a number, a section, an answer, and the MRSs of the premises and the question.
pub fn run(path: &Path, prover: &str) -> Vec<Result> {
    let mut text = String::new();
    let file = std::fs::File::open(path).unwrap();
    flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
    let solver = Solver::new().timeout(Duration::from_secs(10));
    let result = |line: &str| {
        let fields = Vec::from_iter(line.split('\t'));
        let [_, section, expected, premises @ .., question] = &fields[..] else { panic!("{line}") };
        let premises = premises.iter().map(|own| own.parse().unwrap());
        let argument = Argument::new(premises, question.parse().unwrap()).prover(prover);
        let status = solver.infer(&argument).unwrap().status;
        let answer = match status {
            InferenceStatus::Entailed => "yes",
            InferenceStatus::Contradicted => "no",
            _ => "unknown",
        };
        let is_right = answer == *expected;
        let is_wrong_proof = !is_right && answer != "unknown";
        Result { section: section.parse().unwrap(), status, is_right, is_wrong_proof }
    };
    text.lines().map(result).collect()
}

//! The readings of MRSs, and their reduction.

mod best;
mod definition;
mod find;
mod flaws;
mod large;
mod listed;
mod logic;
mod output;
mod pairs;
mod provers;
mod reasons;
mod reduce;
mod restricted;
mod rewriting;
mod rule_files;
mod rules;
mod treebanks;
mod weakest;

use std::path::Path;

use domset::format::{Content, Reader};
use domset::mrs::Mrs;

use crate::support::corpus;

fn read(path: impl AsRef<Path>) -> Vec<Mrs> {
    let mrs = |content| if let Content::Mrs(mrs) = content { Some(mrs) } else { None };
    Reader::open(path).unwrap().filter_map(|item| mrs(item.unwrap().content)).collect()
}

/// The first MRS of a file in tests/inputs.
fn input(name: &str) -> Mrs {
    read(format!("tests/inputs/{name}.mrs")).remove(0)
}

/// An MRS with the top h0.
#[track_caller]
fn mrs(rels: &str, hcons: &str) -> Mrs {
    format!("[ TOP: h0 RELS: < {rels} > HCONS: < {hcons} > ]").parse().unwrap()
}

/// The MRSs of a file of the corpus with their counts.
fn treebank(name: &str, counts: &str) -> Vec<(Mrs, String)> {
    let path = corpus::file(name);
    let (structures, counts) = (read(&path), corpus::answers(&path.with_file_name(counts)));
    assert_eq!(structures.len(), counts.len());
    structures.into_iter().zip(counts).collect()
}

//! All tests of the library and the command, as one program, so that what they share is compiled and
//! linked once. `cargo test chart::` runs one part.

mod chart;
mod cli;
#[cfg(feature = "metagrammar")]
mod compiling;
mod docs;
mod draw;
mod engines;
mod features;
mod formats;
mod fuzz_findings;
mod inference;
mod mrs_formats;
mod parallelism;
mod proofs;
mod readings;
mod reasoning;
mod support;

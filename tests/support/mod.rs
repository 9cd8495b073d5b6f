//! Oracles, generators and workloads, which the benchmark and the fuzz targets share.

pub mod conditions;
pub mod corpus;
pub mod effort;
pub mod generate;
pub mod graphs;
pub mod oracle;
pub mod planted;
pub mod scoping;
#[cfg(feature = "cli")]
pub mod server;
pub mod shuffle;
pub mod workloads;

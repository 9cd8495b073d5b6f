//! Oracles, generators and workloads, which the benchmark and the fuzz targets share.

pub mod conditions;
pub mod corpus;
pub mod figure_13;
pub mod generate;
pub mod graphs;
pub mod mrss;
pub mod oracle;
pub mod planted;
#[path = "../../propagators/tests/kernel/property/mod.rs"]
pub mod property;
pub mod scoping;
#[cfg(feature = "cli")]
pub mod server;
pub mod shuffle;
pub mod unifying;
pub mod whole;
pub mod workloads;

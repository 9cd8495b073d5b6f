//! Utool 3.4's commands and its server, on the questions of [`ask`](crate::ask).
//!
//! Utool calls its input a *USR*, an underspecified representation: a dominance graph or an MRS.
//! A *codec* is its word for a format. A [`Job`] reads one [`Usr`] with an [`InputCodec`], asks the
//! solver, and writes the answer with an [`OutputCodec`]. The command line and the [`server`] only
//! differ in where a job comes from and where its answer goes. Whatever goes wrong is a [`Failure`]
//! with one of Utool's error codes.

mod classes;
mod codec;
mod connected;
mod encode;
mod failure;
mod graph;
mod job;
pub(crate) mod server;
mod usr;

pub(crate) use codec::{InputCodec, OutputCodec};
pub(crate) use failure::{Code, Failure, flag};
pub(crate) use job::{Job, Operation};
pub(crate) use usr::Usr;

/// Clients look for Utool's name and version in it.
pub(crate) const VERSION: &str =
    concat!("Utool, version 3.4, as domset ", env!("CARGO_PKG_VERSION"), " stands in for it");

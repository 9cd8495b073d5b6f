//! The kernel against brute force.

mod figure_12;
mod formula;
mod intset;
mod limits;
mod misuse;
mod models;
mod networks;
mod property;
mod rules;
mod search;

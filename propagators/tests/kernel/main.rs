//! The kernel against brute force.

mod additions;
mod figure_12;
mod formula;
mod intset;
mod limits;
mod misuse;
mod models;
mod networks;
mod optimise;
mod property;
mod rules;
mod search;
mod state;

//! The exact engines, and the race between them. models/level-model.md has the mathematics.

mod board;
mod branch;
mod clauses;
mod engine;
mod export;
mod focus;
mod highs;
mod ilp;
mod improve;
mod linear;
mod maxsat;
mod model;
mod odd_sets;
mod race;
mod sat;
mod task;

pub(crate) use board::{EngineFault, Standing, within};
pub(crate) use export::{ModelFormat, export};
pub(crate) use race::Race;

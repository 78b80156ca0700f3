//! The exact engines, and the race between them. models/ has the mathematics.

mod components;
mod highs;
mod level;
mod odd_sets;
mod problem;
mod race;
mod tree;

pub(crate) use level::{ModelFormat, export};
pub(crate) use race::{EngineFault, Race, Standing, within};

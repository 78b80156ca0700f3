//! The exact engines, and the race between them. models/ has the mathematics.

mod components;
mod count;
mod highs;
mod level;
mod memory;
mod odd_sets;
mod problem;
mod race;
mod tree;

pub(crate) use level::{ModelFormat, export};
pub(crate) use race::{EngineFault, Race, Standing, within};

//! The level model, which names each batch, with its engines and its export.
//!
//! models/level-model.md states it and proves it.

mod clauses;
mod export;
mod hard_edges;
mod ilp;
mod linear;
mod lp;
mod maxsat;
mod model;
mod sat;

pub(crate) use export::{ModelFormat, export};
pub(super) use {ilp::Ilp, lp::LevelExplorer, sat::Sat};

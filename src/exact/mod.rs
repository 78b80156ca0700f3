//! The exact engines, and the race between them. models/ has the mathematics, and
//! docs/glossary.md the words.
//!
//! A module imports only from those above it:
//!
//! | Module | Job |
//! |---|---|
//! | `tuning` | The limits and thresholds |
//! | `problem` | What is known before the search, from `graph`, `cliques`, `easy`, `odd_sets` and `memory` |
//! | `engine` | What an engine is, and the best schedule and bound that engines share |
//! | `highs` | The adapter, with all of the crate's `unsafe` |
//! | `tree` | Branch and bound |
//! | `level`, `count`, `stable`, `heuristics` | The engines |
//! | `race` | Who runs when. An engine is added in `race/roster.rs`. |

mod cliques;
mod components;
mod count;
mod easy;
mod engine;
mod graph;
mod heuristics;
mod highs;
mod level;
mod memory;
mod odd_sets;
mod problem;
mod race;
mod stable;
mod tree;
mod tuning;

pub(crate) use engine::{EngineFault, Prover, Standing};
pub(crate) use level::{ModelFormat, export};
pub(crate) use race::{Lineup, Race};

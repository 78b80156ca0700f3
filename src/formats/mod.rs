//! Readers and writers of instances and schedules. docs/formats.md states the rules.
//!
//! `read` takes an instance through these steps:
//!
//! | Step | Modules |
//! |---|---|
//! | From a file to bytes and text | `load`, `text` |
//! | Tell the format, or refuse a known form by name | `signature`, `foreign` |
//! | Find the edges of one of the file's `series` | `json`, `graphml`, `market`, `metis`, `dimacs`, `npy`, or else `table` |
//! | Hold them to the rules that all formats share | `collector`, `limits` |
//!
//! The readers share `number` and `units` for a cell, `headings` and `attributes` for what a name says,
//! `grid` for matrices without labels, and `signs` for the evidence of another meaning.

mod attributes;
mod collector;
mod dimacs;
mod error;
pub(crate) mod escape;
mod foreign;
mod graphml;
mod grid;
mod headings;
mod json;
mod limits;
mod load;
mod market;
mod metis;
mod npy;
mod number;
mod options;
mod read;
mod series;
mod signature;
mod signs;
mod table;
mod text;
mod units;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use options::{DecimalMark, InputFormat, ReadOptions};
#[cfg(feature = "solvers")]
pub(crate) use read::read_each;
pub use read::{Reading, parse_instance, parse_schedule, read_instance, read_schedule};
pub(crate) use read::{companion_weights, is_standard_input};
pub(crate) use signature::is_instance_name;
pub use write::{ScheduleFormat, write_edge_list, write_schedule};

pub use crate::problem::StatedSchedule;

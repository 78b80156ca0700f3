//! Readers and writers of instances and schedules. docs/formats.md states the rules.

mod attributes;
mod collector;
mod dimacs;
mod error;
pub(crate) mod escape;
mod headings;
mod json;
mod limits;
mod market;
mod number;
mod options;
mod read;
mod table;
mod text;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use options::{DecimalMark, InputFormat, ReadOptions};
pub use read::{Reading, parse_instance, parse_schedule, read_instance, read_schedule};
pub(crate) use read::{companion_weights, is_instance_name, is_standard_input};
pub use write::{ScheduleFormat, write_edge_list, write_schedule};

pub use crate::problem::StatedSchedule;

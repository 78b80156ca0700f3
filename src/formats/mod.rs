//! Readers and writers of instances, resources and schedules. docs/formats.md says what they take.
//!
//! `read` takes an instance through these steps:
//!
//! | Step | Modules |
//! |---|---|
//! | From a file to bytes and text | `load`, `text` |
//! | Tell the format, or refuse a known form by name | `signature`, `foreign` |
//! | Open one of the file's `series` | `delimited`, `json`, `graphml`, `npy`, `market`, `metis`, `dimacs` |
//! | For the first four, and for Python: decide what the columns mean | `plan`, whose `rules` say why |
//! | Hold each row of `cell`s to that plan | `table` |
//! | Hold the edges to the rules that all formats share | `collector`, `number`, `units`, `limits` |

mod cell;
mod collector;
mod delimited;
mod dimacs;
mod error;
pub(crate) mod escape;
mod foreign;
mod graphml;
mod json;
mod limits;
mod load;
mod market;
mod metis;
mod npy;
mod number;
mod options;
mod paths;
mod plan;
mod read;
mod reading;
mod series;
mod signature;
mod table;
mod text;
mod units;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use options::{DecimalMark, InputFormat, ReadOptions};
pub(crate) use paths::{companion_weights, is_instance_name, is_standard_input};
#[cfg(feature = "solvers")]
pub(crate) use read::read_each;
pub use read::{
    parse_instance, parse_resources, parse_schedule, read_instance, read_resources, read_schedule,
};
pub use reading::Reading;
pub use write::{ScheduleFormat, write_edge_list, write_jobs, write_resources, write_schedule};
#[cfg(feature = "solvers")]
pub(crate) use write::{describe_limits, renamed_resources, write_instance};

pub use crate::problem::StatedSchedule;

/// The planner, for the Python package alone. It may change in any release.
pub mod planner {
    pub use super::{
        cell::Cell,
        collector::{Weigher, both_directions},
        delimited::interval_columns,
        plan::{Container, Layout, Plan, Profile, ROWS_SEEN, Role, choose, heading_says, names_ends},
        reading::summary,
    };
}

//! Tables of text: edge lists, matrices, intervals, and schedules in CSV.
//!
//! `delimiter` and `rows` split the text of a `sheet`. `titles`, `header` and `tiers` find where its
//! `body` begins. What the columns mean is not decided here.

mod body;
mod delimiter;
mod dictionary;
mod flat;
mod header;
mod intervals;
mod konect;
mod read;
mod rows;
mod schedule;
mod sheet;
mod tiers;
mod titles;

pub(super) use flat::open as open_flat;
pub use intervals::interval_columns;
pub(super) use intervals::read as read_intervals;
pub(super) use read::read_instance;
pub(super) use schedule::read as read_schedule;

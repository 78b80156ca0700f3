//! Instances and schedules in JSON.

mod edges;
mod instance;
mod matrix;
mod nodes;
mod schedule;
mod value;

pub(super) use instance::open;
pub(super) use schedule::{SCHEDULE_FORMAT, check_version as check_schedule_version, read as read_schedule};
pub(super) use value::is_json;

//! Evidence that cells mean something other than they seem to.
//!
//! Nothing here chooses a reading or computes a weight. It only raises doubts, so floating point will do.

mod columns;
mod corner;
pub(super) mod flat;
mod numbered;

pub(super) use columns::{
    are_timestamps, count_loops, is_clock, is_constant, overlap, timestamps_as_weights,
};
pub(super) use corner::Corner;

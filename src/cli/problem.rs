//! The flags that add to the problem: a set-up time and a cap on batches.

use super::exit::Failure;
use crate::{Instance, Weight};

const HEADING: &str = "The problem";

#[derive(Clone, Copy, Default, clap::Args)]
pub(super) struct ProblemFlags {
    /// Each batch that has an edge costs this much more, in the unit of the weights
    #[arg(long, value_name = "T", allow_negative_numbers = true, help_heading = HEADING)]
    pub(super) setup_time: Option<Weight>,
    /// A schedule may have at most this many batches
    #[arg(long, value_name = "K", value_parser = count, allow_negative_numbers = true, help_heading = HEADING)]
    pub(super) max_batches: Option<usize>,
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "expected a whole number of batches, such as 12")
}

impl ProblemFlags {
    pub(super) fn apply(self, mut instance: Instance) -> Result<Instance, Failure> {
        if let Some(time) = self.setup_time {
            instance = instance.with_setup_time(time).map_err(|error| {
                Failure::new(format_args!("with --setup-time {time}, {error}; use fewer digits or --round"))
            })?;
        }
        match self.max_batches {
            Some(0) if instance.edge_count() > 0 => {
                Err(Failure::new("--max-batches must be 1 or more, since the instance has edges"))
            }
            Some(count) => Ok(instance.with_max_batches(count)),
            None => Ok(instance),
        }
    }
}

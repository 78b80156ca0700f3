//! Counts work, so that a loop can heed a [`Stop`] without reading the clock on every step.

use super::stop::{Halt, Stop};
use crate::problem::StopReason;

const WORK_BETWEEN_CLOCK_READS: usize = 1 << 14;

/// The default never stops.
#[derive(Default)]
pub(super) struct Meter<'a> {
    stop: Option<&'a Stop>,
    halt: Option<Halt<'a>>,
    allowance: Option<usize>,
    spent: usize,
    next_clock_read: usize,
}

impl<'a> Meter<'a> {
    pub(super) fn new(stop: &'a Stop) -> Self {
        Self { stop: Some(stop), next_clock_read: WORK_BETWEEN_CLOCK_READS, ..Self::default() }
    }

    pub(super) fn until(halt: Halt<'a>) -> Self {
        Self { halt: Some(halt), ..Self::default() }
    }

    /// Also stops once `allowance` is spent, which is the same point on every machine.
    pub(super) fn with_allowance(stop: &'a Stop, allowance: usize) -> Self {
        Self { allowance: Some(allowance), ..Self::new(stop) }
    }

    /// One unit is about one edge looked at.
    pub(super) fn spend(&mut self, work: usize) -> Result<(), StopReason> {
        self.spent = self.spent.saturating_add(work);
        if self.spent < self.next_clock_read {
            return Ok(());
        }
        if self.allowance.is_some_and(|allowance| self.spent > allowance) {
            return Err(StopReason::TooLarge);
        }
        if self.halt.is_some_and(|halt| halt()) {
            return Err(StopReason::Interrupted);
        }
        self.stop.and_then(|stop| stop.reason_after(self.spent as u64)).map_or(Ok(()), Err)?;
        self.next_clock_read = self.spent.saturating_add(WORK_BETWEEN_CLOCK_READS);
        Ok(())
    }
}

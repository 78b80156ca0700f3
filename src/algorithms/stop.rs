//! When a search has to end.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Instant,
};

use crate::problem::StopReason;

/// Ends a running [`solve`](crate::solve) from another thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not yet raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every search that holds this flag return its best schedule so far.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Tells a search to give up. It is asked about once a millisecond.
pub(crate) type Halt<'a> = &'a dyn Fn() -> bool;

/// About a second of work on one core, counted in steps of the chain-swap search.
pub(crate) const WORK_PER_UNIT: u64 = 60_000_000;

/// A deadline, a flag and a limit on work. The default never stops.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop {
    pub(crate) deadline: Option<Instant>,
    pub(crate) cancel: Cancel,
    /// Each search counts its own work against it.
    pub(crate) work_limit: Option<u64>,
}

impl Stop {
    /// Why a search that has done this much work has to end, if it has to.
    pub(crate) fn reason_after(&self, work: u64) -> Option<StopReason> {
        self.reason().or(self.work_limit.filter(|&limit| work >= limit).map(|_| StopReason::WorkLimit))
    }

    /// Reads the clock, so call it every few thousand steps and not on each.
    pub(crate) fn reason(&self) -> Option<StopReason> {
        if self.cancel.is_cancelled() {
            Some(StopReason::Interrupted)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(StopReason::TimeLimit)
        } else {
            None
        }
    }
}

//! What the threads of one hunt share: its limits, its clock and its report.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};

use super::{HuntOptions, HuntReport, scheduler::Scheduler, shrink, space::Space};
use crate::{Cancel, CompareOptions};

pub(super) struct Shared<'a> {
    pub(super) space: Space,
    pub(super) scheduler: Scheduler<'a>,
    pub(super) options: &'a HuntOptions,
    pub(super) searching: Phase,
    pub(super) shrinking: Phase,
    started: Instant,
    trials_begun: AtomicU64,
    state: Mutex<State>,
}

/// Ending a phase also ends the runs that are under way in it.
pub(super) struct Phase {
    pub(super) end: Cancel,
    pub(super) options: CompareOptions,
}

impl Phase {
    fn new(options: &HuntOptions) -> Self {
        let end = Cancel::new();
        Self { options: options.for_compare().cancel(end.clone()), end }
    }
}

#[derive(Default)]
pub(super) struct State {
    pub(super) report: HuntReport,
    pub(super) finds: usize,
    pub(super) first_find: Option<Instant>,
    pub(super) smallest: Option<shrink::Size>,
}

impl<'a> Shared<'a> {
    pub(super) fn new(space: Space, scheduler: Scheduler<'a>, options: &'a HuntOptions) -> Self {
        Self {
            space,
            scheduler,
            options,
            searching: Phase::new(options),
            shrinking: Phase::new(options),
            started: Instant::now(),
            trials_begun: AtomicU64::new(0),
            state: Mutex::default(),
        }
    }

    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn report(&self) -> HuntReport {
        let interrupted = self.options.cancel.is_cancelled();
        HuntReport { elapsed: self.started.elapsed(), interrupted, ..self.state().report.clone() }
    }

    pub(super) fn end(&self) {
        self.searching.end.cancel();
        self.shrinking.end.cancel();
    }

    /// The search leaves time to shrink a late find, and does not go on long after the first.
    pub(super) fn keep_time(&self) {
        let limit = self.options.time_limit;
        let left = limit.saturating_sub(self.started.elapsed());
        let grace = if limit == Duration::MAX { limit } else { (limit / 4).min(Duration::from_secs(10)) };
        let has_lingered = self.state().first_find.is_some_and(|found| found.elapsed() > grace);
        if left.is_zero() || self.options.cancel.is_cancelled() {
            self.end();
        } else if has_lingered || left < (limit / 20).min(Duration::from_secs(3)) {
            self.searching.end.cancel();
        }
    }

    pub(super) fn is_searching(&self) -> bool {
        !self.searching.end.is_cancelled() && self.trials_begun.load(Relaxed) < self.options.max_instances
    }

    /// Takes one of the instances that the hunt may try, if any is left.
    pub(super) fn begin_trial(&self) -> bool {
        !self.searching.end.is_cancelled()
            && self.trials_begun.fetch_add(1, Relaxed) < self.options.max_instances
    }
}

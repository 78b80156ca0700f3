//! The threads of one hunt, and what they share.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
    },
    thread,
    time::{Duration, Instant},
};

use super::{
    Counterexample, HuntError, HuntOptions, HuntReport, Quarry, Space, climb::climb, moves, quarry::Trial,
    shrink,
};
use crate::{
    Breach, Cancel, CompareOptions, Family, Fraction, Judgement,
    oracle::generate::{Dice, Draft},
    solve::cores,
};

/// Shrinking stops at local minima, so the smallest of this many finds is kept.
const ENOUGH_FINDS: usize = 12;

/// How many neighbours of a shrunk find are tried for one that fails too and shrinks further.
const SIDESTEPS: usize = 1500;

const MAX_THREADS: usize = 256;

pub(super) struct Party<'a> {
    pub(super) space: Space,
    pub(super) starts: Vec<Draft>,
    /// How many threads there are.
    pub(super) size: usize,
    quarry: Quarry<'a>,
    options: &'a HuntOptions,
    started: Instant,
    searching: Phase,
    shrinking: Phase,
    climbs: AtomicUsize,
    visits: AtomicU64,
    state: Mutex<State>,
}

/// Ending a phase also ends the runs that are under way in it.
struct Phase {
    end: Cancel,
    options: CompareOptions,
}

impl Phase {
    fn new(options: &HuntOptions) -> Self {
        let end = Cancel::new();
        Self { options: options.for_compare().cancel(end.clone()), end }
    }
}

#[derive(Default)]
struct State {
    report: HuntReport,
    finds: usize,
    first_find: Option<Instant>,
    smallest: Option<shrink::Size>,
}

impl<'a> Party<'a> {
    pub(super) fn new(
        family: Family,
        quarry: Quarry<'a>,
        options: &'a HuntOptions,
    ) -> Result<Self, HuntError> {
        let (space, starts) = options.space(family)?;
        Ok(Self {
            space,
            starts,
            size: if options.threads == 0 { cores() } else { options.threads }.min(MAX_THREADS),
            quarry,
            options,
            started: Instant::now(),
            searching: Phase::new(options),
            shrinking: Phase::new(options),
            climbs: AtomicUsize::new(0),
            visits: AtomicU64::new(0),
            state: Mutex::default(),
        })
    }

    /// Calls `watch` with the report so far, many times a second.
    pub(super) fn run(self, mut watch: impl FnMut(&HuntReport)) -> Result<HuntReport, HuntError> {
        self.keep_time();
        thread::scope(|scope| {
            let work = || self.work().inspect_err(|_| self.end());
            let workers: Vec<_> = (0..self.size).map(|_| scope.spawn(work)).collect();
            while !workers.iter().all(|worker| worker.is_finished()) {
                thread::sleep(Duration::from_millis(10));
                self.keep_time();
                watch(&self.report());
            }
            let joined = workers.into_iter().map(|worker| worker.join());
            joined
                .map(|ended| ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .fold(Ok(()), Result::and)
        })?;
        Ok(self.report())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn report(&self) -> HuntReport {
        let interrupted = self.options.cancel.is_cancelled();
        HuntReport { elapsed: self.started.elapsed(), interrupted, ..self.state().report.clone() }
    }

    fn end(&self) {
        self.searching.end.cancel();
        self.shrinking.end.cancel();
    }

    /// The search leaves time to shrink a late find, and does not go on long after the first.
    fn keep_time(&self) {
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

    fn is_searching(&self) -> bool {
        !self.searching.end.is_cancelled() && self.visits.load(Relaxed) < self.options.max_instances
    }

    fn work(&self) -> Result<(), HuntError> {
        while self.is_searching() {
            let number = self.climbs.fetch_add(1, Relaxed);
            let dice = &mut Dice::new(self.options.seed, number as u64);
            if let Some((draft, trial)) = climb(self, number, dice)?
                && let Some(breach) = trial.breach()
            {
                self.pursue(draft, breach, dice)?;
            }
        }
        Ok(())
    }

    /// Tries an instance and counts it, unless the search is over.
    pub(super) fn visit(&self, draft: &Draft) -> Result<Option<Trial>, HuntError> {
        if self.searching.end.is_cancelled()
            || self.visits.fetch_add(1, Relaxed) >= self.options.max_instances
        {
            return Ok(None);
        }
        let instance = draft.instance(self.space.family);
        let trial = self.quarry.try_on(&instance, &self.searching.options)?;
        let is_undecided = matches!(trial.judgement, Judgement::Undecided(_));
        if self.searching.end.is_cancelled() && trial.breach().is_none() {
            return Ok(None);
        }
        let ratio = trial.costs.map(|(cost, optimum)| Fraction::of(cost.max(1), optimum.max(1)));
        let report = &mut self.state().report;
        report.tried += 1;
        report.undecided += u64::from(is_undecided);
        if ratio > report.worst_ratio {
            (report.worst_ratio, report.worst_instance) = (ratio, Some(instance));
        }
        Ok(Some(trial))
    }

    /// Shrinks a find, and keeps it if it is the smallest so far and `compare` fails on it too.
    fn pursue(&self, found: Draft, breach: &Breach, dice: &mut Dice) -> Result<(), HuntError> {
        let fails = |draft: &Draft, phase: &Phase| -> Result<bool, HuntError> {
            let trial = self.quarry.try_on(&draft.instance(self.space.family), &phase.options)?;
            Ok(trial.breach().is_some_and(|other| other.name() == breach.name()))
        };
        let shrunk = |draft: Draft, phase: &Phase| {
            shrink::trail(&self.space, draft, &phase.end, |draft| fails(draft, phase))
        };
        let mut trail = shrunk(found, &self.shrinking)?;
        self.keep_smallest(&trail, breach)?;

        let mut walker = trail[trail.len() - 1].clone();
        let mut fewest = walker.edges.len();
        for _ in (0..SIDESTEPS).take_while(|_| !self.searching.end.is_cancelled()) {
            let next = moves::neighbour(&self.space, &walker, dice);
            if next.edges.len() <= fewest + 1 && fails(&next, &self.searching)? {
                walker = next;
                if walker.edges.len() < fewest {
                    trail = shrunk(walker, &self.shrinking)?;
                    self.keep_smallest(&trail, breach)?;
                    walker = trail[trail.len() - 1].clone();
                    fewest = walker.edges.len();
                }
            }
        }
        let mut state = self.state();
        state.finds += usize::from(state.smallest.is_some());
        if state.finds >= ENOUGH_FINDS {
            self.searching.end.cancel();
        }
        Ok(())
    }

    /// Lemma 2 is judged on one optimal profile, and shrinking tends to make several. So where
    /// `compare` passes the end of a trail, earlier places are tried, at growing distances.
    fn keep_smallest(&self, trail: &[Draft], breach: &Breach) -> Result<(), HuntError> {
        let distances =
            std::iter::successors(Some(1), |&back| (back < trail.len()).then(|| trail.len().min(2 * back)));
        for draft in distances.map(|back| &trail[trail.len() - back]) {
            let size = shrink::size(draft);
            let is_smallest = |state: &State| state.smallest.is_none_or(|smallest| size < smallest);
            if !is_smallest(&self.state()) {
                return Ok(());
            }
            let instance = draft.instance(self.space.family);
            let comparison = self.quarry.confirm(&instance, &self.shrinking.options)?;
            if matches!(comparison.judgement, Judgement::Fail(_)) {
                let mut state = self.state();
                if is_smallest(&state) {
                    state.smallest = Some(size);
                    state.first_find.get_or_insert_with(Instant::now);
                    state.report.counterexample = Some(Counterexample { instance, comparison });
                }
                // Nothing is smaller than one edge.
                if draft.edges.len() == 1 {
                    self.end();
                }
                return Ok(());
            }
        }
        self.state().report.unconfirmed = Some(breach.clone());
        Ok(())
    }
}

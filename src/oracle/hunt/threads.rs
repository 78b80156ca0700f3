//! Runs a hunt. Each thread takes turns between a climb and a composition.

use std::{
    sync::atomic::{AtomicU64, Ordering::Relaxed},
    thread,
    time::Duration,
};

use super::{
    HuntReport,
    climb::{Climb, Origin},
    compose::Composition,
    finds::pursue,
    shared::Shared,
    trials::{Ended, Trials},
};
use crate::{
    CompareError,
    oracle::generate::{Dice, Draft},
    solve::cores,
};

const MAX_THREADS: usize = 256;

/// The effort that climbs get before composing begins, for their first, tiny instances.
const HEAD_START: u64 = 1000;

/// Compositions draw from the streams of random numbers that have this bit, and climbs from the others.
const COMPOSITION_STREAMS: u64 = 1 << 63;

struct Searches<'a> {
    shared: &'a Shared<'a>,
    starts: &'a [Draft],
    threads: usize,
    climbs_begun: AtomicU64,
    compositions_begun: AtomicU64,
}

/// Calls `watch` with the report so far, many times a second.
pub(super) fn run(
    shared: &Shared,
    starts: &[Draft],
    mut watch: impl FnMut(&HuntReport),
) -> Result<HuntReport, CompareError> {
    let threads = if shared.options.threads == 0 { cores() } else { shared.options.threads }.min(MAX_THREADS);
    let searches = Searches { shared, starts, threads, climbs_begun: 0.into(), compositions_begun: 0.into() };
    shared.keep_time();
    thread::scope(|scope| {
        let work = || searches.work().inspect_err(|_| shared.end());
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        while !workers.iter().all(|worker| worker.is_finished()) {
            thread::sleep(Duration::from_millis(10));
            shared.keep_time();
            watch(&shared.report());
        }
        let joined = workers.into_iter().map(|worker| worker.join());
        joined
            .map(|ended| ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .fold(Ok(()), Result::and)
    })?;
    Ok(shared.report())
}

impl Searches<'_> {
    fn work(&self) -> Result<(), CompareError> {
        let composes = self.starts.is_empty() && Composition::suits(&self.shared.space);
        let (mut climbing, mut composing) = (Trials::new(self.shared), Trials::new(self.shared));
        let (mut climb, mut composition) = (None, None);
        let mut best_composed = 1.0;
        while self.shared.is_searching() {
            if composes && composing.effort + HEAD_START < climbing.effort {
                let mut current = composition.take().unwrap_or_else(|| self.next_composition());
                let step = current.step(&mut composing);
                best_composed = current.ratio().max(best_composed);
                if self.may_go_on(step, &mut current.dice)? && !current.has_stalled(best_composed) {
                    composition = Some(current);
                }
            } else {
                let mut current = climb.take().unwrap_or_else(|| self.next_climb());
                let step = current.step(&mut climbing);
                if self.may_go_on(step, &mut current.dice)? && !current.has_stalled() {
                    climb = Some(current);
                }
            }
        }
        Ok(())
    }

    /// Pursues what a search's step found, which is the end of that search.
    fn may_go_on(&self, step: Result<(), Ended>, dice: &mut Dice) -> Result<bool, CompareError> {
        match step {
            Ok(()) => Ok(true),
            Err(Ended::Found(draft, breach)) => pursue(self.shared, draft, &breach, dice).map(|()| false),
            Err(Ended::Over) => Ok(false),
            Err(Ended::Failed(error)) => Err(error),
        }
    }

    fn next_climb(&self) -> Climb {
        let number = self.climbs_begun.fetch_add(1, Relaxed);
        let origin = match self.starts.len() as u64 {
            0 if number < self.threads as u64 => Origin::TinySamples,
            0 => Origin::Samples,
            starts => Origin::Start(self.starts[(number % starts) as usize].clone()),
        };
        let options = self.shared.options;
        Climb::new(self.shared.space, origin, Dice::new(options.seed, options.stream(number)))
    }

    fn next_composition(&self) -> Composition {
        let options = self.shared.options;
        let stream = options.stream(self.compositions_begun.fetch_add(1, Relaxed)) | COMPOSITION_STREAMS;
        Composition::new(self.shared.space, Dice::new(options.seed, stream))
    }
}

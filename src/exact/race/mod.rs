//! Runs engines towards one best schedule and bound: side by side on threads, and in turns on each.

mod opening;
mod roster;
mod team;

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::{Duration, Instant},
};

pub(crate) use self::roster::Lineup;
use self::team::{Entrant, Role, Team};
use super::{
    engine::{BestKnown, Context, EngineFault, Hold, Prover, Standing},
    memory::{self, Memory},
    problem::Problem,
    tuning,
};
use crate::{
    algorithms::Stop,
    problem::{Graph, Weight},
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// The settings of a search.
pub(crate) struct Race<'a> {
    pub(crate) graph: &'a Arc<Graph>,
    pub(crate) stop: &'a Stop,
    pub(crate) gap: Weight,
    pub(crate) threads: usize,
    pub(crate) seed: u64,
    /// A valid colouring to begin from.
    pub(crate) start: Option<&'a [u32]>,
    /// The engines that may not take part.
    pub(crate) without: &'a [Prover],
    /// Takes the cost and the bound so far.
    pub(crate) progress: &'a dyn Fn(u128, u128),
}

impl Race<'_> {
    pub(crate) fn search(&self, lineup: Lineup, certify: bool) -> Result<Standing, EngineFault> {
        let problem = Problem::new(Arc::clone(self.graph));
        let best = BestKnown::new(self.graph, self.stop.clone(), self.gap, lineup.hold(certify));
        let (halt, seed) = (&|| self.stop.reason().is_some(), self.seed);
        let context = Context { problem: &problem, best: &best, halt, seed, callers_seed: seed };
        opening::open(context, self.start, lineup.opening_tries());
        self.run(problem, best, lineup)
    }

    /// Certifies a bound that `source` gives for a colouring: all of it if it is the cost, or else enough for the gap.
    pub(crate) fn certify(
        &self,
        colouring: &[u32],
        bound: u128,
        source: Prover,
    ) -> Result<Standing, EngineFault> {
        let gap = if bound == self.graph.cost(colouring) { Weight::ZERO } else { self.gap };
        let best = BestKnown::new(self.graph, self.stop.clone(), gap, Hold::Certificate);
        best.offer(self.graph, colouring);
        best.raise(source, bound);
        let problem = Problem::new(Arc::clone(self.graph));
        opening::enter_floors(&problem, &best);
        self.run(problem, best, Lineup::Certifiers)
    }

    /// Counted work is the same on every run only if one thread does it all.
    fn usable_threads(&self) -> usize {
        let takes_one = self.stop.work_limit.is_some() || !memory::has_addresses_for_threads();
        if takes_one { 1 } else { self.threads.min(tuning::MAX_THREADS) }
    }

    fn run(&self, mut problem: Problem, best: BestKnown, lineup: Lineup) -> Result<Standing, EngineFault> {
        if best.is_over() {
            return best.result();
        }
        let mut teams = lineup.teams(&problem, &best, self.usable_threads());
        let is_left_out = |entrant: &Entrant| self.without.iter().any(|&prover| entrant.is(prover));
        teams.iter_mut().for_each(|team| team.retain(|entrant| !is_left_out(entrant)));
        problem.memory = Memory::now();
        let provers = teams.iter().flatten().filter(|entrant| entrant.role != Role::Heuristic).count();
        best.enter_provers(provers, problem.memory.is_below_budget());
        let teams =
            teams.into_iter().zip(1..).map(|(entrants, number)| Team { entrants, seed: self.seed, number });
        if memory::has_addresses_for_threads() {
            return self.run_on_threads(problem, best, teams.collect());
        }
        let mut next_report = Instant::now() + PROGRESS_INTERVAL;
        let mut report = || {
            if Instant::now() >= next_report {
                self.report(&best);
                next_report = Instant::now() + PROGRESS_INTERVAL;
            }
        };
        for team in teams {
            team.take_turns(&problem, &best, &mut report)?;
        }
        best.result()
    }

    /// The threads are not waited for: they end soon after the race, but the deadline is ours to keep.
    fn run_on_threads(
        &self,
        problem: Problem,
        best: BestKnown,
        teams: Vec<Team>,
    ) -> Result<Standing, EngineFault> {
        let shared = Arc::new((problem, best, AtomicUsize::new(teams.len())));
        let best = &shared.1;
        let _even_if_the_observer_panics = EndsOnDrop(best);
        for team in teams.into_iter().take_while(|_| !best.is_over()) {
            let shared = Arc::clone(&shared);
            let spawned = std::thread::Builder::new().name("bsec engine".into()).spawn(move || {
                let (problem, best, running) = &*shared;
                let panicked = || EngineFault::Failed { engine: "an engine", cause: "it panicked".into() };
                let ended = catch_unwind(AssertUnwindSafe(|| team.take_turns(problem, best, &mut || {})));
                if let Err(fault) = ended.unwrap_or_else(|_| Err(panicked())) {
                    best.fail(fault);
                }
                if running.fetch_sub(1, Ordering::AcqRel) == 1 {
                    best.end();
                }
            });
            if let Err(error) = spawned {
                best.fail(EngineFault::Failed { engine: "starting a thread", cause: error.to_string() });
            }
        }
        loop {
            let left = self.stop.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            best.wait(left.map_or(PROGRESS_INTERVAL, |left| left.min(PROGRESS_INTERVAL)));
            if best.is_over() {
                return best.result();
            }
            self.report(best);
        }
    }

    fn report(&self, best: &BestKnown) {
        let Standing { colouring, cost, bound, .. } = best.standing();
        if colouring.is_some() {
            (self.progress)(cost, bound);
        }
    }
}

struct EndsOnDrop<'a>(&'a BestKnown);

impl Drop for EndsOnDrop<'_> {
    fn drop(&mut self) {
        self.0.end();
    }
}

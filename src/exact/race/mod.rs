//! Runs engines towards one best schedule and bound: side by side on threads, and in turns on each.

mod baselines;
mod best;
mod bisect;
mod engine;
mod improve;
mod lineup;
mod opening;
mod team;

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::{Duration, Instant},
};

pub(crate) use self::best::{EngineFault, Standing, within};
pub(super) use self::engine::{Advance, Context, Engine};
use self::{
    best::{BestKnown, Hold},
    team::{Entrant, Role, Team},
};
use super::{
    memory::{self, Room},
    problem::Problem,
};
use crate::{
    algorithms::Stop,
    problem::{Algorithm, Graph, Weight},
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// Each further chain-swap search costs O(m) memory, and finds little that the others miss.
const MAX_THREADS: usize = 4;

/// The settings of a search.
pub(crate) struct Race<'a> {
    pub(crate) graph: &'a Arc<Graph>,
    pub(crate) stop: &'a Stop,
    pub(crate) gap: Weight,
    pub(crate) threads: usize,
    pub(crate) seed: u64,
    /// A valid colouring to begin from.
    pub(crate) start: Option<&'a [u32]>,
    /// Takes the cost and the bound so far.
    pub(crate) progress: &'a dyn Fn(u128, u128),
}

impl Race<'_> {
    /// Every engine but `without`, for as long as it takes the first to prove the optimum, or to certify it.
    pub(crate) fn auto(&self, certify: bool, without: Option<Algorithm>) -> Result<Standing, EngineFault> {
        let (problem, best) = self.open(Hold::for_certificate(certify), 0);
        if best.is_over() {
            return best.result();
        }
        let mut teams = lineup::for_auto(self.graph, self.usable_threads());
        let left_out = match without {
            Some(Algorithm::Sat) => Some(Role::Sat),
            Some(Algorithm::Count) => Some(Role::Count),
            _ => None,
        };
        teams.iter_mut().for_each(|team| team.retain(|entrant| Some(entrant.role) != left_out));
        self.run(problem, best, teams)
    }

    pub(crate) fn sat(&self) -> Result<Standing, EngineFault> {
        self.open_and_run(Hold::Nothing, 0, vec![[Role::Sat, Role::Kempe].map(Entrant::at_once).into()])
    }

    /// Where the count model's optimum cannot be coloured, the level model takes over.
    pub(crate) fn count(&self, certify: bool) -> Result<Standing, EngineFault> {
        let team = vec![
            Entrant::at_once(Role::Count),
            Entrant::at_once(Role::Kempe),
            Entrant::standby(Role::LevelLp),
        ];
        self.open_and_run(Hold::for_certificate(certify), 0, vec![team])
    }

    /// HiGHS solves the whole model, even where the floors are met, and exact engines supply the proof.
    /// It runs to its end in one turn, so the LP engine goes first, for a bound if HiGHS runs out of time.
    pub(crate) fn ilp(&self) -> Result<Standing, EngineFault> {
        const TRIES_FOR_A_START: u64 = 200;
        const HEAD_START: u64 = 500;
        let late =
            [Role::Ilp, Role::Sat, Role::Kempe].map(|role| Entrant::after_milliseconds(role, HEAD_START));
        let team = [Entrant::at_once(Role::LevelLp)].into_iter().chain(late).collect();
        self.open_and_run(Hold::Ilp, TRIES_FOR_A_START, vec![team])
    }

    /// Certifies a colouring that `source` says is optimal.
    pub(crate) fn certify(&self, colouring: &[u32], source: &'static str) -> Result<Standing, EngineFault> {
        let best = BestKnown::new(self.graph, self.stop.clone(), Weight::ZERO, Hold::Certificate);
        best.offer(self.graph, colouring);
        best.raise(source, self.graph.cost(colouring));
        let team = [Role::Count, Role::LevelLp].map(Entrant::at_once).into();
        self.run(Problem::new(Arc::clone(self.graph)), best, vec![team])
    }

    /// Counted work is the same on every run only if one thread does it all.
    fn usable_threads(&self) -> usize {
        let takes_one = self.stop.work_limit.is_some() || !memory::has_addresses_for_threads();
        if takes_one { 1 } else { self.threads.min(MAX_THREADS) }
    }

    fn open_and_run(
        &self,
        hold: Hold,
        tries: u64,
        teams: Vec<Vec<Entrant>>,
    ) -> Result<Standing, EngineFault> {
        let (problem, best) = self.open(hold, tries);
        self.run(problem, best, teams)
    }

    fn open(&self, hold: Hold, tries: u64) -> (Problem, BestKnown) {
        let problem = Problem::new(Arc::clone(self.graph));
        let best = BestKnown::new(self.graph, self.stop.clone(), self.gap, hold);
        opening::open(self, &problem, &best, tries);
        (problem, best)
    }

    fn run(
        &self,
        mut problem: Problem,
        best: BestKnown,
        teams: Vec<Vec<Entrant>>,
    ) -> Result<Standing, EngineFault> {
        if best.is_over() {
            return best.result();
        }
        problem.room = Room::now();
        let provers = teams.iter().flatten().filter(|entrant| !entrant.role.is_heuristic()).count();
        best.enter_provers(provers, problem.room.is_below_budget());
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

//! Runs engines towards one best schedule and bound: side by side on threads, and in turns on each thread.

mod best;
mod engine;
mod improve;

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    time::Duration,
};

pub(crate) use self::best::{EngineFault, Standing, within};
pub(super) use self::engine::{Advance, Context, Engine};
use self::{
    best::{BestKnown, heaviest_first},
    improve::Improver,
};
use super::{
    level::{Ilp, LevelLp, Sat},
    problem::Problem,
};
use crate::{
    algorithms::{
        Stop, greedy,
        kempe::{self, Search},
    },
    problem::{Graph, Weight},
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// On a shared thread, an exact engine gets this many times the work of the chain-swap search.
const KEMPE_PRICE: u64 = 4;

/// About half a second of work.
const HEAD_START: u64 = 30_000_000;

/// Each further chain-swap search costs O(m) memory, and finds little that the others miss.
const MAX_THREADS: usize = 4;

#[derive(Clone, Copy, Debug)]
enum Entrant {
    Sat,
    Lp { certify: bool },
    Ilp,
    Kempe,
}

/// The settings of a search.
pub(crate) struct Race<'a> {
    pub(crate) graph: &'a Arc<Graph>,
    pub(crate) stop: &'a Stop,
    pub(crate) gap: Weight,
    pub(crate) threads: usize,
    pub(crate) seed: u64,
    /// Takes the cost and the bound so far.
    pub(crate) progress: &'a dyn Fn(u128, u128),
}

impl Race<'_> {
    /// Every engine, for as long as it takes the first to prove the optimum, or to certify it.
    pub(crate) fn auto(&self, certify: bool) -> Result<Standing, EngineFault> {
        let (problem, best) = self.start(certify, 0);
        let lp = Entrant::Lp { certify };
        let teams = match self.threads.min(MAX_THREADS) {
            1 => vec![vec![Entrant::Kempe, Entrant::Sat, lp]],
            2 => vec![vec![Entrant::Sat, Entrant::Kempe], vec![Entrant::Kempe, lp]],
            threads => [vec![Entrant::Sat], vec![lp]]
                .into_iter()
                .chain(vec![vec![Entrant::Kempe]; threads - 2])
                .collect(),
        };
        self.run(problem, best, teams)
    }

    pub(crate) fn sat(&self) -> Result<Standing, EngineFault> {
        let (problem, best) = self.start(false, 0);
        self.run(problem, best, vec![vec![Entrant::Sat, Entrant::Kempe]])
    }

    /// HiGHS solves the whole model, even where the floors are met, and exact engines supply the proof.
    /// The LP engine has a short turn first, so that there is a bound if HiGHS runs out of time.
    pub(crate) fn ilp(&self) -> Result<Standing, EngineFault> {
        let (problem, best) = self.start(true, 200);
        let team = vec![Entrant::Lp { certify: false }, Entrant::Ilp, Entrant::Sat, Entrant::Kempe];
        self.run(problem, best, vec![team])
    }

    /// Certifies a colouring that `source` says is optimal.
    pub(crate) fn certify(&self, colouring: &[u32], source: &'static str) -> Result<Standing, EngineFault> {
        let problem = Problem::new(Arc::clone(self.graph));
        let halt = || self.stop.reason().is_some();
        // An algorithm may use more batches than the model has, for edges that weigh nothing.
        let mut search = Search::new(self.graph, &problem.levels, self.seed, &halt);
        search.adopt(&heaviest_first(self.graph, colouring), &problem.floors);
        let best = BestKnown::new(self.graph, search.colouring(), self.stop.clone(), Weight::ZERO, true);
        drop(search);
        best.raise(source, self.graph.cost(colouring));
        self.run(problem, best, vec![vec![Entrant::Lp { certify: true }]])
    }

    /// The first schedule: that of the chain-swap search, after about so many tries to improve on it.
    fn start(&self, held: bool, tries: u64) -> (Problem, BestKnown) {
        let problem = Problem::new(Arc::clone(self.graph));
        let goal = within(self.gap, problem.floor_cost());
        // First fit is several times faster, and on a very large graph often within the gap.
        let first_fit = (goal > problem.floor_cost()).then(|| greedy::colour(self.graph));
        let colouring =
            first_fit.filter(|colouring| self.graph.cost(colouring) <= goal).unwrap_or_else(|| {
                let halt = || self.stop.reason().is_some();
                let budget = tries * kempe::patience(self.graph);
                Search::new(self.graph, &problem.levels, self.seed, &halt).colour(
                    &problem.floors,
                    goal,
                    budget,
                )
            });
        let best = BestKnown::new(self.graph, &colouring, self.stop.clone(), self.gap, held);
        best.raise("the floors", problem.floor_cost());
        (problem, best)
    }

    /// The engines get threads of their own, which are not waited for: HiGHS can ignore an
    /// interrupt for a long time, and the deadline is ours to keep.
    fn run(
        &self,
        problem: Problem,
        best: BestKnown,
        teams: Vec<Vec<Entrant>>,
    ) -> Result<Standing, EngineFault> {
        let shared = Arc::new((problem, best, AtomicUsize::new(teams.len())));
        let best = &shared.1;
        for (team, index) in teams.into_iter().zip(1..).take_while(|_| !best.is_over()) {
            let (shared, seed) = (Arc::clone(&shared), self.seed.wrapping_add(index));
            let spawned = std::thread::Builder::new().name("bsec engine".into()).spawn(move || {
                let (problem, best, running) = &*shared;
                let context = Context { problem, best, halt: &|| best.is_over(), seed };
                let panicked = || EngineFault::Failed { engine: "an engine", cause: "it panicked".into() };
                if let Err(fault) = catch_unwind(AssertUnwindSafe(|| take_turns(context, &team)))
                    .unwrap_or_else(|_| Err(panicked()))
                {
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
            let left = self
                .stop
                .deadline
                .map(|deadline| deadline.saturating_duration_since(std::time::Instant::now()));
            best.wait(left.map_or(PROGRESS_INTERVAL, |left| left.min(PROGRESS_INTERVAL)));
            if best.is_over() {
                best.end();
                return best.result();
            }
            (self.progress)(best.cost(), best.bound());
        }
    }
}

/// Always advances the engine that has had the least work for its share.
fn take_turns(context: Context<'_>, team: &[Entrant]) -> Result<(), EngineFault> {
    let enter = |entrant: &Entrant| -> (u64, u64, Box<dyn Engine + '_>) {
        match *entrant {
            Entrant::Sat => (0, 1, Box::new(Sat::new(context))),
            Entrant::Lp { certify } => (0, 1, Box::new(LevelLp::new(context, certify))),
            Entrant::Ilp => (0, 1, Box::new(Ilp(context))),
            Entrant::Kempe => (0, KEMPE_PRICE, Box::new(Improver::new(context))),
        }
    };
    let mut engines: Vec<_> = team.iter().map(enter).collect();
    // HiGHS runs to its end in one turn. Those before it get a head start, and those after it wait.
    if let Some(ilp) = team.iter().position(|entrant| matches!(entrant, Entrant::Ilp)) {
        engines[ilp..].iter_mut().for_each(|engine| engine.0 = HEAD_START);
    }
    while let Some(next) =
        (0..engines.len()).min_by_key(|&index| engines[index].0).filter(|_| !context.best.is_over())
    {
        let (spent, price, engine) = &mut engines[next];
        match engine.advance()? {
            Advance::Worked(work) => *spent += work * *price,
            Advance::Finished => drop(engines.remove(next)),
            Advance::Retired(reason) => {
                context.best.note_retirement(reason);
                engines.remove(next);
            }
        }
    }
    Ok(())
}

//! The engines that share one thread. They take turns that are counted in work, and not in time.

use crate::{
    algorithms::WORK_PER_UNIT,
    exact::{
        engine::{Advance, BestKnown, Context, Engine, EngineFault, Prover},
        memory::Gauge,
        problem::Problem,
        tuning,
    },
    problem::StopReason,
};

/// How the race treats an engine.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It only offers schedules, and goes on when memory is low.
    Heuristic,
    /// It is exact, and proves bounds unless it has no name to enter them under.
    Solver(Option<Prover>),
    /// The same, and its bound rises steadily, so it gets more turns while that is the best.
    Lp(Prover),
}

type Start = for<'a> fn(Context<'a>) -> Box<dyn Engine + 'a>;

#[derive(Clone, Copy)]
pub(super) struct Entrant {
    pub(super) role: Role,
    start: Start,
    /// The work that it is charged at the start. With none it waits until another engine stalls or retires.
    handicap: Option<u64>,
}

impl Entrant {
    pub(super) const fn new(role: Role, start: Start) -> Self {
        Self { role, start, handicap: Some(0) }
    }

    /// It waits until the others have had about this long each.
    pub(super) fn after(self, milliseconds: u64) -> Self {
        Self { handicap: Some(milliseconds * tuning::USUAL_PRIORITY * WORK_PER_UNIT / 1000), ..self }
    }

    pub(super) fn on_standby(self) -> Self {
        Self { handicap: None, ..self }
    }

    /// Whether its bounds go by this prover's name.
    pub(super) fn is(&self, prover: Prover) -> bool {
        matches!(self.role, Role::Solver(Some(own)) | Role::Lp(own) if own.name() == prover.name())
    }
}

pub(super) struct Team {
    pub(super) entrants: Vec<Entrant>,
    /// The caller's seed, and this team's number, which sets its random choices apart.
    pub(super) seed: u64,
    pub(super) number: u64,
}

struct Seat<'a> {
    role: Role,
    engine: Box<dyn Engine + 'a>,
    /// Its work so far, weighted by its priority. There is none while it stands by.
    charged: Option<u64>,
}

impl Team {
    /// Always advances the engine that has been charged least.
    pub(super) fn take_turns(
        &self,
        problem: &Problem,
        best: &BestKnown,
        between_turns: &mut dyn FnMut(),
    ) -> Result<(), EngineFault> {
        let memory = Gauge::new(problem.memory);
        let seed = self.seed.wrapping_add(self.number);
        let heuristic = Context { problem, best, halt: &|| best.is_over(), seed, callers_seed: self.seed };
        let exact = Context { halt: &|| best.is_over() || memory.is_low(), ..heuristic };
        let seat = |&Entrant { role, start, handicap }: &Entrant| {
            let engine = start(if role == Role::Heuristic { heuristic } else { exact });
            Seat { role, engine, charged: handicap }
        };
        let mut seats: Vec<Seat<'_>> = self.entrants.iter().map(seat).collect();
        let has_memory =
            || problem.graph.edge_count() <= problem.memory.fit(tuning::MAX_EDGES) && !memory.is_low();
        while !best.is_over() {
            let charges = seats.iter().enumerate().filter_map(|(index, seat)| Some((seat.charged?, index)));
            let Some((charged, next)) = charges.min() else { break };
            let Seat { role, engine, .. } = &mut seats[next];
            let is_heuristic = *role == Role::Heuristic;
            let advance = if is_heuristic || has_memory() {
                engine.advance()?
            } else {
                Advance::Retired(StopReason::TooLarge)
            };
            match advance {
                Advance::Worked(work) | Advance::Improved(work) | Advance::Stalled(work) => {
                    let price = match advance {
                        Advance::Improved(_) => tuning::HIGH_PRIORITY,
                        Advance::Stalled(_) => tuning::LOW_PRIORITY,
                        _ if is_heuristic => tuning::LOW_PRIORITY,
                        _ if *role == Role::Lp(best.leader()) => tuning::HIGH_PRIORITY,
                        _ => tuning::USUAL_PRIORITY,
                    };
                    seats[next].charged = Some(charged + work * price);
                    best.spend(work);
                }
                Advance::Finished => drop(seats.remove(next)),
                Advance::Retired(reason) => {
                    best.note_retirement(reason);
                    seats.remove(next);
                }
            }
            if matches!(advance, Advance::Stalled(_) | Advance::Retired(_)) {
                seats.iter_mut().for_each(|seat| seat.charged = seat.charged.or(Some(charged)));
            }
            between_turns();
        }
        Ok(())
    }
}

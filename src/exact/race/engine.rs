//! What the race asks of an engine.

use super::best::{BestKnown, EngineFault};
use crate::{
    algorithms::{Halt, kempe::Search},
    exact::problem::Problem,
    problem::StopReason,
};

/// What an engine works with.
#[derive(Clone, Copy)]
pub(in crate::exact) struct Context<'a> {
    pub(in crate::exact) problem: &'a Problem,
    pub(in crate::exact) best: &'a BestKnown,
    pub(in crate::exact) halt: Halt<'a>,
    pub(in crate::exact) seed: u64,
}

impl<'a> Context<'a> {
    /// A chain-swap search that holds the best schedule so far, if there is one.
    pub(in crate::exact) fn search(&self) -> Search<'a> {
        let mut search = Search::new(&self.problem.graph, &self.problem.levels, self.seed, self.halt);
        if let Some(colouring) = self.best.standing().colouring {
            search.adopt(&colouring, &self.problem.floors);
        }
        search
    }
}

#[derive(Clone, Copy)]
pub(in crate::exact) enum Advance {
    /// The work done, in steps of the chain-swap search or their rough equal in time.
    Worked(u64),
    /// The same, by a heuristic that has just found a much better schedule, and may well again.
    Improved(u64),
    /// The same, by an engine that is unlikely to finish the proof.
    Stalled(u64),
    /// The engine has nothing more to find.
    Finished,
    Retired(StopReason),
}

pub(in crate::exact) trait Engine {
    /// Does a slice of work. Nothing but the race's end may make it depend on the clock.
    fn advance(&mut self) -> Result<Advance, EngineFault>;
}

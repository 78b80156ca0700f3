//! What the race asks of an engine.

use super::{
    board::{Board, EngineFault},
    task::Task,
};
use crate::{
    algorithms::kempe::{Halt, Search},
    problem::StopReason,
};

/// What an engine works with.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) task: &'a Task,
    pub(super) board: &'a Board,
    pub(super) halt: Halt<'a>,
    pub(super) seed: u64,
}

impl<'a> Context<'a> {
    /// A chain-swap search that holds the best schedule so far.
    pub(super) fn search(&self) -> Search<'a> {
        let mut search = Search::new(&self.task.graph, &self.task.levels, self.seed, self.halt);
        search.adopt(&self.board.standing().colouring, &self.task.floors);
        search
    }
}

pub(super) enum Turn {
    /// The work done, in steps of the chain-swap search or their rough equal in time.
    Worked(u64),
    /// The engine has nothing more to find.
    Finished,
    Retired(StopReason),
}

pub(super) trait Engine {
    /// Does a slice of work. Nothing but the board's end may make it depend on the clock.
    fn advance(&mut self) -> Result<Turn, EngineFault>;
}

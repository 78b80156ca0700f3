//! The chain-swap search as an engine that keeps improving the best schedule.

use super::{
    board::EngineFault,
    engine::{Context, Engine, Turn},
};
use crate::algorithms::kempe::{self, Search};

pub(super) struct Improver<'a> {
    context: Context<'a>,
    search: Option<Search<'a>>,
    idle_turns: u64,
}

impl<'a> Improver<'a> {
    pub(super) fn new(context: Context<'a>) -> Self {
        Self { context, search: None, idle_turns: 0 }
    }
}

impl Engine for Improver<'_> {
    fn advance(&mut self) -> Result<Turn, EngineFault> {
        let Context { task, board, .. } = self.context;
        let best = board.standing();
        if best.cost == best.bound {
            return Ok(Turn::Finished);
        }
        let search = self.search.get_or_insert_with(|| self.context.search());
        let start = search.work();
        if best.cost < search.cost() {
            search.adopt(&best.colouring, &task.floors);
        }
        // The longer nothing is found, the harder each repair tries.
        let patience = kempe::patience(&task.graph) * (1 + self.idle_turns.isqrt());
        let budget = patience * 16 + 4 * task.graph.edge_count() as u64;
        search.improve(&task.floors, board.goal(), patience, budget);
        self.idle_turns += 1;
        if search.cost() < best.cost {
            self.idle_turns /= 2;
            board.offer(&task.graph, search.colouring());
        }
        Ok(Turn::Worked(search.work() - start + 1))
    }
}

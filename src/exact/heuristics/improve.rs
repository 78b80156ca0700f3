//! The chain-swap search as an engine that keeps improving the best schedule.

use crate::{
    algorithms::kempe::{self, Search},
    exact::engine::{Advance, Context, Engine, EngineFault},
};

pub(in crate::exact) struct Improver<'a> {
    context: Context<'a>,
    search: Option<Search<'a>>,
    idle_turns: u64,
}

impl<'a> Improver<'a> {
    pub(in crate::exact) fn new(context: Context<'a>) -> Self {
        Self { context, search: None, idle_turns: 0 }
    }
}

impl Engine for Improver<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, .. } = self.context;
        let standing = best.standing();
        if standing.cost == standing.bound {
            return Ok(Advance::Finished);
        }
        let search = self.search.get_or_insert_with(|| self.context.search());
        let start = search.work();
        // The longer nothing is found, the harder each repair tries.
        let patience = kempe::patience(&problem.graph) * (1 + self.idle_turns.isqrt());
        let Some(colouring) = standing.colouring else {
            // Under a cap, any schedule will do for a start.
            search.aim(&vec![problem.levels.top(); problem.floors.len()], []);
            if search.fit(&[], 16 * patience) {
                self.context.offer(search);
            }
            return Ok(Advance::Worked(search.work() - start + 1));
        };
        if standing.cost < search.cost() || !search.is_complete() {
            search.adopt(&colouring, &problem.floors);
        }
        let budget = patience * 16 + 4 * problem.graph.edge_count() as u64;
        search.improve(&problem.floors, best.goal(), patience, budget);
        self.idle_turns += 1;
        if search.cost() < standing.cost {
            self.idle_turns /= 2;
            self.context.offer(search);
        }
        Ok(Advance::Worked(search.work() - start + 1))
    }
}

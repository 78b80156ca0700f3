//! Offers the schedules of the plain heuristics, one a turn, so that a race never ends dearer than they do.

use super::{
    best::EngineFault,
    engine::{Advance, Context, Engine},
};
use crate::{
    algorithms::{
        greedy,
        kempe::{self, Raising, Search},
        konig,
    },
    problem::classes,
};

#[derive(Clone, Copy)]
enum Heuristic {
    Greedy,
    ThriftyPass,
    Konig,
    Kempe,
}

pub(super) struct Baselines<'a> {
    context: Context<'a>,
    waiting: std::array::IntoIter<Heuristic, 4>,
}

impl<'a> Baselines<'a> {
    /// The context's seed is the caller's own, with which `kempe` would run.
    pub(super) fn new(context: Context<'a>) -> Self {
        use Heuristic::{Greedy, Kempe, Konig, ThriftyPass};
        Self { context, waiting: [Greedy, Konig, Kempe, ThriftyPass].into_iter() }
    }
}

impl Engine for Baselines<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        const WORK_FOR_AN_EDGE: u64 = 10;
        let Context { problem, best, halt, seed } = self.context;
        let graph = &problem.graph;
        let mut search = Search::new(graph, &problem.levels, seed, halt);
        let colouring = match self.waiting.next() {
            None => return Ok(Advance::Finished),
            Some(Heuristic::Greedy) => Some(greedy::colour(graph)),
            Some(Heuristic::Konig) => classes::bipartite(graph).ok().map(|()| konig::colour(graph, halt)),
            Some(Heuristic::Kempe) => {
                search.colour_alone(|floors| floors).then(|| search.colouring().to_vec())
            }
            Some(Heuristic::ThriftyPass) => {
                search.aim(&problem.floors, []);
                search.complete(kempe::patience(graph), Raising::Thrifty).then(|| search.colouring().to_vec())
            }
        };
        colouring.inspect(|colouring| best.offer(graph, colouring));
        Ok(Advance::Worked(search.work() + WORK_FOR_AN_EDGE * graph.edge_count() as u64))
    }
}

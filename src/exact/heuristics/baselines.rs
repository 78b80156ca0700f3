//! Offers the schedules of the plain heuristics, one a turn, so that a race never ends dearer than they do.

use crate::{
    algorithms::{
        bottleneck, fewest, greedy,
        kempe::{self, Raising, Search},
    },
    exact::engine::{Advance, Context, Engine, EngineFault},
    problem::classes,
};

#[derive(Clone, Copy)]
pub(in crate::exact) enum Heuristic {
    Greedy,
    Bottleneck,
    ThriftyPass,
    Konig,
    Kempe,
}

pub(in crate::exact) struct Baselines<'a> {
    context: Context<'a>,
    waiting: std::slice::Iter<'static, Heuristic>,
}

impl<'a> Baselines<'a> {
    pub(in crate::exact) fn new(context: Context<'a>) -> Self {
        use Heuristic::{Bottleneck, Greedy, Kempe, Konig, ThriftyPass};
        Self::only(context, &[Greedy, Konig, Kempe, ThriftyPass, Bottleneck])
    }

    pub(in crate::exact) fn only(context: Context<'a>, heuristics: &'static [Heuristic]) -> Self {
        Self { context, waiting: heuristics.iter() }
    }
}

impl Engine for Baselines<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        const WORK_FOR_AN_EDGE: u64 = 10;
        let Context { problem, best, halt, callers_seed, .. } = self.context;
        let graph = &problem.graph;
        let mut search = Search::new(graph, &problem.levels, callers_seed, halt);
        let mut work = WORK_FOR_AN_EDGE * graph.edge_count() as u64;
        let colouring = match self.waiting.next() {
            None => return Ok(Advance::Finished),
            Some(Heuristic::Greedy) => Some(greedy::colour(graph)),
            Some(Heuristic::Bottleneck) if !graph.is_plain() => None,
            Some(Heuristic::Bottleneck) => {
                classes::bipartite(graph).ok().and_then(|()| bottleneck::colour(graph, halt, &mut work))
            }
            Some(Heuristic::Konig) => classes::bipartite(graph).ok().map(|()| fewest::by_konig(graph, halt)),
            Some(Heuristic::Kempe) => {
                search.colour_alone(|floors| floors).then(|| search.colouring().to_vec())
            }
            Some(Heuristic::ThriftyPass) => {
                search.aim(&problem.floors, []);
                search.complete(kempe::patience(graph), Raising::Thrifty).then(|| search.colouring().to_vec())
            }
        };
        colouring.inspect(|colouring| best.offer(graph, colouring));
        Ok(Advance::Worked(search.work() + work))
    }
}

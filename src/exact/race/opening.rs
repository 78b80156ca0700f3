//! The first schedules and the first bound of a race.

use crate::{
    algorithms::{
        fewest, greedy,
        kempe::{self, Search},
    },
    exact::{
        engine::{BestKnown, Context, Prover},
        problem::Problem,
        tuning,
    },
};

pub(super) fn enter_floors(problem: &Problem, best: &BestKnown) {
    best.raise(Prover::Floors, problem.floor_cost());
    if best.wants_certificate() {
        best.certify(Prover::Floors, problem.floor_cost(), problem.certificate(Vec::new(), Vec::new()));
    }
}

/// Offers the start, and then the chain-swap search's schedule after about so many tries to improve on it.
pub(super) fn open(context: Context<'_>, start: Option<&[u32]>, tries: u64) {
    let Context { problem, best, halt, seed, .. } = context;
    let graph = &problem.graph;
    if problem.is_overfull() {
        return best.raise(Prover::Overfull, best.cost());
    }
    enter_floors(problem, best);
    let goal = best.goal();
    if let Some(start) = start {
        best.offer(graph, start);
    }
    // First fit is several times faster, and on a very large graph often within the gap.
    if goal > problem.floor_cost() && best.cost() > goal {
        best.offer(graph, &greedy::colour(graph));
    }
    if best.cost() > goal {
        let mut search = Search::new(graph, &problem.levels, seed, halt);
        let goes_on = |search: &Search<'_>| {
            tries > 0 || search.work() < tuning::OPENING_WORK || !problem.is_far_from_floors(search.cost())
        };
        if search.colour(&problem.floors, goal, tries * kempe::patience(graph), goes_on) {
            context.offer(&search);
        } else {
            best.offer(graph, &greedy::colour(graph));
        }
        best.spend(search.work());
    }
    if best.standing().colouring.is_none() {
        best.offer(graph, &fewest::colour(graph));
    }
}

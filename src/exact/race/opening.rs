//! The first schedules and the first bound of a race.

use super::{
    Race,
    best::{BestKnown, within},
};
use crate::{
    algorithms::{
        fewest, greedy,
        kempe::{self, Search},
    },
    exact::problem::Problem,
};

/// Offers the start, and then the chain-swap search's schedule after about so many tries to improve on it.
pub(super) fn open(race: &Race<'_>, problem: &Problem, best: &BestKnown, tries: u64) {
    let graph = &problem.graph;
    let goal = within(race.gap, problem.floor_cost());
    if problem.is_overfull() {
        return best.raise("an odd set", best.cost());
    }
    best.raise("the floors", problem.floor_cost());
    if let Some(start) = race.start {
        best.offer(graph, start);
    }
    // First fit is several times faster, and on a very large graph often within the gap.
    if goal > problem.floor_cost() && best.cost() > goal {
        best.offer(graph, &greedy::colour(graph));
    }
    if best.cost() > goal {
        let halt = || race.stop.reason().is_some();
        let mut search = Search::new(graph, &problem.levels, race.seed, &halt);
        if search.colour(&problem.floors, goal, tries * kempe::patience(graph)) {
            best.offer(graph, search.colouring());
        }
        best.spend(search.work());
    }
    if best.standing().colouring.is_none() {
        best.offer(graph, &fewest::colour(graph));
    }
}

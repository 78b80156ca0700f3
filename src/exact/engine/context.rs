//! What an engine works with.

use super::best::BestKnown;
use crate::{
    algorithms::{
        Halt,
        kempe::{self, Search},
    },
    exact::problem::Problem,
};

#[derive(Clone, Copy)]
pub(in crate::exact) struct Context<'a> {
    pub(in crate::exact) problem: &'a Problem,
    pub(in crate::exact) best: &'a BestKnown,
    pub(in crate::exact) halt: Halt<'a>,
    /// Each team has its own.
    pub(in crate::exact) seed: u64,
    pub(in crate::exact) callers_seed: u64,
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

    /// Offers a search's colouring, which is whole.
    pub(in crate::exact) fn offer(&self, search: &Search<'_>) {
        self.best.offer(&self.problem.graph, search.colouring());
    }

    /// Raises the profile of a search that failed to fit, and offers the result if it beats the best.
    pub(in crate::exact) fn salvage(&self, search: &mut Search<'_>) {
        if search.complete_under(self.best.cost(), kempe::patience(&self.problem.graph)) {
            self.offer(search);
        }
    }
}

//! Placing every edge under a profile that may not change: by chain swaps, by bands and by sweeps.

use super::{
    search::{Search, patience},
    sweep::Sweep,
    walk::Walk,
};
use crate::{
    algorithms::{bands, colouring::UNPLACED, tuning},
    problem::{
        classes,
        ids::{Batch, EdgeId},
    },
};

impl<'a> Search<'a> {
    /// Tries to place every edge under the profile as it is, with about `budget` work.
    /// The hints give some edges the batches that an exact engine found for them.
    pub(crate) fn fit(&mut self, hints: &[(EdgeId, Batch)], budget: u64) -> bool {
        let graph = self.walk.graph;
        let (limit, stint) =
            (self.walk.work + budget, tuning::WANDERING_PER_EDGE * graph.edge_count() as u64);
        if self.wander(stint) {
            return true;
        }
        let suits_sweeps = self.is_bipartite() || graph.vertex_count() <= tuning::MAX_SWEEP_VERTICES;
        let sweep = suits_sweeps.then(|| self.take_sweep()).flatten();
        let is_bands_turn = sweep.is_none() || self.band_work <= self.sweep_work + Sweep::least_work(graph);
        if self.is_bipartite()
            && self.has_wide_bands()
            && hints.is_empty()
            && is_bands_turn
            && self.place_by_bands(budget)
        {
            self.sweep = sweep;
            return self.wander(stint);
        }
        let Some(mut sweep) = sweep else { return self.wander(budget) };
        let start = self.walk.work;
        self.walk.trouble.fill(0);
        let mut fits = false;
        while !fits && !self.is_halted() {
            let colouring = sweep.run(&mut self.walk, hints, self.halt);
            self.put((0..).zip(colouring));
            fits = self.wander(stint);
            if self.walk.work > limit {
                break;
            }
        }
        self.sweep = Some(sweep);
        self.sweep_work += self.walk.work - start;
        fits
    }

    /// Places every edge by one sweep that raises the profile where it must, unless that reaches this cost.
    pub(crate) fn climb_under(&mut self, cost: u128) -> bool {
        let Some(mut sweep) = self.take_sweep() else { return false };
        let colouring = sweep.climb(&mut self.walk, cost, self.halt);
        self.sweep = Some(sweep);
        colouring.is_some_and(|colouring| {
            self.put((0..).zip(colouring));
            self.aim(&self.walk.profile.clone(), []);
            self.complete_under(cost, patience(self.walk.graph)) && self.cost() < cost
        })
    }

    /// Whether the graph is small enough for sweeps and climbs.
    pub(crate) fn can_sweep(&mut self) -> bool {
        self.sweep = self.take_sweep();
        self.sweep.is_some()
    }

    fn is_bipartite(&mut self) -> bool {
        *self.is_bipartite.get_or_insert_with(|| classes::bipartite(self.walk.graph).is_ok())
    }

    fn take_sweep(&mut self) -> Option<Sweep<'a>> {
        self.sweep.take().or_else(|| Sweep::new(self.walk.graph, self.is_bipartite()))
    }

    /// Whether most batches weigh the same as the one before.
    fn has_wide_bands(&self) -> bool {
        let used = &self.walk.profile[..self.walk.graph.fewest_batches()];
        2 * used.chunk_by(PartialEq::eq).count() <= used.len()
    }

    /// Places what it can, unless the graph is too large for that.
    fn place_by_bands(&mut self, budget: u64) -> bool {
        let Walk { graph, levels, profile, random, .. } = &mut self.walk;
        let Some(attempt) = bands::fit(graph, levels, profile, random, budget, self.halt) else {
            return false;
        };
        self.walk.work += attempt.work;
        self.band_work += attempt.work;
        self.put((0..).zip(attempt.colouring));
        true
    }

    /// Goes round the unplaced edges until none is left, or until the budget is spent.
    fn wander(&mut self, budget: u64) -> bool {
        let (graph, limit) = (self.walk.graph, self.walk.work + budget);
        let patience = tuning::LEAST_FIT_PATIENCE.max(graph.edge_count() as u64);
        loop {
            let mut placed_all = true;
            for &edge in graph.heaviest_first() {
                if self.walk.colouring[edge as usize] == UNPLACED {
                    placed_all &= self.walk.insert(edge, patience).is_ok();
                    self.walk.journal.clear();
                    if self.is_halted() || (!placed_all && self.walk.work > limit) {
                        return false;
                    }
                }
            }
            if placed_all {
                return true;
            }
        }
    }
}

//! The chain-swap heuristic.
//!
//! It starts from the floors as its profile and inserts the edges, heaviest first. Where no batch
//! is free at both ends of an edge, it swaps two batches along an alternating chain, provided that
//! every moved edge fits under its new batch's weight. Failing that it evicts an edge and goes on
//! from there, for a bounded number of steps; then it takes those steps back and raises the
//! profile. Later rounds lower part of the profile and repair the schedule likewise. Under limits, exchanges
//! take the place of the chain swaps.
//!
//! The exact engines also use it to fit a graph under a given profile, with the help of `sweep` and `bands`.
//!
//! - **Guarantee:** none, but it is optimal whenever it meets the floors.
//! - **Time:** near O(m·Δ) for the first pass and a fixed budget of steps after it, in O(m) memory.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! let path = Instance::from_edges([("a", "b", 3), ("b", "c", 2), ("c", "d", 2), ("d", "e", 3)])?;
//! let solution = solve(&path, &SolveOptions::new().algorithm(Algorithm::Kempe))?;
//! assert_eq!(solution.cost, 6.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chain;
mod climb;
mod crowds;
mod exchange;
mod fit;
mod lower;
mod raise;
mod search;
mod sweep;
mod table;
mod walk;

use super::{
    colouring::{UNPLACED, number_by_weight},
    fewest,
    stop::Halt,
    tuning,
};
use crate::problem::{Graph, Levels, ids::Level};
pub(crate) use raise::Raising;
pub(crate) use search::{Search, effort_to_fit, patience};

/// The heuristic on its own. It ends early at any cost up to `enough` of the floors' sum.
/// It keeps to a cap if it can.
pub(crate) fn colour(graph: &Graph, seed: u64, enough: impl Fn(u128) -> u128, halt: Halt<'_>) -> Vec<u32> {
    let levels = Levels::new(graph);
    let mut search = Search::new(graph, &levels, seed, halt);
    if search.colour_alone(enough) { search.walk.colouring } else { fewest::colour(graph) }
}

/// Completes a colouring in which some edges are unplaced or clash. It can fail only under a cap.
pub(crate) fn repair(graph: &Graph, partial: &[u32], seed: u64, halt: Halt<'_>) -> Option<Vec<u32>> {
    let levels = Levels::new(graph);
    let floors = levels.floors(graph);
    let mut numbered = partial.to_vec();
    let placed = graph.heaviest_first().iter().copied().filter(|&edge| partial[edge as usize] != UNPLACED);
    number_by_weight(placed, &mut numbered);
    let mut search = Search::new(graph, &levels, seed, halt);
    search.take(&numbered, &floors);
    search.complete(patience(graph), Raising::Thrifty).then_some(search.walk.colouring)
}

impl Search<'_> {
    /// One pass up from `floors`, for as long as `goes_on` says, and then about `budget` work to bring the cost down
    /// to `goal`. Otherwise it can fail only under a cap.
    pub(crate) fn colour(
        &mut self,
        floors: &[Level],
        goal: u128,
        budget: u64,
        goes_on: impl Fn(&Self) -> bool,
    ) -> bool {
        let patience = patience(self.walk.graph);
        self.aim(floors, []);
        let is_complete = self.complete_while(patience, Raising::Generous, goes_on);
        if is_complete {
            self.improve(floors, goal, patience, budget);
        }
        is_complete
    }

    /// All that `kempe` does.
    pub(crate) fn colour_alone(&mut self, enough: impl Fn(u128) -> u128) -> bool {
        let floors = self.walk.levels.floors(self.walk.graph);
        self.colour(&floors, enough(self.walk.levels.cost(&floors)), tuning::KEMPE_BUDGET, |_| true)
    }
}

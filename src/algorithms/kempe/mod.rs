//! The chain-swap heuristic.
//!
//! It starts from the floors as its profile and inserts the edges, heaviest first. Where no batch
//! is free at both ends of an edge, it swaps two batches along an alternating chain, provided that
//! every moved edge fits under its new batch's weight. Failing that it evicts an edge and goes on
//! from there, for a bounded number of steps; then it takes those steps back and raises the
//! profile. Later rounds lower part of the profile and repair the schedule likewise.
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

mod fit;
mod lower;
mod matching;
mod raise;
mod sweep;
mod table;
mod walk;

use super::{UNPLACED, fewest, number_by_weight};
use crate::problem::{Graph, Levels};
pub(crate) use raise::Raising;
use sweep::Sweep;
use walk::Walk;

/// Tells a search to give up. It is asked about once a millisecond.
pub(crate) type Halt<'a> = &'a dyn Fn() -> bool;

const WORK_BETWEEN_HALT_CHECKS: u64 = 1 << 15;

/// The work spent on one edge before the first pass raises the profile for it.
pub(crate) fn patience(graph: &Graph) -> u64 {
    100 * graph.max_degree().clamp(8, 1024) as u64
}

/// The work that `kempe` alone spends after its first pass.
const BUDGET: u64 = 1 << 21;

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

/// A colouring under a profile, and the ways to change both.
pub(crate) struct Search<'a> {
    walk: Walk<'a>,
    sweep: Option<Sweep>,
    /// Each method fits profiles that the other misses, so where both apply they share the work.
    band_work: u64,
    sweep_work: u64,
    halt: Halt<'a>,
    next_halt_check: u64,
    halted: bool,
}

impl<'a> Search<'a> {
    pub(crate) fn new(graph: &'a Graph, levels: &'a Levels, seed: u64, halt: Halt<'a>) -> Self {
        Self {
            walk: Walk::new(graph, levels, seed),
            sweep: None,
            band_work: 0,
            sweep_work: 0,
            halt,
            next_halt_check: 0,
            halted: false,
        }
    }

    pub(crate) fn colouring(&self) -> &[u32] {
        &self.walk.colouring
    }

    /// One pass up from `floors`, and then about `budget` work to bring the cost down to `goal`.
    /// It can fail only under a cap.
    pub(crate) fn colour(&mut self, floors: &[u32], goal: u128, budget: u64) -> bool {
        let patience = patience(self.walk.graph);
        self.aim(floors, []);
        let is_complete = self.complete(patience, Raising::Generous);
        if is_complete {
            self.improve(floors, goal, patience, budget);
        }
        is_complete
    }

    /// All that `kempe` does.
    pub(crate) fn colour_alone(&mut self, enough: impl Fn(u128) -> u128) -> bool {
        let floors = self.walk.levels.floors(self.walk.graph);
        self.colour(&floors, enough(self.walk.levels.cost(&floors)), BUDGET)
    }

    pub(crate) fn is_complete(&self) -> bool {
        !self.walk.colouring.contains(&UNPLACED)
    }

    pub(crate) fn work(&self) -> u64 {
        self.walk.work
    }

    /// The cost of the profile. The colouring costs no more.
    pub(crate) fn cost(&self) -> u128 {
        self.walk.levels.cost(&self.walk.profile)
    }

    /// How often each edge has found no room since the last [`aim`](Self::aim).
    pub(crate) fn trouble(&self) -> &[u32] {
        &self.walk.trouble
    }

    /// Takes a profile, which is no lower than the floors, and puts some edges in given batches.
    /// What remains of the present colouring is kept.
    pub(crate) fn aim(&mut self, profile: &[u32], placed: impl IntoIterator<Item = (u32, u32)>) {
        self.put(placed);
        let walk = &mut self.walk;
        profile.clone_into(&mut walk.profile);
        walk.trouble.fill(0);
        for edge in walk.graph.edges() {
            if walk.colouring[edge as usize] != UNPLACED && !walk.fits(edge) {
                walk.shift(edge, UNPLACED);
                walk.journal.clear();
            }
        }
        walk.work += walk.graph.edge_count() as u64;
    }

    fn put(&mut self, placed: impl IntoIterator<Item = (u32, u32)>) {
        for (edge, batch) in placed {
            if batch != UNPLACED && self.walk.colouring[edge as usize] != batch {
                self.walk.force(edge, batch, &mut drop);
                self.walk.journal.clear();
            }
        }
    }

    /// Takes a whole colouring whose batches are heaviest first, with the least profile above `floors`.
    pub(crate) fn adopt(&mut self, colouring: &[u32], floors: &[u32]) {
        self.take(colouring, floors);
        // Edges in batches beyond the profile's last have room in an earlier one.
        self.complete(0, Raising::Generous);
    }

    fn take(&mut self, colouring: &[u32], floors: &[u32]) {
        let mut profile = floors.to_vec();
        let placed =
            || (0..).zip(colouring.iter().copied()).filter(|&(_, batch)| (batch as usize) < floors.len());
        for (edge, batch) in placed() {
            profile[batch as usize] = self.walk.levels.of(edge).max(profile[batch as usize]);
        }
        self.aim(&profile, placed());
    }

    /// Takes these edges out, and puts them back in order, each in the first batch that is free.
    pub(crate) fn first_fit(&mut self, edges: &[u32]) {
        edges.iter().for_each(|&edge| self.walk.shift(edge, UNPLACED));
        edges.iter().for_each(|&edge| self.walk.shift(edge, self.walk.first_free(edge)));
        self.walk.journal.clear();
    }

    fn is_halted(&mut self) -> bool {
        if !self.halted && self.walk.work >= self.next_halt_check {
            self.next_halt_check = self.walk.work + WORK_BETWEEN_HALT_CHECKS;
            self.halted = (self.halt)();
        }
        self.halted
    }
}

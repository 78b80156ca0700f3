//! The chain-swap heuristic.
//!
//! It starts from the floors as its profile and inserts the edges, heaviest first. Where no batch
//! is free at both ends of an edge, it swaps two batches along an alternating chain, provided that
//! every moved edge fits under its new batch's weight. Failing that it evicts an edge and goes on
//! from there, for a bounded number of steps; then it takes those steps back and makes one more
//! batch heavy enough. Later rounds lower part of the profile and repair the schedule likewise.
//!
//! The exact engines also use it to fit a graph under a given profile, with the help of `sweep`.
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

mod matching;
mod sweep;
mod table;
mod walk;

use rand::Rng;

use super::UNPLACED;
use crate::problem::{Graph, Levels};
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
pub(crate) fn colour(graph: &Graph, seed: u64, enough: impl Fn(u128) -> u128, halt: Halt<'_>) -> Vec<u32> {
    let levels = Levels::new(graph);
    let floors = levels.floors(graph);
    Search::new(graph, &levels, seed, halt).colour(&floors, enough(levels.cost(&floors)), BUDGET)
}

/// A colouring under a profile, and the ways to change both.
pub(crate) struct Search<'a> {
    walk: Walk<'a>,
    sweep: Option<Sweep>,
    halt: Halt<'a>,
    next_halt_check: u64,
    halted: bool,
}

impl<'a> Search<'a> {
    pub(crate) fn new(graph: &'a Graph, levels: &'a Levels, seed: u64, halt: Halt<'a>) -> Self {
        Self { walk: Walk::new(graph, levels, seed), sweep: None, halt, next_halt_check: 0, halted: false }
    }

    pub(crate) fn colouring(&self) -> &[u32] {
        &self.walk.colouring
    }

    /// One pass up from `floors`, and then about `budget` work to bring the cost down to `goal`.
    pub(crate) fn colour(mut self, floors: &[u32], goal: u128, budget: u64) -> Vec<u32> {
        let patience = patience(self.walk.graph);
        self.aim(floors, []);
        self.complete(patience);
        self.improve(floors, goal, patience, budget);
        self.walk.colouring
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
        let mut profile = floors.to_vec();
        let placed =
            || (0..).zip(colouring.iter().copied()).filter(|&(_, batch)| (batch as usize) < floors.len());
        for (edge, batch) in placed() {
            profile[batch as usize] = self.walk.levels.of(edge).max(profile[batch as usize]);
        }
        self.aim(&profile, placed());
        // Edges in batches beyond the profile's last have room in an earlier one.
        self.complete(0);
    }

    /// Takes these edges out, and puts them back in order, each in the first batch that is free.
    pub(crate) fn first_fit(&mut self, edges: &[u32]) {
        edges.iter().for_each(|&edge| self.walk.shift(edge, UNPLACED));
        edges.iter().for_each(|&edge| self.walk.shift(edge, self.walk.first_free(edge)));
        self.walk.journal.clear();
    }

    /// Tries to place every edge under the profile as it is, with about `budget` work.
    /// The hints give some edges the batches that an exact engine found for them.
    pub(crate) fn fit(&mut self, hints: &[(u32, u32)], budget: u64) -> bool {
        let limit = self.walk.work + budget;
        let Some(mut sweep) = self.sweep.take().or_else(|| Sweep::new(self.walk.graph)) else {
            return self.wander(budget);
        };
        let stint = 20 * self.walk.graph.edge_count() as u64;
        let mut fits = self.wander(stint);
        self.walk.trouble.fill(0);
        while !fits && !self.is_halted() {
            let colouring = sweep.run(&mut self.walk, hints, self.halt);
            self.put((0..).zip(colouring));
            fits = self.wander(stint);
            if self.walk.work > limit {
                break;
            }
        }
        self.sweep = Some(sweep);
        fits
    }

    /// Goes round the unplaced edges until none is left, or until the budget is spent.
    fn wander(&mut self, budget: u64) -> bool {
        const PATIENCE: u64 = 1 << 12;
        let (graph, limit) = (self.walk.graph, self.walk.work + budget);
        let patience = PATIENCE.max(graph.edge_count() as u64);
        loop {
            let mut placed_all = true;
            for &edge in graph.heaviest_first() {
                if self.walk.colouring[edge as usize] == UNPLACED {
                    placed_all &= self.walk.insert(edge, patience);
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

    /// Places every edge, raising the profile for each that `patience` work does not place.
    pub(crate) fn complete(&mut self, patience: u64) {
        for &edge in self.walk.graph.heaviest_first() {
            if self.walk.colouring[edge as usize] == UNPLACED {
                self.insert_or_raise(edge, patience, u128::MAX);
                self.walk.journal.clear();
            }
        }
    }

    /// Lowers parts of a complete colouring's profile towards `floors`, with about `budget` work.
    /// It keeps each change that costs no more, and returns early once the cost is down to `goal`.
    pub(crate) fn improve(&mut self, floors: &[u32], goal: u128, patience: u64, budget: u64) {
        let (levels, limit) = (self.walk.levels, self.walk.work + budget);
        while self.walk.work < limit && !self.is_halted() {
            let (before, cost) = (self.walk.profile.clone(), self.cost());
            let raised: Vec<usize> = (0..floors.len()).filter(|&at| before[at] > floors[at]).collect();
            if cost <= goal || raised.is_empty() {
                return;
            }
            self.walk.work += floors.len() as u64;
            let random = &mut self.walk.random;
            let first = raised[random.random_range(0..raised.len())];
            let target = random.random_range(floors[first]..before[first]);
            // Sometimes another batch takes part of the weight that this one sheds.
            let other = first.saturating_add_signed(random.random_range(-6..=6i32) as isize);
            let shed = levels.weight(before[first]) - levels.weight(target);
            let rise = random.random_range(0..=shed);
            let profile = &mut self.walk.profile;
            if (1..floors.len()).contains(&other) && random.random() {
                profile[other] =
                    levels.at_most(levels.weight(before[other]).saturating_add(rise)).min(before[other - 1]);
            }
            for (level, &floor) in profile.iter_mut().zip(floors).skip(first) {
                *level = target.max(floor).min(*level);
            }
            let mut misfits = levels.between(self.walk.graph, target, before[first]).to_vec();
            self.walk.work += misfits.len() as u64;
            misfits.retain(|&edge| !self.walk.fits(edge));
            misfits.iter().for_each(|&edge| self.walk.shift(edge, UNPLACED));
            if !(misfits.iter().all(|&edge| self.insert_or_raise(edge, patience, cost))
                && self.cost() <= cost)
            {
                self.walk.undo(0);
                self.walk.profile = before;
            }
            self.walk.journal.clear();
        }
    }

    /// Fails, with the edge unplaced, only if the profile would come to cost more than `most`.
    fn insert_or_raise(&mut self, edge: u32, patience: u64, most: u128) -> bool {
        let mark = self.walk.journal.len();
        loop {
            if self.is_halted() {
                let (batch, level) = (self.walk.first_free(edge), self.walk.levels.of(edge));
                let lighter = self.walk.room(edge).min(batch + 1);
                self.walk.profile[lighter as usize..=batch as usize].fill(level);
                self.walk.shift(edge, batch);
                return true;
            }
            if self.walk.insert(edge, patience) {
                return true;
            }
            self.walk.undo(mark);
            let next = self.walk.room(edge);
            self.walk.profile[next as usize] = self.walk.levels.of(edge);
            if most < u128::MAX && self.cost() > most {
                return false;
            }
        }
    }

    fn is_halted(&mut self) -> bool {
        if !self.halted && self.walk.work >= self.next_halt_check {
            self.next_halt_check = self.walk.work + WORK_BETWEEN_HALT_CHECKS;
            self.halted = (self.halt)();
        }
        self.halted
    }
}

//! Placing edges at any price: the profile is raised for each edge that finds no room.

use super::{
    search::Search,
    walk::{Stuck, Walk},
};
use crate::{
    algorithms::{colouring::UNPLACED, tuning},
    problem::ids::Level,
};

/// How the profile is raised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Raising {
    /// One more batch is made heavy enough for the edge, which makes room for many edges after it.
    Generous,
    /// By as little as lets the edge in, or another in its place. That suits the last few edges, and
    /// weights in clusters, where one more batch of a cluster is dear.
    Thrifty,
}

impl Search<'_> {
    /// Places every edge, raising the profile for each that `patience` work does not place.
    /// It can fail only under a cap.
    pub(crate) fn complete(&mut self, patience: u64, raising: Raising) -> bool {
        self.complete_while(patience, raising, |_| true)
    }

    /// The same with thrifty raises, but it gives up once the profile has reached this cost.
    pub(crate) fn complete_under(&mut self, cost: u128, patience: u64) -> bool {
        self.complete_while(patience, Raising::Thrifty, |search| search.cost() < cost)
    }

    /// Takes a whole colouring whose batches are heaviest first, with the least profile above `floors`.
    pub(crate) fn adopt(&mut self, colouring: &[u32], floors: &[Level]) {
        self.take(colouring, floors);
        // Edges in batches beyond the profile's last have room in an earlier one.
        self.complete(0, Raising::Generous);
    }

    pub(super) fn complete_while(
        &mut self,
        patience: u64,
        raising: Raising,
        goes_on: impl Fn(&Self) -> bool,
    ) -> bool {
        self.walk.graph.heaviest_first().iter().all(|&edge| {
            let is_placed = self.walk.colouring[edge as usize] != UNPLACED
                || self.insert_or_raise(edge, patience, raising, None) && goes_on(self);
            self.walk.journal.clear();
            is_placed
        })
    }

    /// Fails, with an edge unplaced, if the cap leaves no room or the profile would cost more than `most`.
    pub(super) fn insert_or_raise(
        &mut self,
        mut edge: u32,
        patience: u64,
        raising: Raising,
        most: Option<u128>,
    ) -> bool {
        let mut effort = patience;
        loop {
            if self.is_halted() {
                let batch = self.walk.first_free(edge);
                let Some(raise) = Raise::new(&self.walk, batch, self.walk.levels.of_number(edge)) else {
                    return false;
                };
                raise.apply(&mut self.walk);
                self.walk.shift(edge, batch);
                return true;
            }
            let start = Stuck { edge, moment: self.walk.journal.len() };
            let Err(nearest) = self.walk.insert(edge, effort) else { return true };
            let stuck = if raising == Raising::Thrifty { nearest } else { start };
            self.walk.undo(stuck.moment);
            edge = stuck.edge;
            let raise = match Raise::widening(&self.walk, edge) {
                Some(widening) if raising == Raising::Generous => Some(widening),
                widening => widening.into_iter().chain(Raise::unblocking(&mut self.walk, edge)).min(),
            };
            if most.is_none() && effort == patience && (1..self.worth(raise) / 2).contains(&patience) {
                effort = self.worth(raise);
                continue;
            }
            let Some(raise) = raise else { return false };
            raise.apply(&mut self.walk);
            effort = patience;
            if most.is_some_and(|most| self.cost() > most) {
                return false;
            }
        }
    }

    /// The work that it is worth to avoid a raise. A heavy batch too many is seldom closed later.
    fn worth(&self, raise: Option<Raise>) -> u64 {
        let share = raise
            .map_or(tuning::DEAREST_SHARE, |raise| raise.cost as f64 / self.cost() as f64)
            .min(tuning::DEAREST_SHARE);
        ((share * tuning::WORK_TO_AVOID_A_RAISE * self.walk.graph.edge_count() as f64) as u64)
            .min(tuning::MAX_UNBROKEN_WORK)
    }
}

/// Lifts a batch, and any lighter one before it, to a level.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Raise {
    pub(super) cost: u128,
    batch: u32,
    level: Level,
}

impl Raise {
    pub(super) fn new(walk: &Walk<'_>, batch: u32, level: Level) -> Option<Self> {
        let lighter = walk.profile.get(..=batch as usize)?.iter().rev().take_while(|&&other| other < level);
        let rises = lighter.map(|&other| walk.levels.weight(level) - walk.levels.weight(other));
        Some(Self { cost: rises.fold(0, u128::saturating_add), batch, level })
    }

    /// Makes one more batch heavy enough for the edge. Under a cap there may be none left.
    fn widening(walk: &Walk<'_>, edge: u32) -> Option<Self> {
        Self::new(walk, walk.room(edge), walk.levels.of_number(edge))
    }

    /// Makes a batch heavy enough for all that a chain swap for the edge would move into it.
    fn unblocking(walk: &mut Walk<'_>, edge: u32) -> Option<Self> {
        let needs = walk.needs(edge).into_iter();
        needs.filter_map(|(batch, level)| Self::new(walk, batch, level)).filter(|raise| raise.cost > 0).min()
    }

    pub(super) fn apply(self, walk: &mut Walk<'_>) {
        let lighter = walk.profile[..=self.batch as usize].iter_mut().rev();
        lighter.take_while(|other| **other < self.level).for_each(|other| *other = self.level);
    }
}

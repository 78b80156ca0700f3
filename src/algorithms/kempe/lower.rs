//! Improving a schedule: lower part of its profile at random, and put back the edges that no longer fit.

use rand::Rng;

use super::{raise::Raising, search::Search};
use crate::{
    algorithms::{colouring::UNPLACED, tuning},
    problem::ids::Level,
};

impl Search<'_> {
    /// Lowers parts of a complete colouring's profile towards `floors`, with about `budget` work.
    /// It keeps each change that costs no more, and returns early once the cost is down to `goal`.
    pub(crate) fn improve(&mut self, floors: &[Level], goal: u128, patience: u64, budget: u64) {
        let limit = self.walk.work + budget;
        while self.walk.work < limit && !self.is_halted() && self.cost() > goal {
            let (before, cost) = (self.walk.profile.clone(), self.cost());
            let Some(misfits) = self.lower_profile(floors) else { return };
            misfits.iter().for_each(|&edge| self.walk.shift(edge, UNPLACED));
            let raising =
                if self.walk.random.random_bool(0.5) { Raising::Thrifty } else { Raising::Generous };
            let last = self.walk.work + tuning::MAX_UNBROKEN_WORK.max(budget);
            let is_placed = misfits.iter().all(|&edge| {
                self.walk.work < last && self.insert_or_raise(edge, patience, raising, Some(cost))
            });
            if !is_placed || self.cost() > cost {
                self.walk.undo(0);
                self.walk.profile = before;
            }
            self.walk.journal.clear();
        }
    }

    /// Aims at the profile that keeps this share of each batch's excess over its floor.
    pub(crate) fn aim_lower(&mut self, floors: &[Level], share: f64) {
        let (levels, mut last) = (self.walk.levels, self.walk.levels.top());
        let lower = |(&level, &floor): (&Level, &Level)| {
            let excess = levels.weight(level) - levels.weight(floor);
            let kept = ((excess as f64 * share) as u128).min(excess);
            last = levels.at_most(levels.weight(floor) + kept).min(last);
            last
        };
        let profile: Vec<Level> = self.walk.profile.iter().zip(floors).map(lower).collect();
        self.aim(&profile, []);
    }

    /// Lowers one batch that is above its floor, and those after it as far as they must follow.
    /// Half the time a batch nearby rises by less. It gives the edges that no longer fit.
    fn lower_profile(&mut self, floors: &[Level]) -> Option<Vec<u32>> {
        let walk = &mut self.walk;
        let (levels, profile, random) = (walk.levels, &mut walk.profile, &mut walk.random);
        let raised: Vec<usize> = (0..floors.len()).filter(|&at| profile[at] > floors[at]).collect();
        let first = *raised.get(random.random_range(0..raised.len().max(1)))?;
        let (old, new) = (profile[first], Level(random.random_range(floors[first].0..profile[first].0)));
        let other = first.saturating_add_signed(
            random.random_range(-tuning::TRADING_DISTANCE..=tuning::TRADING_DISTANCE) as isize,
        );
        let rise = random.random_range(0..=levels.weight(old) - levels.weight(new));
        if (1..floors.len()).contains(&other) && random.random() {
            profile[other] =
                levels.at_most(levels.weight(profile[other]).saturating_add(rise)).min(profile[other - 1]);
        }
        for (level, &floor) in profile.iter_mut().zip(floors).skip(first) {
            *level = new.max(floor).min(*level);
        }
        let suspects = levels.between(walk.graph, new, old);
        walk.work += (floors.len() + suspects.len()) as u64;
        Some(suspects.iter().copied().filter(|&edge| !walk.fits(edge)).collect())
    }
}

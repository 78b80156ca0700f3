//! The batch weights that a composition plants.

use std::cmp::Reverse;

use crate::oracle::generate::Dice;

/// From 1 to `max_weight`, heaviest first: flat, in even steps, in even ratios, or at random.
pub(super) fn draw(batches: usize, max_weight: u64, dice: &mut Dice) -> Vec<u64> {
    let share = |dice: &mut Dice| dice.between(1, 1000) as f64 / 1000.0;
    let (shape, last) = (dice.below(8), share(dice));
    let weight = |batch: usize| {
        let later = (batches - 1 - batch) as f64;
        let share = match shape {
            _ if batch == 0 => 1.0,
            0 => 1.0,
            1 => (0..batch).map(|_| (1.0 + last) / 2.0).product(),
            2 | 3 => share(dice),
            _ => (later + last) / ((batches - 1) as f64 + last),
        };
        ((share * max_weight as f64).round() as u64).clamp(1, max_weight)
    };
    heaviest_first((0..batches).map(weight).collect())
}

/// Moves some of the weights a little.
pub(super) fn shifted(profile: &[u64], max_weight: u64, dice: &mut Dice) -> Vec<u64> {
    let reach = (max_weight >> dice.between(3, 6)).max(1);
    let shift = |&weight: &u64| match dice.below(3) {
        0 => weight,
        1 => weight.saturating_add(1 + dice.below(reach)).min(max_weight),
        _ => weight.saturating_sub(1 + dice.below(reach)).max(1),
    };
    heaviest_first(profile.iter().map(shift).collect())
}

fn heaviest_first(mut profile: Vec<u64>) -> Vec<u64> {
    profile.sort_by_key(|&weight| Reverse(weight));
    profile
}

//! One climb: the best of some samples, changed for as long as that brings it nearer to a breach.

use super::{
    HuntError, Space, moves,
    party::Party,
    quarry::{Bearings, Trial},
};
use crate::oracle::generate::{Dice, Draft};

const SAMPLES: usize = 40;

/// A climb that has not improved for this many steps for each edge is on a plateau.
const PATIENCE_PER_EDGE: usize = 25;

/// What one climb maximises. Climbs differ, since no one measure suits every scheduler.
struct Heading {
    by_room: bool,
    prefers_hard: bool,
    /// The share of its best height that a climb may keep while it wanders.
    keeps: f64,
}

impl Heading {
    fn height(&self, Bearings { excess, room_used, hardness }: Bearings) -> f64 {
        let height = if self.by_room { room_used } else { excess };
        if self.prefers_hard { height + (hardness - 1.0) * 1e-6 } else { height }
    }
}

/// The instance on which the claim broke, if it did before the climb stalled or the search ended.
pub(super) fn climb(
    party: &Party,
    number: usize,
    dice: &mut Dice,
) -> Result<Option<(Draft, Trial)>, HuntError> {
    let heading = Heading {
        by_room: dice.one_in(2),
        prefers_hard: dice.one_in(2),
        keeps: dice.pick(&[1.0, 0.97, 0.85]),
    };
    let space = &party.space;
    let samples = if party.starts.is_empty() { SAMPLES } else { 1 };
    let mut current: Option<Draft> = None;
    let (mut best, mut improved_at) = (f64::NEG_INFINITY, 0);
    for step in 0.. {
        let draft = match &current {
            Some(draft) if step >= samples => {
                if step - improved_at > samples + PATIENCE_PER_EDGE * draft.edges.len() {
                    break;
                }
                moves::neighbour(space, draft, dice)
            }
            _ if !party.starts.is_empty() => party.starts[number % party.starts.len()].clone(),
            // A scheduler that fails on nearly anything may be slow to, so the first instances are tiny.
            _ if number < party.size => {
                Space { max_edges: space.max_edges.min(1 + step / 2), ..*space }.sample(dice)
            }
            _ => space.sample(dice),
        };
        let Some(trial) = party.visit(&draft)? else { break };
        if trial.breach().is_some() {
            return Ok(Some((draft, trial)));
        }
        let height = heading.height(trial.bearings);
        if height > best {
            (best, improved_at) = (height, step);
        }
        if height >= best * heading.keeps || current.is_none() {
            current = Some(draft);
        }
    }
    Ok(None)
}

//! One climb: the best of some samples, changed for as long as that brings it nearer to a breach.

use super::{
    moves,
    scheduler::Bearings,
    space::Space,
    trials::{Ended, Trials},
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

/// Where a climb begins.
pub(super) enum Origin {
    Start(Draft),
    Samples,
    /// A scheduler that fails on nearly anything may be slow to, so a hunt's first instances are tiny.
    TinySamples,
}

pub(super) struct Climb {
    space: Space,
    origin: Origin,
    heading: Heading,
    pub(super) dice: Dice,
    current: Option<Draft>,
    best_height: f64,
    steps: usize,
    improved_at: usize,
}

impl Climb {
    pub(super) fn new(space: Space, origin: Origin, mut dice: Dice) -> Self {
        let heading = Heading {
            by_room: dice.one_in(2),
            prefers_hard: dice.one_in(2),
            keeps: dice.pick(&[1.0, 0.97, 0.85]),
        };
        Self {
            space,
            origin,
            heading,
            dice,
            current: None,
            best_height: f64::NEG_INFINITY,
            steps: 0,
            improved_at: 0,
        }
    }

    fn samples(&self) -> usize {
        if matches!(self.origin, Origin::Start(_)) { 1 } else { SAMPLES }
    }

    pub(super) fn has_stalled(&self) -> bool {
        let edges = self.current.as_ref().map_or(0, |draft| draft.edges.len());
        self.steps - self.improved_at > self.samples() + PATIENCE_PER_EDGE * edges
    }

    pub(super) fn step(&mut self, trials: &mut Trials) -> Result<(), Ended> {
        let is_sampling = self.steps < self.samples();
        let (space, dice) = (&self.space, &mut self.dice);
        let draft = match (&self.current, &self.origin) {
            (Some(draft), _) if !is_sampling => moves::neighbour(space, draft, dice),
            (_, Origin::Start(start)) => start.clone(),
            (_, Origin::Samples) => space.sample(dice),
            (_, Origin::TinySamples) => {
                Space { max_edges: space.max_edges.min(1 + self.steps / 2), ..*space }.sample(dice)
            }
        };
        let height = self.heading.height(trials.judge(&draft)?);
        if height > self.best_height {
            (self.best_height, self.improved_at) = (height, self.steps);
        }
        if height >= self.best_height * self.heading.keeps || self.current.is_none() {
            self.current = Some(draft);
        }
        self.steps += 1;
        Ok(())
    }
}

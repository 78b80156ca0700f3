//! Extraction as an engine. A *round* starts from nothing, and each of its turns keeps more of the round's best schedule.

use rand::Rng;

use crate::{
    algorithms::{
        UNPLACED,
        extract::{Extraction, Powers},
    },
    exact::{
        engine::{Advance, Context, Engine, EngineFault},
        tuning,
    },
};

pub(in crate::exact) struct Extractor<'a> {
    context: Context<'a>,
    extraction: Option<Extraction<'a>>,
    /// The best of this round, its cost, and the powers that last improved it.
    colouring: Vec<u32>,
    cost: u128,
    powers: Powers,
    turn: u32,
    turns_in_round: u32,
}

impl<'a> Extractor<'a> {
    pub(in crate::exact) fn new(context: Context<'a>) -> Self {
        let (powers, turns_in_round) = (tuning::FIRST_POWERS, tuning::TURNS_IN_FIRST_ROUND);
        Self {
            context,
            extraction: None,
            colouring: Vec::new(),
            cost: u128::MAX,
            powers,
            turn: 0,
            turns_in_round,
        }
    }
}

impl Engine for Extractor<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, seed, halt, .. } = self.context;
        let start = self.extraction.as_ref().map_or(0, |extraction| extraction.work);
        self.extraction = self.extraction.take().or_else(|| Extraction::new(&problem.graph, seed));
        let Some(extraction) = self.extraction.as_mut().filter(|_| best.bound() < best.cost()) else {
            return Ok(Advance::Finished);
        };
        if self.turn == self.turns_in_round {
            (self.turn, self.turns_in_round, self.cost) = (0, (4 * self.turn).min(1 << 16), u128::MAX);
        }
        self.colouring.resize(problem.graph.edge_count(), UNPLACED);
        let batches = self.colouring.iter().max().map_or(0, |&last| u64::from(last));
        let kept = (batches * u64::from(self.turn) / u64::from(self.turns_in_round)) as u32;
        let mut near = |power: u32| extraction.random.random_range(power.max(3) - 2..=power.min(12) + 2);
        let powers =
            Powers { weight: near(tuning::FIRST_POWERS.weight), conflicts: near(self.powers.conflicts) };
        let Some(colouring) = extraction.rebuild(&self.colouring, kept, powers, halt) else {
            return Ok(Advance::Finished);
        };
        let cost = problem.graph.cost(&colouring);
        if cost < self.cost && 3 * self.turn < self.turns_in_round {
            self.powers = powers;
        }
        if cost <= self.cost {
            best.offer(&problem.graph, &colouring);
            (self.colouring, self.cost) = (colouring, cost);
        }
        self.turn += 1;
        let work = extraction.work - start + 1;
        let is_contender = self.cost.saturating_sub(best.cost()) <= best.cost() / tuning::CONTENDING_SHARE;
        Ok(if is_contender { Advance::Improved(work) } else { Advance::Worked(work) })
    }
}

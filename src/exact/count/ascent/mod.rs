//! The ascent: a bound from the count model's dual alone, for graphs whose LP is too large for HiGHS.
//!
//! It cools the market, and once the
//! temperature costs little of the gap, a *cycle* ends, and the next starts warmer and cools half as fast.
//! It never splits a branch. Only what the checker makes of the prices counts as a bound.

mod cooling;
mod dive;
mod kernel;
mod market;

use self::cooling::Cooling;
pub(in crate::exact) use self::dive::Diver;
use super::candidates::Candidates;
use crate::{
    exact::{
        engine::{Context, EngineFault, Prover},
        tree::{Branch, Explorer, Next},
        tuning,
    },
    problem::{StopReason, certificate::Prices},
};

pub(in crate::exact) struct Ascent<'a> {
    context: Context<'a>,
    cooling: Cooling<'a>,
    candidates: Candidates<'a>,
    cycle: u32,
    next_check: u64,
    /// The bound when this cycle began, and whether the one before gained little beside the gap that it left.
    last_bound: u128,
    has_levelled_off: bool,
}

impl<'a> Explorer<'a> for Ascent<'a> {
    const PROVER: Prover = Prover::Ascent;

    fn new(context: Context<'a>, cost: u128) -> Result<Option<Self>, EngineFault> {
        let cooling = Cooling::new(context.problem, cost, tuning::MAX_ASCENT_BANDS);
        Ok(cooling.map(|cooling| Self {
            context,
            cooling,
            candidates: Candidates::new(context),
            cycle: 0,
            next_check: 0,
            last_bound: context.best.bound(),
            has_levelled_off: false,
        }))
    }

    fn work(&self) -> u64 {
        self.cooling.work + self.candidates.work()
    }

    fn visit(&mut self, branch: &Branch<'_>) -> Result<Next, EngineFault> {
        let Context { problem, best, .. } = self.context;
        let Some(heights) = &branch.heights else {
            return Ok(Next::Settle(branch.check_prices(Prices::default())?, None));
        };
        if self.cycle == tuning::CYCLES {
            return Ok(Next::GiveUp(StopReason::Precision));
        }
        let cooling = &mut self.cooling;
        cooling.market.confine(heights);
        let Some(value) = cooling.step() else { return Ok(Next::Again) };

        let (cost, bound) = (branch.cost as f64, best.accepted_bound() as f64);
        let is_cold = cooling.temperature
            < (tuning::COLD_SHARE * (1.0 - value.max(bound) / cost)).max(tuning::LEAST_TEMPERATURE);
        let closes = value > cost - problem.unit as f64;
        let mut next = Next::Again;
        if closes || value > bound && (is_cold || cooling.work >= self.next_check) {
            let leaf = branch.check_prices(cooling.market.leaf())?;
            let work = branch.steps_to_check(&leaf) / 2;
            cooling.work += work;
            self.next_check = cooling.work + tuning::ASCENT_PER_CHECK * work;
            if leaf.bound() == branch.cost {
                return Ok(Next::Settle(leaf, None));
            }
            best.raise(Self::PROVER, leaf.bound());
            if problem.graph.edge_count() * problem.graph.fewest_batches() <= tuning::MAX_CLIMB_SIZE {
                let start = self.candidates.work();
                self.candidates.climb(&cooling.market.profile());
                self.next_check += self.candidates.work() - start;
            }
            next = Next::Raise(leaf);
        }
        self.cycle += u32::from(is_cold);
        cooling.cool(value, branch.cost, self.cycle);
        if is_cold {
            cooling.reheat();
            let gain = best.bound() - std::mem::replace(&mut self.last_bound, best.bound());
            self.has_levelled_off = best.leader() != Self::PROVER
                || gain < branch.cost.saturating_sub(self.last_bound) / tuning::LEVELLED_GAIN;
        }
        Ok(next)
    }

    fn has_stalled(&self) -> bool {
        self.has_levelled_off
    }
}

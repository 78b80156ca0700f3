//! The ascent: a bound from the count model's dual alone, for graphs whose LP is too large for HiGHS.
//!
//! It cools the market *stage* by stage, and between stages cuts the bands that leave most unpaid. Once the
//! temperature costs little of the gap, a *cycle* ends, and the next starts warmer and cools half as fast.
//! It never splits a branch. Only what the checker makes of the prices counts as a bound.

mod kernel;
mod market;

use self::market::Market;
use super::{bands::Bands, candidates::Candidates};
use crate::{
    exact::{
        engine::{Context, EngineFault, Prover},
        tree::{Branch, Explorer, Next},
        tuning,
    },
    problem::{StopReason, certificate::Prices, ids::Level},
};

pub(in crate::exact) struct Ascent<'a> {
    context: Context<'a>,
    market: Market<'a>,
    most_bands: usize,
    candidates: Candidates<'a>,
    /// As a share of the cost, this is also about what the smoothing takes from the bound.
    temperature: f64,
    stride: f64,
    cycle: u32,
    steps_left: u64,
    /// The estimate of the bound after the stage before, in this cycle.
    last_value: f64,
    work: u64,
    next_check: u64,
}

impl<'a> Explorer<'a> for Ascent<'a> {
    const PROVER: Prover = Prover::Ascent;

    fn new(context: Context<'a>, cost: u128) -> Result<Option<Self>, EngineFault> {
        let (problem, graph) = (context.problem, &context.problem.graph);
        let most_bands = (problem.memory.fit(tuning::MAX_PRICES) / graph.resource_count())
            .min(tuning::MAX_LEAF_WORK / (graph.edge_count() + graph.further_members()))
            .min(tuning::MAX_ASCENT_BANDS);
        Ok((most_bands >= kernel::LANES).then(|| Self {
            context,
            market: Market::new(
                problem,
                Bands::coarse(problem, kernel::LANES),
                cost as f64 / graph.edge_count() as f64,
            ),
            most_bands,
            candidates: Candidates::new(context),
            temperature: tuning::FIRST_TEMPERATURE,
            stride: 1.0,
            cycle: 0,
            steps_left: tuning::STEPS_IN_A_STAGE,
            last_value: f64::NEG_INFINITY,
            work: 20 * graph.edge_count() as u64,
            next_check: 0,
        }))
    }

    fn work(&self) -> u64 {
        self.work + self.candidates.work()
    }

    fn visit(&mut self, branch: &Branch<'_>) -> Result<Next, EngineFault> {
        let Context { problem, best, .. } = self.context;
        let Some(heights) = &branch.heights else {
            return Ok(Next::Settle(branch.check_prices(Prices::default())?, None));
        };
        if self.cycle == tuning::CYCLES {
            return Ok(Next::GiveUp(StopReason::Precision));
        }
        self.market.confine(heights);
        let step_work = self.market.work_of_a_step();
        let steps = (tuning::COUNT_WORK_PER_TURN / step_work).clamp(1, self.steps_left);
        let value = (0..steps).fold(0.0, |_, _| self.market.step(self.temperature, self.stride));
        (self.work, self.steps_left) = (self.work + steps * step_work, self.steps_left - steps);
        if self.steps_left > 0 {
            return Ok(Next::Again);
        }

        let (cost, bound) = (branch.cost as f64, best.accepted_bound() as f64);
        let is_cold = self.temperature
            < (tuning::COLD_SHARE * (1.0 - value.max(bound) / cost)).max(tuning::LEAST_TEMPERATURE);
        let closes = value > cost - problem.unit as f64;
        let mut next = Next::Again;
        if closes || value > bound && (is_cold || self.work >= self.next_check) {
            let leaf = branch.check_prices(self.market.leaf())?;
            let work = branch.steps_to_check(&leaf) / 2;
            self.work += work;
            self.next_check = self.work + tuning::ASCENT_PER_CHECK * work;
            if leaf.bound() == branch.cost {
                return Ok(Next::Settle(leaf, None));
            }
            best.raise(Self::PROVER, leaf.bound());
            self.candidates.climb(&self.market.profile());
            next = Next::Raise(leaf);
        }
        // Cooling only gains, so a fall means that the prices swing.
        if value < self.last_value - self.temperature * cost {
            self.stride *= tuning::STRIDE_BACKOFF;
        }
        self.last_value = value;
        self.refine(cost);
        self.temperature *= tuning::COOLING;
        if is_cold {
            (self.cycle, self.last_value) = (self.cycle + 1, f64::NEG_INFINITY);
            self.temperature = (self.temperature * tuning::REHEATING).min(tuning::FIRST_TEMPERATURE);
        }
        self.steps_left = tuning::STEPS_IN_A_STAGE << self.cycle;
        Ok(next)
    }

    fn has_stalled(&self) -> bool {
        self.cycle > u32::from(self.context.best.leader() == Self::PROVER)
    }
}

impl Ascent<'_> {
    /// Cuts the bands that leave most unpaid, until that is little beside what the temperature takes.
    fn refine(&mut self, cost: f64) {
        let Market { bands, unpaid, .. } = &self.market;
        let mut dearest: Vec<usize> = (0..bands.len()).collect();
        dearest.sort_by(|&left, &right| unpaid[right].total_cmp(&unpaid[left]));
        let mut left: f64 = unpaid.iter().sum();
        let is_needed = |&band: &usize| {
            let is_needed = left > tuning::UNPAID_SHARE * self.temperature * cost;
            left -= unpaid[band] / 2.0;
            is_needed
        };
        let cuts = dearest
            .into_iter()
            .take_while(is_needed)
            .filter_map(|band| bands.middle(self.context.problem, band));
        let cuts: Vec<Level> =
            cuts.take((bands.len() / 2).min(self.most_bands.saturating_sub(bands.len()))).collect();
        if !cuts.is_empty() {
            self.market = self.market.cut(cuts);
            self.work += 10 * self.context.problem.graph.edge_count() as u64;
        }
    }
}

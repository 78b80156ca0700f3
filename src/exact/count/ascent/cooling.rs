//! Cools a market *stage* by stage, and between stages cuts the bands that leave most unpaid.

use super::{kernel::LANES, market::Market};
use crate::{
    exact::{count::bands::Bands, problem::Problem, tuning},
    problem::ids::Level,
};

pub(super) struct Cooling<'a> {
    problem: &'a Problem,
    pub(super) market: Market<'a>,
    most_bands: usize,
    /// As a share of the cost, this is also about what the smoothing takes from the bound.
    pub(super) temperature: f64,
    pub(super) stride: f64,
    steps_left: u64,
    /// The estimate of the bound after the stage before, unless that was colder.
    last_value: f64,
    pub(super) work: u64,
}

impl<'a> Cooling<'a> {
    /// There is none if the fewest bands would not fit the memory budget.
    pub(super) fn new(problem: &'a Problem, cost: u128, most_bands: usize) -> Option<Self> {
        let graph = &problem.graph;
        let most_bands = (problem.memory.fit(tuning::MAX_PRICES) / graph.resource_count())
            .min(tuning::MAX_LEAF_WORK / (graph.edge_count() + graph.further_members()))
            .min(most_bands);
        (most_bands >= LANES).then(|| Self {
            problem,
            market: Market::new(
                problem,
                Bands::coarse(problem, LANES),
                cost as f64 / graph.edge_count() as f64,
            ),
            most_bands,
            temperature: tuning::FIRST_TEMPERATURE,
            stride: 1.0,
            steps_left: tuning::STEPS_IN_A_STAGE,
            last_value: f64::NEG_INFINITY,
            work: 20 * graph.edge_count() as u64,
        })
    }

    /// Takes one turn's steps. If they end the stage, it gives about the bound.
    pub(super) fn step(&mut self) -> Option<f64> {
        let step_work = self.market.work_of_a_step();
        let steps = (tuning::COUNT_WORK_PER_TURN / step_work).clamp(1, self.steps_left);
        let value = (0..steps).fold(0.0, |_, _| self.market.step(self.temperature, self.stride));
        (self.work, self.steps_left) = (self.work + steps * step_work, self.steps_left - steps);
        (self.steps_left == 0).then_some(value)
    }

    /// Starts the next stage, which is twice as long for each doubling.
    pub(super) fn cool(&mut self, value: f64, cost: u128, doublings: u32) {
        // Cooling only gains, so a fall means that the prices swing.
        if value < self.last_value - self.temperature * cost as f64 {
            self.stride *= tuning::STRIDE_BACKOFF;
        }
        self.last_value = value;
        self.refine(cost as f64);
        self.temperature *= tuning::COOLING;
        self.steps_left = tuning::STEPS_IN_A_STAGE << doublings;
    }

    pub(super) fn reheat(&mut self) {
        self.last_value = f64::NEG_INFINITY;
        self.temperature = (self.temperature * tuning::REHEATING).min(tuning::FIRST_TEMPERATURE);
    }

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
        let cuts =
            dearest.into_iter().take_while(is_needed).filter_map(|band| bands.middle(self.problem, band));
        let cuts: Vec<Level> =
            cuts.take((bands.len() / 2).min(self.most_bands.saturating_sub(bands.len()))).collect();
        if !cuts.is_empty() {
            self.market = self.market.cut(cuts);
            self.work += 10 * self.problem.graph.edge_count() as u64;
        }
    }
}

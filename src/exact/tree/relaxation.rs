//! A model's LP on HiGHS, and its duals as exact multipliers.

use ethnum::{AsI256, I256};

use crate::{
    algorithms::Halt,
    exact::{
        engine::EngineFault,
        highs::{Constraint, Ended, Highs, Programme},
        problem::Problem,
    },
};

/// HiGHS sees the gap between the floors and the best schedule as this number.
pub(in crate::exact) const SPAN: f64 = 1024.0;
/// Multipliers count millionths of a unit, so that rounding thousands of them loses little.
pub(in crate::exact) const MULTIPLIER_SCALE: u32 = 1_000_000;
/// Starting a solve takes as long as this many iterations.
const ITERATIONS_TO_START: u64 = 20;
/// Past this, a magnified number only needs its sign.
const LARGE: f64 = 1e5;

/// Converts between weights, millionths of a unit, and the numbers that HiGHS sees.
#[derive(Clone, Copy)]
pub(in crate::exact) struct Scale {
    /// From the floors to the best schedule when the LP was built.
    pub(in crate::exact) gap: u128,
    unit: u128,
}

impl Scale {
    pub(in crate::exact) fn new(problem: &Problem, cost: u128) -> Self {
        Self { gap: cost - problem.floor_cost(), unit: problem.unit }
    }

    pub(in crate::exact) fn millionths(self, weight: u128) -> I256 {
        I256::from(weight / self.unit) * I256::from(MULTIPLIER_SCALE)
    }

    pub(in crate::exact) fn seen(self, millionths: &[I256]) -> Vec<f64> {
        seen(millionths, self.resolution())
    }

    /// How many millionths of a unit HiGHS sees as 1.
    fn resolution(self) -> f64 {
        self.millionths(self.gap).as_f64() / SPAN
    }
}

fn seen(millionths: &[I256], resolution: f64) -> Vec<f64> {
    millionths.iter().map(|cost| (cost.as_f64() / resolution).clamp(-100.0 * LARGE, 100.0 * LARGE)).collect()
}

pub(in crate::exact) struct Relaxation {
    pub(in crate::exact) highs: Highs,
    pub(in crate::exact) scale: Scale,
    /// There are none before the first solution is read.
    pub(in crate::exact) values: Vec<f64>,
    /// In millionths of a unit.
    duals: Vec<I256>,
}

impl Relaxation {
    pub(in crate::exact) fn new(programme: &Programme, scale: Scale, seed: u64) -> Result<Self, EngineFault> {
        let mut highs = Highs::new(programme, seed)?;
        highs.tune_for_restarts()?;
        Ok(Self { highs, scale, values: Vec::new(), duals: Vec::new() })
    }

    /// Runs from where it stands, up to the cut-off or for so many iterations. It gives how that ended,
    /// and how many iterations' time it took.
    pub(in crate::exact) fn solve(
        &mut self,
        cut_off: f64,
        iterations: i32,
        halt: Halt<'_>,
    ) -> Result<(Ended, u64), EngineFault> {
        self.highs.set("objective_bound", cut_off)?;
        self.highs.set("simplex_iteration_limit", iterations)?;
        let ended = self.highs.run(&mut |_| halt());
        Ok((ended, self.highs.iterations() + ITERATIONS_TO_START))
    }

    pub(in crate::exact) fn read_solution(&mut self) {
        let ((values, duals), resolution) = (self.highs.solution(), self.scale.resolution());
        self.values = values;
        self.duals = duals.iter().map(|dual| (dual * resolution).round().as_i256()).collect();
    }

    /// A row's multiplier as a certificate states it, cut down to the checker's limit, if it is above 0.
    pub(in crate::exact) fn multiplier(&self, row: usize) -> Option<String> {
        const MAX_BITS: u32 = 166;
        let dual = *self.duals.get(row)?;
        (dual < 0).then(|| (-dual).min(I256::ONE << MAX_BITS).to_string())
    }

    /// Corrects duals that are right to about `error` units, in an LP with these exact costs and whole
    /// coefficients. It gives how many iterations' time that took.
    ///
    /// With costs c, matrix A and duals y, it computes c − Aᵀy exactly, magnifies that, and solves again with
    /// it as the costs. The new duals, shrunk back, are the correction. A double holds the dual 10²⁰ + 7 as
    /// 10²⁰, but it holds the 7 that is left over. This is the dual half of Gleixner, Steffy and Wolter,
    /// "Iterative refinement for linear programming" (INFORMS Journal on Computing 28, 2016).
    pub(in crate::exact) fn refine(
        &mut self,
        costs: &[I256],
        rows: impl Iterator<Item = Constraint>,
        error: f64,
        halt: Halt<'_>,
    ) -> Result<u64, EngineFault> {
        let resolution = error * f64::from(MULTIPLIER_SCALE);
        let mut reduced = costs.to_vec();
        let mut tight = Vec::new();
        for (index, (row, dual)) in rows.zip(&mut self.duals).enumerate() {
            // A row with a large multiplier is held tight, so that its correction may have either sign.
            match (row.is_equation, dual.as_f64() < -LARGE * resolution) {
                (true, _) => {}
                (false, true) => tight.push((index, row.limit)),
                (false, false) => *dual = I256::ZERO,
            }
            row.terms
                .iter()
                .for_each(|&(column, factor)| reduced[column] -= *dual * I256::from(factor as i64));
        }
        tight.iter().try_for_each(|&(row, limit)| self.highs.set_row(row, limit, true))?;
        self.highs.set_costs(&seen(&reduced, resolution))?;
        let (ended, iterations) = self.solve(f64::INFINITY, i32::MAX, halt)?;
        if ended == Ended::Optimal {
            for (dual, correction) in self.duals.iter_mut().zip(self.highs.solution().1) {
                *dual += (correction * resolution).round().as_i256();
            }
        }
        tight.iter().try_for_each(|&(row, limit)| self.highs.set_row(row, limit, false))?;
        self.highs.set_costs(&self.scale.seen(costs))?;
        Ok(iterations)
    }
}

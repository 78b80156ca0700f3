//! The linear programme of `derive` on HiGHS, in floating point. Nothing that it says is trusted.

use highs::{HighsModelStatus, RowProblem, Sense};
use num_traits::ToPrimitive;

use crate::check::ratio::{Inequality, width};

/// An optimal vertex, as nearly as doubles give it.
pub(super) struct Estimate {
    /// One for each inequality.
    pub(super) multipliers: Vec<f64>,
    /// wₖ − wₖ₊₁ in the worst profile: the dual values.
    pub(super) drops: Vec<f64>,
    /// The share of each row's limit that is unused.
    pub(super) slacks: Vec<f64>,
}

pub(super) fn estimate(inequalities: &[Inequality]) -> Option<Estimate> {
    let mut problem = RowProblem::default();
    let columns: Vec<_> = inequalities.iter().map(|_| problem.add_column(1.0, 0.0..)).collect();
    let mut totals = vec![0.0; inequalities.len()];
    for batch in 0..width(inequalities) {
        for (total, inequality) in totals.iter_mut().zip(inequalities) {
            *total += inequality.coefficient(batch).map_or(Some(0.0), |value| value.0.to_f64())?;
        }
        if !totals.iter().all(|total| total.is_finite()) {
            return None;
        }
        problem.add_row(..=(batch + 1) as f64, columns.iter().copied().zip(totals.iter().copied()));
    }

    let mut model = problem.try_optimise(Sense::Maximise).ok()?;
    model.make_quiet();
    // HiGHS has one pool for each calling thread, and refuses a solve that asks for another size.
    model.try_set_option("threads", 1).ok()?;
    model.try_set_option("solver", "simplex").ok()?;
    model.try_set_option("presolve", "off").ok()?;
    model.try_set_option("primal_feasibility_tolerance", 1e-9).ok()?;
    model.try_set_option("dual_feasibility_tolerance", 1e-9).ok()?;
    let solved = model.try_solve().ok().filter(|solved| solved.status() == HighsModelStatus::Optimal)?;
    let solution = solved.get_solution();
    Some(Estimate {
        multipliers: solution.columns().to_vec(),
        drops: solution.dual_rows().iter().map(|dual| dual.abs()).collect(),
        slacks: solution.rows().iter().zip(1..).map(|(used, k)| 1.0 - used / f64::from(k)).collect(),
    })
}

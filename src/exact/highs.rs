//! The HiGHS adapter: all of the crate's `unsafe`.
//!
//! The model is built with good_lp, and then driven through the C interface, which alone has
//! callbacks, bounds in bulk and warm restarts.

#![allow(unsafe_code)]

use std::{
    ffi::{CStr, c_char, c_int, c_void},
    ptr::null_mut,
};

use good_lp::{Expression, ProblemVariables, SolverModel, Variable, variable};
use highs_sys as sys;

use super::engine::EngineFault;

const NAME: &str = "HiGHS";

const SIMPLEX_INTERRUPT: c_int = 1;
const IPM_INTERRUPT: c_int = 2;
const MIP_IMPROVING_SOLUTION: c_int = 4;
const MIP_INTERRUPT: c_int = 6;

pub(super) fn failed(cause: impl ToString) -> EngineFault {
    EngineFault::Failed { engine: NAME, cause: cause.to_string() }
}

fn checked(call: &str, status: c_int) -> Result<(), EngineFault> {
    if status == sys::STATUS_ERROR { Err(failed(format_args!("it refused to {call}"))) } else { Ok(()) }
}

/// Is called often, and says whether to stop.
type Listener<'a> = &'a mut dyn FnMut(News<'_>) -> bool;

pub(super) struct News<'a> {
    /// A better whole solution.
    pub(super) solution: Option<&'a [f64]>,
    /// The simplex iterations of a branch and cut so far.
    pub(super) iterations: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ended {
    Optimal,
    /// The objective passed the cut-off.
    CutOff,
    /// The listener or the iteration limit stopped it.
    Paused,
    Otherwise,
}

/// A linear objective to minimise, and its constraints.
pub(super) struct Programme {
    pub(super) columns: Vec<Column>,
    pub(super) constraints: Vec<Constraint>,
    pub(super) domain: Domain,
}

/// A variable between 0 and `upper`.
pub(super) struct Column {
    pub(super) cost: f64,
    pub(super) upper: f64,
}

/// Σ factor · column ≤ `limit`, or = for an equation.
pub(super) struct Constraint {
    pub(super) terms: Vec<(usize, f64)>,
    pub(super) limit: f64,
    pub(super) is_equation: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Domain {
    Real,
    Whole,
}

pub(super) struct Highs {
    model: highs::Model,
    columns: usize,
    rows: usize,
}

impl Highs {
    pub(super) fn new(programme: &Programme, seed: u64) -> Result<Self, EngineFault> {
        let mut variables = ProblemVariables::new();
        let kind = if programme.domain == Domain::Whole { variable().integer() } else { variable() };
        let add = |column: &Column| variables.add(kind.clone().min(0).max(column.upper));
        let columns: Vec<Variable> = programme.columns.iter().map(add).collect();
        let sum = |terms: &mut dyn ExactSizeIterator<Item = (usize, f64)>| {
            let mut sum = Expression::with_capacity(terms.len());
            terms.for_each(|(column, factor)| sum.add_mul(factor, columns[column]));
            sum
        };
        let objective = sum(&mut programme.columns.iter().map(|column| column.cost).enumerate());
        let mut problem = variables.minimise(objective).using(good_lp::highs);
        for row in &programme.constraints {
            let left = sum(&mut row.terms.iter().copied());
            problem.add_constraint(if row.is_equation { left.eq(row.limit) } else { left.leq(row.limit) });
        }
        let mut highs = Self {
            model: problem.try_into_inner().map_err(failed)?,
            columns: columns.len(),
            rows: programme.constraints.len(),
        };
        // HiGHS keeps one pool for each calling thread, and refuses to change its size.
        highs.set("threads", 1)?;
        highs.set("random_seed", (seed % (1 << 31)) as i32)?;
        highs.set("mip_rel_gap", 0.0)?;
        for tolerance in
            ["primal_feasibility_tolerance", "dual_feasibility_tolerance", "mip_feasibility_tolerance"]
        {
            highs.set(tolerance, 1e-9)?;
        }
        Ok(highs)
    }

    /// For an LP with small coefficients whose solves start from the last basis. Devex weights and
    /// pricing by rows were the fastest choices on traffic matrices.
    pub(super) fn tune_for_restarts(&mut self) -> Result<(), EngineFault> {
        self.set("presolve", "off")?;
        self.set("simplex_scale_strategy", 0)?;
        self.set("simplex_dual_edge_weight_strategy", 1)?;
        self.set("simplex_price_strategy", 1)
    }

    pub(super) fn set(
        &mut self,
        option: &str,
        value: impl highs::HighsOptionValue,
    ) -> Result<(), EngineFault> {
        self.model
            .try_set_option(option, value)
            .map_err(|_| failed(format_args!("it refused the option {option}")))
    }

    /// The next run is by the interior-point method from nothing, or else by the simplex method from the last basis.
    ///
    /// HiGHS 1.16 keeps the simplex method's copy of the matrix through a run of the other. That copy is then split
    /// by the wrong basis, and the next simplex run writes outside it. So all of that state is cleared first.
    pub(super) fn choose_method(&mut self, starts_afresh: bool) -> Result<(), EngineFault> {
        if starts_afresh {
            // SAFETY: only the model is passed.
            checked("forget its basis", unsafe { sys::Highs_clearSolver(self.model.as_mut_ptr()) })?;
        }
        self.set("solver", if starts_afresh { "ipx" } else { "simplex" })
    }

    pub(super) fn start_from(&mut self, values: &[f64]) -> Result<(), EngineFault> {
        self.model.try_set_solution(Some(values), None, None, None).map_err(|_| failed("it refused a start"))
    }

    /// Bounds the first columns.
    pub(super) fn set_bounds(&mut self, lower: &[f64], upper: &[f64]) -> Result<(), EngineFault> {
        assert!(lower.len() == upper.len() && lower.len() <= self.columns);
        let (model, last) = (self.model.as_mut_ptr(), lower.len() as c_int - 1);
        // SAFETY: both slices have an entry for each column of the range.
        checked("bound its columns", unsafe {
            sys::Highs_changeColsBoundsByRange(model, 0, last, lower.as_ptr(), upper.as_ptr())
        })
    }

    pub(super) fn set_costs(&mut self, costs: &[f64]) -> Result<(), EngineFault> {
        assert!(costs.len() == self.columns);
        let (model, last) = (self.model.as_mut_ptr(), self.columns as c_int - 1);
        // SAFETY: the slice has an entry for each column.
        checked("change its costs", unsafe {
            sys::Highs_changeColsCostByRange(model, 0, last, costs.as_ptr())
        })
    }

    /// Makes a row an equation, or an upper limit.
    pub(super) fn set_row(&mut self, row: usize, limit: f64, is_equation: bool) -> Result<(), EngineFault> {
        let lower = if is_equation { limit } else { f64::NEG_INFINITY };
        // SAFETY: only numbers are passed, and HiGHS checks the index.
        checked("bound a row", unsafe {
            sys::Highs_changeRowBounds(self.model.as_mut_ptr(), row as c_int, lower, limit)
        })
    }

    pub(super) fn add(&mut self, row: &Constraint) -> Result<(), EngineFault> {
        let (columns, factors): (Vec<c_int>, Vec<f64>) =
            row.terms.iter().map(|&(column, factor)| (column as c_int, factor)).unzip();
        let (model, count) = (self.model.as_mut_ptr(), columns.len() as c_int);
        // SAFETY: both vectors have `count` entries.
        checked("add a row", unsafe {
            sys::Highs_addRow(
                model,
                if row.is_equation { row.limit } else { f64::NEG_INFINITY },
                row.limit,
                count,
                columns.as_ptr(),
                factors.as_ptr(),
            )
        })?;
        self.rows += 1;
        Ok(())
    }

    /// Each is its rows with their factors. It costs nothing, and has no upper bound.
    pub(super) fn add_columns(&mut self, columns: &[Vec<(usize, f64)>]) -> Result<(), EngineFault> {
        let (mut starts, mut rows, mut factors) = (Vec::new(), Vec::new(), Vec::new());
        for terms in columns {
            starts.push(rows.len() as c_int);
            rows.extend(terms.iter().map(|&(row, _)| row as c_int));
            factors.extend(terms.iter().map(|&(_, factor)| factor));
        }
        let (zeros, upper) = (vec![0.0; columns.len()], vec![f64::INFINITY; columns.len()]);
        // SAFETY: the costs, bounds and starts have an entry for each column, and the other two one for each term.
        checked("add columns", unsafe {
            sys::Highs_addCols(
                self.model.as_mut_ptr(),
                columns.len() as c_int,
                zeros.as_ptr(),
                zeros.as_ptr(),
                upper.as_ptr(),
                rows.len() as c_int,
                starts.as_ptr(),
                rows.as_ptr(),
                factors.as_ptr(),
            )
        })?;
        self.columns += columns.len();
        Ok(())
    }

    pub(super) fn retain_columns(&mut self, are_kept: &[bool]) -> Result<(), EngineFault> {
        assert!(are_kept.len() == self.columns);
        let mut mask: Vec<c_int> = are_kept.iter().map(|&is_kept| c_int::from(!is_kept)).collect();
        // SAFETY: the mask has an entry for each column.
        checked("drop columns", unsafe {
            sys::Highs_deleteColsByMask(self.model.as_mut_ptr(), mask.as_mut_ptr())
        })?;
        self.columns = are_kept.iter().filter(|&&is_kept| is_kept).count();
        Ok(())
    }

    pub(super) fn run(&mut self, mut listener: Listener<'_>) -> Ended {
        let model = self.model.as_mut_ptr();
        // SAFETY: HiGHS calls back only on this thread and during the run, which `listener` outlives.
        let status = unsafe {
            sys::Highs_setCallback(model, Some(relay), (&raw mut listener).cast());
            for event in [SIMPLEX_INTERRUPT, IPM_INTERRUPT, MIP_IMPROVING_SOLUTION, MIP_INTERRUPT] {
                sys::Highs_startCallback(model, event);
            }
            sys::Highs_run(model);
            sys::Highs_getModelStatus(model)
        };
        match status {
            sys::MODEL_STATUS_OPTIMAL | sys::MODEL_STATUS_MODEL_EMPTY => Ended::Optimal,
            sys::MODEL_STATUS_OBJECTIVE_BOUND => Ended::CutOff,
            sys::MODEL_STATUS_REACHED_INTERRUPT | sys::MODEL_STATUS_REACHED_ITERATION_LIMIT => Ended::Paused,
            _ => Ended::Otherwise,
        }
    }

    /// The columns' values and the rows' duals. They are zeros where HiGHS has none.
    pub(super) fn solution(&mut self) -> (Vec<f64>, Vec<f64>) {
        let (mut values, mut duals) = (vec![0.0; self.columns], vec![0.0; self.rows]);
        // SAFETY: HiGHS writes at most one entry for each column and row, and skips null pointers.
        unsafe {
            sys::Highs_getSolution(
                self.model.as_mut_ptr(),
                values.as_mut_ptr(),
                null_mut(),
                null_mut(),
                duals.as_mut_ptr(),
            )
        };
        (values, duals)
    }

    /// A number that HiGHS keeps about its last run.
    pub(super) fn figure(&mut self, name: &CStr) -> f64 {
        let mut value = f64::NAN;
        // SAFETY: the name ends in a zero, and one double is written.
        unsafe { sys::Highs_getDoubleInfoValue(self.model.as_mut_ptr(), name.as_ptr(), &mut value) };
        value
    }

    pub(super) fn iterations(&mut self) -> u64 {
        let mut count = 0;
        // SAFETY: the name ends in a zero, and one integer is written.
        unsafe {
            sys::Highs_getIntInfoValue(
                self.model.as_mut_ptr(),
                c"simplex_iteration_count".as_ptr(),
                &mut count,
            )
        };
        count.max(0) as u64
    }
}

unsafe extern "C" fn relay(
    event: c_int,
    _message: *const c_char,
    report: *const sys::HighsCallbackDataOut,
    reply: *mut sys::HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: `run` passed its listener, and HiGHS's own pointers are valid or null during the call.
    let (listener, report, reply) =
        unsafe { (&mut *listener.cast::<Listener<'_>>(), report.as_ref(), reply.as_mut()) };
    let solution = report.filter(|report| event == MIP_IMPROVING_SOLUTION && !report.mip_solution.is_null());
    // SAFETY: HiGHS gives the length with the pointer.
    let solution = solution.map(|report| unsafe {
        std::slice::from_raw_parts(report.mip_solution, report.mip_solution_size as usize)
    });
    let iterations =
        report.filter(|_| event == MIP_INTERRUPT).map_or(0, |report| report.mip_total_lp_iterations);
    let stop = listener(News { solution, iterations: iterations.max(0) as u64 });
    // HiGHS asserts that a solution's callback does not interrupt.
    if let Some(reply) = reply {
        reply.user_interrupt = c_int::from(stop && event != MIP_IMPROVING_SOLUTION);
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn the_simplex_method_is_right_after_a_run_of_the_other_between_two_of_its_own() {
        const SIZE: usize = 40;
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for _ in 0..30 {
            let columns =
                (0..SIZE * SIZE).map(|_| Column { cost: -random.random::<f64>(), upper: 1.0 }).collect();
            let line = |first: usize, stride: usize| Constraint {
                terms: (0..SIZE).map(|at| (first + at * stride, 1.0)).collect(),
                limit: 1.0,
                is_equation: false,
            };
            let constraints = (0..SIZE).flat_map(|at| [line(at * SIZE, 1), line(at, SIZE)]).collect();
            let programme = Programme { columns, constraints, domain: Domain::Real };
            let upper: Vec<f64> = (0..SIZE * SIZE).map(|_| random.random_range(0..2).into()).collect();
            let finish = |mut highs: Highs| {
                highs.choose_method(false).unwrap();
                highs.set("simplex_iteration_limit", 100_000).unwrap();
                highs.set_bounds(&[0.0; SIZE * SIZE], &upper).unwrap();
                assert!(highs.run(&mut |_| false) == Ended::Optimal);
                highs.figure(c"objective_function_value")
            };
            let mut highs = Highs::new(&programme, 0).unwrap();
            highs.tune_for_restarts().unwrap();
            highs.set("simplex_iteration_limit", 20).unwrap();
            for starts_afresh in [false, true] {
                highs.choose_method(starts_afresh).unwrap();
                highs.run(&mut |_| false);
            }
            assert!((finish(highs) - finish(Highs::new(&programme, 0).unwrap())).abs() < 1e-6);
        }
    }
}

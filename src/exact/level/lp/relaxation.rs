//! The LP relaxation at a branch, and its duals as exact multipliers.

use std::collections::BTreeMap;

use ethnum::{AsI256, I256};

use crate::{
    algorithms::Halt,
    exact::{
        engine::EngineFault,
        highs::{Domain, Ended, Highs},
        level::{
            linear::{self, Role, Row, Set},
            model::Model,
        },
        odd_sets::OddSet,
        tree::{self, Heights, MULTIPLIER_SCALE},
    },
    problem::certificate::{Leaf, Question, SetRows, Turn},
};

/// HiGHS sees the gap between the floors and the best schedule as this number.
pub(super) const SPAN: f64 = 1024.0;

/// An edge may stay out at this many times the gap. So the LP always has duals, and those of an
/// infeasible branch give a bound far above any cost.
const PENALTY: i128 = 64;

pub(super) struct Relaxation<'a> {
    pub(super) model: Model<'a>,
    /// The gap that the model was built for.
    pub(super) gap: u128,
    pub(super) odd_sets: Vec<OddSet>,
    pub(super) values: Vec<f64>,
    pub(super) work: u64,
    rows: Vec<Row>,
    /// In millionths of a unit.
    costs: Vec<I256>,
    duals: Vec<I256>,
    /// How many millionths of a unit HiGHS sees as 1.
    grain: f64,
    highs: Highs,
}

impl<'a> Relaxation<'a> {
    /// There is none if it would not fit the memory budget.
    pub(super) fn new(model: Model<'a>, gap: u128, seed: u64) -> Result<Option<Self>, EngineFault> {
        let Some(mut rows) = linear::rows(&model, false) else { return Ok(None) };
        let scaled = |weight: u128| I256::from(weight / model.problem.unit) * I256::from(MULTIPLIER_SCALE);
        let mut costs = vec![I256::ZERO; model.variable_count];
        model.all_steps().for_each(|step| costs[step.variable] = scaled(step.rise));
        for row in rows.iter_mut().filter(|row| matches!(row.role, Role::Place(_) | Role::Overflow { .. })) {
            row.terms.push((costs.len(), row.limit));
            costs.push(scaled(gap) * PENALTY * i128::from(row.limit.abs()));
        }
        let grain = scaled(gap).as_f64() / SPAN;
        let mut highs = Highs::new(&linear::programme(seen(&costs, grain), &rows, Domain::Real), seed)?;
        highs.tune_for_restarts()?;
        let work = 40 * rows.iter().map(|row| row.terms.len() as u64).sum::<u64>();
        let odd_sets = model.problem.odd_sets.clone();
        Ok(Some(Self {
            model,
            gap,
            odd_sets,
            values: Vec::new(),
            work,
            rows,
            costs,
            duals: Vec::new(),
            grain,
            highs,
        }))
    }

    /// Bounds the variables as a path and the budget demand. It is false if they cannot be met.
    pub(super) fn restrict(&mut self, path: &[Turn], budget: u128) -> Result<bool, EngineFault> {
        let (model, problem) = (&self.model, self.model.problem);
        let (mut lower, mut upper) = (vec![0.0; self.costs.len()], vec![1.0; self.costs.len()]);
        let Some(Heights { lows, highs }) = Heights::new(problem, path, budget) else { return Ok(false) };
        for &Turn { split, upper: is_upper } in path.iter().filter(|turn| turn.split.on == Question::Place) {
            let places = model.places(split.edge);
            let middle = (places.start + split.batch as usize).min(places.end);
            upper[if is_upper { places.start..middle } else { middle..places.end }].fill(0.0);
        }
        for step in model.all_steps() {
            lower[step.variable] = f64::from(step.level <= lows[step.batch]);
            upper[step.variable] = f64::from(step.level <= highs[step.batch]);
        }
        self.highs.set_bounds(&lower, &upper)?;
        Ok(true)
    }

    /// A cost as HiGHS sees it.
    pub(super) fn objective_at(&self, cost: u128) -> f64 {
        (cost - self.model.problem.floor_cost()) as f64 / self.gap as f64 * SPAN
    }

    pub(super) fn objective(&mut self) -> f64 {
        self.highs.figure(c"objective_function_value")
    }

    /// Runs the dual simplex from where it stands, up to the cut-off or for so many iterations.
    pub(super) fn solve(
        &mut self,
        cut_off: f64,
        iterations: i32,
        halt: Halt<'_>,
    ) -> Result<Ended, EngineFault> {
        self.highs.set("objective_bound", cut_off)?;
        self.highs.set("simplex_iteration_limit", iterations)?;
        let ended = self.highs.run(&mut |_| halt());
        self.work += (self.highs.iterations() + 20) * (self.rows.len() + self.costs.len()) as u64;
        Ok(ended)
    }

    pub(super) fn read_solution(&mut self) {
        let (values, duals) = self.highs.solution();
        self.values = values;
        self.duals = duals.iter().map(|dual| (dual * self.grain).round().as_i256()).collect();
    }

    pub(super) fn add(&mut self, row: Row) -> Result<(), EngineFault> {
        self.highs.add(&row.constraint())?;
        self.rows.push(row);
        Ok(())
    }

    /// The duals of the vertices' and the odd sets' rows. The checker needs no others.
    pub(super) fn leaf(&self) -> Leaf {
        let mut sets: BTreeMap<Set, Vec<(u32, u32, String)>> = BTreeMap::new();
        for (row, &dual) in self.rows.iter().zip(&self.duals).filter(|&(_, &dual)| dual < 0) {
            let (set, batches, threshold) = match row.role {
                Role::Capacity { set, batch, threshold } => (set, batch..batch + 1, threshold),
                Role::Overflow { set, lightest } => (set, 0..self.model.tail as u32, lightest),
                _ => continue,
            };
            let digits = tree::digits(-dual);
            sets.entry(set).or_default().extend(batches.map(|batch| (batch, threshold, digits.clone())));
        }
        let vertices = |set| match set {
            Set::Vertex(vertex) => vec![vertex],
            Set::Odd(index) => self.odd_sets[index as usize].vertices.clone(),
        };
        Leaf {
            scale: MULTIPLIER_SCALE,
            sets: sets.into_iter().map(|(set, rows)| SetRows { vertices: vertices(set), rows }).collect(),
        }
    }

    /// Corrects the duals, which are right to about `error` units, by solving again with the exact
    /// reduced costs magnified (Gleixner, Steffy and Wolter's iterative refinement).
    pub(super) fn refine(&mut self, error: f64, halt: Halt<'_>) -> Result<(), EngineFault> {
        let grain = error * f64::from(MULTIPLIER_SCALE);
        let mut reduced = self.costs.clone();
        let mut tight = Vec::new();
        for (index, (row, dual)) in self.rows.iter().zip(&mut self.duals).enumerate() {
            // A row with a large multiplier is held tight, so that its correction may have either sign.
            match (row.is_equation(), dual.as_f64() < -LARGE * grain) {
                (true, _) => {}
                (false, true) => tight.push((index, f64::from(row.limit))),
                (false, false) => *dual = I256::ZERO,
            }
            row.terms.iter().for_each(|&(column, factor)| reduced[column] -= *dual * I256::from(factor));
        }
        tight.iter().try_for_each(|&(row, limit)| self.highs.set_row(row, limit, true))?;
        self.highs.set_costs(&seen(&reduced, grain))?;
        if self.solve(f64::INFINITY, i32::MAX, halt)? == Ended::Optimal {
            let corrections = self.highs.solution().1;
            for (dual, correction) in self.duals.iter_mut().zip(corrections) {
                *dual += (correction * grain).round().as_i256();
            }
        }
        tight.iter().try_for_each(|&(row, limit)| self.highs.set_row(row, limit, false))?;
        self.highs.set_costs(&seen(&self.costs, self.grain))
    }
}

/// Past this, a magnified number only needs its sign.
const LARGE: f64 = 1e5;

fn seen(costs: &[I256], grain: f64) -> Vec<f64> {
    costs.iter().map(|cost| (cost.as_f64() / grain).clamp(-100.0 * LARGE, 100.0 * LARGE)).collect()
}

//! The level model's LP at a branch, and its duals as a leaf.

use std::collections::BTreeMap;

use ethnum::I256;

use crate::{
    algorithms::Halt,
    exact::{
        engine::EngineFault,
        highs::{Domain, Ended},
        level::{
            linear::{self, Role, Row, Set},
            model::Model,
        },
        odd_sets::OddSet,
        tree::{self, Heights, MULTIPLIER_SCALE, Relaxation, SPAN, Scale},
        tuning,
    },
    problem::certificate::{Leaf, SetName, SetRows, Turn},
};

pub(super) struct LevelLp<'a> {
    pub(super) model: Model<'a>,
    pub(super) relaxation: Relaxation,
    pub(super) odd_sets: Vec<OddSet>,
    pub(super) work: u64,
    rows: Vec<Row>,
    /// In millionths of a unit.
    costs: Vec<I256>,
}

impl<'a> LevelLp<'a> {
    /// There is none if it would not fit the memory budget.
    pub(super) fn new(model: Model<'a>, scale: Scale, seed: u64) -> Result<Option<Self>, EngineFault> {
        let Some(mut rows) = linear::rows(&model, false) else { return Ok(None) };
        let mut costs = vec![I256::ZERO; model.variable_count];
        model.all_steps().for_each(|step| costs[step.variable] = scale.millionths(step.rise));
        for row in rows.iter_mut().filter(|row| matches!(row.role, Role::Place(_) | Role::Overflow { .. })) {
            row.terms.push((costs.len(), row.limit));
            costs.push(scale.millionths(scale.gap) * tuning::LEVEL_PENALTY * i128::from(row.limit.abs()));
        }
        let relaxation =
            Relaxation::new(&linear::programme(scale.seen(&costs), &rows, Domain::Real), scale, seed)?;
        let work = 40 * rows.iter().map(|row| row.terms.len() as u64).sum::<u64>();
        let odd_sets = model.problem.odd_sets.clone();
        Ok(Some(Self { model, relaxation, odd_sets, work, rows, costs }))
    }

    /// Bounds the variables as a branch demands.
    pub(super) fn restrict(
        &mut self,
        path: &[Turn],
        Heights { lows, highs }: &Heights,
    ) -> Result<(), EngineFault> {
        let model = &self.model;
        let (mut lower, mut upper) = (vec![0.0; self.costs.len()], vec![1.0; self.costs.len()]);
        for (batch, edge, is_upper) in tree::place_turns(path) {
            let places = model.places(edge);
            let middle = (places.start + batch.index()).min(places.end);
            upper[if is_upper { places.start..middle } else { middle..places.end }].fill(0.0);
        }
        for step in model.all_steps() {
            lower[step.variable] = f64::from(step.level <= lows[step.batch.index()]);
            upper[step.variable] = f64::from(step.level <= highs[step.batch.index()]);
        }
        self.relaxation.highs.set_bounds(&lower, &upper)
    }

    /// A cost as HiGHS sees it.
    pub(super) fn objective_at(&self, cost: u128) -> f64 {
        (cost - self.model.problem.floor_cost()) as f64 / self.relaxation.scale.gap as f64 * SPAN
    }

    pub(super) fn objective(&mut self) -> f64 {
        self.relaxation.highs.figure(c"objective_function_value")
    }

    pub(super) fn solve(
        &mut self,
        cut_off: f64,
        iterations: i32,
        halt: Halt<'_>,
    ) -> Result<Ended, EngineFault> {
        let (ended, iterations) = self.relaxation.solve(cut_off, iterations, halt)?;
        self.charge(iterations);
        Ok(ended)
    }

    pub(super) fn add(&mut self, row: Row) -> Result<(), EngineFault> {
        self.relaxation.highs.add(&row.constraint())?;
        self.rows.push(row);
        Ok(())
    }

    /// The duals of the resources' and the odd sets' rows. The checker needs no others.
    pub(super) fn leaf(&self) -> Leaf {
        let mut sets: BTreeMap<Set, Vec<(u32, u32, String)>> = BTreeMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            let (set, batches, threshold) = match row.role {
                Role::Capacity { set, batch, threshold } => {
                    (set, batch.number()..batch.number() + 1, threshold)
                }
                Role::Overflow { set, lightest } => (set, 0..self.model.tail as u32, lightest),
                _ => continue,
            };
            let Some(digits) = self.relaxation.multiplier(index) else { continue };
            sets.entry(set)
                .or_default()
                .extend(batches.map(|batch| (batch, threshold.number(), digits.clone())));
        }
        let name = |set| match set {
            Set::Vertex(vertex) => SetName::Vertices(vec![vertex.0]),
            Set::Further(resource) => SetName::of(&self.model.problem.graph, resource.0),
            Set::Odd(index) => self.odd_sets[index].name(),
        };
        Leaf {
            scale: MULTIPLIER_SCALE,
            sets: sets.into_iter().map(|(set, rows)| SetRows { set: name(set), rows }).collect(),
        }
    }

    pub(super) fn refine(&mut self, error: f64, halt: Halt<'_>) -> Result<(), EngineFault> {
        let iterations =
            self.relaxation.refine(&self.costs, self.rows.iter().map(Row::constraint), error, halt)?;
        self.charge(iterations);
        Ok(())
    }

    fn charge(&mut self, iterations: u64) {
        self.work += iterations * (self.rows.len() + self.costs.len()) as u64;
    }
}

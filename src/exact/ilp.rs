//! The whole level model on HiGHS's own branch and cut.

use super::{
    board::EngineFault,
    engine::{Context, Engine, Turn},
    highs::{Ended, Event, Highs, NAME, failed},
    linear,
    model::{Model, Scope},
};
use crate::problem::StopReason;

/// HiGHS's word is taken only while the objective spans at most this many units. Its tolerances
/// of 10⁻⁹ are then a tenth of a unit.
pub(super) const TRUSTED_UNITS: u128 = 100_000_000;

pub(super) struct Ilp<'a>(pub(super) Context<'a>);

impl Ilp<'_> {
    /// The best schedule so far as values of the variables.
    fn start(&self, model: &Model<'_>) -> Vec<f64> {
        let (graph, levels) = (&self.0.task.graph, &self.0.task.levels);
        let mut search = self.0.search();
        let profile = graph.batch_weights(search.colouring());
        let mut values = vec![0.0; model.variable_count];
        for step in
            model.all_steps().filter(|step| profile.get(step.batch) >= Some(&levels.weight(step.level)))
        {
            values[step.variable] = 1.0;
        }
        for edge in graph.edges() {
            if search.colouring()[edge as usize] as usize >= graph.reach(edge) {
                search.first_fit(&[edge]);
            }
            values[model.places(edge).start + search.colouring()[edge as usize] as usize] = 1.0;
        }
        values
    }
}

impl Engine for Ilp<'_> {
    fn advance(&mut self) -> Result<Turn, EngineFault> {
        let Context { task, board, seed, .. } = self.0;
        let graph = &task.graph;
        let model = Model::new(
            task,
            graph.heaviest_first().to_vec(),
            Scope::Edges,
            board.cost(),
            linear::MAX_VARIABLES,
        );
        let Some((model, rows)) =
            model.and_then(|model| linear::rows(&model, true).map(|rows| (model, rows)))
        else {
            return Ok(Turn::Retired(StopReason::TooLarge));
        };
        let mut costs = vec![0.0; model.variable_count];
        model.all_steps().for_each(|step| costs[step.variable] = (step.rise / task.unit) as f64);
        let mut highs = Highs::new(&costs, &rows, true, seed)?;
        if !costs.is_empty() {
            highs.start_from(&self.start(&model))?;
        }

        let offer = |values: &[f64]| {
            let placement =
                model.placement(|variable| values.get(variable).is_some_and(|&value| value > 0.5));
            if placement.len() == graph.edge_count() {
                let mut colouring = vec![0; graph.edge_count()];
                placement.into_iter().for_each(|(edge, batch)| colouring[edge as usize] = batch);
                board.offer(graph, &colouring);
            }
        };
        // Rounding to the nearest unit leaves half a unit for HiGHS's errors.
        let raise = |units: f64| {
            if (0.0..=TRUSTED_UNITS as f64 + 0.5).contains(&units) {
                board.raise(
                    NAME,
                    task.floor_cost().saturating_add((units.round() as u128).saturating_mul(task.unit)),
                );
            }
        };
        let ended = highs.run(&mut |event| {
            match event {
                Event::Solution(values) => offer(values),
                Event::Bound(units) => raise(units),
                Event::Tick => {}
            }
            board.is_over()
        });
        match ended {
            Ended::Optimal => {
                offer(&highs.solution().0);
                raise(highs.figure(c"mip_dual_bound"));
                board.release(None);
                Ok(Turn::Retired(StopReason::Precision))
            }
            Ended::Paused => Ok(Turn::Finished),
            other => Err(failed(format_args!("it ended with {other:?} on a model that has a solution"))),
        }
    }
}

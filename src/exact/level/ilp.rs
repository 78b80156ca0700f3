//! The whole level model on HiGHS's own branch and cut.
//!
//! It offers schedules and no bounds. HiGHS has called a schedule optimal that was not, at gap 0 and
//! with its tightest tolerances: tests/data/highs-wrong-optimum.csv is such an instance.

use super::{
    linear,
    model::{Model, Scope},
};
use crate::{
    exact::{
        highs::{Domain, Ended, Highs},
        race::{Advance, Context, Engine, EngineFault},
    },
    problem::StopReason,
};

/// The objective is scaled down to span at most this. HiGHS takes far larger costs for infinite.
const MAX_SPAN: f64 = 1e8;

pub(in crate::exact) struct Ilp<'a>(pub(in crate::exact) Context<'a>);

impl Ilp<'_> {
    /// The best schedule so far as values of the variables.
    fn start(&self, model: &Model<'_>) -> Vec<f64> {
        let (graph, levels) = (&self.0.problem.graph, &self.0.problem.levels);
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
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, seed, .. } = self.0;
        let graph = &problem.graph;
        let model = Model::new(
            problem,
            graph.heaviest_first().to_vec(),
            Scope::Edges,
            best.cost(),
            linear::MAX_VARIABLES,
        );
        let Some((model, rows)) =
            model.and_then(|model| linear::rows(&model, true).map(|rows| (model, rows)))
        else {
            // Without this model the search would no longer be `ilp`.
            best.note_retirement(StopReason::TooLarge);
            best.end();
            return Ok(Advance::Finished);
        };
        let mut costs = vec![0.0; model.variable_count];
        let grain = (((best.cost() - problem.floor_cost()) / problem.unit) as f64 / MAX_SPAN).max(1.0);
        model.all_steps().for_each(|step| costs[step.variable] = (step.rise / problem.unit) as f64 / grain);
        let mut highs = Highs::new(&linear::programme(costs, &rows, Domain::Whole), seed)?;
        if model.variable_count > 0 {
            highs.start_from(&self.start(&model))?;
        }

        let offer = |values: &[f64]| {
            let placement =
                model.placement(|variable| values.get(variable).is_some_and(|&value| value > 0.5));
            if placement.len() == graph.edge_count() {
                let mut colouring = vec![0; graph.edge_count()];
                placement.into_iter().for_each(|(edge, batch)| colouring[edge as usize] = batch);
                best.offer(graph, &colouring);
            }
        };
        let ended = highs.run(&mut |solution| {
            solution.into_iter().for_each(offer);
            best.is_over()
        });
        if ended == Ended::Optimal {
            offer(&highs.solution().0);
        }
        best.release(None);
        Ok(Advance::Finished)
    }
}

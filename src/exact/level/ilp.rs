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
        engine::{Advance, Context, Engine, EngineFault},
        highs::{Domain, Ended, Highs},
        tuning,
    },
    problem::StopReason,
};

/// These phases of HiGHS never ask whether to stop.
const DEAF_PHASES: [&str; 4] = [
    "mip_heuristic_run_rins",
    "mip_heuristic_run_rens",
    "mip_heuristic_run_root_reduced_cost",
    "mip_detect_symmetry",
];

pub(in crate::exact) struct Ilp<'a>(pub(in crate::exact) Context<'a>);

impl Ilp<'_> {
    /// The best schedule so far as values of the variables.
    fn start(&self, model: &Model<'_>) -> Option<Vec<f64>> {
        self.0.best.standing().colouring?;
        let (graph, levels) = (&self.0.problem.graph, &self.0.problem.levels);
        let mut search = self.0.search();
        let profile = graph.batch_weights(search.colouring());
        let mut values = vec![0.0; model.variable_count];
        for step in model
            .all_steps()
            .filter(|step| profile.get(step.batch.index()) >= Some(&levels.weight(step.level)))
        {
            values[step.variable] = 1.0;
        }
        for edge in graph.edges() {
            if search.colouring()[edge.index()] as usize >= graph.reach(edge) {
                search.first_fit(&[edge]);
            }
            values[model.places(edge).start + search.colouring()[edge.index()] as usize] = 1.0;
        }
        Some(values)
    }
}

impl Engine for Ilp<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, seed, halt, .. } = self.0;
        let graph = &problem.graph;
        let model = Model::new(
            problem,
            graph.heaviest_first().collect(),
            Scope::Edges,
            best.cost(),
            problem.memory.fit(tuning::MAX_LP_VARIABLES),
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
        let resolution =
            (((best.cost() - problem.floor_cost()) / problem.unit) as f64 / tuning::MAX_ILP_SPAN).max(1.0);
        model
            .all_steps()
            .for_each(|step| costs[step.variable] = (step.rise / problem.unit) as f64 / resolution);
        let mut programme = linear::programme(costs, &rows, Domain::Real);
        let work_per_iteration = (rows.len() + model.variable_count + 1) as u64;
        // From a start that meets the floors, HiGHS needs no LP.
        let has_short_lps = rows.iter().map(|row| row.terms.len()).sum::<usize>() <= tuning::MAX_ILP_TERMS
            && (best.cost() == problem.floor_cost() || {
                let mut relaxed = Highs::new(&programme, seed)?;
                relaxed.set(
                    "simplex_iteration_limit",
                    (tuning::MAX_FIRST_LP_WORK / work_per_iteration) as i32,
                )?;
                let ended = relaxed.run(&mut |_| halt());
                best.spend(relaxed.iterations() * work_per_iteration);
                ended != Ended::Paused
            });
        if !has_short_lps {
            best.release();
            return Ok(Advance::Finished);
        }

        programme.domain = Domain::Whole;
        let mut highs = Highs::new(&programme, seed)?;
        DEAF_PHASES.iter().try_for_each(|phase| highs.set(phase, false))?;
        highs.set("time_limit", best.time_left().map_or(f64::INFINITY, |left| left.as_secs_f64()))?;
        if let Some(start) = self.start(&model).filter(|start| !start.is_empty()) {
            highs.start_from(&start)?;
        }
        let offer = |values: &[f64]| {
            let placement =
                model.placement(|variable| values.get(variable).is_some_and(|&value| value > 0.5));
            if placement.len() == graph.edge_count() {
                let mut colouring = vec![0; graph.edge_count()];
                placement.into_iter().for_each(|(edge, batch)| colouring[edge.index()] = batch.number());
                best.offer(graph, &colouring);
            }
        };
        let mut counted = 0;
        let ended = highs.run(&mut |news| {
            news.solution.into_iter().for_each(offer);
            best.spend(news.iterations.saturating_sub(counted) * work_per_iteration);
            counted = counted.max(news.iterations);
            halt()
        });
        if ended == Ended::Optimal {
            offer(&highs.solution().0);
        }
        best.release();
        Ok(Advance::Finished)
    }
}

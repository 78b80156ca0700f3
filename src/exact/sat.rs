//! The SAT engine: MaxSAT on the edges in focus, and the chain-swap search on the rest.

use super::{
    board::EngineFault,
    clauses::MAX_VARIABLES,
    engine::{Context, Engine, Turn},
    focus::{Focus, Proposal},
    maxsat::{Found, MaxSat, NAME},
    model::{Model, Scope},
};
use crate::problem::StopReason;

/// The conflicts in one turn, which grow while a call stays undecided.
const FIRST_CONFLICTS: u32 = 300;
const MOST_CONFLICTS: u32 = 20_000;

pub(super) struct Sat<'a> {
    context: Context<'a>,
    focus: Option<Focus<'a>>,
    round: Option<(Model<'a>, MaxSat<'a>)>,
    conflicts: u32,
}

impl<'a> Sat<'a> {
    pub(super) fn new(context: Context<'a>) -> Self {
        Self { context, focus: None, round: None, conflicts: FIRST_CONFLICTS }
    }
}

impl Engine for Sat<'_> {
    fn advance(&mut self) -> Result<Turn, EngineFault> {
        let Context { task, board, halt, seed } = self.context;
        let cost = board.cost();
        if cost == board.bound() {
            return Ok(Turn::Finished);
        }
        let budget = cost - task.unit;
        let Some(focus) = &mut self.focus else {
            return Ok(Turn::Worked(self.focus.insert(Focus::new(self.context)).work()));
        };
        let Some((model, solver)) = &mut self.round else {
            let scope = focus.tail().map_or(Scope::Subgraph, Scope::WithTail);
            let Some(model) = Model::new(task, focus.edges(), scope, budget, MAX_VARIABLES) else {
                return Ok(Turn::Retired(StopReason::TooLarge));
            };
            let solver = MaxSat::new(&model, seed, halt)?;
            self.conflicts = FIRST_CONFLICTS;
            return Ok(Turn::Worked(self.round.insert((model, solver)).1.work()));
        };
        let (solver_start, focus_start) = (solver.work(), focus.work());
        let found = solver.step(budget, self.conflicts)?;
        let solver_work = solver.work() - solver_start;
        match found {
            Found::Nothing => board.raise(NAME, cost),
            Found::Core => board.raise(NAME, solver.bound.min(cost)),
            Found::Unknown => {
                self.conflicts = (self.conflicts + self.conflicts / 4).min(MOST_CONFLICTS);
                focus.persist(solver_work);
            }
            Found::Optimum => {
                let holds = |variable| solver.holds(variable);
                focus.conclude(
                    Proposal { profile: model.profile(holds), placement: model.placement(holds) },
                    solver.work(),
                );
                self.round = None;
            }
        }
        Ok(Turn::Worked(solver_work + focus.work() - focus_start))
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::{
        Family, GenerateOptions,
        algorithms::{Stop, exhaustive},
        exact::task::Task,
    };

    /// Small graphs never get a tail from the focus, so this tries every tail on random subsets.
    #[test]
    fn a_model_of_some_edges_never_exceeds_the_optimum() {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let mut lifted_by_tail = 0;
        for (seed, family) in
            (0..240).zip([Family::Matrix, Family::Complete, Family::General].into_iter().cycle())
        {
            let instance =
                crate::generate(family, &GenerateOptions::new().edges(16).max_weight(12).seed(seed));
            let task = Task::new(instance.unwrap().graph);
            let optimum = task.graph.cost(&exhaustive::solve(&task.graph, &Stop::default()).colouring);
            let mut edges = task.graph.heaviest_first().to_vec();
            edges.retain(|_| random.random_ratio(seed as u32 % 4, 4));
            let bound = |scope| {
                let model = Model::new(&task, edges.clone(), scope, optimum, MAX_VARIABLES).unwrap();
                let mut solver = MaxSat::new(&model, 0, &|| false).unwrap();
                loop {
                    match solver.step(optimum, MOST_CONFLICTS).unwrap() {
                        Found::Optimum => return solver.bound,
                        Found::Nothing => panic!("the model has lost the optimum of seed {seed}"),
                        Found::Core | Found::Unknown => {}
                    }
                }
            };
            let (plain, tails) = (bound(Scope::Subgraph), 1..task.graph.max_degree());
            let with_tail = tails.map(|tail| bound(Scope::WithTail(tail))).max().unwrap();
            assert!(plain <= with_tail && with_tail <= optimum);
            lifted_by_tail += usize::from(plain < with_tail);
        }
        assert!(lifted_by_tail > 30, "{lifted_by_tail}");
    }
}

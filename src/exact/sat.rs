//! The SAT engine: MaxSAT on the edges in focus, and the chain-swap search on the rest.

use super::{
    board::EngineFault,
    clauses::MAX_VARIABLES,
    engine::{Context, Engine, Turn},
    focus::Focus,
    maxsat::{Found, MaxSat, NAME},
    model::{Degrees, Model},
};
use crate::problem::StopReason;

const FIRST_CONFLICTS: u32 = 300;

pub(super) struct Sat<'a> {
    context: Context<'a>,
    focus: Option<Focus<'a>>,
    round: Option<(Model<'a>, MaxSat<'a>)>,
    /// The optimal profile of the round before, which may yet turn out to fit.
    target: Vec<u32>,
    conflicts: u32,
}

impl<'a> Sat<'a> {
    pub(super) fn new(context: Context<'a>) -> Self {
        Self {
            context,
            focus: None,
            round: None,
            target: context.task.floors.clone(),
            conflicts: FIRST_CONFLICTS,
        }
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
            let Some(model) = Model::new(task, focus.edges(), Degrees::Covered, budget, MAX_VARIABLES) else {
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
                self.conflicts = (self.conflicts + self.conflicts / 4).min(20_000);
                if task.levels.cost(&self.target) == board.bound() {
                    focus.fit(&self.target, &[], solver_work / 2);
                }
            }
            Found::Optimum => {
                self.target = model.profile(|variable| solver.holds(variable));
                let placement = model.placement(|variable| solver.holds(variable));
                if !focus.fit(&self.target, &placement, solver.work() * 50 / 100) {
                    focus.widen();
                    focus.salvage();
                }
                self.round = None;
            }
        }
        Ok(Turn::Worked(solver_work + focus.work() - focus_start))
    }
}

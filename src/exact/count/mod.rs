//! The count engine: branch and bound over how many batches have each weight.
//!
//! Its LP starts coarse, with a few groups of vertices and bands of weights, and is made finer
//! where its solution shows the need. Every grain gives a true bound, so the tree is kept throughout.
//! HiGHS only suggests: each bound is what the certificate checker makes of the LP's duals.
//! models/count-model.md has the mathematics.

mod bands;
mod candidates;
mod grain;
mod groups;
mod model;
mod relaxation;
mod search;

use self::search::TreeSearch;
use super::{
    engine::{Advance, Context, Engine, EngineFault, Prover},
    tree,
};
use crate::problem::StopReason;

pub(super) struct Count<'a> {
    context: Context<'a>,
    search: Option<TreeSearch<'a>>,
}

impl<'a> Count<'a> {
    pub(super) fn new(context: Context<'a>) -> Self {
        Self { context, search: None }
    }
}

impl Engine for Count<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, .. } = self.context;
        let cost = best.cost();
        let nodes = match &mut self.search {
            _ if cost == problem.floor_cost() => return Ok(Advance::Finished),
            None if !tree::can_check_leaves(problem) => return Ok(Advance::Retired(StopReason::TooLarge)),
            None => {
                self.search = TreeSearch::new(self.context, cost)?;
                let work = self.search.as_ref().map(TreeSearch::work);
                return Ok(work.map_or(Advance::Retired(StopReason::TooLarge), Advance::Worked));
            }
            Some(search) if search.bound() < cost => {
                best.raise(Prover::Count, search.bound());
                return search.step(cost);
            }
            Some(search) => search.tree.nodes(cost),
        };
        tree::conclude(self.context, Prover::Count, cost, nodes);
        Ok(Advance::Finished)
    }
}

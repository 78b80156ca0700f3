//! The tree search: best bound first, a branch a turn.
//!
//! The method is Land and Doig's (Econometrica 28, 1960), and models/certificates.md proves the tree sound.
//! U is the best schedule's cost, and a branch *closes* once a leaf bounds it by U. The least bound of the
//! other branches holds for every schedule. Say that U = 20 and the root has 17. A split on whether batch
//! 2 weighs 5 or more gives 20 and 19, so the bound is 19. A schedule of 19 would then close both.

use super::{
    branch::{Branch, CheckedLeaf},
    heights::Heights,
    nodes::Tree,
};
use crate::{
    check::optimality::{Claim, Sets},
    exact::{
        engine::{Advance, Context, Engine, EngineFault, Prover},
        tuning,
    },
    problem::{
        StopReason,
        certificate::{Node, Split, Step},
    },
};

/// What a model does in the search.
pub(in crate::exact) trait Explorer<'a>: Sized {
    const PROVER: Prover;

    /// For the schedules under this cost. There is none if it would not fit the memory budget.
    fn new(context: Context<'a>, cost: u128) -> Result<Option<Self>, EngineFault>;

    /// All its work so far.
    fn work(&self) -> u64;

    fn visit(&mut self, branch: &Branch<'_>) -> Result<Next, EngineFault>;

    /// It may spend a turn on a profile that it has not yet coloured, and says whether it did.
    fn colour_instead(&mut self, _has_open_branch: bool) -> bool {
        false
    }

    /// The steps that a finished tree's leaves rest on.
    fn derivation(&mut self, _tree: &mut [Node]) -> Vec<Step> {
        Vec::new()
    }

    /// Whether it is unlikely to finish the proof.
    fn has_stalled(&self) -> bool {
        false
    }
}

/// How a visit ends.
pub(in crate::exact) enum Next {
    /// The branch stays first in line.
    Again,
    /// The branch stays in line, with this bound.
    Raise(CheckedLeaf),
    /// With no split it is not visited again, and if the leaf does not close it, it limits the bound.
    Settle(CheckedLeaf, Option<Split>),
    /// The model covers more edges now, so the search starts again.
    Restart,
    GiveUp(StopReason),
}

pub(in crate::exact) struct TreeSearch<'a, E> {
    context: Context<'a>,
    /// Built in the first turn, which an engine may never get.
    state: Option<(E, Tree, Claim<'a>)>,
    /// A certificate of a bound is not written again until the explorer has done this much work.
    next_certificate: u64,
}

impl<'a, E: Explorer<'a>> TreeSearch<'a, E> {
    pub(in crate::exact) fn new(context: Context<'a>) -> Self {
        Self { context, state: None, next_certificate: 0 }
    }

    fn begin(&mut self, cost: u128) -> Result<Advance, EngineFault> {
        let (problem, graph) = (self.context.problem, &self.context.problem.graph);
        let can_check = problem.floors.len().saturating_mul(graph.edge_count()) <= tuning::MAX_LEAF_WORK;
        let explorer = if can_check { E::new(self.context, cost)? } else { None };
        let Some(explorer) = explorer else { return Ok(Advance::Retired(StopReason::TooLarge)) };
        let claim = Claim::new(Sets::of_resources(graph), &problem.floor_weights(), graph.max_batches());
        Ok(Advance::Worked(self.state.insert((explorer, Tree::new(self.context), claim)).0.work()))
    }

    /// Shares the tree's bound, with a certificate if one is wanted and is the last, is enough or is due.
    fn report(&mut self, cost: u128, is_last: bool) {
        let Context { problem, best, .. } = self.context;
        let Some((explorer, tree, _)) = &mut self.state else { return };
        let bound = tree.bound().min(cost).min(best.cost());
        best.raise(E::PROVER, tree.bound().min(cost));
        if best.wants_certificate_of(bound)
            && (is_last || best.is_enough(bound) || explorer.work() >= self.next_certificate)
        {
            let mut nodes = tree.nodes(bound);
            let steps = explorer.derivation(&mut nodes);
            self.next_certificate =
                explorer.work() + tuning::WORK_TO_COPY_A_MULTIPLIER * (tree.size + 8 * steps.len()) as u64;
            best.certify(E::PROVER, bound, problem.certificate(steps, nodes));
        }
    }
}

impl<'a, E: Explorer<'a>> Engine for TreeSearch<'a, E> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, .. } = self.context;
        let cost = best.cost();
        if cost == problem.floor_cost() {
            return Ok(Advance::Finished);
        }
        let Some((explorer, tree, claim)) = &mut self.state else { return self.begin(cost) };
        if tree.bound() >= cost {
            self.report(cost, true);
            return Ok(Advance::Finished);
        }

        let (start, path) = (explorer.work(), tree.next_under(cost));
        let has_open_branch = path.is_some();
        if !explorer.colour_instead(has_open_branch) {
            let next = match path {
                None => Next::GiveUp(StopReason::Precision),
                Some(path) if tree.is_full(&path) => Next::GiveUp(StopReason::TooLarge),
                Some(path) => {
                    let heights = Heights::new(problem, &path, cost - problem.unit);
                    explorer.visit(&Branch { claim, path, cost, bound: tree.next_bound(), heights })?
                }
            };
            match next {
                Next::Again => {}
                Next::Raise(leaf) => tree.raise(leaf),
                Next::Settle(leaf, split) => tree.settle(leaf, split),
                Next::Restart => *tree = Tree::new(self.context),
                Next::GiveUp(reason) => {
                    self.report(cost, true);
                    return Ok(Advance::Retired(reason));
                }
            }
        }
        let work = explorer.work() - start + 1;
        let has_stalled = !has_open_branch || explorer.has_stalled();
        self.report(cost, false);
        Ok(if has_stalled { Advance::Stalled(work) } else { Advance::Worked(work) })
    }
}

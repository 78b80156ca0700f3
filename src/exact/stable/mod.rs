//! The stable-set engine: branch and price, for graphs whose batches are small.
//!
//! Its LP covers the edges with *stable sets*, which are sets without a conflict, and takes in a set once the prices
//! show that it would gain (Mehrotra and Trick, INFORMS Journal on Computing 8, 1996). It splits on how many batches
//! have a weight, and where those counts are whole on whether two edges share a batch (Ryan and Foster, 1981).
//! models/stable-sets.md has the model.

mod bundles;
mod lp;
#[cfg(test)]
mod tests;

use self::{bundles::Bundles, lp::CoverLp};
use crate::{
    check::optimality::MAX_STEPS,
    exact::{
        engine::{Context, EngineFault, Prover},
        highs::Ended,
        tree::{Branch, Explorer, Next},
        tuning,
    },
    problem::StopReason,
};

pub(in crate::exact) struct StableExplorer<'a> {
    context: Context<'a>,
    lp: CoverLp<'a>,
    work: u64,
    /// What the closed leaves leave of half the checker's limit. The rest is for those that are still open.
    steps_to_spare: u128,
}

impl<'a> Explorer<'a> for StableExplorer<'a> {
    const PROVER: Prover = Prover::StableSets;

    fn new(context: Context<'a>, cost: u128) -> Result<Option<Self>, EngineFault> {
        let work = 100 * context.problem.graph.edge_count() as u64;
        Ok(CoverLp::new(context, cost)?.map(|lp| Self { context, lp, work, steps_to_spare: MAX_STEPS / 2 }))
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn visit(&mut self, branch: &Branch<'_>) -> Result<Next, EngineFault> {
        let Context { problem, best, halt, .. } = self.context;
        let Some(heights) = &branch.heights else { return Ok(Next::Settle(branch.refuted_by(None), None)) };
        let bundles = Bundles::new(problem, &self.lp.edges, &branch.path);
        self.lp.confine(&branch.path, heights)?;
        let limit = self.work + tuning::COUNT_WORK_PER_TURN;
        while self.work < limit {
            let (ended, work) = self.lp.solve(halt)?;
            self.work += work;
            match ended {
                Ended::Optimal => {}
                Ended::Paused => break,
                Ended::CutOff | Ended::Otherwise => return Ok(Next::GiveUp(StopReason::Precision)),
            }
            let prices = self.lp.prices();
            self.work += bundles.work();
            if self.lp.take_in(bundles.greedy_sets(&prices.prices))? {
                continue;
            }
            let mut steps_left = tuning::MAX_PRICING_STEPS;
            let Some((leaf, sets)) = branch.check_stable(prices, &mut steps_left)? else {
                return Ok(Next::GiveUp(StopReason::TooLarge));
            };
            let steps = tuning::MAX_PRICING_STEPS - steps_left + u128::from(branch.steps_to_check(&leaf));
            self.work += (steps / 4) as u64;
            if steps > self.steps_to_spare && best.wants_certificate() {
                return Ok(Next::GiveUp(StopReason::TooLarge));
            }
            if leaf.bound() == branch.cost {
                self.steps_to_spare = self.steps_to_spare.saturating_sub(steps);
                return Ok(Next::Settle(leaf, None));
            }
            let may_rise = self.lp.value() > leaf.bound().max(branch.bound);
            if may_rise && self.lp.take_in(sets.into_iter().map(|set| bundles.filled(&set)))? {
                if leaf.bound() > branch.bound {
                    return Ok(Next::Raise(leaf));
                }
                continue;
            }
            best.offer(&problem.graph, &self.lp.rounded());
            let split = self.lp.split_on_weight().or_else(|| self.lp.split_on_pair(&bundles));
            return Ok(Next::Settle(leaf, split.or_else(|| self.lp.split_below(&heights.lows))));
        }
        Ok(Next::Again)
    }

    fn has_stalled(&self) -> bool {
        self.work > 2 * tuning::COUNT_WORK_PER_TURN && self.context.best.leader() != Self::PROVER
    }
}

//! What the count engine does at a branch: refine the LP, colour its profile, or split.
//!
//! `n[l]` is the number of batches that weigh wₗ or more, and the cost is `Σ (wₗ − wₗ₋₁)·n[l]`. With the weights
//! 2 and 5, n = (3, 1.5) costs 2·3 + 3·1.5. Its split asks whether the second batch weighs 5. The whole
//! n = (3, 2) is the profile (5, 5, 2), which is handed to the colouring. But a coarse LP's solution may be
//! an effect of its grain, so before either the grain is refined where it can be.
//! models/count-model.md has the model and its proofs, under "Branching and colouring".

use super::{candidates::Candidates, grain::Grain, lp::CountLp};
use crate::{
    algorithms::{bands::Spread, kempe},
    exact::{
        engine::{Context, EngineFault, Prover},
        highs::{Ended, failed},
        tree::{Branch, Explorer, Heights, Next, TOLERANCE},
        tuning,
    },
    problem::{
        certificate::{Prices, Split},
        ids::Level,
    },
};

pub(in crate::exact) struct CountExplorer<'a> {
    context: Context<'a>,
    lp: CountLp<'a>,
    candidates: Candidates<'a>,
    /// All work but the colouring.
    bounding_work: u64,
    /// Below the root, the LP is not made finer until the search has done this much of that.
    next_refinement: u64,
    last_root_bound: u128,
}

/// What to do with a branch that stays open.
enum Plan<'a> {
    Refine(Grain<'a>),
    Settle(Option<Split>),
    /// With a cheaper schedule in hand, it may close as it is.
    SolveAgain,
}

impl<'a> Explorer<'a> for CountExplorer<'a> {
    const PROVER: Prover = Prover::Count;

    fn new(context: Context<'a>, cost: u128) -> Result<Option<Self>, EngineFault> {
        let grain =
            Grain::new(context.problem, context.best.standing().colouring.as_deref().map(Vec::as_slice));
        Ok(CountLp::new(context, grain, cost)?.map(|lp| Self {
            context,
            candidates: Candidates::new(context),
            bounding_work: lp.first_work(),
            next_refinement: 0,
            last_root_bound: 0,
            lp,
        }))
    }

    fn work(&self) -> u64 {
        self.bounding_work + self.candidates.work()
    }

    fn visit(&mut self, branch: &Branch<'_>) -> Result<Next, EngineFault> {
        let (mut prices, mut is_paused) = (Prices::default(), false);
        if let Some(heights) = &branch.heights {
            let (ended, work) = self.lp.solve(heights, self.context.halt)?;
            self.bounding_work += work;
            (prices, is_paused) = (self.lp.prices(), ended == Ended::Paused);
        }
        let leaf = branch.check_prices(prices)?;
        self.bounding_work += branch.steps_to_check(&leaf) / 4;
        let is_open = leaf.bound() < branch.cost;
        // The dual simplex has a bound at every step, which may close the branch before the LP is solved.
        if is_paused && is_open {
            return Ok(Next::Again);
        }
        if branch.is_root() {
            // Choosing may take long, and the tree hears of the leaf only after that.
            self.context.best.raise(Self::PROVER, leaf.bound());
        }
        let heights = branch.heights.as_ref().filter(|_| is_open);
        match heights.map_or(Plan::Settle(None), |heights| self.choose(branch, heights, leaf.bound())) {
            Plan::Settle(split) => return Ok(Next::Settle(leaf, split)),
            Plan::Refine(grain) => {
                let lp = CountLp::new(self.context, grain, branch.cost)?;
                self.lp = lp.ok_or_else(|| failed("a model grew past its own estimate"))?;
                self.bounding_work += self.lp.first_work();
                self.next_refinement = self.bounding_work + self.lp.first_work();
            }
            Plan::SolveAgain => {}
        }
        Ok(if branch.is_root() { Next::Raise(leaf) } else { Next::Again })
    }

    /// While profiles wait, they get as much work as the tree.
    fn colour_instead(&mut self, has_open_branch: bool) -> bool {
        self.candidates.prune();
        (!has_open_branch || self.candidates.work() <= self.bounding_work) && self.candidates.retry()
    }

    fn has_stalled(&self) -> bool {
        self.candidates.len() >= tuning::STALLING_CANDIDATES
    }
}

impl<'a> CountExplorer<'a> {
    fn choose(&mut self, branch: &Branch<'_>, heights: &Heights, bound: u128) -> Plan<'a> {
        let Context { problem, best, .. } = self.context;
        let (cost, split) = (branch.cost, self.lp.split());
        // The LP's numbers are scaled to the gap.
        if self.lp.relaxation.scale.gap / tuning::GAP_SHRINKAGE > cost - problem.floor_cost() {
            return Plan::Refine(self.lp.grain.clone());
        }
        let profile = self.lp.profile(if split.is_some() { 0.5 } else { TOLERANCE });
        if self.candidates.has(&profile) && split.is_none() {
            return self.leave_uncoloured(heights, profile);
        }
        let is_rising = branch.is_root() && !self.has_levelled_off(bound, cost);
        let may_refine = is_rising || split.is_none() || self.bounding_work >= self.next_refinement;
        // A rough spread blames the wrong vertices, and each LP that follows from that is dear.
        let spread_work = self.lp.first_work() / tuning::LP_WORK_PER_SPREAD;
        let spread = may_refine
            .then(|| Spread::new(&problem.graph, &problem.levels, &self.lp.supplies(), spread_work));
        self.bounding_work += spread.as_ref().map_or(0, |spread| spread.work);
        let cuts = self.lp.cuts(cost - bound);
        let finer = |tolerance| self.lp.grain.finer(problem, &cuts, spread.as_ref()?, tolerance);
        // Where colouring is the dearer part, a profile is first put to the harder test.
        let doubts = split.is_none() && self.candidates.work() > self.bounding_work;
        let refined = finer(if doubts { tuning::SLIGHTLY_UNLIKE } else { tuning::UNLIKE });
        // A profile that a finer LP will replace is worth only a small share of the work.
        let first_try = kempe::effort_to_fit(&problem.graph);
        let may_colour = match refined {
            Some(_) => {
                tuning::BOUNDING_PER_COLOURING * (self.candidates.work() + first_try) < self.bounding_work
            }
            None => split.is_none() || 2 * self.candidates.work() < self.bounding_work,
        };
        if may_colour && problem.levels.cost(&profile) < cost {
            self.candidates.try_once(&profile);
        }
        if let Some(grain) = refined {
            return Plan::Refine(grain);
        }
        match split {
            _ if best.cost() < cost => Plan::SolveAgain,
            Some(split) => Plan::Settle(Some(split)),
            None => finer(tuning::SLIGHTLY_UNLIKE)
                .map_or_else(|| self.leave_uncoloured(heights, profile), Plan::Refine),
        }
    }

    /// Whether the root's bound has closed most of the gap, and the last refinement next to none of the rest.
    fn has_levelled_off(&mut self, bound: u128, cost: u128) -> bool {
        let gain = bound.saturating_sub(std::mem::replace(&mut self.last_root_bound, bound));
        let (gap, first_gap) = (cost - bound, cost - self.context.problem.floor_cost());
        gap < first_gap / tuning::LEVELLED_GAP && gain <= gap / tuning::LEVELLED_GAIN
    }

    /// Splits the branch all the same, since the other side may have an easier profile that is no dearer.
    fn leave_uncoloured(&mut self, heights: &Heights, profile: Vec<Level>) -> Plan<'a> {
        if self.candidates.len() >= tuning::MAX_CANDIDATES {
            return Plan::Settle(None);
        }
        let split = self.lp.split_beside(&profile, heights);
        self.candidates.keep(profile);
        Plan::Settle(split)
    }
}

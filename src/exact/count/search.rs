//! The count engine's tree search.

use super::{
    candidates::Candidates,
    grain::Grain,
    groups::{SLIGHTLY_UNLIKE, UNLIKE},
    relaxation::Relaxation,
};
use crate::{
    algorithms::bands::Spread,
    check::optimality::Claim,
    exact::{
        engine::{Advance, Context, EngineFault, Prover},
        highs::{Ended, failed},
        tree::{Heights, TOLERANCE, Tree},
    },
    problem::{
        StopReason,
        certificate::{Node, Prices, Split, Turn},
    },
};

/// With this many profiles uncoloured, the model is unlikely to settle the instance.
const STALLING_CANDIDATES: usize = 6;
/// With this many it looks for no more.
const MAX_CANDIDATES: usize = 40;

pub(super) struct TreeSearch<'a> {
    context: Context<'a>,
    claim: Claim<'a>,
    lp: Relaxation<'a>,
    candidates: Candidates<'a>,
    pub(super) tree: Tree,
    /// The least bound of a branch that has neither closed nor been split.
    parked_bound: u128,
    /// All work but the colouring.
    bounding_work: u64,
    /// Below the root, the LP is not made finer until the search has done this much of that.
    next_refinement: u64,
    last_root_bound: u128,
}

/// What to do with a branch that stays open.
enum Next<'a> {
    Refine(Grain<'a>),
    Split(Split),
    Park,
    /// With a cheaper schedule in hand, it may close as it is.
    SolveAgain,
}

impl<'a> TreeSearch<'a> {
    /// There is none if even the coarsest LP would not fit the memory budget.
    pub(super) fn new(context: Context<'a>, cost: u128) -> Result<Option<Self>, EngineFault> {
        let problem = context.problem;
        let grain = Grain::new(problem, context.best.standing().colouring.as_deref().map(Vec::as_slice));
        Ok(Relaxation::new(context, grain, cost)?.map(|lp| Self {
            context,
            claim: Claim::new(&problem.graph, &problem.floor_weights(), problem.graph.max_batches()),
            candidates: Candidates::new(context),
            tree: Tree::new(context),
            parked_bound: u128::MAX,
            bounding_work: lp.first_work(),
            next_refinement: 0,
            last_root_bound: 0,
            lp,
        }))
    }

    pub(super) fn work(&self) -> u64 {
        self.bounding_work + self.candidates.work()
    }

    pub(super) fn bound(&self) -> u128 {
        self.tree.next().map_or(u128::MAX, |(_, bound)| bound).min(self.parked_bound)
    }

    /// Visits a branch or retries a profile, with a schedule of this cost in hand.
    pub(super) fn step(&mut self, cost: u128) -> Result<Advance, EngineFault> {
        let start = self.work();
        self.candidates.prune();
        let open = self.tree.next().filter(|&(_, bound)| bound < cost);
        match open {
            Some((branch, bound))
                if self.candidates.len() == 0 || self.bounding_work < self.candidates.work() =>
            {
                let path = self.tree.path(branch);
                if self.tree.is_full(&path) {
                    return Ok(Advance::Retired(StopReason::TooLarge));
                }
                self.visit(&path, bound, cost)?;
            }
            None if self.candidates.len() == 0 => return Ok(Advance::Retired(StopReason::Precision)),
            _ => self.candidates.retry(),
        }
        let has_stalled = open.is_none() || self.candidates.len() >= STALLING_CANDIDATES;
        let work = self.work() - start + 1;
        Ok(if has_stalled { Advance::Stalled(work) } else { Advance::Worked(work) })
    }

    fn visit(&mut self, path: &[Turn], inherited: u128, cost: u128) -> Result<(), EngineFault> {
        let Context { problem, best, halt, .. } = self.context;
        let heights = Heights::new(problem, path, cost - problem.unit);
        let (mut prices, mut is_paused) = (Prices::default(), false);
        if let Some(heights) = &heights {
            let (ended, work) = self.lp.solve(heights, halt)?;
            self.bounding_work += work;
            (prices, is_paused) = (self.lp.prices(), ended == Ended::Paused);
        }
        let bound = self.claim.priced_bound(cost, path, &prices).map_err(failed)?;
        let leaf = Node::Prices(prices);
        self.bounding_work += self.claim.steps(&leaf) as u64 / 4;
        // The dual simplex has a bound at every step, which may close the branch before the LP is solved.
        if is_paused && bound < cost {
            return Ok(());
        }
        if path.is_empty() {
            best.raise(Prover::Count, bound);
        }
        match heights
            .filter(|_| bound < cost)
            .map_or(Next::Park, |heights| self.choose(path, &heights, bound, cost))
        {
            Next::Split(split) => self.tree.settle(bound, leaf, Some(split)),
            Next::Park => {
                self.parked_bound = self.parked_bound.min(bound.max(inherited));
                self.tree.settle(bound, leaf, None);
            }
            Next::Refine(grain) => {
                let lp = Relaxation::new(self.context, grain, cost)?;
                self.lp = lp.ok_or_else(|| failed("a model grew past its own estimate"))?;
                self.bounding_work += self.lp.first_work();
                self.next_refinement = self.bounding_work + self.lp.first_work();
            }
            Next::SolveAgain => {}
        }
        Ok(())
    }

    fn choose(&mut self, path: &[Turn], heights: &Heights, bound: u128, cost: u128) -> Next<'a> {
        let Context { problem, best, .. } = self.context;
        let split = self.lp.split();
        // The LP's numbers are scaled to the gap.
        if self.lp.gap / 1024 > cost - problem.floor_cost() {
            return Next::Refine(self.lp.grain.clone());
        }
        let profile = self.lp.profile(if split.is_some() { 0.5 } else { TOLERANCE });
        if self.candidates.has(&profile) && split.is_none() {
            return self.leave_uncoloured(heights, profile);
        }
        let is_rising = path.is_empty() && !self.has_levelled_off(bound, cost);
        let may_refine = is_rising || split.is_none() || self.bounding_work >= self.next_refinement;
        let spread = may_refine.then(|| Spread::new(&problem.graph, &problem.levels, &self.lp.supplies()));
        self.bounding_work += spread.as_ref().map_or(0, |spread| spread.work);
        let cuts = self.lp.cuts(cost - bound);
        let finer = |tolerance| self.lp.grain.finer(problem, &cuts, spread.as_ref()?, tolerance);
        // Where colouring is the dearer part, a profile is first put to the harder test.
        let doubts = split.is_none() && self.candidates.work() > self.bounding_work;
        let refined = finer(if doubts { SLIGHTLY_UNLIKE } else { UNLIKE });
        // A profile that a finer LP will replace is worth only a small share of the work.
        let may_colour = match refined {
            Some(_) => 8 * (self.candidates.work() + self.candidates.first_effort()) < self.bounding_work,
            None => split.is_none() || 2 * self.candidates.work() < self.bounding_work,
        };
        if may_colour && problem.levels.cost(&profile) < cost {
            self.candidates.try_once(&profile);
        }
        if let Some(grain) = refined {
            return Next::Refine(grain);
        }
        match split {
            _ if best.cost() < cost => Next::SolveAgain,
            Some(split) => Next::Split(split),
            None => {
                finer(SLIGHTLY_UNLIKE).map_or_else(|| self.leave_uncoloured(heights, profile), Next::Refine)
            }
        }
    }

    /// Whether the root's bound has closed most of the gap, and the last refinement next to none of the rest.
    fn has_levelled_off(&mut self, bound: u128, cost: u128) -> bool {
        let gain = bound.saturating_sub(std::mem::replace(&mut self.last_root_bound, bound));
        let (gap, first_gap) = (cost - bound, cost - self.context.problem.floor_cost());
        gap < first_gap / 4 && gain <= gap / 50
    }

    /// Splits the branch all the same, since the other side may have an easier profile that is no dearer.
    fn leave_uncoloured(&mut self, heights: &Heights, profile: Vec<u32>) -> Next<'a> {
        let split =
            self.lp.split_beside(&profile, heights).filter(|_| self.candidates.len() < MAX_CANDIDATES);
        if self.candidates.len() < MAX_CANDIDATES {
            self.candidates.keep(profile);
        }
        split.map_or(Next::Park, Next::Split)
    }
}

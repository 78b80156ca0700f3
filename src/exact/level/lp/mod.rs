//! The LP engine: branch and bound over the profile, with the chain-swap search for the colouring.
//!
//! HiGHS only suggests. Each bound is what the certificate checker makes of the LP's duals, so it
//! is exact for weights of any size, and the finished tree is a certificate.

mod choice;
mod cuts;
mod relaxation;

use super::{
    hard_edges::{HardEdges, Proposal},
    linear::MAX_VARIABLES,
    model::{Model, Scope},
};
use crate::{
    check::optimality::Claim,
    exact::{
        engine::{Advance, Context, Engine, EngineFault, Prover},
        highs::{Ended, failed},
        tree::{self, Tree},
    },
    problem::{
        StopReason,
        certificate::{Leaf, Node, Split, Turn},
        classes,
    },
};
use relaxation::{Relaxation, SPAN};

type Path = [Turn];

const ITERATIONS_PER_TURN: i32 = 2000;

pub(in crate::exact) struct LevelLp<'a> {
    context: Context<'a>,
    search: Option<TreeSearch<'a>>,
}

impl<'a> LevelLp<'a> {
    pub(in crate::exact) fn new(context: Context<'a>) -> Self {
        Self { context, search: None }
    }
}

impl Engine for LevelLp<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, .. } = self.context;
        let cost = best.cost();
        let nodes = match &mut self.search {
            _ if cost == problem.floor_cost() => return Ok(Advance::Finished),
            None if !tree::can_check_leaves(problem) => {
                return Ok(Advance::Retired(StopReason::TooLarge));
            }
            None => {
                return Ok(Advance::Worked(self.search.insert(TreeSearch::new(self.context)).work()));
            }
            Some(search) => match search.tree.next() {
                Some((branch, bound)) if bound < cost => {
                    best.raise(Prover::LevelLp, bound);
                    let start = search.work();
                    let retired = search.visit(branch, cost)?;
                    return Ok(retired.map_or(Advance::Worked(search.work() - start + 1), Advance::Retired));
                }
                _ => search.tree.nodes(cost),
            },
        };
        tree::conclude(self.context, Prover::LevelLp, cost, nodes);
        Ok(Advance::Finished)
    }
}

struct TreeSearch<'a> {
    context: Context<'a>,
    has_odd_cycle: bool,
    claim: Claim<'a>,
    hard_edges: HardEdges<'a>,
    relaxation: Option<Relaxation<'a>>,
    tree: Tree,
    /// The work of relaxations that are gone, and of the checker.
    other_work: u64,
    /// The LP's work when the search last tried hard to colour a profile.
    work_at_last_fit: u64,
}

impl<'a> TreeSearch<'a> {
    fn new(context: Context<'a>) -> Self {
        let problem = context.problem;
        Self {
            context,
            has_odd_cycle: classes::bipartite(&problem.graph).is_err(),
            claim: Claim::new(&problem.graph, &problem.floor_weights(), problem.graph.max_batches()),
            hard_edges: HardEdges::new(context),
            relaxation: None,
            tree: Tree::new(context),
            other_work: 0,
            work_at_last_fit: 0,
        }
    }

    fn work(&self) -> u64 {
        self.other_work
            + self.hard_edges.work()
            + self.relaxation.as_ref().map_or(0, |relaxation| relaxation.work)
    }

    /// Works on one branch, with a schedule of this cost in hand. It gives a reason to give up, if any.
    fn visit(&mut self, branch: usize, cost: u128) -> Result<Option<StopReason>, EngineFault> {
        let problem = self.context.problem;
        let (gap, path) = (cost - problem.floor_cost(), self.tree.path(branch));
        if self.tree.is_full(&path) {
            return Ok(Some(StopReason::TooLarge));
        }
        // The model shrinks each time that the gap has halved.
        let mut relaxation = match self.relaxation.take() {
            Some(relaxation) if relaxation.gap / 2 < gap => relaxation,
            stale => {
                self.other_work += stale.map_or(0, |relaxation| relaxation.work);
                self.work_at_last_fit = 0;
                match self.relax(cost)? {
                    Some(relaxation) => relaxation,
                    None => return Ok(Some(StopReason::TooLarge)),
                }
            }
        };
        let start = relaxation.work;
        let next = self.explore(&mut relaxation, &path, cost)?;
        self.hard_edges.persist((relaxation.work - start) / 2);
        match next {
            Next::Widen => {
                self.other_work += relaxation.work;
                self.tree = Tree::new(self.context);
            }
            Next::Go | Next::GiveUp => self.relaxation = Some(relaxation),
        }
        Ok(matches!(next, Next::GiveUp).then_some(StopReason::Precision))
    }

    /// The LP of the schedules under this cost, unless it is too large.
    fn relax(&self, cost: u128) -> Result<Option<Relaxation<'a>>, EngineFault> {
        let Context { problem, seed, .. } = self.context;
        let scope = self.hard_edges.tail().map_or(Scope::Edges, Scope::WithTail);
        let model = Model::new(
            problem,
            self.hard_edges.edges(),
            scope,
            cost - problem.unit,
            problem.room.fit(MAX_VARIABLES),
        );
        model.map_or(Ok(None), |model| Relaxation::new(model, cost - problem.floor_cost(), seed))
    }

    /// Solves the LP, and gives how that ended, a leaf and its exact bound, unless the turn is over.
    fn evaluate(
        &mut self,
        lp: &mut Relaxation<'a>,
        path: &Path,
        cost: u128,
    ) -> Result<Option<(Ended, Leaf, u128)>, EngineFault> {
        let Context { problem, halt, .. } = self.context;
        let cut_off = lp.objective_at(cost - problem.unit) + SPAN * 1e-4;
        let mut ended = lp.solve(cut_off, ITERATIONS_PER_TURN, halt)?;
        let (mut leaf, mut bound);
        loop {
            if ended == Ended::Paused {
                return Ok(None);
            }
            lp.read_solution();
            leaf = lp.leaf();
            bound = self.bound(cost, path, &leaf)?;
            if bound == cost || ended != Ended::CutOff {
                break;
            }
            ended = lp.solve(f64::INFINITY, i32::MAX, halt)?;
        }
        let only_rounding_is_left = lp.objective() > lp.objective_at(cost) - SPAN * 1e-9;
        let mut error = (lp.gap / problem.unit) as f64 * 1e-9;
        while only_rounding_is_left && bound < cost && error > 1e-6 {
            lp.refine(error, halt)?;
            error *= 1e-5;
            let refined = lp.leaf();
            let refined_bound = self.bound(cost, path, &refined)?;
            if refined_bound >= bound {
                (leaf, bound) = (refined, refined_bound);
            }
        }
        Ok(Some((ended, leaf, bound)))
    }

    /// Closes a branch, or cuts off or colours its LP solution, or else splits it.
    fn explore(&mut self, lp: &mut Relaxation<'a>, path: &Path, cost: u128) -> Result<Next, EngineFault> {
        let Context { problem, best, .. } = self.context;
        if !lp.restrict(path, cost - problem.unit)? {
            let is_empty = self.bound(cost, path, &Leaf::default())? == cost;
            return Ok(if is_empty { self.settle(cost, Leaf::default(), None) } else { Next::GiveUp });
        }
        let Some((ended, leaf, bound)) = self.evaluate(lp, path, cost)? else { return Ok(Next::Go) };
        if bound == cost {
            return Ok(self.settle(bound, leaf, None));
        }
        if path.is_empty() {
            best.raise(Prover::LevelLp, bound);
        }
        if ended == Ended::Optimal && self.has_odd_cycle && cuts::separate(lp)? {
            return Ok(Next::Go);
        }

        let split = choice::fractional_weight(lp);
        let profile = lp.model.profile(|step| lp.values[step] > 0.5);
        if problem.levels.cost(&profile) < cost {
            let placement = lp.model.placement(|place| lp.values[place] > 0.5 + tree::TOLERANCE);
            let proposal = Proposal { profile, placement };
            if split.is_some() {
                self.hard_edges.attempt(&proposal, 0);
            } else {
                let (was_whole, spent) = (self.hard_edges.is_whole(), lp.work - self.work_at_last_fit);
                self.work_at_last_fit = lp.work;
                if !self.hard_edges.conclude(proposal, spent) && !was_whole {
                    return Ok(Next::Widen);
                }
            }
            if best.cost() < cost {
                // With a cheaper schedule in hand, the branch may close without a split.
                return Ok(Next::Go);
            }
        } else if split.is_none() {
            return Ok(self.split(bound, leaf, choice::any(lp, path)));
        }
        Ok(self.split(
            bound,
            leaf,
            split.or_else(|| choice::fractional_place(lp)).or_else(|| choice::any(lp, path)),
        ))
    }

    fn split(&mut self, bound: u128, leaf: Leaf, split: Option<Split>) -> Next {
        if split.is_some() { self.settle(bound, leaf, split) } else { Next::GiveUp }
    }

    fn bound(&mut self, cost: u128, path: &Path, leaf: &Leaf) -> Result<u128, EngineFault> {
        let problem = self.context.problem;
        self.other_work += 2 * (problem.floors.len() * problem.graph.edge_count()) as u64;
        self.claim.bound(cost, path, leaf).map_err(failed)
    }

    fn settle(&mut self, bound: u128, leaf: Leaf, split: Option<Split>) -> Next {
        self.tree.settle(bound, Node::Leaf(leaf), split);
        Next::Go
    }
}

enum Next {
    Go,
    /// More edges are hard now, so the search starts again.
    Widen,
    GiveUp,
}

//! What the LP engine does at a branch: close it, cut off or colour its LP solution, or split it.

use super::{choice, cuts, programme::LevelLp};
use crate::{
    exact::{
        engine::{Context, EngineFault, Prover},
        highs::Ended,
        level::{
            hard_edges::{HardEdges, Proposal},
            model::{Model, Scope},
        },
        tree::{Branch, CheckedLeaf, Explorer, Next, SPAN, Scale, TOLERANCE},
        tuning,
    },
    problem::{StopReason, certificate::Leaf, classes},
};

pub(in crate::exact) struct LevelExplorer<'a> {
    context: Context<'a>,
    has_odd_cycle: bool,
    hard_edges: HardEdges<'a>,
    lp: Option<LevelLp<'a>>,
    /// The work of LPs that are gone, and of the checker.
    other_work: u64,
    /// The LP's work when the search last tried hard to colour a profile.
    work_at_last_fit: u64,
}

impl<'a> Explorer<'a> for LevelExplorer<'a> {
    const PROVER: Prover = Prover::LevelLp;

    fn new(context: Context<'a>, _cost: u128) -> Result<Option<Self>, EngineFault> {
        Ok(Some(Self {
            context,
            has_odd_cycle: classes::bipartite(&context.problem.graph).is_err(),
            hard_edges: HardEdges::new(context),
            lp: None,
            other_work: 0,
            work_at_last_fit: 0,
        }))
    }

    fn work(&self) -> u64 {
        self.other_work + self.hard_edges.work() + self.lp.as_ref().map_or(0, |lp| lp.work)
    }

    fn visit(&mut self, branch: &Branch<'_>) -> Result<Next, EngineFault> {
        // The model shrinks each time that the gap has halved.
        let gap = branch.cost - self.context.problem.floor_cost();
        let mut lp = match self.lp.take() {
            Some(lp) if lp.relaxation.scale.gap / 2 < gap => lp,
            stale => {
                self.other_work += stale.map_or(0, |lp| lp.work);
                self.work_at_last_fit = 0;
                let Some(lp) = self.relax(branch.cost)? else {
                    return Ok(Next::GiveUp(StopReason::TooLarge));
                };
                lp
            }
        };
        let start = lp.work;
        let next = self.explore(&mut lp, branch)?;
        self.hard_edges.persist((lp.work - start) / 2);
        match next {
            Next::Restart => self.other_work += lp.work,
            _ => self.lp = Some(lp),
        }
        Ok(next)
    }
}

impl<'a> LevelExplorer<'a> {
    /// The LP of the schedules under this cost, unless it is too large.
    fn relax(&self, cost: u128) -> Result<Option<LevelLp<'a>>, EngineFault> {
        let Context { problem, seed, .. } = self.context;
        let (scope, most) = (
            self.hard_edges.tail().map_or(Scope::Edges, Scope::WithTail),
            problem.memory.fit(tuning::MAX_LP_VARIABLES),
        );
        let model = Model::new(problem, self.hard_edges.edges(), scope, cost - problem.unit, most);
        model.map_or(Ok(None), |model| LevelLp::new(model, Scale::new(problem, cost), seed))
    }

    /// Solves the LP, and gives how that ended and a leaf, unless the turn is over.
    fn evaluate(
        &mut self,
        lp: &mut LevelLp<'a>,
        branch: &Branch<'_>,
    ) -> Result<Option<(Ended, CheckedLeaf)>, EngineFault> {
        let (Context { problem, halt, .. }, cost) = (self.context, branch.cost);
        let cut_off = lp.objective_at(cost - problem.unit) + SPAN * 1e-4;
        let mut ended = lp.solve(cut_off, tuning::ITERATIONS_PER_TURN, halt)?;
        let mut leaf = loop {
            if ended == Ended::Paused {
                return Ok(None);
            }
            lp.relaxation.read_solution();
            let leaf = self.check(branch, lp.leaf())?;
            if leaf.bound() == cost || ended != Ended::CutOff {
                break leaf;
            }
            ended = lp.solve(f64::INFINITY, i32::MAX, halt)?;
        };
        let only_rounding_is_left = lp.objective() > lp.objective_at(cost) - SPAN * 1e-9;
        let mut error = (lp.relaxation.scale.gap / problem.unit) as f64 * 1e-9;
        while only_rounding_is_left && leaf.bound() < cost && error > 1e-6 {
            lp.refine(error, halt)?;
            error *= 1e-5;
            leaf = std::cmp::max_by_key(leaf, self.check(branch, lp.leaf())?, CheckedLeaf::bound);
        }
        Ok(Some((ended, leaf)))
    }

    fn explore(&mut self, lp: &mut LevelLp<'a>, branch: &Branch<'_>) -> Result<Next, EngineFault> {
        let (Context { problem, best, .. }, cost) = (self.context, branch.cost);
        let stuck = Next::GiveUp(StopReason::Precision);
        let Some(heights) = &branch.heights else {
            let leaf = self.check(branch, Leaf::default())?;
            return Ok(if leaf.bound() == cost { Next::Settle(leaf, None) } else { stuck });
        };
        lp.restrict(&branch.path, heights)?;
        let Some((ended, leaf)) = self.evaluate(lp, branch)? else { return Ok(Next::Again) };
        if leaf.bound() == cost {
            return Ok(Next::Settle(leaf, None));
        }
        if branch.is_root() {
            best.raise(Self::PROVER, leaf.bound());
        }
        if ended == Ended::Optimal && self.has_odd_cycle && cuts::separate(lp)? {
            return Ok(Next::Again);
        }

        let (mut split, values) = (choice::fractional_weight(lp), &lp.relaxation.values);
        let profile = lp.model.profile(|step| values[step] > 0.5);
        if problem.levels.cost(&profile) < cost {
            let placement = lp.model.placement(|place| values[place] > 0.5 + TOLERANCE);
            let proposal = Proposal { profile, placement };
            if split.is_some() {
                self.hard_edges.attempt(&proposal, 0);
            } else {
                let (was_whole, spent) = (self.hard_edges.is_whole(), lp.work - self.work_at_last_fit);
                self.work_at_last_fit = lp.work;
                if !self.hard_edges.conclude(proposal, spent) && !was_whole {
                    return Ok(Next::Restart);
                }
            }
            if best.cost() < cost {
                // With a cheaper schedule in hand, the branch may close without a split.
                return Ok(Next::Again);
            }
            split = split.or_else(|| choice::fractional_place(lp));
        }
        Ok(split
            .or_else(|| choice::any(lp, &branch.path))
            .map_or(stuck, |split| Next::Settle(leaf, Some(split))))
    }

    fn check(&mut self, branch: &Branch<'_>, leaf: Leaf) -> Result<CheckedLeaf, EngineFault> {
        let problem = self.context.problem;
        self.other_work += 2 * (problem.floors.len() * problem.graph.edge_count()) as u64;
        branch.check_rows(leaf)
    }
}

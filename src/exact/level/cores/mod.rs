//! The engine that certifies by SAT: a tree over the batches' weights, whose leaves are cores.
//!
//! At a branch it asks whether the covered edges fit under the lowest profile. If they do not, the *core* says
//! which batches might be heavier instead, and the branch is split on one of them. A branch that allows none of
//! a core's steps is closed. This is the implicit hitting set method (Davies and Bacchus, CP 2011), with the
//! tree finding the hitting sets.
//!
//! Under the floors (9, 4), the core "batch 2 weighs 7" splits the root. Its lower side is closed, and
//! on the upper side the lowest profile is (9, 7), which bounds the cost by 16.

mod solver;
mod trace;

use self::solver::{Answer, Core, Solver};
use super::{
    hard_edges::HardEdges,
    model::{Model, Scope},
};
use crate::{
    exact::{
        engine::{Context, EngineFault, Prover},
        tree::{self, Branch, Explorer, Heights, Next},
        tuning,
    },
    problem::{
        StopReason,
        certificate::{Node, Step},
    },
};

pub(in crate::exact) struct CoreExplorer<'a> {
    context: Context<'a>,
    hard_edges: HardEdges<'a>,
    solver: Option<Solver<'a>>,
    cores: Vec<Core>,
    conflicts: u32,
    /// The work of the tree, and of solvers that are gone.
    other_work: u64,
}

impl<'a> Explorer<'a> for CoreExplorer<'a> {
    const PROVER: Prover = Prover::Sat;

    fn new(context: Context<'a>, _cost: u128) -> Result<Option<Self>, EngineFault> {
        let hard_edges = HardEdges::new(context);
        let conflicts = tuning::FIRST_CONFLICTS;
        Ok(Some(Self { context, hard_edges, solver: None, cores: Vec::new(), conflicts, other_work: 0 }))
    }

    fn work(&self) -> u64 {
        self.other_work + self.hard_edges.work() + self.solver.as_ref().map_or(0, Solver::work)
    }

    fn visit(&mut self, branch: &Branch<'_>) -> Result<Next, EngineFault> {
        let Context { problem, seed, halt, .. } = self.context;
        let Some(heights) = &branch.heights else { return Ok(Next::Settle(branch.refuted_by(None), None)) };
        self.other_work += (4 * self.cores.len() + 8 * heights.lows.len() + 4 * branch.path.len()) as u64;
        if let Some(next) = self.by_known_cores(branch, heights) {
            return Ok(next);
        }
        let Some(solver) = &mut self.solver else {
            let (budget, most) = (branch.cost - problem.unit, problem.memory.fit(tuning::MAX_SAT_VARIABLES));
            let model = Model::new(problem, self.hard_edges.edges(), Scope::Edges, budget, most);
            self.solver = model.map_or(Ok(None), |model| Solver::new(model, seed, halt))?;
            return Ok(if self.solver.is_some() { Next::Again } else { Next::GiveUp(StopReason::TooLarge) });
        };
        if solver.is_full() {
            return Ok(Next::GiveUp(StopReason::TooLarge));
        }
        let start = solver.work();
        match solver.fit(&heights.lows, self.conflicts)? {
            Answer::Refuted(core) => self.cores.push(core),
            Answer::Unknown => {
                self.conflicts = tuning::more_conflicts(self.conflicts);
                self.hard_edges.persist(solver.work() - start);
            }
            Answer::Fits(proposal) => {
                let was_whole = self.hard_edges.is_whole();
                if !self.hard_edges.conclude(proposal, solver.work()) {
                    // With every edge covered, only a resource that the clauses leave out can be in the way.
                    if was_whole {
                        return Ok(Next::GiveUp(StopReason::Precision));
                    }
                    self.other_work += solver.work();
                    (self.solver, self.cores, self.conflicts) = (None, Vec::new(), tuning::FIRST_CONFLICTS);
                    return Ok(Next::Restart);
                }
            }
        }
        Ok(Next::Again)
    }

    fn derivation(&mut self, tree: &mut [Node]) -> Vec<Step> {
        self.solver.as_mut().map(|solver| solver.derivation(tree)).unwrap_or_default()
    }
}

impl CoreExplorer<'_> {
    /// Of the cores that the lowest profile breaks, the one with the fewest open steps closes the branch or splits it.
    fn by_known_cores(&self, branch: &Branch<'_>, Heights { lows, highs }: &Heights) -> Option<Next> {
        let is_broken = |core: &&Core| core.steps.iter().all(|step| step.level > lows[step.batch.index()]);
        let open =
            |core: &Core| core.steps.iter().filter(|step| step.level <= highs[step.batch.index()]).count();
        let core = self.cores.iter().filter(is_broken).min_by_key(|core| open(core))?;
        Some(match core.steps.iter().find(|step| step.level <= highs[step.batch.index()]) {
            None => Next::Settle(branch.refuted_by(Some(core.entry)), None),
            Some(step) => {
                let leaf = branch.at_its_lowest(self.context.problem.levels.cost(lows));
                Next::Settle(leaf, Some(tree::weight_split(step.batch, step.edge)))
            }
        })
    }
}

//! Branching, for both models: the search tree, from which a certificate's is read off.

mod choice;
mod heights;

use std::{cmp::Reverse, collections::BinaryHeap};

use ethnum::I256;
pub(super) use {
    choice::{TOLERANCE, best, scored_steps},
    heights::Heights,
};

use super::{
    engine::{Context, Prover},
    problem::Problem,
};
use crate::{
    check::optimality::MAX_DEPTH,
    problem::{
        Certificate,
        certificate::{Leaf, Node, Split, Turn},
    },
};

/// Multipliers in all leaves. They take about 500 MB.
const MAX_SIZE: usize = 8_000_000;

/// Multipliers count millionths of a unit, so that rounding thousands of them loses little.
pub(super) const MULTIPLIER_SCALE: u32 = 1_000_000;

/// A multiplier as a certificate states it, cut down to the checker's limit.
pub(super) fn digits(multiplier: I256) -> String {
    const MAX_BITS: u32 = 166;
    multiplier.min(I256::ONE << MAX_BITS).to_string()
}

/// Checking one leaf visits each edge in each batch, or in each of about as many bands.
pub(super) fn can_check_leaves(problem: &Problem) -> bool {
    const MAX_LEAF_WORK: usize = 100_000_000;
    problem.floors.len().saturating_mul(problem.graph.edge_count()) <= MAX_LEAF_WORK
}

/// Records that a finished tree rules out every schedule under `cost`.
pub(super) fn conclude(
    Context { problem, best, .. }: Context<'_>,
    prover: Prover,
    cost: u128,
    nodes: Vec<Node>,
) {
    best.raise(prover, cost);
    if best.wants_certificate() {
        best.certify(Certificate::new(problem.floor_witnesses(), nodes, problem.graph.max_batches()));
    }
}

struct Branch {
    parent: Option<(usize, Turn)>,
    /// What `leaf` proves for everything below.
    bound: u128,
    leaf: Node,
    /// The split and its lower child. The upper child is the next one.
    children: Option<(Split, usize)>,
}

impl Branch {
    fn new(parent: Option<(usize, Turn)>, bound: u128) -> Self {
        Self { parent, bound, leaf: Node::Leaf(Leaf { scale: 1, sets: Vec::new() }), children: None }
    }
}

pub(super) struct Tree {
    branches: Vec<Branch>,
    /// The least bound first, and then the newest, whose basis is nearest to the present one.
    open: BinaryHeap<(Reverse<u128>, usize)>,
    keeps_leaves: bool,
    /// How many more multipliers it may hold.
    room: usize,
}

impl Tree {
    pub(super) fn new(Context { problem, best, .. }: Context<'_>) -> Self {
        let bound = problem.floor_cost();
        Self {
            branches: vec![Branch::new(None, bound)],
            open: BinaryHeap::from([(Reverse(bound), 0)]),
            keeps_leaves: best.wants_certificate(),
            room: problem.room.fit(MAX_SIZE),
        }
    }

    /// Whether it may not grow at the end of this path.
    pub(super) fn is_full(&self, path: &[Turn]) -> bool {
        self.room == 0 || path.len() >= MAX_DEPTH
    }

    /// The open branch of least bound, with that bound, which holds for all open branches.
    pub(super) fn next(&self) -> Option<(usize, u128)> {
        self.open.peek().map(|&(Reverse(bound), branch)| (branch, bound))
    }

    /// The turns that lead to a branch, last first.
    pub(super) fn path(&self, branch: usize) -> Vec<Turn> {
        let steps =
            std::iter::successors(self.branches[branch].parent, |&(parent, _)| self.branches[parent].parent);
        steps.map(|(_, turn)| turn).collect()
    }

    /// Records what a leaf proves for the next branch, and closes or splits that branch.
    pub(super) fn settle(&mut self, bound: u128, leaf: Node, split: Option<Split>) {
        const SIZE_OF_A_BRANCH: usize = 4;
        let Some((Reverse(inherited), index)) = self.open.pop() else { return };
        let children = split.map(|split| (split, self.branches.len()));
        let branch = &mut self.branches[index];
        branch.children = children;
        self.room = self.room.saturating_sub(SIZE_OF_A_BRANCH);
        if bound >= branch.bound {
            branch.bound = bound;
            if self.keeps_leaves {
                self.room = self.room.saturating_sub(multiplier_count(&leaf));
                branch.leaf = leaf;
            }
        }
        for turn in split.into_iter().flat_map(|split| [false, true].map(|upper| Turn { split, upper })) {
            self.open.push((Reverse(bound.max(inherited)), self.branches.len()));
            self.branches.push(Branch::new(Some((index, turn)), 0));
        }
    }

    /// The tree cut off wherever a branch proves `cost`. Every open branch must be below such a one.
    pub(super) fn nodes(&self, cost: u128) -> Vec<Node> {
        let (mut nodes, mut waiting) = (Vec::new(), vec![0]);
        while let Some(branch) = waiting.pop().map(|branch| &self.branches[branch]) {
            nodes.push(match branch.children {
                Some((split, lower)) if branch.bound < cost => {
                    waiting.extend([lower + 1, lower]);
                    Node::Split(split)
                }
                _ => branch.leaf.clone(),
            });
        }
        nodes
    }
}

fn multiplier_count(leaf: &Node) -> usize {
    match leaf {
        Node::Split(_) => 0,
        Node::Leaf(leaf) => leaf.sets.iter().map(|set| set.rows.len()).sum(),
        Node::Prices(leaf) => leaf.groups.iter().map(|group| group.sets.len() + group.prices.len()).sum(),
    }
}

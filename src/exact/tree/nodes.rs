//! The search tree, from which a certificate's is read off.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::branch::CheckedLeaf;
use crate::{
    check::optimality::MAX_DEPTH,
    exact::{engine::Context, tuning},
    problem::certificate::{Leaf, Node, Split, Turn},
};

struct Fork {
    parent: Option<(usize, Turn)>,
    /// What `leaf` proves for everything below.
    bound: u128,
    leaf: Node,
    /// The split and its lower child. The upper child is the next one.
    children: Option<(Split, usize)>,
}

impl Fork {
    fn new(parent: Option<(usize, Turn)>, bound: u128) -> Self {
        Self { parent, bound, leaf: Node::Leaf(Leaf { scale: 1, sets: Vec::new() }), children: None }
    }
}

pub(super) struct Tree {
    branches: Vec<Fork>,
    /// The least bound first, and then the newest, whose basis is nearest to the present one.
    open: BinaryHeap<(Reverse<u128>, usize)>,
    /// The least bound of a branch that was settled without a split.
    unsplit_bound: u128,
    keeps_leaves: bool,
    /// About how many multipliers it holds, and how many it may.
    pub(super) size: usize,
    most: usize,
}

impl Tree {
    pub(super) fn new(Context { problem, best, .. }: Context<'_>) -> Self {
        let bound = problem.floor_cost();
        Self {
            branches: vec![Fork::new(None, bound)],
            open: BinaryHeap::from([(Reverse(bound), 0)]),
            unsplit_bound: u128::MAX,
            keeps_leaves: best.wants_certificate(),
            size: 0,
            most: problem.memory.fit(tuning::MAX_TREE_SIZE),
        }
    }

    /// Whether it may not grow at the end of this path.
    pub(super) fn is_full(&self, path: &[Turn]) -> bool {
        self.size >= self.most || path.len() >= MAX_DEPTH
    }

    /// No schedule costs less.
    pub(super) fn bound(&self) -> u128 {
        self.next_bound().min(self.unsplit_bound)
    }

    pub(super) fn next_bound(&self) -> u128 {
        self.open.peek().map_or(u128::MAX, |&(Reverse(bound), _)| bound)
    }

    /// The path to the open branch of least bound, if that is under `cost`.
    pub(super) fn next_under(&self, cost: u128) -> Option<Vec<Turn>> {
        let &(_, branch) = self.open.peek().filter(|&&(Reverse(bound), _)| bound < cost)?;
        let steps =
            std::iter::successors(self.branches[branch].parent, |&(parent, _)| self.branches[parent].parent);
        Some(steps.map(|(_, turn)| turn).collect())
    }

    /// Records what a leaf proves for the next branch, which stays in line.
    pub(super) fn raise(&mut self, leaf: CheckedLeaf) {
        let Some((Reverse(inherited), index)) = self.open.pop() else { return };
        self.open.push((Reverse(inherited.max(leaf.bound)), index));
        self.keep(index, leaf);
    }

    /// The same, but it splits the branch or takes it out of line.
    pub(super) fn settle(&mut self, leaf: CheckedLeaf, split: Option<Split>) {
        const SIZE_OF_A_BRANCH: usize = 4;
        let Some((Reverse(inherited), index)) = self.open.pop() else { return };
        let bound = inherited.max(leaf.bound);
        self.keep(index, leaf);
        self.size += SIZE_OF_A_BRANCH;
        self.branches[index].children = split.map(|split| (split, self.branches.len()));
        if split.is_none() {
            self.unsplit_bound = self.unsplit_bound.min(bound);
        }
        for turn in split.into_iter().flat_map(|split| [false, true].map(|upper| Turn { split, upper })) {
            self.open.push((Reverse(bound), self.branches.len()));
            self.branches.push(Fork::new(Some((index, turn)), 0));
        }
    }

    fn keep(&mut self, index: usize, CheckedLeaf { node: leaf, bound }: CheckedLeaf) {
        let branch = &mut self.branches[index];
        if bound >= branch.bound {
            branch.bound = bound;
            if self.keeps_leaves {
                self.size = self.size + multiplier_count(&leaf) - multiplier_count(&branch.leaf);
                branch.leaf = leaf;
            }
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
        Node::Split(_) | Node::Refuted(_) => 0,
        // These are numbers, and the others are text.
        Node::Stable(leaf) => leaf.prices.len() / 8,
        Node::Leaf(leaf) => leaf.sets.iter().map(|set| set.rows.len()).sum(),
        Node::Prices(leaf) => leaf.groups.iter().map(|group| group.sets.len() + group.prices.len()).sum(),
    }
}

//! The branching tree, from which a certificate's is read off.

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::problem::certificate::{Leaf, Node, Split, Turn};

struct Branch {
    parent: Option<(usize, Turn)>,
    /// What `leaf` proves for everything below.
    bound: u128,
    leaf: Leaf,
    /// The split and its lower child. The upper child is the next one.
    children: Option<(Split, usize)>,
}

pub(in crate::exact) struct Tree {
    branches: Vec<Branch>,
    /// The least bound first, and then the newest, whose basis is nearest to the present one.
    open: BinaryHeap<(Reverse<u128>, usize)>,
    /// The rows of all leaves.
    pub(in crate::exact) size: usize,
}

impl Tree {
    pub(in crate::exact) fn new(bound: u128) -> Self {
        let root = Branch { parent: None, bound, leaf: Leaf { scale: 1, sets: Vec::new() }, children: None };
        Self { branches: vec![root], open: BinaryHeap::from([(Reverse(bound), 0)]), size: 0 }
    }

    /// The open branch of least bound, with that bound, which holds for the whole tree.
    pub(in crate::exact) fn next(&self) -> Option<(usize, u128)> {
        self.open.peek().map(|&(Reverse(bound), branch)| (branch, bound))
    }

    /// The turns that lead to a branch, last first.
    pub(in crate::exact) fn path(&self, branch: usize) -> Vec<Turn> {
        let steps =
            std::iter::successors(self.branches[branch].parent, |&(parent, _)| self.branches[parent].parent);
        steps.map(|(_, turn)| turn).collect()
    }

    /// Records what a leaf proves for the next branch, and closes or splits that branch.
    pub(in crate::exact) fn settle(&mut self, bound: u128, leaf: Leaf, split: Option<Split>) {
        let Some((Reverse(inherited), branch)) = self.open.pop() else { return };
        self.size += 4 + leaf.sets.iter().map(|set| set.rows.len()).sum::<usize>();
        let children = split.map(|split| (split, self.branches.len()));
        self.branches[branch] = Branch { bound, leaf, children, ..self.branches[branch] };
        for turn in split.into_iter().flat_map(|split| [false, true].map(|upper| Turn { split, upper })) {
            self.open.push((Reverse(bound.max(inherited)), self.branches.len()));
            self.branches.push(Branch {
                parent: Some((branch, turn)),
                bound: 0,
                leaf: Leaf::default(),
                children: None,
            });
        }
    }

    /// The tree cut off wherever a branch proves `cost`. Every open branch must be below such a one.
    pub(in crate::exact) fn nodes(&self, cost: u128) -> Vec<Node> {
        let (mut nodes, mut waiting) = (Vec::new(), vec![0]);
        while let Some(branch) = waiting.pop().map(|branch| &self.branches[branch]) {
            nodes.push(match branch.children {
                Some((split, lower)) if branch.bound < cost => {
                    waiting.extend([lower + 1, lower]);
                    Node::Split(split)
                }
                _ => Node::Leaf(branch.leaf.clone()),
            });
        }
        nodes
    }
}

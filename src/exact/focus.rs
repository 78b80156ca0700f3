//! The edges that an exact engine models: only those that the chain-swap search finds hard.
//!
//! The optimum of some edges is a bound for all. If the search can fit the other edges under that
//! optimum's profile, it is the optimum of all; if not, the edges that it struggled with join.

use std::cmp::Reverse;

use super::engine::Context;
use crate::algorithms::kempe::{self, Search};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Covered,
    Outside,
    /// It always fits, so no model needs it.
    Easy,
}

pub(super) struct Focus<'a> {
    context: Context<'a>,
    search: Search<'a>,
    roles: Vec<Role>,
    covered_count: usize,
}

impl<'a> Focus<'a> {
    /// Covers the edges that stand in the way of the floors.
    pub(super) fn new(context: Context<'a>) -> Self {
        let task = context.task;
        let mut roles = vec![Role::Outside; task.graph.edge_count()];
        task.easy_edges().iter().for_each(|&edge| roles[edge as usize] = Role::Easy);
        let mut focus = Self { context, search: context.search(), roles, covered_count: 0 };
        if !focus.fit(&task.floors, &[], 0) {
            focus.widen();
            focus.salvage();
        }
        focus
    }

    pub(super) fn work(&self) -> u64 {
        self.search.work()
    }

    /// Heaviest first.
    pub(super) fn edges(&self) -> Vec<u32> {
        let edges = self.context.task.graph.heaviest_first().iter().copied();
        edges.filter(|&edge| self.roles[edge as usize] == Role::Covered).collect()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.covered_count + self.context.task.easy_edges().len() == self.roles.len()
    }

    /// Tries to fit every edge under a profile, starting from a placement of some, and offers the
    /// result. It cannot fail on a placement of a whole focus.
    pub(super) fn fit(&mut self, profile: &[u32], placement: &[(u32, u32)], budget: u64) -> bool {
        let Context { task, board, .. } = self.context;
        self.search.aim(profile, placement.iter().copied());
        let fits = if self.is_whole() && placement.len() == self.covered_count {
            self.search.first_fit(task.easy_edges());
            true
        } else {
            self.search.fit(budget + 10 * kempe::patience(&task.graph) + 64 * self.roles.len() as u64)
        };
        if fits {
            board.offer(&task.graph, self.search.colouring());
        }
        fits
    }

    /// Finishes the colouring of a failed [`fit`](Self::fit) by raising its profile, and offers it.
    pub(super) fn salvage(&mut self) {
        let Context { task, board, .. } = self.context;
        self.search.complete(kempe::patience(&task.graph));
        board.offer(&task.graph, self.search.colouring());
    }

    /// Covers more edges: those that the last fit found hardest, with the heavier ones at their ends.
    pub(super) fn widen(&mut self) {
        let (graph, trouble) = (&self.context.task.graph, self.search.trouble());
        let wanted = self.covered_count + (self.covered_count * 50 as usize / 100).max(24 as usize);
        let mut hardest: Vec<u32> = graph.heaviest_first().to_vec();
        hardest.sort_by_key(|&edge| Reverse(trouble[edge as usize]));
        for seed in hardest {
            for vertex in graph.ends(seed) {
                for &edge in graph
                    .edges_at(vertex)
                    .iter()
                    .take_while(|&&edge| graph.weight(edge) >= graph.weight(seed))
                {
                    if self.roles[edge as usize] == Role::Outside {
                        self.roles[edge as usize] = Role::Covered;
                        self.covered_count += 1;
                    }
                }
            }
            if self.covered_count >= wanted || self.is_whole() {
                break;
            }
        }
    }
}

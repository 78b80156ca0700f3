//! The conflicts at a branch, and stable sets that are found greedily.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;

use crate::{
    check::optimality::stable::{conflicts_on, leaders},
    exact::problem::Problem,
    problem::{certificate::Turn, ids::Level},
};

/// A *bundle* is edges that the path puts in one batch, or a single edge. It goes by the number of one of them.
pub(super) struct Bundles {
    pub(super) of_edge: Vec<u32>,
    /// Those of the modelled edges, heaviest first.
    all: Vec<usize>,
    edges: Vec<Vec<u32>>,
    levels: Vec<Level>,
    rivals: Vec<FixedBitSet>,
}

impl Bundles {
    pub(super) fn new(problem: &Problem, modelled: &[u32], path: &[Turn]) -> Self {
        let count = problem.graph.edge_count();
        let of_edge = leaders(count, path);
        let (mut all, mut edges, mut levels) =
            (Vec::new(), vec![Vec::new(); count], vec![Level::ZERO; count]);
        for &edge in modelled {
            let bundle = of_edge[edge as usize] as usize;
            if edges[bundle].is_empty() {
                all.push(bundle);
                levels[bundle] = problem.levels.of_number(edge);
            }
            edges[bundle].push(edge);
        }
        let mut rivals =
            conflicts_on(&problem.graph, path, count, |edge| Some(of_edge[edge as usize] as usize));
        rivals.iter_mut().enumerate().for_each(|(bundle, rivals)| rivals.insert(bundle));
        Self { of_edge, all, edges, levels, rivals }
    }

    /// That of [`greedy_sets`](Self::greedy_sets).
    pub(super) fn work(&self) -> u64 {
        (self.all.len() * (20 + self.all.len() / 8)) as u64
    }

    /// For each bundle with a price, the stable set that it starts, and that the dearest of the lighter ones join.
    pub(super) fn greedy_sets(&self, prices: &[u64]) -> impl Iterator<Item = Vec<u32>> {
        let price =
            |&bundle: &usize| self.edges[bundle].iter().map(|&edge| prices[edge as usize]).sum::<u64>();
        let mut order = self.all.clone();
        order.sort_by_cached_key(|bundle| Reverse(price(bundle)));
        let priced = order.partition_point(|bundle| price(bundle) > 0);
        (0..priced).map(move |at| self.first_fit(self.levels[order[at]], [order[at]].iter().chain(&order)))
    }

    /// A stable set with all that can join it and leave it as light.
    pub(super) fn filled(&self, set: &[u32]) -> Vec<u32> {
        let own: Vec<usize> = set.iter().map(|&edge| self.of_edge[edge as usize] as usize).collect();
        let level = own.iter().map(|&bundle| self.levels[bundle]).max().unwrap_or(Level::ZERO);
        self.first_fit(level, own.iter().chain(&self.all))
    }

    fn first_fit<'a>(&self, level: Level, order: impl Iterator<Item = &'a usize>) -> Vec<u32> {
        let (mut set, mut closed) = (Vec::new(), FixedBitSet::with_capacity(self.rivals.len()));
        for &bundle in order {
            if !closed.contains(bundle) && self.levels[bundle] <= level {
                closed.union_with(&self.rivals[bundle]);
                set.extend(&self.edges[bundle]);
            }
        }
        set
    }
}

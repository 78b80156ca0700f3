//! The bound that a leaf of the stable-set model gives.
//!
//! Each edge pays its price. A batch is a *stable set*, which is one without a conflict, so it is refunded the
//! price of the dearest stable set of edges that are no heavier than it. The leaf states only the prices, and the
//! checker finds those sets. models/stable-sets.md has the proof.
//!
//! Five jobs of weight 2 conflict in a ring. At a price of 1 each they pay 5, and a batch of 2 is refunded just its
//! weight. So the cost is at least 5.

use ethnum::I256;
use fixedbitset::FixedBitSet;

use super::{CertificateFault, claim::Claim, steps::spend};
use crate::problem::{
    Graph,
    certificate::{EdgePrices, Split, Turn},
};

/// The search may recurse this deep, which takes under half a megabyte of stack.
const MAX_BUNDLES: usize = 1024;

pub(crate) type StableSet = Vec<u32>;

/// Edges that the path puts in one batch, or a single edge.
#[derive(Clone, Default)]
struct Bundle {
    edges: Vec<u32>,
    price: u64,
    level: usize,
}

impl Claim<'_> {
    /// A number, at most `cost`, that no schedule on this path of the tree costs less than.
    /// It also gives the dearest stable sets that it found, lightest first.
    pub(crate) fn stable_bound(
        &self,
        cost: u128,
        path: &[Turn],
        leaf: &EdgePrices,
        steps_left: &mut u128,
    ) -> Result<(u128, Vec<StableSet>), CertificateFault> {
        let (ranges, graph) = (self.ranges(cost, path)?, self.sets.graph);
        let total = leaf.prices.iter().try_fold(0u64, |total, &price| total.checked_add(price));
        let total = total.filter(|_| leaf.prices.len() == graph.edge_count()).ok_or_else(|| {
            CertificateFault::Malformed(
                "a leaf must have one price for each edge, and their sum 64 bits".into(),
            )
        })?;
        let bundles = self.bundles(path, &leaf.prices);
        spend(steps_left, path.len() * graph.edge_count() + graph.work_of_conflicts(bundles.len()))?;
        if bundles.len() > MAX_BUNDLES {
            return Err(CertificateFault::Malformed(format!(
                "a leaf has more than {MAX_BUNDLES} edges with a price"
            )));
        }

        let mut search = Search::new(&bundles, self.rivals(path, &bundles), steps_left);
        let mut lightest_first: Vec<usize> = (0..bundles.len()).collect();
        lightest_first.sort_by_key(|&bundle| bundles[bundle].level);
        let mut earlier = FixedBitSet::with_capacity(bundles.len());
        let mut refunds = vec![I256::ZERO; self.weights.len()];
        let mut records = Vec::new();
        for bundle in lightest_first {
            search.choose(bundle, &earlier, 0)?;
            earlier.insert(bundle);
            if !search.record.is_empty() {
                records.push(search.record.drain(..).flat_map(|at| &bundles[at].edges).copied().collect());
            }
            refunds[bundles[bundle].level] = search.dearest.into();
        }
        (1..refunds.len()).for_each(|level| refunds[level] = refunds[level].max(refunds[level - 1]));
        let profile = self.cheapest_profile(&ranges.heights, leaf.scale, |_| &refunds);
        Ok((self.rounded_up(profile.map(|profile| profile + I256::from(total)), leaf.scale, cost), records))
    }

    /// Those that have a price, dearest first.
    fn bundles(&self, path: &[Turn], prices: &[u64]) -> Vec<Bundle> {
        let mut bundles = vec![Bundle::default(); prices.len()];
        for (edge, leader) in leaders(prices.len(), path).into_iter().enumerate() {
            let bundle = &mut bundles[leader as usize];
            bundle.edges.push(edge as u32);
            bundle.price += prices[edge];
            bundle.level = bundle.level.max(self.level[edge]);
        }
        bundles.retain(|bundle| bundle.price > 0);
        bundles.sort_by_key(|bundle| std::cmp::Reverse(bundle.price));
        bundles
    }

    /// For each bundle, those that cannot share its batch.
    fn rivals(&self, path: &[Turn], bundles: &[Bundle]) -> Vec<FixedBitSet> {
        let mut bundle_of = vec![None; self.level.len()];
        for (number, bundle) in bundles.iter().enumerate() {
            bundle.edges.iter().for_each(|&edge| bundle_of[edge as usize] = Some(number));
        }
        conflicts_on(self.sets.graph, path, bundles.len(), |edge| bundle_of[edge as usize])
    }
}

/// As [`Graph::conflicts`], with one more for each pair that the path keeps apart.
pub(crate) fn conflicts_on(
    graph: &Graph,
    path: &[Turn],
    count: usize,
    place: impl Fn(u32) -> Option<usize>,
) -> Vec<FixedBitSet> {
    let mut rivals = graph.conflicts(count, &place);
    for edges in pairs(path, false) {
        if let [Some(first), Some(second)] = edges.map(&place)
            && first != second
        {
            rivals[first].insert(second);
            rivals[second].insert(first);
        }
    }
    rivals
}

/// The pairs of edges that a path puts together, or else those that it keeps apart.
pub(crate) fn pairs(path: &[Turn], are_together: bool) -> impl Iterator<Item = [u32; 2]> {
    path.iter().filter_map(move |turn| match turn.split {
        Split::Pair { edges } if turn.upper == are_together => Some(edges),
        _ => None,
    })
}

/// For each edge, one edge that stands for all that the path puts in its batch.
pub(crate) fn leaders(edge_count: usize, path: &[Turn]) -> Vec<u32> {
    let mut leaders: Vec<u32> = (0..edge_count as u32).collect();
    for edges in pairs(path, true) {
        let [kept, merged] = edges.map(|edge| leaders[edge as usize]);
        leaders.iter_mut().filter(|leader| **leader == merged).for_each(|leader| *leader = kept);
    }
    leaders
}

/// Branch and bound for the dearest stable set of bundles.
struct Search<'a> {
    bundles: &'a [Bundle],
    rivals: Vec<FixedBitSet>,
    chosen: Vec<usize>,
    dearest: u64,
    /// The set of that price, until it is taken.
    record: Vec<usize>,
    /// What the cliques so far leave of each bundle's price.
    unpaid: Vec<u64>,
    steps_left: &'a mut u128,
}

impl<'a> Search<'a> {
    fn new(bundles: &'a [Bundle], rivals: Vec<FixedBitSet>, steps_left: &'a mut u128) -> Self {
        let unpaid = vec![0; bundles.len()];
        Self { bundles, rivals, chosen: Vec::new(), dearest: 0, record: Vec::new(), unpaid, steps_left }
    }

    /// Adds a bundle to the chosen ones, whose price this is, and tries all ways to go on among the candidates.
    fn choose(
        &mut self,
        bundle: usize,
        candidates: &FixedBitSet,
        price: u64,
    ) -> Result<(), CertificateFault> {
        let (mut open, price) = (candidates.clone(), price + self.bundles[bundle].price);
        open.difference_with(&self.rivals[bundle]);
        self.chosen.push(bundle);
        if open.is_clear() && price > self.dearest {
            self.dearest = price;
            self.record.clone_from(&self.chosen);
        }
        for (next, most) in self.cover(&open)?.into_iter().rev() {
            if price + most <= self.dearest {
                break;
            }
            open.remove(next);
            self.choose(next, &open, price)?;
        }
        self.chosen.pop();
        Ok(())
    }

    /// Puts the bundles in order, each with a price that no stable set of it and those before it exceeds.
    ///
    /// Cliques pay off the prices in turn, each the same amount for all its members. A stable set has at most one
    /// member of a clique, so its price is at most the sum of those amounts.
    fn cover(&mut self, open: &FixedBitSet) -> Result<Vec<(usize, u64)>, CertificateFault> {
        open.ones().for_each(|bundle| self.unpaid[bundle] = self.bundles[bundle].price);
        let (mut left, mut common) = (open.clone(), open.clone());
        let (mut order, mut clique, mut paid, mut visits) = (Vec::new(), Vec::new(), 0, 8);
        while !left.is_clear() {
            let mut amount = u64::MAX;
            common.clone_from(&left);
            while let Some(member) = common.minimum() {
                common.intersect_with(&self.rivals[member]);
                amount = amount.min(self.unpaid[member]);
                clique.push(member);
            }
            (paid, visits) = (paid + amount, visits + 1 + clique.len());
            for member in clique.drain(..) {
                self.unpaid[member] -= amount;
                if self.unpaid[member] == 0 {
                    left.remove(member);
                    order.push((member, paid));
                }
            }
        }
        spend(self.steps_left, visits * (2 + open.len() / 128))?;
        Ok(order)
    }
}

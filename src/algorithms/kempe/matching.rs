//! Matchings of greatest gain: by shortest paths in a bipartite graph, and by blossoms in any other.

use std::{cmp::Reverse, collections::BinaryHeap};

use integer_blossom::max_weight_matching;
use pathfinding::matrix::Matrix;

use crate::problem::Graph;

const NONE: u32 = u32::MAX;

/// An edge with its gain, which is positive.
#[derive(Clone, Copy)]
pub(super) struct Bid {
    pub(super) edge: u32,
    pub(super) gain: i64,
}

pub(super) struct Matching {
    pub(super) edges: Vec<u32>,
    pub(super) work: u64,
}

/// Takes time cubic in the vertices. Of parallel edges it considers the first.
pub(super) fn general(graph: &Graph, bids: &[Bid]) -> Matching {
    let size = graph.vertex_count();
    let (mut gains, mut choices) = (Matrix::new(size, size, 0), Matrix::new(size, size, None));
    for &Bid { edge, gain } in bids {
        let [source, target] = graph.ends(edge).map(|vertex| vertex as usize);
        let cell = (source.min(target), source.max(target));
        if choices[cell].is_none() {
            (choices[cell], gains[cell]) = (Some(edge), gain);
        }
    }
    let mates = max_weight_matching(&gains, size).into_iter().enumerate();
    Matching {
        edges: mates.filter_map(|(row, mate)| choices[(row, mate?)]).collect(),
        work: (size * size * (4 + size / 2)) as u64,
    }
}

/// The Hungarian method on lists of edges, so that a search sees only the part of the graph near its start.
///
/// If buyer 1 gains 5 from x and 4 from y, it takes x. When buyer 2, who gains 3 from x alone, is admitted, the
/// cheapest way is to move buyer 1 to y, at a loss of 1 (Kuhn, Naval Research Logistics Quarterly 2, 1955).
pub(super) fn bipartite(graph: &Graph, sides: &[u32], bids: &[Bid]) -> Matching {
    let size = graph.vertex_count();
    let mut market = Market {
        offers: vec![Vec::new(); size],
        values: vec![0; size],
        deals: vec![None; size],
        distances: vec![i64::MAX; size],
        routes: vec![Offer { edge: NONE, partner: NONE, gain: 0 }; size],
        work: (size + bids.len()) as u64,
    };
    for &Bid { edge, gain } in bids {
        let [source, target] = graph.ends(edge);
        let (buyer, partner) = if sides[source as usize] == 0 { (source, target) } else { (target, source) };
        market.offers[buyer as usize].push(Offer { edge, partner, gain });
    }
    let buyers = || graph.vertices().filter(|&vertex| sides[vertex as usize] == 0);
    buyers().for_each(|buyer| market.admit(buyer));
    Matching {
        edges: buyers().filter_map(|buyer| Some(market.deals[buyer as usize]?.edge)).collect(),
        work: market.work,
    }
}

#[derive(Clone, Copy)]
struct Offer {
    edge: u32,
    partner: u32,
    gain: i64,
}

/// One side buys and the other sells. A buyer's profit and a seller's price are its *value*. The
/// values at an edge's ends add up to at least its gain, and to exactly that in a deal.
struct Market {
    offers: Vec<Vec<Offer>>,
    values: Vec<i64>,
    deals: Vec<Option<Offer>>,
    /// For each seller that the present search has reached, how far it is and from which buyer.
    distances: Vec<i64>,
    routes: Vec<Offer>,
    work: u64,
}

impl Market {
    /// Finds the cheapest way from a new buyer to a free seller, or to a buyer who gives up its deal.
    fn admit(&mut self, newcomer: u32) {
        let profits = self.offers[newcomer as usize]
            .iter()
            .map(|offer| offer.gain - self.values[offer.partner as usize]);
        self.values[newcomer as usize] = profits.max().unwrap_or(0).max(0);
        let (mut queue, mut reached, mut visited) = (BinaryHeap::new(), Vec::new(), Vec::new());
        let (mut length, mut end) = (i64::MAX, newcomer);
        let mut next = Some((newcomer, 0));
        while let Some((buyer, distance)) = next.take() {
            visited.push((buyer, distance));
            let base = distance + self.values[buyer as usize];
            if base < length {
                (length, end) = (base, buyer);
            }
            self.work += 8 + self.offers[buyer as usize].len() as u64 / 4;
            for offer in &self.offers[buyer as usize] {
                let seller = offer.partner as usize;
                let distance = base + self.values[seller] - offer.gain;
                if distance < self.distances[seller].min(length) {
                    (self.distances[seller], self.routes[seller]) =
                        (distance, Offer { partner: buyer, ..*offer });
                    reached.push(seller);
                    match self.deals[seller] {
                        Some(deal) => queue.push(Reverse((distance, offer.partner, deal.partner))),
                        None => (length, end) = (distance, offer.partner),
                    }
                }
            }
            while next.is_none()
                && let Some(Reverse((distance, seller, buyer))) = queue.pop()
                && distance < length
            {
                next = (distance == self.distances[seller as usize]).then_some((buyer, distance));
            }
        }
        for (buyer, distance) in visited {
            self.values[buyer as usize] -= length - distance;
            if let Some(deal) = self.deals[buyer as usize] {
                self.values[deal.partner as usize] += length - distance;
            }
        }
        let ends_at_seller = self.distances[end as usize] < i64::MAX;
        let mut seller =
            if ends_at_seller { Some(end) } else { self.deals[end as usize].take().map(|deal| deal.partner) };
        while let Some(partner) = seller {
            let route = self.routes[partner as usize];
            self.deals[partner as usize] = Some(route);
            seller = self.deals[route.partner as usize]
                .replace(Offer { partner, ..route })
                .map(|deal| deal.partner);
        }
        self.work += reached.len() as u64;
        reached.into_iter().for_each(|seller| self.distances[seller] = i64::MAX);
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn shortest_paths_gain_as_much_as_blossoms() {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for _ in 0..300 {
            let pairs = (0..7).flat_map(|buyer| (7..16).map(move |seller| [buyer, seller]));
            let ends: Vec<[u32; 2]> = pairs.filter(|_| random.random_ratio(1, 3)).collect();
            let bids: Vec<Bid> =
                (0..ends.len() as u32).map(|edge| Bid { edge, gain: random.random_range(1..9) }).collect();
            let graph = Graph::new(16, ends, vec![1; bids.len()]);
            let sides: Vec<u32> = (0..16).map(|vertex| u32::from(vertex >= 7)).collect();
            let gain = |edges: &[u32]| edges.iter().map(|&edge| bids[edge as usize].gain).sum::<i64>();
            let found = bipartite(&graph, &sides, &bids).edges;
            assert_eq!(gain(&found), gain(&general(&graph, &bids).edges));
            assert!(graph.subgraph(&found).max_degree() <= 1);
        }
    }
}

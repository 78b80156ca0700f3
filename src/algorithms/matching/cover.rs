//! A matching of nearly the greatest gain in a graph with odd cycles, at the speed of a bipartite one.
//!
//! Each vertex is both a buyer and a seller, which is the graph's *double cover*. The deals then form paths and cycles,
//! and every second edge of those is taken. Only an odd cycle loses by that: it leaves a vertex out, which a last
//! search tries to bring in. That search ignores blossoms, so it can miss a way.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{
    Bid, Matching,
    market::{Market, Offer},
};
use crate::problem::Graph;

/// Vertex v buys as v, and sells as v + `size`. In `mates` and `routes` a partner is a vertex.
struct Cover {
    size: usize,
    market: Market,
    mates: Vec<Option<Offer>>,
    /// For each vertex, the root of the last search that reached it, and the way back from there.
    reached_from: Vec<usize>,
    routes: Vec<Option<Offer>>,
}

pub(super) fn matching(graph: &Graph, bids: &[Bid]) -> Matching {
    let size = graph.vertex_count();
    let mut market = Market::new(2 * size);
    for &bid in bids {
        let [source, target] = graph.ends(bid.edge);
        market.offer(source, target + size as u32, bid);
        market.offer(target, source + size as u32, bid);
    }
    graph.vertices().for_each(|buyer| market.admit(buyer));
    let mut cover = Cover {
        size,
        market,
        mates: vec![None; size],
        reached_from: vec![size; size],
        routes: vec![None; size],
    };
    cover.halve();
    for root in 0..size {
        if cover.mates[root].is_none() && cover.value(root) > 0 {
            cover.bring_in(root);
        }
    }
    let edges = (0..)
        .zip(cover.mates)
        .filter_map(|(vertex, mate)| Some(mate.filter(|mate| mate.partner > vertex)?.edge));
    Matching { edges: edges.collect(), work: cover.market.work }
}

impl Cover {
    /// The values at an edge's ends add up to at least twice its gain.
    fn value(&self, vertex: usize) -> i64 {
        self.market.values[vertex] + self.market.values[vertex + self.size]
    }

    fn join(&mut self, vertex: usize, offer: Offer) {
        self.mates[vertex] = Some(offer);
        self.mates[offer.partner as usize] = Some(Offer { partner: vertex as u32, ..offer });
    }

    /// Takes every second deal of each path and cycle. An odd cycle leaves out its vertex of least value.
    fn halve(&mut self) {
        let size = self.size;
        let path_starts: Vec<usize> =
            (0..size).filter(|&vertex| self.market.deals[vertex + size].is_none()).collect();
        let mut is_seen = vec![false; size];
        for start in path_starts.into_iter().chain(0..size) {
            let (mut trail, mut vertex) = (Vec::new(), start);
            while !std::mem::replace(&mut is_seen[vertex], true)
                && let Some(deal) = self.market.deals[vertex]
            {
                trail.push((vertex, Offer { partner: deal.partner - size as u32, ..deal }));
                vertex = deal.partner as usize - size;
            }
            let gain_from =
                |first| trail.iter().skip(first).step_by(2).map(|(_, deal)| deal.gain).sum::<i64>();
            let mut first = usize::from(gain_from(1) > gain_from(0));
            if vertex == start && trail.len() % 2 == 1 {
                let least = (0..trail.len()).min_by_key(|&at| self.value(trail[at].0));
                trail.rotate_left(least.unwrap_or(0));
                first = 1;
            }
            trail.into_iter().skip(first).step_by(2).for_each(|(vertex, deal)| self.join(vertex, deal));
        }
    }

    /// Follows the alternating path that loses least, to a free vertex or to one that is left out instead, if that gains.
    fn bring_in(&mut self, root: usize) {
        let (mut queue, mut next) = (BinaryHeap::new(), Some((root, 0)));
        let (mut least, mut last) = (self.value(root), None);
        self.reached_from[root] = root;
        while let Some((vertex, loss)) = next.take() {
            if loss + self.value(vertex) < least {
                (least, last) =
                    (loss + self.value(vertex), self.mates[vertex].map(|mate| mate.partner as usize));
            }
            self.market.work += 8 + 2 * self.market.offers[vertex].len() as u64;
            for (at, offer) in self.market.offers[vertex].iter().enumerate() {
                let other = offer.partner as usize - self.size;
                let loss = loss + self.value(vertex) + self.value(other) - 2 * offer.gain;
                if loss < least && self.reached_from[other] != root {
                    // Among equal losses the nearest goes first, which keeps the paths short.
                    queue.push(Reverse((
                        loss,
                        self.mates[other].is_some(),
                        self.market.work,
                        other,
                        vertex,
                        at,
                    )));
                }
            }
            while let Some(Reverse((loss, _, _, other, from, at))) =
                queue.pop().filter(|entry| entry.0.0 < least)
            {
                if std::mem::replace(&mut self.reached_from[other], root) != root {
                    self.routes[other] = Some(Offer { partner: from as u32, ..self.market.offers[from][at] });
                    next = self.mates[other].map(|mate| (mate.partner as usize, loss));
                    next.inspect(|&(mate, _)| self.reached_from[mate] = root);
                    last = last.filter(|_| next.is_some()).or(next.is_none().then_some(other));
                    break;
                }
            }
        }
        if let Some(left_out) = last.and_then(|last| self.mates[last]) {
            self.mates[left_out.partner as usize] = None;
        }
        while let Some((vertex, route)) = last.and_then(|last| Some((last, self.routes[last]?))) {
            last = self.mates[route.partner as usize].map(|mate| mate.partner as usize);
            self.join(vertex, route);
        }
    }
}

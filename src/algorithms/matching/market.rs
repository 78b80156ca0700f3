//! The Hungarian method on lists of edges, so that a search sees only the part of the graph near its start.
//!
//! If buyer 1 gains 5 from x and 4 from y, it takes x. When buyer 2, who gains 3 from x alone, is admitted, the
//! cheapest way is to move buyer 1 to y, at a loss of 1 (Kuhn, Naval Research Logistics Quarterly 2, 1955).

use std::{cmp::Reverse, collections::BinaryHeap};

use super::Bid;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) edge: u32,
    pub(super) partner: u32,
    pub(super) gain: i64,
}

/// One side buys and the other sells. A buyer's profit and a seller's price are its *value*. The
/// values at an edge's ends add up to at least its gain, and to exactly that in a deal.
pub(super) struct Market {
    pub(super) offers: Vec<Vec<Offer>>,
    pub(super) values: Vec<i64>,
    pub(super) deals: Vec<Option<Offer>>,
    /// For each seller that the present search has reached, how far it is and from which buyer.
    distances: Vec<i64>,
    routes: Vec<Offer>,
    pub(super) work: u64,
}

impl Market {
    pub(super) fn new(size: usize) -> Self {
        Self {
            offers: vec![Vec::new(); size],
            values: vec![0; size],
            deals: vec![None; size],
            distances: vec![i64::MAX; size],
            routes: vec![Offer { edge: NONE, partner: NONE, gain: 0 }; size],
            work: size as u64,
        }
    }

    pub(super) fn offer(&mut self, buyer: u32, seller: u32, Bid { edge, gain }: Bid) {
        self.offers[buyer as usize].push(Offer { edge, partner: seller, gain });
        self.work += 1;
    }

    /// Finds the cheapest way from a new buyer to a free seller, or to a buyer who gives up its deal.
    pub(super) fn admit(&mut self, newcomer: u32) {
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

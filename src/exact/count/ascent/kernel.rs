//! The dense loops of the ascent, on rows of bands in blocks of 16.
//!
//! Every sum has a fixed order, no product is fused with a sum, and nothing calls the system's `exp` or `log`.
//! So the results are the same whichever vector instructions are chosen.

use std::array::from_fn;

use fearless_simd::{f32x16, prelude::*, u32x16};

use crate::problem::Graph;

pub(super) const LANES: usize = 16;
pub(super) type Block = [f32; LANES];
/// A price that nothing pays. Sums of it stay finite.
pub(super) const PROHIBITIVE: f32 = 1e25;

/// A block that fills one line of the cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line(Block);

/// Edges that have the same resources and the same lightest band.
#[derive(Clone)]
pub(super) struct Buyer {
    pub(super) ends: [u32; 2],
    /// One of them, for its further resources.
    pub(super) edge: u32,
    pub(super) first_band: u32,
    pub(super) count: f32,
}

impl Buyer {
    fn first_block(&self) -> usize {
        self.first_band as usize / LANES
    }
}

/// A buyer's shares from its first block on, which are still to be divided by their sum, and its least price.
struct Choice<'a, S: Simd> {
    shares: &'a [f32x16<S>],
    sum: f32,
    cheapest: f32,
}

/// How the prices move.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    pub(super) length: f32,
    pub(super) momentum: f32,
    /// Loads and supplies far below this move no price.
    pub(super) trifle: f32,
}

/// Each of these has a row of `width` blocks for each resource.
#[derive(Clone)]
pub(super) struct Rows {
    width: usize,
    /// The bands from this one on are closed.
    open: usize,
    prices: Vec<Line>,
    speeds: Vec<Line>,
    loads: Vec<Line>,
}

impl Rows {
    /// All prices are 0.
    pub(super) fn new(resources: usize, bands: usize) -> Self {
        let width = bands.div_ceil(LANES);
        let zeros = vec![Line([0.0; LANES]); width * resources];
        let mut rows =
            Self { width, open: width * LANES, prices: zeros.clone(), speeds: zeros.clone(), loads: zeros };
        rows.close_from(bands);
        rows
    }

    pub(super) fn close_from(&mut self, band: usize) {
        let closing = band..std::mem::replace(&mut self.open, band);
        for row in self.prices.chunks_mut(self.width) {
            closing.clone().for_each(|band| row[band / LANES].0[band % LANES] = PROHIBITIVE);
        }
    }

    pub(super) fn price(&self, resource: u32, band: usize) -> f32 {
        self.prices[resource as usize * self.width + band / LANES].0[band % LANES]
    }

    pub(super) fn set_price(&mut self, resource: u32, band: usize, price: f32) {
        self.prices[resource as usize * self.width + band / LANES].0[band % LANES] = price;
    }

    pub(super) fn open_blocks(&self) -> usize {
        self.open.div_ceil(LANES)
    }

    /// Spreads each buyer over its bands by a soft minimum of its prices, and hands the outcome to `take`, with the loads.
    ///
    /// Each stage is done for several buyers before the next, since one buyer's stages would wait for each other.
    #[inline(always)]
    fn spread<S: Simd>(
        &mut self,
        simd: S,
        graph: &Graph,
        buyers: &[Buyer],
        coldness: f32,
        mut take: impl FnMut(&Buyer, Choice<'_, S>, &mut [Line]),
    ) {
        const AT_ONCE: usize = 16;
        let (load, zero) = (|block: &Block| f32x16::load_array_ref(simd, block), f32x16::splat(simd, 0.0));
        let masks: [Block; LANES] =
            from_fn(|first| from_fn(|lane| if lane < first { PROHIBITIVE } else { 0.0 }));
        let (width, open, has_further) = (self.width, self.open_blocks(), !graph.further().is_empty());
        let (mut buffer, mut cheapest, mut sums) =
            (vec![zero; AT_ONCE * open], [0.0; AT_ONCE], [0.0; AT_ONCE]);
        for buyers in buyers.chunks(AT_ONCE) {
            for ((buyer, shares), cheapest) in
                buyers.iter().zip(buffer.chunks_exact_mut(open)).zip(&mut cheapest)
            {
                let row =
                    |resource: u32| &self.prices[resource as usize * width..][buyer.first_block()..open];
                let shares = &mut shares[buyer.first_block()..];
                for (share, (near, far)) in
                    shares.iter_mut().zip(row(buyer.ends[0]).iter().zip(row(buyer.ends[1])))
                {
                    *share = load(&near.0) + load(&far.0);
                }
                for &resource in if has_further { graph.further_of(buyer.edge) } else { &[] } {
                    for (share, price) in shares.iter_mut().zip(row(resource)) {
                        *share += load(&price.0);
                    }
                }
                shares[0] += load(&masks[buyer.first_band as usize % LANES]);
                let mut least = shares[0];
                for &share in &shares[1..] {
                    least = least.min(share);
                }
                *cheapest = least.reduce_min();
            }
            for (at, (buyer, shares)) in buyers.iter().zip(buffer.chunks_exact_mut(open)).enumerate() {
                let mut sum = zero;
                for share in &mut shares[buyer.first_block()..] {
                    *share = decay((*share - cheapest[at]) * coldness);
                    sum += *share;
                }
                sums[at] = sum.reduce_sum();
            }
            for (at, (buyer, shares)) in buyers.iter().zip(buffer.chunks_exact(open)).enumerate() {
                take(
                    buyer,
                    Choice { shares: &shares[buyer.first_block()..], sum: sums[at], cheapest: cheapest[at] },
                    &mut self.loads,
                );
            }
        }
    }

    /// Adds each buyer's shares to the loads. It gives the sum of the hard minima.
    #[inline(always)]
    pub(super) fn demand<S: Simd>(&mut self, simd: S, graph: &Graph, buyers: &[Buyer], coldness: f32) -> f64 {
        let (width, has_further, mut total) = (self.width, !graph.further().is_empty(), 0.0);
        self.spread(
            simd,
            graph,
            buyers,
            coldness,
            #[inline(always)]
            |buyer, Choice { shares, sum, cheapest }, loads| {
                total += f64::from(cheapest) * f64::from(buyer.count);
                let scale = buyer.count / sum;
                for resources in
                    [&buyer.ends[..], if has_further { graph.further_of(buyer.edge) } else { &[] }]
                {
                    for &resource in resources {
                        for (load, &share) in
                            loads[resource as usize * width + buyer.first_block()..].iter_mut().zip(shares)
                        {
                            (f32x16::load_array_ref(simd, &load.0) + share * scale).store_array(&mut load.0);
                        }
                    }
                }
            },
        );
        total
    }

    /// Hands `take` each buyer's edge, its soft minimum, and its share of the last open band.
    #[inline(always)]
    pub(super) fn quote<S: Simd>(
        &mut self,
        simd: S,
        graph: &Graph,
        buyers: &[Buyer],
        temperature: f32,
        mut take: impl FnMut(u32, f32, f32),
    ) {
        let lane = (self.open - 1) % LANES;
        self.spread(
            simd,
            graph,
            buyers,
            1.0 / temperature,
            #[inline(always)]
            |buyer, Choice { shares, sum, cheapest }, _| {
                take(
                    buyer.edge,
                    cheapest - temperature * rough_log(sum),
                    shares[shares.len() - 1][lane] / sum,
                );
            },
        );
    }

    /// Moves the prices towards where the loads meet what these batches hold, and clears the loads.
    /// It writes what one batch then earns in each band.
    #[inline(always)]
    pub(super) fn adjust<S: Simd>(
        &mut self,
        simd: S,
        graph: &Graph,
        batches: &[Block],
        stride: Stride,
        earnings: &mut [f64],
    ) {
        // A longer sum in single precision would be too coarse.
        const RESOURCES_IN_A_SUM: u32 = 64;
        let (load, zero) = (|block: &Block| f32x16::load_array_ref(simd, block), f32x16::splat(simd, 0.0));
        let mut sums = vec![[0.0; LANES]; self.width];
        earnings.fill(0.0);
        for resource in graph.resources() {
            let capacity = graph.capacity(resource) as f32;
            for (at, (batches, sum)) in (resource as usize * self.width..).zip(batches.iter().zip(&mut sums))
            {
                let (demand, supply) = (load(&self.loads[at].0), load(batches) * capacity);
                // (a − b)/(a + b) stands in for half the logarithm of a/b.
                let pull = (demand - supply) / (demand + supply + stride.trifle) * stride.length;
                // The prices are kept at the point that the momentum looks ahead to.
                let speed = load(&self.speeds[at].0) * stride.momentum + pull;
                let price = load(&self.prices[at].0) + speed * stride.momentum + pull;
                let is_priced = price.simd_gt(zero);
                let price = is_priced.select(price, zero);
                is_priced.select(speed, zero).store_array(&mut self.speeds[at].0);
                price.store_array(&mut self.prices[at].0);
                (load(sum) + price * capacity).store_array(sum);
                self.loads[at].0 = [0.0; LANES];
            }
            if (resource + 1) % RESOURCES_IN_A_SUM == 0 || resource + 1 == graph.resources().end {
                for (earning, sum) in earnings.iter_mut().zip(sums.as_flattened_mut()) {
                    *earning += f64::from(std::mem::take(sum));
                }
            }
        }
    }
}

/// Within 0.09 of the logarithm to the base 2.
fn rough_log(x: f32) -> f32 {
    x.to_bits() as f32 / (1 << 23) as f32 - 127.0
}

/// Replaces each x, which is at least 0, by about 2^−x.
#[inline(always)]
pub(super) fn decay_all<S: Simd>(simd: S, blocks: &mut [Block]) {
    for block in blocks {
        decay(f32x16::load_array_ref(simd, block)).store_array(block);
    }
}

/// About 2^−x for x ≥ 0, and next to nothing past 60.
#[inline(always)]
fn decay<S: Simd>(x: f32x16<S>) -> f32x16<S> {
    // Adding this rounds to a whole number, which then stands in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let (x, rounder) = (x.min(60.0), f32x16::splat(x.simd, ROUNDER));
    let rounded = rounder - x;
    let rest = (rounder - rounded) - x;
    let exponent: u32x16<S> = rounded.to_bits();
    f32x16::from_bits((exponent + 127) << 23) * ((rest * 0.2402 + 0.7035) * rest + 1.0)
}

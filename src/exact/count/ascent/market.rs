//! The count model's dual as a market, and one step towards its balance.
//!
//! Each resource has a price in each band. An edge *buys* the band, its own or a heavier one, in which its
//! resources are cheapest. A batch *sells* the band in which it earns most over its weight, where it earns
//! each price times that resource's capacity. What the edges pay, less what the batches gain, is a bound at
//! any prices: it is the check of models/count-model.md, under "Leaves of a certificate".
//!
//! Both sides choose by a soft minimum at some *temperature*, which makes the bound smooth in the prices.
//! A price then rises where more edges come than the batches hold, and falls elsewhere. This is Sinkhorn's
//! scaling in the logarithm (Cuturi, NIPS 2013), with momentum (Nesterov, Doklady 269, 1983).
//!
//! Two edges of weight 5 meet at v. At the price 5 for v, they pay 10, and a batch of 5 earns just its weight.
//! So 10 is a bound. At the price 4 the edges pay 8, and at 6 they pay 12 and both batches gain 1.

use std::ops::Range;

use fearless_simd::{Simd, dispatch};
use rand::Rng;

use super::kernel::{self, Block, Buyer, LANES, Rows, Stride};
use crate::{
    algorithms::matching::Bid,
    exact::{
        count::bands::Bands,
        problem::Problem,
        tree::{Heights, MULTIPLIER_SCALE},
        tuning,
    },
    problem::{
        certificate::{PriceGroup, Prices, SetName},
        ids::Level,
    },
};

/// Batches with the same floor and the same bands.
#[derive(Clone)]
struct Seller {
    floor: f64,
    bands: Range<usize>,
    count: f64,
}

#[derive(Clone)]
pub(super) struct Market<'a> {
    problem: &'a Problem,
    pub(super) bands: Bands,
    /// The weight that a price of 1 stands for: an edge's share of the cost.
    coin: f64,
    /// About how many edges a batch has.
    batch_size: f64,
    buyers: Vec<Buyer>,
    sellers: Vec<Seller>,
    rows: Rows,
    /// For each band, what a batch pays for it at least, and the weight of its top, in coins.
    weights: Vec<[f64; 2]>,
    /// For each band, what one batch earns.
    earnings: Vec<f64>,
    /// For each band, its batches at the last step, and by how much they weigh less than its top in all.
    batches: Vec<f64>,
    pub(super) unpaid: Vec<f64>,
}

/// One for each edge. Those with one source follow each other, so that its rows stay in the cache.
fn buyers(Problem { graph, levels, .. }: &Problem, bands: &Bands) -> Vec<Buyer> {
    let buyer = |edge| {
        let first_band = bands.of(levels.of_number(edge)) as u32;
        Buyer { ends: graph.0.ends(edge), edge, first_band, count: 1.0 }
    };
    let mut buyers: Vec<Buyer> = graph.0.edges().map(buyer).collect();
    buyers.sort_unstable_by_key(|buyer| (buyer.ends[0], buyer.first_band, buyer.ends[1], buyer.edge));
    buyers
}

impl<'a> Market<'a> {
    /// All prices are 0, and there are no sellers yet.
    pub(super) fn new(problem: &'a Problem, bands: Bands, coin: f64) -> Self {
        let (graph, levels) = (&*problem.graph.0, &problem.levels);
        let mut buyers = buyers(problem, &bands);
        buyers.dedup_by(|next, kept| {
            let key = |buyer: &Buyer| (buyer.ends, buyer.first_band, graph.further_of(buyer.edge));
            let is_same = key(next) == key(kept);
            kept.count += f32::from(is_same);
            is_same
        });
        let in_coins = |level| levels.weight(level) as f64 / coin;
        Self {
            problem,
            coin,
            batch_size: graph.edge_count() as f64 / graph.fewest_batches() as f64,
            buyers,
            sellers: Vec::new(),
            rows: Rows::new(graph.resource_count(), bands.len()),
            weights: (0..bands.len())
                .map(|band| [bands.start(band), bands.top(band)].map(in_coins))
                .collect(),
            earnings: vec![0.0; bands.len()],
            batches: vec![0.0; bands.len()],
            unpaid: vec![0.0; bands.len()],
            bands,
        }
    }

    /// The same market with more bands, each at the prices of the band that it was part of.
    pub(super) fn cut(&self, starts: Vec<Level>) -> Self {
        let mut bands = self.bands.clone();
        bands.cut(starts);
        let olds: Vec<usize> = (0..bands.len()).map(|band| self.bands.of(bands.start(band))).collect();
        let mut finer = Self::new(self.problem, bands, self.coin);
        for resource in self.problem.graph.0.resources() {
            olds.iter().enumerate().for_each(|(band, &old)| {
                finer.rows.set_price(resource, band, self.rows.price(resource, old))
            });
        }
        finer.earnings = olds.iter().map(|&old| self.earnings[old]).collect();
        finer
    }

    /// Lets each batch sell the bands between its heights.
    pub(super) fn confine(&mut self, Heights { lows, highs }: &Heights) {
        let ranges: Vec<(Level, usize)> =
            lows.iter().zip(highs).map(|(&low, &high)| (low, self.bands.of(high))).collect();
        let seller = |same: &[(Level, usize)]| Seller {
            floor: self.problem.levels.weight(same[0].0) as f64 / self.coin,
            bands: self.bands.of(same[0].0)..same[0].1 + 1,
            count: same.len() as f64,
        };
        self.sellers = ranges.chunk_by(PartialEq::eq).map(seller).collect();
    }

    /// The same market, in which no buyer stands for more than one edge.
    pub(super) fn for_each_edge(&self) -> Self {
        Self { buyers: buyers(self.problem, &self.bands), ..self.clone() }
    }

    pub(super) fn keep_buyers(&mut self, is_kept: impl Fn(u32) -> bool) {
        self.buyers.retain(|buyer| is_kept(buyer.edge));
    }

    /// Lets the batches sell what these edges of a plain graph need: between their floors and the first, which is the heaviest.
    /// A batch then pays for the middle of its band, so the prices suit a schedule, and their value is no bound.
    pub(super) fn open_to(&mut self, edges: &[u32]) {
        let (graph, levels) = (&*self.problem.graph.0, &self.problem.levels);
        let (mut degrees, mut lows) = (vec![0; graph.vertex_count()], Vec::new());
        for &edge in edges {
            for end in graph.ends(edge).map(|end| end as usize) {
                if degrees[end] == lows.len() {
                    lows.push(levels.of_number(edge));
                }
                degrees[end] += 1;
            }
        }
        lows.resize(lows.len() + lows.len() / 2 + 2, Level::ZERO);
        let top = self.bands.of(lows[0]);
        self.rows.close_from(top + 1);
        for (band, weights) in self.weights[..=top].iter_mut().enumerate() {
            let [start, top] = [self.bands.start(band), self.bands.top(band).min(lows[0])]
                .map(|level| levels.weight(level) as f64 / self.coin);
            *weights = [start.midpoint(top), top];
        }
        self.confine(&Heights { highs: vec![lows[0]; lows.len()], lows });
    }

    /// A sample of the edges by their shares of the last open band, each with its price and a bonus that favours large matchings.
    pub(super) fn bids(&mut self, temperature: f64, random: &mut impl Rng) -> Vec<Bid> {
        let (graph, temperature, mut bids) = (&*self.problem.graph.0, temperature as f32, Vec::new());
        let batches = self.batches[self.sellers[0].bands.end - 1].max(1.0) as f32;
        let bid = |edge, price: f32, share: f32| {
            if random.random::<f32>() * batches < share * tuning::BIDS_AT_A_VERTEX {
                let gain = (price / temperature + tuning::MATCHING_BONUS).clamp(0.0, 1e9);
                bids.push(Bid { edge, gain: 1 + (gain * tuning::GAINS_IN_A_TEMPERATURE) as i64 });
            }
        };
        dispatch!(fearless_simd::Level::new(), simd => self.rows.quote(simd, graph, &self.buyers, temperature, bid));
        bids
    }

    pub(super) fn work_of_a_step(&self) -> u64 {
        let graph = &self.problem.graph;
        let blocks = |buyer: &Buyer| self.rows.open_blocks() + 3 - buyer.first_band as usize / LANES;
        let demand = self.buyers.iter().map(blocks).sum::<usize>()
            * (4 + graph.further_members() / graph.edge_count())
            / 4;
        let supply: usize = self.sellers.iter().map(|seller| seller.bands.len() / 2 + 4).sum();
        (demand + 3 * self.rows.open_blocks() * graph.resource_count() + supply) as u64 / 3 + 1
    }

    /// Moves the prices once, by at most `stride` times the temperature. It gives about the bound at the old ones.
    pub(super) fn step(&mut self, temperature: f64, stride: f64) -> f64 {
        dispatch!(fearless_simd::Level::new(), simd => self.step_with(simd, temperature, stride))
    }

    #[inline(always)]
    fn step_with<S: Simd>(&mut self, simd: S, temperature: f64, stride: f64) -> f64 {
        let graph = &*self.problem.graph.0;
        let paid = self.rows.demand(simd, graph, &self.buyers, (1.0 / temperature) as f32);
        let lost = self.supply(simd, temperature * tuning::SELLERS_WARMTH * self.batch_size);
        let mut batches = vec![[0.0; LANES]; self.rows.open_blocks()];
        batches.as_flattened_mut().iter_mut().zip(&self.batches).for_each(|(to, &from)| *to = from as f32);
        // All of an edge's resources move at once.
        let resources = 2.0 + (graph.further_members() / graph.edge_count()) as f64;
        let length = (stride * temperature / resources) as f32;
        let stride = Stride { length, momentum: tuning::MOMENTUM, trifle: tuning::TRIFLE };
        self.rows.adjust(simd, graph, &batches, stride, &mut self.earnings);
        (paid + lost) * self.coin
    }

    /// Spreads each batch over its bands. It gives the sum of what each loses in its best one.
    #[inline(always)]
    fn supply<S: Simd>(&mut self, simd: S, temperature: f64) -> f64 {
        self.batches.fill(0.0);
        self.unpaid.fill(0.0);
        let (mut shares, mut total): (Vec<Block>, f64) = (vec![[0.0; LANES]; self.rows.open_blocks()], 0.0);
        for Seller { floor, bands, count } in &self.sellers {
            let weight = |band: usize| self.weights[band][0].max(*floor);
            let losses = || bands.clone().map(|band| weight(band) - self.earnings[band]);
            let least = losses().fold(f64::INFINITY, f64::min);
            let shares = &mut shares[..bands.len().div_ceil(LANES)];
            for (share, loss) in shares.as_flattened_mut().iter_mut().zip(losses()) {
                *share = ((loss - least) * (1.0 / temperature)) as f32;
            }
            kernel::decay_all(simd, shares);
            let shares = || shares.as_flattened()[..bands.len()].iter().map(|&share| f64::from(share));
            let scale = count / shares().sum::<f64>();
            for (band, share) in bands.clone().zip(shares()) {
                self.batches[band] += scale * share;
                self.unpaid[band] += scale * share * (self.weights[band][1] - weight(band)) * self.coin;
            }
            total += count * least;
        }
        total
    }

    /// The profile in which a batch reaches the top of each band that it sells more than half of, or more.
    pub(super) fn profile(&self) -> Vec<Level> {
        let (mut profile, mut count) = (self.problem.floors.clone(), 0.0);
        for band in (0..self.bands.len()).rev() {
            count += self.batches[band];
            let top = self.bands.top(band);
            profile.iter_mut().take(count.round() as usize).for_each(|level| *level = top.max(*level));
        }
        profile
    }

    /// The prices as a certificate's leaf.
    pub(super) fn leaf(&self) -> Prices {
        let Problem { graph, unit, .. } = self.problem;
        let millionths = self.coin / *unit as f64 * f64::from(MULTIPLIER_SCALE);
        let group = |resource: u32| {
            let prices = (0..self.bands.len())
                .map(|band| (band as u32, (f64::from(self.rows.price(resource, band)) * millionths) as u128));
            let prices =
                prices.filter(|&(_, price)| price > 0).map(|(band, price)| (band, price.to_string()));
            PriceGroup { sets: vec![SetName::of(graph, resource)], prices: prices.collect() }
        };
        let groups = graph.0.resources().map(group).filter(|group| !group.prices.is_empty());
        Prices {
            scale: MULTIPLIER_SCALE,
            bands: self.bands.start_edges(self.problem),
            groups: groups.collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Family, GenerateOptions};

    #[test]
    fn the_prices_are_the_same_with_the_plainest_instructions_and_the_best() {
        let instance = crate::generate(Family::General, &GenerateOptions::new().edges(300).max_weight(99));
        let problem = Problem::new(instance.unwrap().with_max_batch_size(9).unwrap().graph);
        let climb = |level: fearless_simd::Level| {
            let mut market = Market::new(&problem, Bands::coarse(&problem, 40), 5.0);
            market.confine(&Heights::new(&problem, &[], 2 * problem.floor_cost()).unwrap());
            let values = (0..200).map(|_| dispatch!(level, simd => market.step_with(simd, 0.05, 1.0)));
            (values.collect::<Vec<f64>>(), market.leaf())
        };
        let (values, leaf) = climb(fearless_simd::Level::baseline());
        assert!(values[199] > 0.9 * problem.floor_cost() as f64 && leaf.groups.len() > 1);
        assert_eq!((values, leaf), climb(fearless_simd::Level::new()));
    }
}

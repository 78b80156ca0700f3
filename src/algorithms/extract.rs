//! Builds a schedule batch by batch, heaviest first, for dense graphs whose resources all have capacity 1.
//!
//! Each batch is the dearest set without a conflict that a short tabu search finds among the edges that are left.
//! An edge's price grows with its weight and with its conflicts, so the later batches are left light edges that are
//! easy to place. Taking out large stable sets is the method of Chams, Hertz and de Werra (EJOR 32, 1987).

use fearless_simd::dispatch;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::{colouring::UNPLACED, stop::Halt, tuning};
use crate::problem::Graph;

/// Prices are whole numbers up to about this, and no sum of them comes near the bar.
const TOP_PRICE: f32 = 4096.0;
/// It is taken off the gain of an edge that may not join the set.
const BAR: i32 = 1 << 29;

/// An edge's price is its weight to one power, times its conflicts to another. Both count in quarters.
#[derive(Clone, Copy)]
pub(crate) struct Powers {
    pub(crate) weight: u32,
    pub(crate) conflicts: u32,
}

/// Edges go by their rank in weight.
pub(crate) struct Extraction<'a> {
    graph: &'a Graph,
    /// For each edge and each other, −1 if they conflict and otherwise 0.
    masks: Vec<Vec<i8>>,
    pub(crate) random: Pcg64Mcg,
    pub(crate) work: u64,
}

impl<'a> Extraction<'a> {
    /// There is none if a capacity is above 1, or for many edges.
    pub(crate) fn new(graph: &'a Graph, seed: u64) -> Option<Self> {
        let count = graph.edge_count();
        (count <= tuning::MAX_EXTRACTED_EDGES && graph.has_only_conflicts()).then(|| {
            let mask =
                |row: &fixedbitset::FixedBitSet| (0..count).map(|other| -i8::from(row[other])).collect();
            let masks = graph.conflicts_by_rank().iter().map(mask).collect();
            Self { graph, masks, random: Pcg64Mcg::seed_from_u64(seed), work: (count * count / 8) as u64 }
        })
    }

    /// Keeps a colouring's first batches and builds the rest anew, unless it is halted.
    pub(crate) fn rebuild(
        &mut self,
        colouring: &[u32],
        kept: u32,
        powers: Powers,
        halt: Halt<'_>,
    ) -> Option<Vec<u32>> {
        let order = self.graph.heaviest_first();
        let mut colouring: Vec<u32> =
            colouring.iter().map(|&batch| if batch < kept { batch } else { UNPLACED }).collect();
        let mut left: Vec<usize> =
            (0..order.len()).filter(|&rank| colouring[order[rank] as usize] == UNPLACED).collect();
        for batch in kept.. {
            if left.is_empty() || halt() {
                break;
            }
            let mut set = dispatch!(fearless_simd::Level::new(), _ => self.dearest_set(&left, powers));
            left.retain(|&rank| {
                let joins = set.iter().all(|&member| self.masks[member][rank] == 0);
                if joins {
                    set.push(rank);
                    colouring[order[rank] as usize] = batch;
                }
                !joins
            });
            self.work += left.len() as u64;
        }
        left.is_empty().then_some(colouring)
    }

    /// For each rank from the first that is left, up to where the edges are too light to matter. Placed ones have 0.
    #[inline(always)]
    fn prices(&mut self, left: &[usize], powers: Powers) -> Vec<i32> {
        let weight = |rank: usize| self.graph.weight(self.graph.heaviest_first()[rank]).max(1) as f32;
        let (first, mut prices) = (left[0], Vec::new());
        for (count, &rank) in left.iter().enumerate() {
            let share = in_quarters(weight(rank) / weight(first), powers.weight);
            if count >= tuning::LEAST_EXTRACTION_CANDIDATES && share < tuning::LEAST_PRICE_SHARE {
                break;
            }
            prices.resize(rank - first, 0);
            prices.push(1 + (share * TOP_PRICE) as i32);
        }
        let mut rivalries = vec![1; prices.len()];
        for &rank in left.iter().take_while(|&&rank| rank - first < prices.len()) {
            self.add_to_rivals(&mut rivalries, first, rank, prices[rank - first]);
        }
        let most =
            rivalries.iter().zip(&prices).filter(|&(_, &price)| price > 0).map(|(&rivalry, _)| rivalry).max();
        for (price, rivalry) in prices.iter_mut().zip(rivalries).filter(|(price, _)| **price > 0) {
            let share = rivalry as f32 / most.unwrap_or(1) as f32;
            *price = 1 + (*price as f32 * in_quarters(share, powers.conflicts)) as i32;
        }
        prices
    }

    #[inline(always)]
    fn add_to_rivals(&mut self, sums: &mut [i32], first: usize, rank: usize, amount: i32) {
        sums.iter_mut()
            .zip(&self.masks[rank][first..])
            .for_each(|(sum, &mask)| *sum += amount & i32::from(mask));
        self.work += 1 + sums.len() as u64 / 160;
    }

    /// It has one of the heaviest edges. Each step takes in the edge that gains most, and puts out its rivals for a while.
    #[inline(always)]
    fn dearest_set(&mut self, left: &[usize], powers: Powers) -> Vec<usize> {
        let (first, prices, graph) = (left[0], self.prices(left, powers), self.graph);
        let weight = |rank: usize| graph.weight(graph.heaviest_first()[rank]);
        let mut gains: Vec<i32> = prices.iter().map(|&price| if price > 0 { price } else { -BAR }).collect();
        let (mut set, mut price, mut resting): (Vec<usize>, i32, Vec<(usize, usize)>) =
            (Vec::new(), 0, Vec::new());
        let mut best = (0, vec![first]);
        for step in 0..tuning::EXTRACTION_STEPS.min(8 * left.len()) {
            resting
                .extract_if(.., |&mut (until, _)| until <= step)
                .for_each(|(_, rank)| gains[rank - first] += BAR);
            let most = gains.iter().copied().fold(i32::MIN, i32::max);
            let is_random = self.random.random_ratio(1, tuning::STEPS_PER_RANDOM_ONE);
            let at =
                if is_random { self.random.random_range(0..gains.len()) } else { position(&gains, most) };
            self.work += 4 + gains.len() as u64 / 160;
            if gains[at] < -BAR / 2 {
                continue;
            }
            while let Some(place) = set.iter().position(|&member| self.masks[first + at][member] != 0) {
                let rival = set.swap_remove(place);
                price -= prices[rival - first];
                self.add_to_rivals(&mut gains, first, rival, prices[rival - first]);
                resting.push((step + self.random.random_range(tuning::EXTRACTION_REST), rival));
            }
            set.push(first + at);
            (price, gains[at]) = (price + prices[at], gains[at] - BAR);
            self.add_to_rivals(&mut gains, first, first + at, -prices[at]);
            if price > best.0 && set.iter().any(|&member| weight(member) == weight(first)) {
                best = (price, set.clone());
            }
        }
        best.1
    }
}

/// Looks at whole blocks first, which takes few vector instructions.
#[inline(always)]
fn position(gains: &[i32], wanted: i32) -> usize {
    const BLOCK: usize = 32;
    let has_it = |block: &[i32; BLOCK]| block.iter().fold(false, |has_it, &gain| has_it | (gain == wanted));
    let start = BLOCK * gains.as_chunks().0.iter().take_while(|block| !has_it(block)).count();
    start + gains[start..].iter().take_while(|&&gain| gain != wanted).count()
}

/// Unlike the system's power, this is the same on every machine.
fn in_quarters(base: f32, quarters: u32) -> f32 {
    std::iter::repeat_n(base.sqrt().sqrt(), quarters as usize).product()
}

//! The LP over the stable sets that are known so far.
//!
//! Its columns are, for each level, the batches n[l] that are at least that heavy and how many of those are spare; for
//! each edge, how much of it stays out; and then the sets. A row for each level counts its sets, and one for each edge
//! covers it.

use rustc_hash::FxHashMap;

use super::bundles::Bundles;
use crate::{
    algorithms::{Halt, UNPLACED, greedy},
    check::optimality::stable::pairs,
    exact::{
        engine::{Context, EngineFault},
        highs::{Column, Constraint, Domain, Ended, Highs, Programme},
        problem::Problem,
        tree::{self, Heights, MULTIPLIER_SCALE, TOLERANCE},
        tuning,
    },
    problem::{
        certificate::{EdgePrices, Split, Turn},
        ids::{Batch, EdgeId, Level},
    },
};

/// Prices stay below this, so that any reader of JSON keeps them.
const MAX_PRICE: f64 = (1u64 << 50) as f64;

struct Set {
    /// In rising order.
    edges: Vec<u32>,
    level: Level,
    /// The last solve in which it was in the basis or next to it.
    used_in: u64,
}

pub(super) struct CoverLp<'a> {
    problem: &'a Problem,
    /// All but the easy ones, heaviest first.
    pub(super) edges: Vec<u32>,
    row_of: Vec<usize>,
    level_count: usize,
    sets: Vec<Set>,
    highs: Highs,
    /// HiGHS sees so many units as 1.
    coin: f64,
    scale: u32,
    values: Vec<f64>,
    duals: Vec<f64>,
    solves: u64,
}

impl<'a> CoverLp<'a> {
    /// There is none for many edges, or for weights that are too fine for its prices.
    pub(super) fn new(
        Context { problem, best, seed, .. }: Context<'a>,
        cost: u128,
    ) -> Result<Option<Self>, EngineFault> {
        let Problem { graph, levels, unit, .. } = problem;
        let coin = (levels.weight(levels.top()) / unit) as f64;
        let penalty = tuning::COVER_PENALTY * (cost / unit) as f64 / coin;
        let scale = (MAX_PRICE / (penalty * coin)).min(MULTIPLIER_SCALE.into()) as u32;
        if graph.edge_count() > tuning::MAX_COVER_EDGES || scale == 0 {
            return Ok(None);
        }
        let is_hard = |&edge: &u32| !problem.easy_edges().contains(&EdgeId::from_number(edge));
        let edges: Vec<u32> = graph.heaviest_first().map(EdgeId::number).filter(is_hard).collect();
        let level_count = levels.top().0 as usize + 1;
        let mut row_of = vec![usize::MAX; graph.edge_count()];
        edges.iter().zip(level_count..).for_each(|(&edge, row)| row_of[edge as usize] = row);

        let costs = (0..level_count).map(|level| (rise(problem, level) / unit) as f64 / coin);
        let costs = costs.chain(vec![0.0; level_count]).chain(vec![penalty; edges.len()]);
        let count = |level: usize| {
            let above = [(level + 1, 1.0), (level_count + level + 1, -1.0)]
                .into_iter()
                .filter(|_| level + 1 < level_count);
            let terms = [(level, -1.0), (level_count + level, 1.0)].into_iter().chain(above).collect();
            Constraint { terms, limit: 0.0, is_equation: true }
        };
        let cover =
            |at| Constraint { terms: vec![(2 * level_count + at, -1.0)], limit: -1.0, is_equation: false };
        let programme = Programme {
            columns: costs.map(|cost| Column { cost, upper: f64::INFINITY }).collect(),
            constraints: (0..level_count).map(count).chain((0..edges.len()).map(cover)).collect(),
            domain: Domain::Real,
        };
        let mut highs = Highs::new(&programme, seed)?;
        highs.tune_for_restarts()?;
        // The primal method after new columns, and the dual after new bounds.
        highs.set("simplex_strategy", 0)?;
        let (sets, values, duals) = Default::default();
        let mut lp =
            Self { problem, edges, row_of, level_count, sets, highs, coin, scale, values, duals, solves: 0 };
        if let Some(colouring) = best.standing().colouring {
            let mut edges = lp.edges.clone();
            edges.sort_by_key(|&edge| (colouring[edge as usize], edge));
            let batches =
                edges.chunk_by(|&left, &right| colouring[left as usize] == colouring[right as usize]);
            lp.add(batches.map(|batch| lp.set(batch.to_vec())).collect())?;
        }
        Ok(Some(lp))
    }

    fn first_set(&self) -> usize {
        2 * self.level_count + self.edges.len()
    }

    fn set(&self, mut edges: Vec<u32>) -> Set {
        edges.sort_unstable();
        let level =
            edges.iter().map(|&edge| self.problem.levels.of_number(edge)).max().unwrap_or(Level::ZERO);
        Set { edges, level, used_in: self.solves }
    }

    fn terms(&self, set: &Set) -> impl Iterator<Item = (usize, f64)> {
        set.edges.iter().map(|&edge| (self.row_of[edge as usize], -1.0)).chain([(set.level.0 as usize, 1.0)])
    }

    /// By how much the LP would fall for each share of the set.
    fn gain(&self, set: &Set) -> f64 {
        self.terms(set).map(|(row, factor)| factor * self.duals[row]).sum()
    }

    fn add(&mut self, sets: Vec<Set>) -> Result<(), EngineFault> {
        let columns: Vec<Vec<(usize, f64)>> = sets.iter().map(|set| self.terms(set).collect()).collect();
        self.sets.extend(sets);
        self.highs.add_columns(&columns)
    }

    /// Adds the sets that gain most. It is false if none gains.
    pub(super) fn take_in(&mut self, sets: impl Iterator<Item = Vec<u32>>) -> Result<bool, EngineFault> {
        let sets = sets.map(|edges| self.set(edges)).map(|set| (self.gain(&set), set));
        let mut gainers: Vec<(f64, Set)> = sets.filter(|&(gain, _)| gain > tuning::LEAST_GAIN).collect();
        gainers
            .sort_by(|left, right| right.0.total_cmp(&left.0).then_with(|| left.1.edges.cmp(&right.1.edges)));
        gainers.dedup_by(|next, kept| next.1.edges == kept.1.edges);
        let is_any = !gainers.is_empty();
        if is_any {
            self.add(gainers.into_iter().take(tuning::SETS_IN_A_ROUND).map(|(_, set)| set).collect())?;
        }
        Ok(is_any)
    }

    /// Bounds the columns as a branch demands, after it has dropped those that were unused for longest.
    pub(super) fn confine(
        &mut self,
        path: &[Turn],
        Heights { lows, highs }: &Heights,
    ) -> Result<(), EngineFault> {
        let kept = tuning::SETS_FOR_AN_EDGE * self.edges.len();
        if self.sets.len() > 3 * kept / 2 {
            let mut ages: Vec<u64> = self.sets.iter().map(|set| self.solves - set.used_in).collect();
            let oldest = *ages.select_nth_unstable(kept).1;
            let is_kept = |set: &Set| self.solves - set.used_in <= oldest;
            let mask = std::iter::repeat_n(true, self.first_set()).chain(self.sets.iter().map(is_kept));
            self.highs.retain_columns(&mask.collect::<Vec<bool>>())?;
            self.sets.retain(is_kept);
        }
        let count = self.first_set() + self.sets.len();
        let (mut lower, mut upper) = (vec![0.0; count], vec![f64::INFINITY; count]);
        for level in 0..self.level_count {
            let reaching =
                |profile: &[Level]| profile.partition_point(|other| other.0 as usize >= level) as f64;
            (lower[level], upper[level]) = (reaching(lows), reaching(highs));
        }
        let (together, apart): (Vec<_>, Vec<_>) = (pairs(path, true).collect(), pairs(path, false).collect());
        for (set, upper) in self.sets.iter().zip(&mut upper[self.first_set()..]) {
            let held =
                |pair: &[u32; 2]| pair.iter().filter(|edge| set.edges.binary_search(edge).is_ok()).count();
            if together.iter().any(|pair| held(pair) == 1) || apart.iter().any(|pair| held(pair) == 2) {
                *upper = 0.0;
            }
        }
        self.highs.set_bounds(&lower, &upper)
    }

    /// It gives how that ended, and its work.
    pub(super) fn solve(&mut self, halt: Halt<'_>) -> Result<(Ended, u64), EngineFault> {
        let ended = self.highs.run(&mut |_| halt());
        (self.values, self.duals) = self.highs.solution();
        self.solves += 1;
        for at in 0..self.sets.len() {
            if self.gain(&self.sets[at]).abs() < TOLERANCE {
                self.sets[at].used_in = self.solves;
            }
        }
        let rows = self.duals.len();
        Ok((ended, (self.highs.iterations() + 10) * (rows * rows / 16 + self.sets.len()) as u64))
    }

    /// Rounded up to a cost. More sets can only lower it.
    pub(super) fn value(&mut self) -> u128 {
        let units = (self.highs.figure(c"objective_function_value") - TOLERANCE) * self.coin;
        (units.ceil() as u128).saturating_mul(self.problem.unit)
    }

    pub(super) fn prices(&self) -> EdgePrices {
        let price =
            |&row: &usize| self.duals.get(row).map_or(0.0, |dual| -dual * self.coin * f64::from(self.scale));
        EdgePrices {
            scale: self.scale,
            prices: self.row_of.iter().map(|row| price(row).min(MAX_PRICE) as u64).collect(),
        }
    }

    /// The sets in the solution, each with its share.
    fn used(&self) -> impl Iterator<Item = (&Set, f64)> {
        self.sets
            .iter()
            .zip(self.values[self.first_set()..].iter().copied())
            .filter(|&(_, share)| share > TOLERANCE)
    }

    /// The sets that the solution has most of, and first fit for the other edges.
    pub(super) fn rounded(&self) -> Vec<u32> {
        let mut sets: Vec<&Set> = self.used().filter(|&(_, share)| share > 0.5).map(|(set, _)| set).collect();
        sets.sort_by_key(|set| std::cmp::Reverse(set.level));
        let mut colouring = vec![UNPLACED; self.row_of.len()];
        for (batch, set) in sets.into_iter().enumerate().rev() {
            set.edges.iter().for_each(|&edge| colouring[edge as usize] = batch as u32);
        }
        let order =
            self.edges.iter().copied().chain(self.problem.easy_edges().iter().map(|edge| edge.number()));
        greedy::complete(&self.problem.graph, order, &mut colouring);
        colouring
    }

    /// The split of a batch's weight that moves the solution most on both sides.
    pub(super) fn split_on_weight(&self) -> Option<Split> {
        let rungs = (1..self.level_count)
            .map(|level| (Level(level as u32), rise(self.problem, level), self.values[level]));
        tree::split_on_counts(self.problem, rungs)
    }

    /// The two bundles that are nearest to sharing half a batch, where heavy ones count for more.
    pub(super) fn split_on_pair(&self, bundles: &Bundles) -> Option<Split> {
        let mut shared: FxHashMap<[u32; 2], f64> = FxHashMap::default();
        for (set, share) in self.used() {
            let own = || set.edges.iter().copied().filter(|&edge| bundles.of_edge[edge as usize] == edge);
            for first in own() {
                own()
                    .filter(|&second| first < second)
                    .for_each(|second| *shared.entry([first, second]).or_default() += share);
            }
        }
        let score = |edges: [u32; 2], share: f64| {
            let [first, second] = edges.map(|edge| self.problem.graph.0.weight(edge));
            let lighter = first.min(second) as f64;
            share.min((1.0 - share).abs()) * lighter * lighter
        };
        let open = shared.into_iter().filter(|(_, share)| (1.0 - share).abs() > TOLERANCE);
        tree::best(open.map(|(edges, share)| (score(edges, share), Split::Pair { edges })))
    }

    /// Where rounding has cost a whole solution's bound a unit, this raises the lowest profile to that solution's.
    pub(super) fn split_below(&self, lows: &[Level]) -> Option<Split> {
        let last = |level: usize| {
            Some((Batch((self.values[level].round() as usize).checked_sub(1)?), Level(level as u32)))
        };
        let (batch, level) =
            (1..self.level_count).filter_map(last).find(|&(batch, level)| lows[batch.index()] < level)?;
        Some(tree::weight_split(batch, self.problem.levels.edge_of(&self.problem.graph, level)))
    }
}

/// A level's weight less that of the one below.
fn rise(Problem { levels, .. }: &Problem, level: usize) -> u128 {
    let level = Level(level as u32);
    levels.weight(level) - level.below().map_or(0, |below| levels.weight(below))
}

//! The count model's LP at a branch: its solution as a profile or a split, and its duals as prices.

use std::collections::BTreeMap;

use super::{
    grain::Grain,
    model::{Capacity, Model, Rung},
};
use crate::{
    algorithms::{Halt, bands::Band},
    exact::{
        engine::{Context, EngineFault},
        highs::Ended,
        problem::Problem,
        tree::{self, Heights, MULTIPLIER_SCALE, Relaxation, Scale, TOLERANCE},
        tuning,
    },
    problem::{
        certificate::{PriceGroup, Prices, Split},
        ids::{Batch, Level},
    },
};

/// New starts within a band, and about how much of its batches' cost the LP leaves out without them.
struct Cut {
    starts: Vec<Level>,
    unpaid: f64,
}

pub(super) struct CountLp<'a> {
    problem: &'a Problem,
    pub(super) grain: Grain<'a>,
    model: Model,
    /// Its first columns are the rungs.
    pub(super) relaxation: Relaxation,
    column_count: usize,
    /// The simplex method's work since it last reached an optimum. Past a point, starting afresh is cheaper.
    unfinished_work: u64,
}

impl<'a> CountLp<'a> {
    /// The LP of the schedules under this cost, unless it would not fit the memory budget.
    pub(super) fn new(
        Context { problem, seed, .. }: Context<'a>,
        grain: Grain<'a>,
        cost: u128,
    ) -> Result<Option<Self>, EngineFault> {
        if !grain.fits(problem) {
            return Ok(None);
        }
        let scale = Scale::new(problem, cost);
        let (model, programme) = Model::new(problem, &grain, scale.gap);
        let (relaxation, column_count) = (Relaxation::new(&programme, scale, seed)?, programme.columns.len());
        Ok(Some(Self { problem, grain, model, relaxation, column_count, unfinished_work: 0 }))
    }

    /// The work of building it and of its first solve. That cannot pause, so it is paid for in advance.
    pub(super) fn first_work(&self) -> u64 {
        let columns = self.column_count as u64;
        40 * columns * columns.isqrt() + 20 * self.problem.graph.edge_count() as u64
    }

    /// Solves from where it stands, for one turn. It gives how that ended, and the work still to pay for.
    pub(super) fn solve(&mut self, heights: &Heights, halt: Halt<'_>) -> Result<(Ended, u64), EngineFault> {
        let counts = |profile: &[Level]| -> Vec<f64> {
            let reaching = |rung: &Rung| profile.partition_point(|&level| level >= rung.level) as f64;
            self.model.rungs.iter().map(reaching).collect()
        };
        self.relaxation.highs.set_bounds(&counts(&heights.lows), &counts(&heights.highs))?;
        let is_first = self.relaxation.values.is_empty();
        let starts_afresh = self.column_count >= tuning::INTERIOR_POINT_COLUMNS
            && (is_first || 2 * self.unfinished_work > self.first_work());
        let work_per_iteration = 200 + self.column_count as u64;
        self.relaxation.highs.choose_method(starts_afresh)?;
        let most = (tuning::COUNT_WORK_PER_TURN / work_per_iteration).max(200) as i32;
        let (ended, iterations) = self.relaxation.solve(f64::INFINITY, most, halt)?;
        self.relaxation.read_solution();
        let work = match (is_first, starts_afresh) {
            (true, _) => 0,
            (false, true) => self.first_work(),
            (false, false) => iterations * work_per_iteration,
        };
        self.unfinished_work =
            if ended == Ended::Paused && !starts_afresh { self.unfinished_work + work } else { 0 };
        Ok((ended, work))
    }

    pub(super) fn prices(&self) -> Prices {
        let Grain { groups, bands } = &self.grain;
        let mut owners: BTreeMap<usize, Vec<(u32, String)>> = BTreeMap::new();
        for (row, &Capacity { owner, band }) in self.model.capacities.iter().enumerate() {
            if let Some(price) = self.relaxation.multiplier(row) {
                owners.entry(owner).or_default().push((band as u32, price));
            }
        }
        let priced =
            owners.into_iter().map(|(owner, prices)| PriceGroup { sets: groups.sets(owner), prices });
        Prices { scale: MULTIPLIER_SCALE, bands: bands.start_edges(self.problem), groups: priced.collect() }
    }

    pub(super) fn supplies(&self) -> Vec<Band> {
        let supply = |band| {
            let [from_start, _, above] = self.model.counts_around(band, &self.relaxation.values);
            Band { top: self.grain.bands.top(band), batches: from_start - above }
        };
        (0..self.grain.bands.len()).map(supply).filter(|supply| supply.batches > TOLERANCE).collect()
    }

    /// Where to cut the bands whose batches pay least for their tops. None can rise by more than `slack`.
    pub(super) fn cuts(&self, slack: u128) -> Vec<Level> {
        let cuts: Vec<Cut> = (0..self.grain.bands.len()).filter_map(|band| self.cut(band, slack)).collect();
        let least = tuning::DEAR_SHARE * cuts.iter().map(|cut| cut.unpaid).fold(0.0, f64::max);
        cuts.into_iter().filter(|cut| cut.unpaid >= least).flat_map(|cut| cut.starts).collect()
    }

    /// There is none if the band's only batches under its top are those that stand at a floor.
    fn cut(&self, band: usize, slack: u128) -> Option<Cut> {
        let Problem { levels, floors, unit, .. } = self.problem;
        let [from_start, from_top, _] = self.model.counts_around(band, &self.relaxation.values);
        let (start, top) = (self.grain.bands.start(band), self.grain.bands.top(band));
        let inner_floors = self.grain.bands.floors_under_top(floors, band);
        let batches =
            Some(from_start - from_top - inner_floors.len() as f64).filter(|&count| count > TOLERANCE)?;
        let next_top = inner_floors.last().copied().unwrap_or(top);
        let rise = (levels.weight(next_top) - levels.weight(start)).min(slack);
        let reachable = levels.at_most(levels.weight(start) + rise);
        let pieces = (1..tuning::BAND_PIECES)
            .map(|piece| Level(start.0 + 1 + (reachable.0 - start.0) / tuning::BAND_PIECES * piece));
        let starts = pieces.chain(inner_floors.iter().rev().take(2).map(|floor| floor.above())).collect();
        Some(Cut { unpaid: batches * (rise + unit) as f64, starts })
    }

    /// The profile in which a batch reaches each rung of which the LP gives it more than this share.
    pub(super) fn profile(&self, share: f64) -> Vec<Level> {
        let mut profile = self.problem.floors.clone();
        for (rung, count) in self.model.rungs.iter().zip(&self.relaxation.values) {
            let count = (count - share).ceil().max(0.0) as usize;
            profile.iter_mut().take(count).for_each(|level| *level = rung.level.max(*level));
        }
        profile
    }

    /// The split of a batch's weight that moves the LP's solution most on both sides.
    pub(super) fn split(&self) -> Option<Split> {
        let rungs = self.model.rungs.iter().zip(&self.relaxation.values);
        tree::split_on_counts(self.problem, rungs.map(|(rung, &count)| (rung.level, rung.rise, count)))
    }

    /// A split that narrows the branch at a batch of this profile: below it if it can be lighter, or else above.
    pub(super) fn split_beside(&self, profile: &[Level], Heights { lows, highs }: &Heights) -> Option<Split> {
        let rung_above = |level| self.model.rungs.iter().map(|rung| rung.level).find(|&other| other > level);
        let below = (0..profile.len()).rfind(|&at| profile[at] > lows[at]).map(|at| (at, profile[at]));
        let is_open = |&(at, level): &(usize, Level)| level <= highs[at];
        let above = || (0..profile.len()).filter_map(|at| Some((at, rung_above(lows[at])?))).find(is_open);
        let (batch, level) = below.filter(is_open).or_else(above).map(|(at, level)| (Batch(at), level))?;
        Some(tree::weight_split(batch, self.problem.levels.edge_of(&self.problem.graph, level)))
    }
}

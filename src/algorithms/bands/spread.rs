//! Spreads each edge over the bands that it fits, in fractions, so that no resource is overloaded.
//!
//! An edge's share of a band is in proportion to the band's batches and to how *welcome* the band is
//! at its resources. Each lowers its welcome where its load exceeds what the batches hold, and raises it again
//! where there is room. This is matrix scaling: if the edges can be spread at all, the overloads
//! fade, and otherwise they settle on the resources that are to blame.
//!
//! The share of uv in band b is in proportion to z(b)·ω(u,b)·ω(v,b), for z batches and welcomes ω. With bands
//! of 1 and 3 batches, an edge that fits both starts at 1/4 and 3/4. The plain method is Sinkhorn and Knopp's
//! (Pacific Journal of Mathematics 21, 1967).

use crate::{
    algorithms::tuning,
    problem::{
        Graph, Levels,
        ids::{Level, ResourceId},
    },
};

/// Batches that may all hold edges up to one level. An LP's can be a fraction.
#[derive(Clone, Copy)]
pub(crate) struct Band {
    pub(crate) top: Level,
    pub(crate) batches: f64,
}

/// About this many shares take the time of one step of the chain-swap search.
const SHARES_PER_STEP: usize = 8;
const LEAST_PRODUCT: f64 = 1e-250;

pub(crate) struct Spread<'a> {
    graph: &'a Graph,
    batches: Vec<f64>,
    /// For each edge, the lightest band that it fits.
    pub(super) first_bands: Vec<u32>,
    /// These three have a row of bands for each resource.
    welcomes: Vec<f64>,
    loads: Vec<f64>,
    /// How many of its edges the band's batches hold.
    limits: Vec<f64>,
    pub(crate) work: u64,
}

impl<'a> Spread<'a> {
    /// The bands are lightest first. It takes this work if that is more than it would.
    pub(crate) fn new(graph: &'a Graph, levels: &Levels, bands: &[Band], work: u64) -> Self {
        let size = (graph.edge_count() + graph.further_members() / 2 + 2 * graph.resource_count())
            * (bands.len() + 4);
        let rounds = (tuning::SPREAD_BUDGET / size).clamp(tuning::FEWEST_ROUNDS, tuning::MOST_ROUNDS);
        let rounds = rounds.max(work as usize * SHARES_PER_STEP / size);
        let cells = graph.resource_count() * bands.len();
        let mut spread = Self {
            graph,
            batches: bands.iter().map(|band| band.batches).collect(),
            first_bands: graph
                .edges()
                .map(|edge| bands.partition_point(|band| band.top < levels.of_number(edge)) as u32)
                .collect(),
            welcomes: vec![1.0; cells],
            loads: vec![0.0; cells],
            limits: graph
                .resources()
                .flat_map(|resource| {
                    bands.iter().map(move |band| band.batches * graph.capacity(resource) as f64)
                })
                .collect(),
            work: (rounds * size / SHARES_PER_STEP) as u64,
        };
        let mut speeds = vec![1.0; cells];
        for _ in 0..rounds {
            spread.weigh();
            spread.adjust(&mut speeds);
        }
        spread.weigh();
        spread
    }

    /// Writes an edge's share of each band from its first on.
    #[inline(always)]
    pub(super) fn shares<'s>(&self, edge: u32, buffer: &'s mut [f64]) -> &'s [f64] {
        let (first, width) = (self.first_bands[edge as usize] as usize, self.batches.len());
        let row = |resource: u32| &self.welcomes[resource as usize * width..][first..width];
        let [source, target] = self.graph.ends(edge);
        let (near, far) = (row(source), row(target));
        let shares = &mut buffer[first..width];
        for (share, ((near, far), batches)) in
            shares.iter_mut().zip(near.iter().zip(far).zip(&self.batches[first..]))
        {
            *share = near * far * batches;
        }
        for &resource in self.graph.further_of(edge) {
            // Many small welcomes must not multiply to 0.
            shares
                .iter_mut()
                .zip(row(resource))
                .for_each(|(share, welcome)| *share = (*share * welcome).max(LEAST_PRODUCT));
        }
        let scale = 1.0 / shares.iter().sum::<f64>();
        shares.iter_mut().for_each(|share| *share *= scale);
        shares
    }

    fn weigh(&mut self) {
        let width = self.batches.len();
        let mut buffer = vec![0.0; width];
        self.loads.fill(0.0);
        for edge in self.graph.edges() {
            let shares = self.shares(edge, &mut buffer);
            for resource in self.graph.resources_of(edge) {
                let loads = &mut self.loads[resource as usize * width..][width - shares.len()..width];
                loads.iter_mut().zip(shares).for_each(|(load, share)| *load += share);
            }
        }
    }

    /// Both ends of an edge adjust at once, so each goes half the way. It keeps seven eighths of
    /// its last change for as long as that leads the right way, which saves most of the rounds.
    fn adjust(&mut self, speeds: &mut [f64]) {
        let cells = self.welcomes.iter_mut().zip(speeds).zip(self.loads.iter().zip(&self.limits));
        for ((welcome, speed), (load, limit)) in cells {
            let pull = (limit / load).sqrt();
            let kept = if (pull > 1.0) == (*speed > 1.0) { *speed / speed.sqrt().sqrt().sqrt() } else { 1.0 };
            let next = (*welcome
                * (pull * kept).clamp(1.0 / tuning::MAX_WELCOME_FACTOR, tuning::MAX_WELCOME_FACTOR))
            .clamp(tuning::LEAST_WELCOME, 1.0);
            *speed = next / std::mem::replace(welcome, next);
        }
    }

    /// By how many edges a resource's load in a band exceeds its limit, or 0.
    pub(crate) fn overload(&self, resource: ResourceId, band: usize) -> f64 {
        let cell = resource.index() * self.batches.len() + band;
        (self.loads[cell] - self.limits[cell]).max(0.0)
    }

    pub(crate) fn band_count(&self) -> usize {
        self.batches.len()
    }
}

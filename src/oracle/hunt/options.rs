//! Where to hunt, and for how long.

use std::time::Duration;

use super::{HuntError, Space};
use crate::{
    Cancel, CompareOptions, Family, Fraction, Instance,
    oracle::generate::{Draft, DraftEdge},
};

/// Each step of a hunt solves an instance exactly, so it has no use for larger ones.
pub(super) const MAX_EDGES: usize = 1000;

/// How to [`hunt`](crate::hunt). The default is 60 seconds on all cores, from seed 0.
#[derive(Clone, Debug)]
#[must_use]
pub struct HuntOptions {
    max_ratio: Option<Fraction>,
    max_edges: Option<usize>,
    max_degree: Option<usize>,
    max_weight: Option<u64>,
    parallel_edges: bool,
    run_limit: Option<Duration>,
    pub(super) starts: Vec<Instance>,
    pub(super) time_limit: Duration,
    pub(super) max_instances: u64,
    pub(super) threads: usize,
    pub(super) seed: u64,
    pub(super) cancel: Cancel,
}

impl Default for HuntOptions {
    fn default() -> Self {
        Self {
            max_ratio: None,
            max_edges: None,
            max_degree: None,
            max_weight: None,
            parallel_edges: false,
            run_limit: None,
            starts: Vec::new(),
            time_limit: Duration::from_secs(60),
            max_instances: u64::MAX,
            threads: 0,
            seed: 0,
            cancel: Cancel::new(),
        }
    }
}

impl HuntOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most that cost / optimum may be, as in [`CompareOptions::max_ratio`].
    pub fn max_ratio(self, max_ratio: Fraction) -> Self {
        Self { max_ratio: Some(max_ratio), ..self }
    }

    /// The most edges, up to 1,000. The default is 16, or 8 more than the largest start has.
    pub fn max_edges(self, max_edges: usize) -> Self {
        Self { max_edges: Some(max_edges), ..self }
    }

    /// The most edges at a vertex. The default is 5, or more if a start needs it.
    pub fn max_degree(self, max_degree: usize) -> Self {
        Self { max_degree: Some(max_degree), ..self }
    }

    /// Weights are whole numbers up to this. The default is 100, or more if a start needs it.
    pub fn max_weight(self, max_weight: u64) -> Self {
        Self { max_weight: Some(max_weight), ..self }
    }

    /// Whether two vertices may be joined more than once. The default is no.
    pub fn parallel_edges(self, parallel_edges: bool) -> Self {
        Self { parallel_edges, ..self }
    }

    /// Adds an instance to climb from, in place of random ones. Decimal weights are scaled to whole.
    pub fn start(mut self, instance: Instance) -> Self {
        self.starts.push(instance);
        self
    }

    /// The wall time for searching and shrinking. [`Duration::MAX`] is no limit.
    pub fn time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// The wall time for one run of the reference or of a built-in algorithm.
    ///
    /// The default is a quarter of the time limit, kept between 1 and 10 seconds.
    pub fn run_limit(self, run_limit: Duration) -> Self {
        Self { run_limit: Some(run_limit), ..self }
    }

    /// Ends the search after this many instances. Shrinking does not count.
    pub fn max_instances(self, max_instances: u64) -> Self {
        Self { max_instances, ..self }
    }

    /// How many threads search at once; 0 means one for each core.
    ///
    /// With one thread, the same seed and no time limit, every hunt gives the same result.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The seed of the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// A flag with which another thread can end the hunt.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    pub(super) fn for_compare(&self) -> CompareOptions {
        let quarter = (self.time_limit / 4).clamp(Duration::from_secs(1), Duration::from_secs(10));
        let options = CompareOptions::new().time_limit(self.run_limit.unwrap_or(quarter));
        self.max_ratio.iter().cloned().fold(options, CompareOptions::max_ratio)
    }

    /// The space to search, and the starts as its members.
    pub(super) fn space(&self, family: Family) -> Result<(Space, Vec<Draft>), HuntError> {
        let widest =
            |measure: fn(&Instance) -> usize, least| self.starts.iter().map(measure).fold(least, usize::max);
        let weights = self.starts.iter().flat_map(|start| start.graph.weights());
        let heaviest = weights.filter_map(|&units| u64::try_from(units).ok()).fold(100, u64::max);
        let space = Space {
            family,
            max_edges: self.max_edges.unwrap_or(widest(|start| start.edge_count() + 8, 16).min(MAX_EDGES)),
            max_degree: self.max_degree.unwrap_or(widest(Instance::max_degree, 5)),
            max_weight: self.max_weight.unwrap_or(heaviest),
            parallel_edges: self.parallel_edges,
        };
        if !(1..=MAX_EDGES).contains(&space.max_edges) || space.max_degree == 0 || space.max_weight == 0 {
            return Err(HuntError::Limits);
        }
        let admit =
            |(index, start)| draft_of(start, &space).map_err(|reason| HuntError::Start { index, reason });
        Ok((space, self.starts.iter().enumerate().map(admit).collect::<Result<_, _>>()?))
    }

    /// Why this instance could not be a start, if it could not.
    pub(crate) fn obstacle(&self, family: Family, start: &Instance) -> Option<&'static str> {
        match (Self { starts: vec![start.clone()], ..self.clone() }).space(family) {
            Err(HuntError::Start { reason, .. }) => Some(reason),
            _ => None,
        }
    }
}

fn draft_of(instance: &Instance, space: &Space) -> Result<Draft, &'static str> {
    let graph = &instance.graph;
    let edge = |edge| {
        let weight = u64::try_from(graph.weight(edge)).ok().filter(|&weight| weight <= space.max_weight);
        Ok(DraftEdge {
            ends: graph.ends(edge),
            weight: weight.ok_or("a weight is more than the hunt allows")?,
        })
    };
    space.admit(Draft { edges: graph.edges().map(edge).collect::<Result<_, &str>>()? })
}

//! Runs of neighbouring levels that the LP does not tell apart.
//!
//! A batch in a band may hold any edge up to the band's top, though it may weigh no more than the
//! band's start. That can only lower the bound, and bands are cut wherever the LP gains by it.

use crate::exact::problem::Problem;

/// With this few levels, each is a band from the beginning.
const FEW_LEVELS: u32 = 40;

#[derive(Clone)]
pub(super) struct Bands {
    /// The first level of each band, in rising order, and then one past the highest level.
    starts: Vec<u32>,
}

impl Bands {
    /// Every floor is the top of a band.
    pub(super) fn new(problem: &Problem) -> Self {
        let top = problem.levels.top();
        let tops: Vec<u32> = if top <= FEW_LEVELS { (0..=top).collect() } else { problem.floors.clone() };
        let mut bands = Self { starts: vec![0] };
        bands.cut(tops.into_iter().chain([0]).map(|level| level + 1));
        bands
    }

    /// Makes each of these levels the start of a band.
    pub(super) fn cut(&mut self, levels: impl IntoIterator<Item = u32>) {
        self.starts.extend(levels);
        self.starts.sort_unstable();
        self.starts.dedup();
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn start(&self, band: usize) -> u32 {
        self.starts[band]
    }

    pub(super) fn top(&self, band: usize) -> u32 {
        self.starts[band + 1] - 1
    }

    pub(super) fn of(&self, level: u32) -> usize {
        self.starts.partition_point(|&start| start <= level) - 1
    }
}

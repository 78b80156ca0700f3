//! How finely the LP tells resources and weights apart.

use std::collections::BTreeMap;

use super::{bands::Bands, groups::Groups};
use crate::{
    algorithms::bands::Spread,
    exact::{problem::Problem, tuning},
    problem::ids::Level,
};

#[derive(Clone)]
pub(super) struct Grain<'a> {
    pub(super) groups: Groups<'a>,
    pub(super) bands: Bands,
}

/// Whether so many vertices are alike that the first LP is both small and strong.
pub(in crate::exact) fn has_like_vertices(problem: &Problem, colouring: Option<&[u32]>) -> bool {
    Grain::by_sides(problem, colouring).by_weights(problem).is_some()
}

impl<'a> Grain<'a> {
    /// Vertices with the same weights or nearly so, such as the senders of a shuffle, share a group
    /// if that makes a small LP. Otherwise each side is one group.
    pub(super) fn new(problem: &'a Problem, colouring: Option<&[u32]>) -> Self {
        let sides = Self::by_sides(problem, colouring);
        sides.by_weights(problem).unwrap_or(sides)
    }

    fn by_sides(problem: &'a Problem, colouring: Option<&[u32]>) -> Self {
        Self { groups: Groups::new(problem), bands: Bands::new(problem, colouring) }
    }

    fn by_weights(&self, problem: &Problem) -> Option<Self> {
        tuning::LIKE_WITHIN_EDGES.into_iter().find_map(|tolerance| {
            let mut grain = self.clone();
            let is_split = grain.groups.split_by_weights(problem, tolerance);
            (is_split && grain.size(problem) <= tuning::SMALL_LP).then_some(grain)
        })
    }

    pub(super) fn fits(&self, problem: &Problem) -> bool {
        self.size(problem) <= problem.memory.fit(tuning::MAX_COUNT_COLUMNS)
    }

    /// About how many columns the LP would have.
    fn size(&self, problem: &Problem) -> usize {
        let lightest = self.demands(problem).into_values().filter_map(|counts| counts.into_keys().next());
        lightest.map(|band| self.bands.len() - band).sum()
    }

    /// For each class of edges, how many it has in each band.
    pub(super) fn demands(&self, problem: &Problem) -> BTreeMap<Vec<usize>, BTreeMap<usize, usize>> {
        let mut demands = BTreeMap::<_, BTreeMap<_, _>>::new();
        let mut class = Vec::new();
        for edge in problem.graph.edges() {
            self.groups.classify(edge, &mut class);
            let band = self.bands.of(problem.levels.of(edge));
            match demands.get_mut(&class) {
                Some(counts) => *counts.entry(band).or_default() += 1,
                None => drop(demands.insert(class.clone(), BTreeMap::from([(band, 1)]))),
            }
        }
        demands
    }

    /// Cuts the bands and splits the groups, or with neither to do makes every floor the top of a band.
    /// There is none if that changes nothing or makes the LP too large.
    pub(super) fn finer(
        &self,
        problem: &Problem,
        cuts: &[Level],
        spread: &Spread<'_>,
        tolerance: tuning::Tolerance,
    ) -> Option<Self> {
        let mut grain = self.clone();
        grain.bands.cut(cuts.iter().copied());
        let is_split = grain.groups.split_by_overloads(spread, tolerance);
        if !is_split && cuts.is_empty() {
            grain.bands.cut(problem.floors.iter().map(|floor| floor.above()));
        }
        ((is_split || grain.bands.len() > self.bands.len()) && grain.fits(problem))
            .then(|| grain.or_finest(problem))
    }

    /// Once an LP is half the size of the one with every resource on its own, that is taken at once. Each step towards it
    /// would be solved from nothing.
    fn or_finest(self, problem: &Problem) -> Self {
        let most = 2 * self.size(problem);
        if most < problem.graph.edge_count() {
            return self;
        }
        let mut finest = self.clone();
        finest.groups.split_by(|resource| resource);
        if finest.size(problem) <= most && finest.fits(problem) { finest } else { self }
    }
}

//! Groups of like vertices, whose rows the LP adds up.
//!
//! Any grouping gives a true bound. The first has one group for each side, and a group is split
//! when its members fare differently under the LP's batches.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::{
    algorithms::bands::Spread,
    exact::{odd_sets::OddSet, problem::Problem, tree},
    problem::classes,
};

/// Each odd set can double the groups, so only the last few that raised a floor get rows.
const MAX_ODD_SETS: usize = 8;
const MAX_FOUNDERS: usize = 300;

#[derive(Clone)]
pub(super) struct Groups<'a> {
    of_vertex: Vec<u32>,
    pub(super) members: Vec<Vec<u32>>,
    /// Each is a union of groups.
    pub(super) odd_sets: &'a [OddSet],
}

impl<'a> Groups<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let odd_sets = &problem.odd_sets[problem.odd_sets.len().saturating_sub(MAX_ODD_SETS)..];
        let mut groups =
            Self { of_vertex: vec![0; problem.graph.vertex_count()], members: Vec::new(), odd_sets };
        let sides = classes::sides(&problem.graph).ok();
        groups.split_by(|vertex| sides.as_ref().map(|sides| sides[vertex as usize]));
        for set in odd_sets {
            groups.split_by(|vertex| set.vertices.binary_search(&vertex).is_ok());
        }
        groups
    }

    /// Parts vertices unless each has, of every weight or more, at most `tolerance` edges more than the
    /// other. Each joins the first group whose founder is like it. It gives up past [`MAX_FOUNDERS`].
    pub(super) fn split_by_weights(&mut self, problem: &Problem, tolerance: usize) -> bool {
        let graph = &problem.graph;
        let covers = |left: u32, right: u32| {
            let (own, others) =
                (graph.edges_at(left), graph.edges_at(right).get(tolerance..).unwrap_or_default());
            own.len() >= others.len()
                && own.iter().zip(others).all(|(&own, &other)| graph.weight(own) >= graph.weight(other))
        };
        let (mut founders, mut founder_of) = (Vec::new(), Vec::new());
        for vertex in graph.vertices() {
            let is_like = |&&founder: &&u32| {
                self.of(founder) == self.of(vertex) && covers(founder, vertex) && covers(vertex, founder)
            };
            founder_of.push(founders.iter().find(is_like).copied().unwrap_or_else(|| {
                founders.push(vertex);
                vertex
            }));
            if founders.len() > MAX_FOUNDERS {
                return false;
            }
        }
        self.split_by(|vertex| founder_of[vertex as usize])
    }

    /// Splits each group in the band where its members' overloads differ most, if by more than `tolerance` edges.
    pub(super) fn split_by_overloads(&mut self, spread: &Spread<'_>, tolerance: f64) -> bool {
        let mut is_above = vec![false; self.of_vertex.len()];
        for members in &self.members {
            let range = |band: usize| {
                let overloads = || members.iter().map(|&vertex| spread.overload(vertex, band));
                let (least, most) =
                    (overloads().fold(f64::INFINITY, f64::min), overloads().fold(0.0, f64::max));
                (most - least, (band, least.midpoint(most)))
            };
            let ranges = (0..spread.band_count()).map(range).filter(|&(width, _)| width > tolerance);
            let Some((band, middle)) = tree::best(ranges) else { continue };
            members
                .iter()
                .for_each(|&vertex| is_above[vertex as usize] = spread.overload(vertex, band) > middle);
        }
        self.split_by(|vertex| is_above[vertex as usize])
    }

    pub(super) fn of(&self, vertex: u32) -> u32 {
        self.of_vertex[vertex as usize]
    }

    /// Parts the vertices whose keys differ, and says whether there were any.
    fn split_by<K: Hash + Eq>(&mut self, key: impl Fn(u32) -> K) -> bool {
        let before = std::mem::take(&mut self.members).len();
        let mut numbers = FxHashMap::default();
        for (vertex, group) in (0..).zip(&mut self.of_vertex) {
            *group = *numbers.entry((*group, key(vertex))).or_insert_with(|| {
                self.members.push(Vec::new());
                self.members.len() as u32 - 1
            });
            self.members[*group as usize].push(vertex);
        }
        self.members.len() > before
    }
}

//! Groups of like vertices, whose rows the LP adds up.
//!
//! Any grouping gives a true bound. The first has one group for each side, and a group is split
//! when its members fare differently under the LP's batches.
//!
//! A vertex v has at most z edges in a band of z batches, and a group G's row says only that its members
//! have at most |G|·z in all. With z = 2, members with 3 and 1 edges there satisfy 4 ≤ 4, but the first has
//! an *overload* of 1, so they are parted. models/count-model.md proves the bound, as Lemma F.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::{
    algorithms::bands::Spread,
    exact::{odd_sets::OddSet, problem::Problem, tree, tuning},
    problem::{classes, ids::VertexId},
};

/// The *owners* of the LP's rows are numbered: first the groups, and then the odd sets.
#[derive(Clone)]
pub(super) struct Groups<'a> {
    of_vertex: Vec<usize>,
    members: Vec<Vec<VertexId>>,
    /// Each is a union of groups.
    odd_sets: &'a [OddSet],
}

impl<'a> Groups<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let odd_sets = &problem.odd_sets[problem.odd_sets.len().saturating_sub(tuning::MAX_COUNT_ODD_SETS)..];
        let mut groups =
            Self { of_vertex: vec![0; problem.graph.vertex_count()], members: Vec::new(), odd_sets };
        let sides = classes::sides(&problem.graph).ok();
        groups.split_by(|vertex| sides.as_ref().map(|sides| sides[vertex.index()]));
        for set in odd_sets {
            groups.split_by(|vertex| set.vertices.binary_search(&vertex).is_ok());
        }
        groups
    }

    /// Parts vertices unless each has, of every weight or more, at most `tolerance` edges more than the
    /// other. Each joins the first group whose founder is like it. It gives up past a few hundred founders.
    pub(super) fn split_by_weights(&mut self, problem: &Problem, tolerance: usize) -> bool {
        let graph = &problem.graph;
        let covers = |left: VertexId, right: VertexId| {
            let (own, others) = (graph.edges_at(left), graph.edges_at(right).skip(tolerance));
            own.len() >= others.len()
                && own.zip(others).all(|(own, other)| graph.weight(own) >= graph.weight(other))
        };
        let (mut founders, mut founder_of) = (Vec::new(), Vec::new());
        for vertex in graph.vertices() {
            let is_like = |&&founder: &&VertexId| {
                self.of(founder) == self.of(vertex) && covers(founder, vertex) && covers(vertex, founder)
            };
            founder_of.push(founders.iter().find(is_like).copied().unwrap_or_else(|| {
                founders.push(vertex);
                vertex
            }));
            if founders.len() > tuning::MAX_FOUNDERS {
                return false;
            }
        }
        self.split_by(|vertex| founder_of[vertex.index()])
    }

    /// Splits the groups whose members' overloads differ by more than the tolerance.
    pub(super) fn split_by_overloads(&mut self, spread: &Spread<'_>, tolerance: tuning::Tolerance) -> bool {
        let differences: Vec<Difference> =
            self.members.iter().map(|members| Difference::widest(members, spread)).collect();
        let widest = differences.iter().map(|difference| difference.width).fold(0.0, f64::max);
        let mut blame = vec![0; self.of_vertex.len()];
        for (members, Difference { band, least, width }) in self.members.iter().zip(differences) {
            for &vertex in members.iter().filter(|_| width > tolerance.edges.max(tolerance.share * widest)) {
                let share = (spread.overload(vertex, band) - least) / width;
                blame[vertex.index()] =
                    tuning::BLAME_THRESHOLDS.partition_point(|&threshold| threshold < share);
            }
        }
        self.split_by(|vertex| blame[vertex.index()])
    }

    pub(super) fn of(&self, vertex: VertexId) -> usize {
        self.of_vertex[vertex.index()]
    }

    /// Whose rows an edge between two groups is in, and how often.
    pub(super) fn owners(&self, pair @ [first, second]: [usize; 2]) -> Vec<(usize, f64)> {
        let ends = if first == second { vec![(first, 2.0)] } else { vec![(first, 1.0), (second, 1.0)] };
        let has_both = |set: &OddSet| {
            pair.iter().all(|&group| set.vertices.binary_search(&self.members[group][0]).is_ok())
        };
        let sets = (self.members.len()..).zip(self.odd_sets).filter(|(_, set)| has_both(set));
        ends.into_iter().chain(sets.map(|(owner, _)| (owner, 1.0))).collect()
    }

    /// How many of an owner's edges one batch holds.
    pub(super) fn capacity(&self, owner: usize) -> usize {
        self.members.get(owner).map_or_else(|| self.odd_sets[owner - self.members.len()].capacity(), Vec::len)
    }

    /// An owner's sets, as a certificate names them.
    pub(super) fn sets(&self, owner: usize) -> Vec<Vec<u32>> {
        match self.members.get(owner) {
            Some(members) => members.iter().map(|vertex| vec![vertex.0]).collect(),
            None => vec![self.odd_sets[owner - self.members.len()].numbers()],
        }
    }

    /// Parts the vertices whose keys differ, and says whether there were any.
    fn split_by<K: Hash + Eq>(&mut self, key: impl Fn(VertexId) -> K) -> bool {
        let before = std::mem::take(&mut self.members).len();
        let mut numbers = FxHashMap::default();
        for (vertex, group) in (0..).map(VertexId).zip(&mut self.of_vertex) {
            *group = *numbers.entry((*group, key(vertex))).or_insert_with(|| {
                self.members.push(Vec::new());
                self.members.len() - 1
            });
            self.members[*group].push(vertex);
        }
        self.members.len() > before
    }
}

/// How the overloads of a group's members differ in one band.
#[derive(Default)]
struct Difference {
    band: usize,
    least: f64,
    width: f64,
}

impl Difference {
    fn widest(members: &[VertexId], spread: &Spread<'_>) -> Self {
        let in_band = |band| {
            let overloads = || members.iter().map(|&vertex| spread.overload(vertex, band));
            let least = overloads().fold(f64::INFINITY, f64::min);
            let width = overloads().fold(0.0, f64::max) - least;
            (width, Self { band, least, width })
        };
        tree::best((0..spread.band_count()).map(in_band)).unwrap_or_default()
    }
}

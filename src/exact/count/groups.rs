//! Groups of like resources, whose rows the LP adds up.
//!
//! Any grouping gives a true bound. The first has one group for each side and capacity, and a group is split
//! when its members fare differently under the LP's batches.
//!
//! A vertex v has at most z edges in a band of z batches, and a group G's row says only that its members
//! have at most |G|·z in all. With z = 2, members with 3 and 1 edges there satisfy 4 ≤ 4, but the first has
//! an *overload* of 1, so they are parted. models/count-model.md proves the bound, as Lemma F.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::{
    algorithms::bands::Spread,
    exact::{graph::TypedGraph, odd_sets::OddSet, problem::Problem, tree, tuning},
    problem::{
        certificate::SetName,
        classes,
        ids::{EdgeId, ResourceId, VertexId},
    },
};

/// The *owners* of the LP's rows are numbered: first the groups, and then the odd sets.
#[derive(Clone)]
pub(super) struct Groups<'a> {
    graph: &'a TypedGraph,
    of_resource: Vec<usize>,
    members: Vec<Vec<ResourceId>>,
    /// Each is a union of groups.
    odd_sets: &'a [OddSet],
}

impl<'a> Groups<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let odd_sets = &problem.odd_sets[problem.odd_sets.len().saturating_sub(tuning::MAX_COUNT_ODD_SETS)..];
        let graph = &problem.graph;
        let mut groups =
            Self { graph, of_resource: vec![0; graph.resource_count()], members: Vec::new(), odd_sets };
        let sides = classes::sides(graph).unwrap_or_else(|_| vec![0; graph.vertex_count()]);
        groups.split_by(|resource| (sides.get(resource.index()), graph.capacity(resource)));
        for set in odd_sets {
            groups.split_by(|resource| set.vertices.binary_search(&VertexId(resource.0)).is_ok());
        }
        groups
    }

    /// Parts resources unless each has, of every weight or more, at most `tolerance` edges more than the
    /// other. Each joins the first group whose founder is like it. It gives up past a few hundred founders.
    pub(super) fn split_by_weights(&mut self, problem: &Problem, tolerance: usize) -> bool {
        let graph = &problem.graph;
        let covers = |left: ResourceId, right: ResourceId| {
            let (own, others) = (graph.members(left), graph.members(right).skip(tolerance));
            own.len() >= others.len()
                && own.zip(others).all(|(own, other)| graph.weight(own) >= graph.weight(other))
        };
        let (mut founders, mut founder_of) = (Vec::new(), Vec::new());
        for resource in graph.resources() {
            let is_like = |&&founder: &&ResourceId| {
                self.of(founder) == self.of(resource)
                    && covers(founder, resource)
                    && covers(resource, founder)
            };
            founder_of.push(founders.iter().find(is_like).copied().unwrap_or_else(|| {
                founders.push(resource);
                resource
            }));
            if founders.len() > tuning::MAX_FOUNDERS {
                return false;
            }
        }
        self.split_by(|resource| founder_of[resource.index()])
    }

    /// Splits the groups whose members' overloads differ by more than the tolerance.
    pub(super) fn split_by_overloads(&mut self, spread: &Spread<'_>, tolerance: tuning::Tolerance) -> bool {
        let differences: Vec<Difference> =
            self.members.iter().map(|members| Difference::widest(members, spread)).collect();
        let widest = differences.iter().map(|difference| difference.width).fold(0.0, f64::max);
        // With further resources nearly every group is split in the end, so the small steps only add LPs.
        let share =
            tolerance.share * if self.graph.further().is_empty() { 1.0 } else { tuning::EAGER_SPLITTING };
        let mut blame = vec![0; self.of_resource.len()];
        for (members, Difference { band, least, width }) in self.members.iter().zip(differences) {
            for &resource in members.iter().filter(|_| width > tolerance.edges.max(share * widest)) {
                let share = (spread.overload(resource, band) - least) / width;
                blame[resource.index()] =
                    tuning::BLAME_THRESHOLDS.partition_point(|&threshold| threshold < share);
            }
        }
        self.split_by(|resource| blame[resource.index()])
    }

    fn of(&self, resource: ResourceId) -> usize {
        self.of_resource[resource.index()]
    }

    /// Writes an edge's *class*: the groups of its resources, in rising order.
    pub(super) fn classify(&self, edge: EdgeId, class: &mut Vec<usize>) {
        class.clear();
        class.extend(self.graph.resources_of(edge).map(|resource| self.of(resource)));
        class.sort_unstable();
    }

    /// Whose rows an edge of a class is in, and how often. Its first two groups are those of its ends.
    pub(super) fn owners(&self, class: &[usize]) -> Vec<(usize, f64)> {
        let groups = class.chunk_by(PartialEq::eq).map(|same| (same[0], same.len() as f64));
        let has_both = |set: &OddSet| {
            class[..2]
                .iter()
                .all(|&group| set.vertices.binary_search(&VertexId(self.members[group][0].0)).is_ok())
        };
        let sets = (self.members.len()..).zip(self.odd_sets).filter(|(_, set)| has_both(set));
        groups.chain(sets.map(|(owner, _)| (owner, 1.0))).collect()
    }

    /// How many of an owner's edges one batch holds.
    pub(super) fn capacity(&self, owner: usize) -> usize {
        match self.members.get(owner) {
            Some(members) => members.len() * self.graph.capacity(members[0]),
            None => self.odd_sets[owner - self.members.len()].capacity,
        }
    }

    pub(super) fn sets(&self, owner: usize) -> Vec<SetName> {
        match self.members.get(owner) {
            Some(members) => members.iter().map(|resource| SetName::of(self.graph, resource.0)).collect(),
            None => vec![self.odd_sets[owner - self.members.len()].name()],
        }
    }

    /// Parts the resources whose keys differ, and says whether there were any.
    pub(super) fn split_by<K: Hash + Eq>(&mut self, key: impl Fn(ResourceId) -> K) -> bool {
        let before = std::mem::take(&mut self.members).len();
        let mut numbers = FxHashMap::default();
        for (resource, group) in (0..).map(ResourceId).zip(&mut self.of_resource) {
            *group = *numbers.entry((*group, key(resource))).or_insert_with(|| {
                self.members.push(Vec::new());
                self.members.len() - 1
            });
            self.members[*group].push(resource);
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
    fn widest(members: &[ResourceId], spread: &Spread<'_>) -> Self {
        let in_band = |band| {
            let overloads = || members.iter().map(|&resource| spread.overload(resource, band));
            let least = overloads().fold(f64::INFINITY, f64::min);
            let width = overloads().fold(0.0, f64::max) - least;
            (width, Self { band, least, width })
        };
        tree::best((0..spread.band_count()).map(in_band)).unwrap_or_default()
    }
}

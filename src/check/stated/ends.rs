//! Looks up vertices by their names, and edges by their ends.

use std::collections::HashMap;

use crate::problem::{Graph, Instance, StatedSchedule};

pub(super) struct Vertices<'a> {
    separate_sides: bool,
    by_name: HashMap<(&'a str, bool), u32>,
}

impl<'a> Vertices<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        let entry = |vertex| ((instance.vertex_name(vertex), instance.is_receiver(vertex)), vertex);
        Self {
            separate_sides: instance.has_separate_sides(),
            by_name: instance.graph.vertices().map(entry).collect(),
        }
    }

    fn find(&self, name: &str, receiver: bool) -> Option<u32> {
        let exact = self.by_name.get(&(name, receiver)).copied();
        exact.or_else(|| self.by_name.get(&(&*StatedSchedule::tidy_name(name), receiver)).copied())
    }

    /// Whether the names can only be a receiver and then a sender.
    pub(super) fn are_swapped(&self, [source, target]: [&str; 2]) -> bool {
        self.separate_sides && self.find(source, false).is_none() && self.find(target, true).is_none()
    }

    /// The two vertices of these names, the lesser first.
    pub(super) fn pair(&self, ends: [&str; 2]) -> Option<[u32; 2]> {
        let [source, target] = if self.are_swapped(ends) { [ends[1], ends[0]] } else { ends };
        Some(in_order([self.find(source, false)?, self.find(target, self.separate_sides)?]))
    }
}

fn in_order([first, second]: [u32; 2]) -> [u32; 2] {
    [first.min(second), first.max(second)]
}

/// The edges in order of their pairs of ends, and heaviest first within a pair.
pub(super) struct EdgesByPair(Vec<([u32; 2], u32)>);

impl EdgesByPair {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut edges: Vec<_> =
            graph.heaviest_first().iter().map(|&edge| (in_order(graph.ends(edge)), edge)).collect();
        edges.sort_by_key(|&(pair, _)| pair);
        Self(edges)
    }

    pub(super) fn between(&self, pair: [u32; 2]) -> impl Iterator<Item = u32> + Clone {
        let from = &self.0[self.0.partition_point(|&(other, _)| other < pair)..];
        from.iter().take_while(move |&&(other, _)| other == pair).map(|&(_, edge)| edge)
    }
}

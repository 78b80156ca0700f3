//! Odd sets of vertices. A batch holds at most ⌊|S|/2⌋ of the edges inside a set S.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::components::Components;
use crate::problem::{Graph, Levels, classes};

#[derive(Clone, Debug)]
pub(super) struct OddSet {
    /// In rising order.
    pub(super) vertices: Vec<u32>,
    /// The edges with both ends in the set, heaviest first.
    pub(super) edges: Vec<u32>,
}

impl OddSet {
    pub(super) fn new(graph: &Graph, mut vertices: Vec<u32>) -> Self {
        vertices.sort_unstable();
        let at_vertices = vertices
            .iter()
            .flat_map(|&vertex| graph.edges_at(vertex).iter().map(move |&edge| (vertex, edge)));
        let inside = at_vertices.filter(|&(vertex, edge)| {
            let far_end = graph.other_end(edge, vertex);
            vertex < far_end && vertices.binary_search(&far_end).is_ok()
        });
        let mut edges: Vec<u32> = inside.map(|(_, edge)| edge).collect();
        edges.sort_unstable_by_key(|&edge| (Reverse(graph.weight(edge)), edge));
        Self { vertices, edges }
    }

    pub(super) fn capacity(&self) -> usize {
        self.vertices.len() / 2
    }

    /// The level of the first edge that the batches before this one have no room for.
    pub(super) fn floor(&self, levels: &Levels, batch: usize) -> u32 {
        self.edges.get(batch * self.capacity()).map_or(0, |&edge| levels.of(edge))
    }
}

/// Raises floors by the odd sets that a quick search finds, and gives those sets.
/// If it finds one that the cap has no room for, it gives that alone.
pub(super) fn raise_floors(graph: &Graph, levels: &Levels, floors: &mut [u32]) -> Vec<OddSet> {
    const MAX_EDGE_VISITS: usize = 20_000_000;
    const MAX_SETS: usize = 256;
    let mut sets = Vec::new();
    if classes::bipartite(graph).is_ok() {
        return sets;
    }
    let mut visits = 0;
    if let Some(vertices) = graph.max_batches().and_then(|cap| overfull(graph, graph.heaviest_first(), cap)) {
        return vec![OddSet::new(graph, vertices)];
    }
    for batch in (2..floors.len().min(graph.max_degree() + 1)).rev() {
        while visits < MAX_EDGE_VISITS && sets.len() < MAX_SETS {
            let heavier = levels.between(graph, floors[batch], levels.top());
            visits += 8 * (heavier.len() + graph.vertex_count());
            let Some(vertices) = overfull(graph, heavier, batch) else { break };
            let set = OddSet::new(graph, vertices);
            for (batch, floor) in floors.iter_mut().enumerate() {
                *floor = set.floor(levels, batch).max(*floor);
            }
            sets.push(set);
        }
    }
    sets
}

/// An odd set with more of `edges` inside it than so many batches hold. It tries each component
/// that remains while the vertices are peeled off, least degree first.
fn overfull(graph: &Graph, edges: &[u32], batches: usize) -> Option<Vec<u32>> {
    let lightest = graph.weight(*edges.last()?);
    let neighbours = |vertex: u32| {
        let heavy = graph.edges_at(vertex).iter().take_while(move |&&edge| graph.weight(edge) >= lightest);
        heavy.map(move |&edge| graph.other_end(edge, vertex))
    };
    let mut degrees: Vec<usize> = graph.vertices().map(|vertex| neighbours(vertex).count()).collect();
    let mut queue: BinaryHeap<_> =
        graph.vertices().map(|vertex| Reverse((degrees[vertex as usize], vertex))).collect();
    let mut peeled = vec![false; graph.vertex_count()];
    let mut order = Vec::new();
    while let Some(Reverse((_, vertex))) = queue.pop() {
        if !std::mem::replace(&mut peeled[vertex as usize], true) {
            order.push(vertex);
            for other in neighbours(vertex).filter(|&other| !peeled[other as usize]) {
                degrees[other as usize] -= 1;
                queue.push(Reverse((degrees[other as usize], other)));
            }
        }
    }
    let mut components = Components::new(graph.vertex_count());
    let mut edge_counts = vec![0; graph.vertex_count()];
    for &vertex in order.iter().rev() {
        peeled[vertex as usize] = false;
        let mut count = 0;
        for other in neighbours(vertex).filter(|&other| !peeled[other as usize]) {
            count += 1 + std::mem::take(&mut edge_counts[components.root(other) as usize]);
            components.join(vertex, other);
        }
        let root = components.root(vertex);
        edge_counts[root as usize] = count;
        let size = components.size(root);
        if size % 2 == 1 && count > batches * (size / 2) {
            return Some(graph.vertices().filter(|&other| components.root(other) == root).collect());
        }
    }
    None
}

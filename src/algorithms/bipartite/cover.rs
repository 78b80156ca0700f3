//! The sets M and M′: edges that touch every vertex of a given set.

use std::ops::Range;

use crate::{
    algorithms::meter::Meter,
    problem::{Graph, StopReason},
};

/// The edges at a vertex whose numbers are in `range`. The graph's edges are numbered heaviest first.
pub(super) fn edges_within<'a>(graph: &'a Graph, vertex: u32, range: &Range<usize>) -> &'a [u32] {
    let edges = graph.edges_at(vertex);
    let [start, end] =
        [range.start, range.end].map(|bound| edges.partition_point(|&edge| (edge as usize) < bound));
    &edges[start..end]
}

/// A minimal set of the edges in `range` that touches each `needy` vertex, and no vertex more often
/// than its `capacity`, if there is one. The graph is bipartite and a needy vertex has capacity.
///
/// With capacities of at most 1 it is a matching (Mendelsohn–Dulmage), and otherwise a forest of stars.
pub(super) fn find(
    graph: &Graph,
    range: Range<usize>,
    needy: &[u32],
    capacity: impl Fn(u32) -> usize,
    meter: &mut Meter,
) -> Result<Option<Vec<u32>>, StopReason> {
    meter.spend(graph.edge_count())?;
    let mut cover = Cover {
        graph,
        range,
        is_chosen: vec![false; graph.edge_count()],
        vertices: vec![Vertex::default(); graph.vertex_count()],
    };
    needy.iter().for_each(|&vertex| cover.vertices[vertex as usize].is_needy = true);
    for &vertex in needy {
        if cover.vertices[vertex as usize].load == 0 && !cover.reach(vertex, &capacity, meter)? {
            return Ok(None);
        }
    }
    let mut edges = Vec::new();
    for edge in cover.range.clone().map(|edge| edge as u32) {
        if cover.is_chosen[edge as usize] {
            if graph.ends(edge).iter().all(|&end| cover.can_spare_an_edge(end)) {
                cover.toggle(edge);
            } else {
                edges.push(edge);
            }
        }
    }
    Ok(Some(edges))
}

#[derive(Clone, Default)]
struct Vertex {
    is_needy: bool,
    load: usize,
    /// The start of the last search to come here, and the edge that it came by.
    reached: Option<(u32, u32)>,
}

struct Cover<'a> {
    graph: &'a Graph,
    range: Range<usize>,
    is_chosen: Vec<bool>,
    vertices: Vec<Vertex>,
}

impl Cover<'_> {
    fn can_spare_an_edge(&self, vertex: u32) -> bool {
        let vertex = &self.vertices[vertex as usize];
        !vertex.is_needy || vertex.load > 1
    }

    fn toggle(&mut self, edge: u32) {
        self.is_chosen[edge as usize] ^= true;
        for end in self.graph.ends(edge) {
            let load = &mut self.vertices[end as usize].load;
            *load = if self.is_chosen[edge as usize] { *load + 1 } else { *load - 1 };
        }
    }

    /// Covers `start` by an alternating path, which ends on the far side at a vertex with room, or
    /// on the near side at one that can spare an edge.
    fn reach(
        &mut self,
        start: u32,
        capacity: impl Fn(u32) -> usize,
        meter: &mut Meter,
    ) -> Result<bool, StopReason> {
        let mut queue = std::collections::VecDeque::from([(start, true)]);
        while let Some((vertex, needs_edge)) = queue.pop_front() {
            let edges = edges_within(self.graph, vertex, &self.range);
            meter.spend(edges.len())?;
            for &edge in edges {
                let mut next = self.graph.other_end(edge, vertex);
                let state = &mut self.vertices[next as usize];
                if self.is_chosen[edge as usize] == needs_edge
                    || state.reached.is_some_and(|(by, _)| by == start)
                {
                    continue;
                }
                state.reached = Some((start, edge));
                if if needs_edge { state.load < capacity(next) } else { self.can_spare_an_edge(next) } {
                    while let Some((_, edge)) = self.vertices[next as usize].reached.filter(|_| next != start)
                    {
                        self.toggle(edge);
                        next = self.graph.other_end(edge, next);
                    }
                    return Ok(true);
                }
                queue.push_back((next, !needs_edge));
            }
        }
        Ok(false)
    }
}

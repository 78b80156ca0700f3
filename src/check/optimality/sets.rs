//! Sets of edges of which one batch can hold only so many.

use std::{borrow::Cow, cmp::Reverse};

use super::{CertificateFault, steps::spend};
use crate::problem::{Graph, certificate::SetName, resources::Origin};

pub(crate) struct EdgeSet<'a> {
    /// Heaviest first.
    pub(crate) edges: Cow<'a, [u32]>,
    /// No batch has more of them than this.
    pub(crate) capacity: usize,
    /// The resource that it is, if it is named as one.
    pub(crate) resource: Option<u32>,
}

/// What a certificate's names stand for, in the problem that it is checked against.
pub(crate) struct Sets<'a> {
    pub(super) graph: &'a Graph,
    /// Each has been confirmed.
    cliques: Vec<&'a [u32]>,
    /// The further resources that are named by their origin, in order of it.
    named: Vec<(Origin, u32)>,
}

impl<'a> Sets<'a> {
    /// Confirms the cliques, and takes the work of that from `steps_left`.
    pub(crate) fn new(
        graph: &'a Graph,
        cliques: Vec<&'a [u32]>,
        steps_left: &mut u128,
    ) -> Result<Self, CertificateFault> {
        for (position, edges) in cliques.iter().enumerate() {
            confirm(graph, position, edges, steps_left)?;
        }
        Ok(Self::with_cliques(graph, cliques))
    }

    /// Its cliques are the graph's own resources, which need no confirming.
    #[cfg(feature = "solvers")]
    pub(crate) fn of_resources(graph: &'a Graph) -> Self {
        Self::with_cliques(graph, SetName::cliques(graph))
    }

    fn with_cliques(graph: &'a Graph, cliques: Vec<&'a [u32]>) -> Self {
        let origins = graph.further().iter().map(|further| further.origin).zip(graph.vertices().end..);
        let mut named: Vec<_> = origins.filter(|&(origin, _)| origin != Origin::Near).collect();
        named.sort_unstable();
        Self { graph, cliques, named }
    }

    pub(crate) fn get(&self, name: &SetName) -> Result<EdgeSet<'a>, CertificateFault> {
        match *name {
            SetName::All => self.with_origin(Origin::Size).ok_or(CertificateFault::NoBatchSize),
            SetName::Resource(at) => {
                self.with_origin(Origin::Stated(at)).ok_or(CertificateFault::UnknownResource(at))
            }
            SetName::Clique(at) => {
                let edges = self.cliques.get(at as usize).ok_or(CertificateFault::UnknownClique(at))?;
                Ok(EdgeSet { edges: (*edges).into(), capacity: 1, resource: None })
            }
            SetName::Vertices(ref vertices) => self.of_vertices(vertices),
        }
    }

    /// The work of listing a set's edges. A name that stands for nothing is refused later.
    pub(super) fn size(&self, name: &SetName) -> u128 {
        let SetName::Vertices(vertices) = name else {
            return self.get(name).map_or(0, |set| set.edges.len() as u128);
        };
        let known = vertices.iter().filter(|vertex| self.graph.vertices().contains(vertex));
        known.map(|&vertex| self.graph.degree(vertex) as u128).sum()
    }

    fn with_origin(&self, origin: Origin) -> Option<EdgeSet<'a>> {
        let at = self.named.binary_search_by_key(&origin, |&(origin, _)| origin).ok()?;
        Some(self.of_resource(self.named[at].1))
    }

    fn of_resource(&self, resource: u32) -> EdgeSet<'a> {
        let (edges, capacity) = (self.graph.members(resource).into(), self.graph.capacity(resource));
        EdgeSet { edges, capacity, resource: Some(resource) }
    }

    /// The edges at a single vertex, or those with both ends among several. Each of those takes two of their ports.
    fn of_vertices(&self, vertices: &[u32]) -> Result<EdgeSet<'a>, CertificateFault> {
        let graph = self.graph;
        if let Some(&unknown) = vertices.iter().find(|vertex| !graph.vertices().contains(vertex)) {
            return Err(CertificateFault::UnknownVertex(unknown));
        }
        let ports: usize = vertices.iter().map(|&vertex| graph.capacity(vertex)).sum();
        if vertices.len().is_multiple_of(2) && ports == vertices.len() {
            return Err(CertificateFault::EvenSet(vertices.len()));
        }
        if !vertices.is_sorted_by(|left, right| left < right) {
            return Err(CertificateFault::UnorderedSet);
        }
        if let &[vertex] = vertices {
            return Ok(self.of_resource(vertex));
        }
        let mut edges = Vec::new();
        for &vertex in vertices {
            edges.extend(graph.edges_at(vertex).iter().filter(|&&edge| {
                let [source, target] = graph.ends(edge);
                source == vertex && vertices.binary_search(&target).is_ok()
            }));
        }
        edges.sort_by_key(|&edge| Reverse(graph.weight(edge)));
        Ok(EdgeSet { edges: edges.into(), capacity: ports / 2, resource: None })
    }
}

/// Confirms that a clique's edges differ, are heaviest first, and that each two share a resource of capacity 1.
fn confirm(
    graph: &Graph,
    clique: usize,
    edges: &[u32],
    steps_left: &mut u128,
) -> Result<(), CertificateFault> {
    if let Some(&unknown) = edges.iter().find(|edge| !graph.edges().contains(edge)) {
        return Err(CertificateFault::UnknownEdge(unknown));
    }
    let rank = |&edge: &u32| (Reverse(graph.weight(edge)), edge);
    if edges.is_empty() || !edges.is_sorted_by(|left, right| rank(left) < rank(right)) {
        return Err(CertificateFault::UnorderedClique(clique));
    }
    for (at, &edge) in edges.iter().enumerate() {
        let steps = graph.resources_of(edge).len() as u128 * (edges.len() - at) as u128;
        spend(steps_left, 2 * steps)?;
        if graph.excluding(&edges[at..]).is_some() {
            break;
        }
        if let Some(&other) = edges[at + 1..].iter().find(|&&other| graph.excluding(&[edge, other]).is_none())
        {
            return Err(CertificateFault::FalseClique { clique, edges: [edge, other] });
        }
    }
    Ok(())
}

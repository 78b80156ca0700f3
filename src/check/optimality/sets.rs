//! Sets of edges of which one batch can hold only so many.

use std::{borrow::Cow, cmp::Reverse};

use super::CertificateFault;
use crate::problem::Graph;

pub(crate) struct EdgeSet<'a> {
    /// Heaviest first.
    pub(crate) edges: Cow<'a, [u32]>,
    /// No matching has more of them than this.
    pub(crate) capacity: usize,
}

impl<'a> EdgeSet<'a> {
    /// The edges at a single vertex, or those with both ends in a larger odd set.
    pub(crate) fn new(graph: &'a Graph, vertices: &[u32]) -> Result<Self, CertificateFault> {
        if let Some(&unknown) = vertices.iter().find(|vertex| !graph.vertices().contains(vertex)) {
            return Err(CertificateFault::UnknownVertex(unknown));
        }
        if vertices.len().is_multiple_of(2) {
            return Err(CertificateFault::EvenSet(vertices.len()));
        }
        if !vertices.is_sorted_by(|left, right| left < right) {
            return Err(CertificateFault::UnorderedSet);
        }
        if let &[vertex] = vertices {
            return Ok(Self { edges: graph.edges_at(vertex).into(), capacity: 1 });
        }
        let mut edges = Vec::new();
        for &vertex in vertices {
            edges.extend(graph.edges_at(vertex).iter().filter(|&&edge| {
                let [source, target] = graph.ends(edge);
                source == vertex && vertices.binary_search(&target).is_ok()
            }));
        }
        edges.sort_by_key(|&edge| Reverse(graph.weight(edge)));
        Ok(Self { edges: edges.into(), capacity: vertices.len() / 2 })
    }
}

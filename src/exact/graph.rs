//! The graph with its edges and vertices as types.

use std::{ops::Deref, sync::Arc};

use crate::problem::{
    Graph,
    ids::{EdgeId, VertexId},
};

/// Each method stands in for the [`Graph`]'s of that name, which takes and gives bare numbers.
pub(super) struct TypedGraph(pub(super) Arc<Graph>);

impl Deref for TypedGraph {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.0
    }
}

impl TypedGraph {
    pub(super) fn vertices(&self) -> impl Iterator<Item = VertexId> {
        self.0.vertices().map(VertexId)
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.0.edges().map(EdgeId::from_number)
    }

    pub(super) fn heaviest_first(&self) -> impl DoubleEndedIterator<Item = EdgeId> {
        self.0.heaviest_first().iter().copied().map(EdgeId::from_number)
    }

    pub(super) fn edges_at(&self, vertex: VertexId) -> impl ExactSizeIterator<Item = EdgeId> {
        self.0.edges_at(vertex.0).iter().copied().map(EdgeId::from_number)
    }

    pub(super) fn ends(&self, edge: EdgeId) -> [VertexId; 2] {
        self.0.ends(edge.number()).map(VertexId)
    }

    pub(super) fn other_end(&self, edge: EdgeId, vertex: VertexId) -> VertexId {
        VertexId(self.0.other_end(edge.number(), vertex.0))
    }

    pub(super) fn weight(&self, edge: EdgeId) -> u128 {
        self.0.weight(edge.number())
    }

    pub(super) fn degree(&self, vertex: VertexId) -> usize {
        self.0.degree(vertex.0)
    }

    pub(super) fn reach(&self, edge: EdgeId) -> usize {
        self.0.reach(edge.number())
    }
}

//! An instance as its user sees it: named vertices and decimal weights.

use std::{fmt, sync::Arc};

use super::{Graph, InstanceBuilder, InstanceError, Weight, names::Names};

/// An edge's position in its instance, counted from 0 in the order of adding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId(usize);

impl EdgeId {
    /// The edge at this position.
    pub fn new(index: usize) -> Self {
        Self(index)
    }

    /// The position.
    pub fn index(self) -> usize {
        self.0
    }
}

impl fmt::Display for EdgeId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A vertex's position in its instance, counted from 0 in the order of first mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub(crate) u32);

impl VertexId {
    /// The position.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One edge of an [`Instance`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// Its position.
    pub id: EdgeId,
    /// The name of its first end.
    pub source: &'a str,
    /// The name of its second end.
    pub target: &'a str,
    /// Its two ends. Compare these, not the names: a sender and a receiver may be named alike.
    pub ends: [VertexId; 2],
    /// Its weight.
    pub weight: Weight,
}

/// A multigraph without loops whose edges have exact non-negative weights.
#[derive(Clone, PartialEq, Eq)]
pub struct Instance {
    /// Shared with engine threads, which may outlive the call that started them.
    pub(crate) graph: Arc<Graph>,
    pub(super) names: Names,
    /// The graph's weights count units of 10^-`places`.
    pub(crate) places: u32,
    pub(super) separate_sides: bool,
    /// Whether edge i was vertex i + 1 of a conflict graph, which is then how the user knows it.
    pub(crate) from_conflict_graph: bool,
}

impl Instance {
    /// The instance of these `(source, target, weight)` edges; the same name is the same vertex.
    pub fn from_edges<S: AsRef<str>, W: Into<Weight>>(
        edges: impl IntoIterator<Item = (S, S, W)>,
    ) -> Result<Self, InstanceError> {
        let mut builder = InstanceBuilder::new();
        for (source, target, weight) in edges {
            builder.add_edge(source.as_ref(), target.as_ref(), weight)?;
        }
        Ok(builder.build())
    }

    /// How many edges there are.
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// How many vertices the edges touch.
    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    /// Δ, the most edges at one vertex.
    pub fn max_degree(&self) -> usize {
        self.graph.max_degree()
    }

    /// The edge with this id, if there is one.
    pub fn edge(&self, id: EdgeId) -> Option<Edge<'_>> {
        (id.0 < self.edge_count()).then(|| self.edge_at(id.0 as u32))
    }

    /// The edges, in order of their ids.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> {
        self.graph.edges().map(|edge| self.edge_at(edge))
    }

    /// The floors L₁ ≥ L₂ ≥ …: Lₖ is the largest k-th heaviest edge at any vertex.
    ///
    /// The k-th heaviest batch of every schedule weighs at least Lₖ.
    pub fn floors(&self) -> Vec<Weight> {
        self.graph.floors().into_iter().map(|units| self.weight(units)).collect()
    }

    pub(crate) fn edge_at(&self, edge: u32) -> Edge<'_> {
        let [source, target] = self.graph.ends(edge);
        Edge {
            id: EdgeId(edge as usize),
            source: self.vertex_name(source),
            target: self.vertex_name(target),
            ends: [VertexId(source), VertexId(target)],
            weight: self.weight(self.graph.weight(edge)),
        }
    }

    pub(crate) fn vertex_name(&self, vertex: u32) -> &str {
        self.names.name(vertex)
    }

    /// Whether sources and targets are different vertices even when named alike.
    pub(crate) fn has_separate_sides(&self) -> bool {
        self.separate_sides
    }

    /// Always false unless the sides are separate.
    pub(crate) fn is_receiver(&self, vertex: u32) -> bool {
        self.names.is_receiver(vertex)
    }

    /// A vertex for a message: quoted, with its side where that matters.
    pub(crate) fn describe_vertex(&self, vertex: u32) -> String {
        let kind = match (self.separate_sides, self.is_receiver(vertex)) {
            (false, _) => "vertex",
            (true, false) => "sender",
            (true, true) => "receiver",
        };
        format!("{kind} {:?}", self.vertex_name(vertex))
    }

    /// An edge for a message: its id and its quoted ends.
    pub(crate) fn describe_edge(&self, edge: u32) -> String {
        let Edge { source, target, .. } = self.edge_at(edge);
        format!("edge {edge} ({source:?}–{target:?})")
    }

    /// The decimal that this many of the graph's units stand for.
    pub(crate) fn weight(&self, units: u128) -> Weight {
        Weight::from_units(units, self.places)
    }
}

impl fmt::Debug for Instance {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges = self.edges().map(|edge| format!("{:?}–{:?}: {}", edge.source, edge.target, edge.weight));
        write!(formatter, "Instance[{}]", edges.collect::<Vec<_>>().join(", "))
    }
}

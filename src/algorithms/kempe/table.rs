//! Which edge each vertex has in each batch.

use crate::{
    algorithms::{busy::Busy, rows::Rows},
    problem::{Graph, ids::Level},
};

/// An edge as seen from one end. It holds all that a walk along a chain reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Link {
    pub(super) edge: u32,
    pub(super) far_end: u32,
    pub(super) level: Level,
}

const EMPTY: Link = Link { edge: u32::MAX, far_end: 0, level: Level::ZERO };

/// A vertex's row is at most a few times its degree.
pub(super) struct Table {
    links: Rows<Link>,
    pub(super) busy: Busy,
}

impl Table {
    pub(super) fn new(graph: &Graph) -> Self {
        const SPARE_BATCHES: usize = 16;
        const SMALL_TABLE: usize = 1 << 18;
        let widest = graph.max_degree() + graph.max_degree().min(SPARE_BATCHES);
        let share = SMALL_TABLE / graph.vertex_count().max(1);
        let widths = || graph.vertices().map(|vertex| (2 * graph.degree(vertex)).max(share).min(widest));
        Self { links: Rows::new(widths(), EMPTY), busy: Busy::new(widths()) }
    }

    pub(super) fn link(&self, vertex: u32, batch: u32) -> Option<Link> {
        Some(self.links.get(vertex, batch)).filter(|link| link.edge != EMPTY.edge)
    }

    pub(super) fn insert(&mut self, vertex: u32, batch: u32, link: Link) {
        self.links.set(vertex, batch, link);
        self.busy.occupy(vertex, batch);
    }

    pub(super) fn remove(&mut self, vertex: u32, batch: u32) {
        self.links.set(vertex, batch, EMPTY);
        self.busy.vacate(vertex, batch);
    }
}

//! Which edge each vertex has in each batch.

use rustc_hash::FxHashMap;

use crate::problem::{Graph, graph::ids::Level};

/// An edge as seen from one end. It holds all that a walk along a chain reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Link {
    pub(super) edge: u32,
    pub(super) far_end: u32,
    pub(super) level: Level,
}

const EMPTY: Link = Link { edge: u32::MAX, far_end: 0, level: Level::ZERO };

/// A table of vertices by batches in O(m) memory: a vertex's row is at most a few times its
/// degree, and what lies beyond is hashed.
pub(super) struct Table {
    links: Rows<Link>,
    /// The same, as one bit for each batch in use.
    busy: Rows<u64>,
    /// Each vertex's first word of `busy` that is not full.
    first_open: Vec<u32>,
}

impl Table {
    pub(super) fn new(graph: &Graph) -> Self {
        const SPARE_BATCHES: usize = 16;
        const SMALL_TABLE: usize = 1 << 18;
        let widest = graph.max_degree() + graph.max_degree().min(SPARE_BATCHES);
        let share = SMALL_TABLE / graph.vertex_count().max(1);
        let widths = || graph.vertices().map(|vertex| (2 * graph.degree(vertex)).max(share).min(widest));
        Self {
            links: Rows::new(widths(), EMPTY),
            busy: Rows::new(widths().map(|width| width.div_ceil(64)), 0),
            first_open: vec![0; graph.vertex_count()],
        }
    }

    pub(super) fn link(&self, vertex: u32, batch: u32) -> Option<Link> {
        Some(self.links.get(vertex, batch)).filter(|link| link.edge != EMPTY.edge)
    }

    pub(super) fn insert(&mut self, vertex: u32, batch: u32, link: Link) {
        self.links.set(vertex, batch, link);
        self.busy.set(vertex, batch / 64, self.busy.get(vertex, batch / 64) | 1 << (batch % 64));
        let first_open = &mut self.first_open[vertex as usize];
        while self.busy.get(vertex, *first_open) == u64::MAX {
            *first_open += 1;
        }
    }

    pub(super) fn remove(&mut self, vertex: u32, batch: u32) {
        self.links.set(vertex, batch, EMPTY);
        self.busy.set(vertex, batch / 64, self.busy.get(vertex, batch / 64) & !(1 << (batch % 64)));
        self.first_open[vertex as usize] = self.first_open[vertex as usize].min(batch / 64);
    }

    /// The first batch that is free at both vertices.
    pub(super) fn first_free(&self, [source, target]: [u32; 2]) -> u32 {
        let mut word = self.first_open[source as usize].max(self.first_open[target as usize]);
        loop {
            let busy = self.busy.get(source, word) | self.busy.get(target, word);
            if busy != u64::MAX {
                return word * 64 + busy.trailing_ones();
            }
            word += 1;
        }
    }

    /// The last batch before `end` that is free at a vertex.
    pub(super) fn free_before(&self, vertex: u32, end: u32) -> Option<u32> {
        let last = end.checked_sub(1)?;
        (self.first_open[vertex as usize]..=last / 64).rev().find_map(|word| {
            let wanted = if word == last / 64 { u64::MAX >> (63 - last % 64) } else { u64::MAX };
            (!self.busy.get(vertex, word) & wanted).checked_ilog2().map(|bit| word * 64 + bit)
        })
    }

    /// The first batch from `start` on that is free at a vertex.
    pub(super) fn free_from(&self, vertex: u32, start: u32) -> u32 {
        let mut word = start / 64;
        let mut free = !self.busy.get(vertex, word) & u64::MAX << (start % 64);
        while free == 0 {
            word += 1;
            free = !self.busy.get(vertex, word);
        }
        word * 64 + free.trailing_zeros()
    }
}

/// Rows of unequal width, each of which goes on without end in a hash map.
struct Rows<T> {
    starts: Vec<usize>,
    near: Vec<T>,
    far: FxHashMap<(u32, u32), T>,
    empty: T,
}

impl<T: Copy + PartialEq> Rows<T> {
    fn new(widths: impl Iterator<Item = usize>, empty: T) -> Self {
        let mut total = 0;
        let ends = widths.map(|width| {
            total += width;
            total
        });
        let starts = std::iter::once(0).chain(ends).collect();
        Self { starts, near: vec![empty; total], far: FxHashMap::default(), empty }
    }

    #[inline]
    fn near_index(&self, row: u32, column: u32) -> Option<usize> {
        let index = self.starts[row as usize] + column as usize;
        (index < self.starts[row as usize + 1]).then_some(index)
    }

    #[inline]
    fn get(&self, row: u32, column: u32) -> T {
        match self.near_index(row, column) {
            Some(index) => self.near[index],
            None => self.far.get(&(row, column)).copied().unwrap_or(self.empty),
        }
    }

    #[inline]
    fn set(&mut self, row: u32, column: u32, value: T) {
        match self.near_index(row, column) {
            Some(index) => self.near[index] = value,
            None if value == self.empty => drop(self.far.remove(&(row, column))),
            None => drop(self.far.insert((row, column), value)),
        }
    }
}

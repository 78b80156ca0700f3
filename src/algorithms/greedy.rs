//! First fit in order of weight (Kesselman and Kogan, reference 9 of the paper).
//!
//! Each edge, heaviest first, joins the first batch that is free at both its ends.
//!
//! - **Guarantee:** at most twice the optimum, in at most 2Δ − 1 batches, on any graph.
//! - **Time:** O(m·Δ/64) after sorting, in O(m) memory.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! // The two 3s share the first batch, which forces the 2s apart. The optimum is 6.
//! let path = Instance::from_edges([("a", "b", 3), ("b", "c", 2), ("c", "d", 2), ("d", "e", 3)])?;
//! let solution = solve(&path, &SolveOptions::new().algorithm(Algorithm::Greedy))?;
//! assert_eq!(solution.cost, 7.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use rustc_hash::FxHashMap;

use super::colouring::UNPLACED;
use crate::problem::Graph;

pub(crate) fn colour(graph: &Graph) -> Vec<u32> {
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    complete(graph, graph.heaviest_first().iter().copied(), &mut colouring);
    colouring
}

/// Puts each unplaced edge of `order` in the first batch that it fits. `colouring` may end early.
pub(super) fn complete(graph: &Graph, order: impl Iterator<Item = u32>, colouring: &mut [u32]) {
    let mut busy = BusyBatches::new(graph);
    for (&batch, edge) in colouring.iter().zip(0..).filter(|&(&batch, _)| batch != UNPLACED) {
        busy.occupy(graph.ends(edge), batch);
    }
    for edge in order {
        if colouring[edge as usize] == UNPLACED {
            let ends = graph.ends(edge);
            colouring[edge as usize] = busy.first_free(ends);
            busy.occupy(ends, colouring[edge as usize]);
        }
    }
}

/// The batches in use at each vertex, as bits, in O(m) memory.
pub(crate) struct BusyBatches {
    /// Vertex v's first 2·d(v) or more batches are `words[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    words: Vec<u64>,
    /// Later batches by vertex and word: a leaf of a large star uses one of a million.
    far_words: FxHashMap<(u32, u32), u64>,
    /// Each vertex's first word that is not full.
    first_open: Vec<u32>,
}

impl BusyBatches {
    pub(crate) fn new(graph: &Graph) -> Self {
        let mut starts = Vec::with_capacity(graph.vertex_count() + 1);
        starts.push(0);
        let mut total = 0;
        for vertex in graph.vertices() {
            total += graph.degree(vertex) / 32 + 1;
            starts.push(total as u32);
        }
        let first_open = vec![0; graph.vertex_count()];
        Self { starts, words: vec![0; total], far_words: FxHashMap::default(), first_open }
    }

    fn near_index(&self, vertex: u32, word: u32) -> Option<usize> {
        let index = self.starts[vertex as usize] + word;
        (index < self.starts[vertex as usize + 1]).then_some(index as usize)
    }

    fn word(&self, vertex: u32, word: u32) -> u64 {
        match self.near_index(vertex, word) {
            Some(index) => self.words[index],
            None => self.far_words.get(&(vertex, word)).copied().unwrap_or(0),
        }
    }

    /// The first batch that is free at both vertices.
    pub(crate) fn first_free(&self, [source, target]: [u32; 2]) -> u32 {
        let mut word = self.first_open[source as usize].max(self.first_open[target as usize]);
        loop {
            let busy = self.word(source, word) | self.word(target, word);
            if busy != u64::MAX {
                return word * 64 + busy.trailing_ones();
            }
            word += 1;
        }
    }

    pub(crate) fn occupy(&mut self, ends: [u32; 2], batch: u32) {
        let (word, bit) = (batch / 64, 1 << (batch % 64));
        for vertex in ends {
            match self.near_index(vertex, word) {
                Some(index) => self.words[index] |= bit,
                None => *self.far_words.entry((vertex, word)).or_default() |= bit,
            }
            while self.word(vertex, self.first_open[vertex as usize]) == u64::MAX {
                self.first_open[vertex as usize] += 1;
            }
        }
    }
}

//! König's edge colouring: Δ batches on a bipartite graph (section 2 of the paper).
//!
//! Edges go in heaviest first. When the first free batches at an edge's two ends clash, those two
//! batches swap along an alternating path, which in a bipartite graph cannot lead back.
//!
//! - **Guarantee:** exactly Δ batches, the fewest possible. It promises nothing of the cost.
//! - **Time:** O(m·n) at worst, in O(m) memory.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! let path = Instance::from_edges([("a", "b", 5), ("b", "c", 1), ("c", "d", 2), ("d", "e", 5)])?;
//! let solution = solve(&path, &SolveOptions::new().algorithm(Algorithm::Konig))?;
//! assert_eq!(solution.profile, [5.into(), 5.into()]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::{colouring::UNPLACED, greedy, meter::Meter, outcome::Outcome, rows::Rows, stop::Halt};
use crate::problem::{Graph, StopReason};

/// Room in a vertex's row beyond twice its degree, so that small graphs never need the hash table.
const SPARE_SLOTS: usize = 4;

/// If it is halted, first fit places the rest.
pub(crate) fn colour(graph: &Graph, halt: Halt<'_>) -> Vec<u32> {
    solve(graph, &mut Meter::until(halt)).colouring
}

pub(super) fn solve(graph: &Graph, meter: &mut Meter) -> Outcome {
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    match Konig::new(graph).place(graph.heaviest_first().iter().copied(), &mut colouring, meter) {
        Ok(()) => Outcome::unproved(colouring, StopReason::Heuristic),
        Err(reason) => {
            greedy::complete(graph, graph.heaviest_first().iter().copied(), &mut colouring);
            Outcome::unproved(colouring, reason)
        }
    }
}

/// The edge in each batch at each vertex.
pub(super) struct Konig<'a> {
    graph: &'a Graph,
    slots: Rows<u32>,
    /// No earlier batch is free at the vertex.
    search_from: Vec<u32>,
    path: Vec<u32>,
}

impl<'a> Konig<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        let max_degree = graph.max_degree();
        let widths = graph.vertices().map(|vertex| max_degree.min(2 * graph.degree(vertex) + SPARE_SLOTS));
        let (slots, search_from) = (Rows::new(widths, UNPLACED), vec![0; graph.vertex_count()]);
        Self { graph, slots, search_from, path: Vec::new() }
    }

    /// Colours these edges with as many batches as their own greatest degree, ignoring all others.
    ///
    /// If it is stopped, the edges placed so far are valid.
    pub(super) fn place(
        &mut self,
        edges: impl Iterator<Item = u32>,
        colouring: &mut [u32],
        meter: &mut Meter,
    ) -> Result<(), StopReason> {
        self.slots.clear();
        self.search_from.fill(0);
        for edge in edges {
            let mut ends = self.graph.ends(edge).map(|end| (self.first_free(end), end));
            ends.sort_unstable();
            let [(early, first), (late, second)] = ends;
            let (vertex, batches) = self.shorter_path([(first, [late, early]), (second, [early, late])]);
            self.swap_along_path(vertex, batches, colouring);
            self.set(edge, batches[0], edge);
            colouring[edge as usize] = batches[0];
            meter.spend(1 + self.path.len())?;
        }
        Ok(())
    }

    /// Either end's path will do. Always taking the same end's is quadratic on a long chain.
    fn shorter_path(&self, paths: [(u32, [u32; 2]); 2]) -> (u32, [u32; 2]) {
        let mut tips = paths.map(|(start, _)| start);
        let mut step = 0;
        loop {
            for (tip, path) in tips.iter_mut().zip(paths) {
                let Some(edge) = self.edge_in(*tip, path.1[step % 2]) else { return path };
                *tip = self.graph.other_end(edge, *tip);
            }
            step += 1;
        }
    }

    /// Frees `batches[0]` at a vertex where `batches[1]` is free.
    pub(super) fn swap_along_path(&mut self, mut vertex: u32, batches: [u32; 2], colouring: &mut [u32]) {
        let mut path = std::mem::take(&mut self.path);
        path.clear();
        while let Some(edge) = self.edge_in(vertex, batches[path.len() % 2]) {
            path.push(edge);
            vertex = self.graph.other_end(edge, vertex);
        }
        path.iter().for_each(|&edge| self.set(edge, colouring[edge as usize], UNPLACED));
        for &edge in &path {
            colouring[edge as usize] ^= batches[0] ^ batches[1];
            self.set(edge, colouring[edge as usize], edge);
        }
        // Only the path's far end is left with a newly free batch.
        let search_from = &mut self.search_from[vertex as usize];
        *search_from = (*search_from).min(batches[1 - path.len() % 2]);
        self.path = path;
    }

    pub(super) fn first_free(&mut self, vertex: u32) -> u32 {
        while self.edge_in(vertex, self.search_from[vertex as usize]).is_some() {
            self.search_from[vertex as usize] += 1;
        }
        self.search_from[vertex as usize]
    }

    pub(super) fn edge_in(&self, vertex: u32, batch: u32) -> Option<u32> {
        Some(self.slots.get(vertex, batch)).filter(|&edge| edge != UNPLACED)
    }

    /// Takes an edge out of a batch, unless that is [`UNPLACED`], and puts it in a free one.
    pub(super) fn move_edge(&mut self, edge: u32, from: u32, to: u32) {
        if from != UNPLACED {
            self.set(edge, from, UNPLACED);
            for vertex in self.graph.ends(edge) {
                self.search_from[vertex as usize] = self.search_from[vertex as usize].min(from);
            }
        }
        self.set(edge, to, edge);
    }

    /// Writes `occupant` in a batch's slot at both ends of `edge`.
    fn set(&mut self, edge: u32, batch: u32, occupant: u32) {
        for vertex in self.graph.ends(edge) {
            self.slots.set(vertex, batch, occupant);
        }
    }
}

//! Matchings of greatest gain in a small graph.

use integer_blossom::max_weight_matching;
use pathfinding::{kuhn_munkres::kuhn_munkres, matrix::Matrix};

use crate::problem::{Graph, classes};

/// Lays the edges out in a matrix: sides by sides if the graph is bipartite, since the Hungarian
/// method is several times faster than the blossom method, and otherwise vertices by vertices.
pub(super) struct Matcher {
    cells: Vec<(usize, usize)>,
    shape: [usize; 2],
    is_bipartite: bool,
}

impl Matcher {
    pub(super) fn new(graph: &Graph) -> Self {
        let sides = classes::sides(graph).ok();
        let mut shape = [0, 0];
        let mut seats = Vec::new();
        for vertex in graph.vertices() {
            let side = sides.as_ref().map_or(0, |sides| sides[vertex as usize] as usize);
            seats.push((side, shape[side]));
            shape[side] += 1;
        }
        let cell = |edge| {
            let [source, target] = graph.ends(edge).map(|vertex| seats[vertex as usize]);
            (source.min(target).1, source.max(target).1)
        };
        // The Hungarian method wants no more rows than columns.
        shape[1] = shape[1].max(shape[0]);
        Self { cells: graph.edges().map(cell).collect(), shape, is_bipartite: sides.is_some() }
    }

    /// About how many steps of the chain-swap search one matching takes the time of.
    pub(super) fn work(&self) -> u64 {
        let [rows, columns] = self.shape;
        (rows * columns * if self.is_bipartite { 4 + rows / 8 } else { 4 + rows / 2 }) as u64
    }

    /// Takes edges with their gains, which are positive. Of parallel edges it considers the first.
    pub(super) fn best(&self, edges: impl Iterator<Item = (u32, i64)>) -> Vec<u32> {
        let [rows, columns] = self.shape;
        let (mut gains, mut choices) = (Matrix::new(rows, columns, 0), Matrix::new(rows, columns, None));
        for (edge, gain) in edges {
            let cell = self.cells[edge as usize];
            if choices[cell].is_none() {
                (choices[cell], gains[cell]) = (Some(edge), gain);
            }
        }
        let mates = match self.is_bipartite {
            true => kuhn_munkres(&gains).1.into_iter().map(Some).collect(),
            false => max_weight_matching(&gains, rows),
        };
        mates.into_iter().enumerate().filter_map(|(row, mate)| choices[(row, mate?)]).collect()
    }
}

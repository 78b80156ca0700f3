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

use super::{busy::Busy, colouring::UNPLACED};
use crate::problem::Graph;

pub(crate) fn colour(graph: &Graph) -> Vec<u32> {
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    complete(graph, graph.heaviest_first().iter().copied(), &mut colouring);
    colouring
}

/// Puts each unplaced edge of `order` in the first batch that it fits. `colouring` may end early.
pub(super) fn complete(graph: &Graph, order: impl Iterator<Item = u32>, colouring: &mut [u32]) {
    let mut busy = Busy::new(graph.vertices().map(|vertex| 2 * graph.degree(vertex) + 1));
    for (&batch, edge) in colouring.iter().zip(0..).filter(|&(&batch, _)| batch != UNPLACED) {
        graph.ends(edge).into_iter().for_each(|vertex| busy.occupy(vertex, batch));
    }
    for edge in order {
        if colouring[edge as usize] == UNPLACED {
            let ends = graph.ends(edge);
            colouring[edge as usize] = busy.first_free(ends);
            ends.into_iter().for_each(|vertex| busy.occupy(vertex, colouring[edge as usize]));
        }
    }
}

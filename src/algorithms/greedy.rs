//! First fit in order of weight (Kesselman and Kogan, reference 9 of the paper).
//!
//! Each edge, heaviest first, joins the first batch in which all its resources have room.
//!
//! - **Guarantee:** at most twice the optimum, in at most 2Δ − 1 batches, on any plain graph.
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

use super::{busy::Busy, colouring::UNPLACED, rows::Rows};
use crate::problem::Graph;

pub(crate) fn colour(graph: &Graph) -> Vec<u32> {
    let mut colouring = vec![UNPLACED; graph.edge_count()];
    complete(graph, graph.heaviest_first().iter().copied(), &mut colouring);
    colouring
}

/// Puts each unplaced edge of `order` in the first batch that it fits, and likewise any that overfills a further
/// resource. `colouring` may end early.
pub(crate) fn complete(graph: &Graph, order: impl Iterator<Item = u32>, colouring: &mut [u32]) {
    let mut loads = Loads::new(graph);
    for (batch, edge) in colouring.iter_mut().zip(0..).filter(|(batch, _)| **batch != UNPLACED) {
        if graph.further_of(edge).iter().any(|&resource| loads.full.is_full(resource, *batch)) {
            *batch = UNPLACED;
        } else {
            loads.add(edge, *batch);
        }
    }
    for edge in order {
        if colouring[edge as usize] == UNPLACED {
            colouring[edge as usize] = loads.full.first_free(graph.resources_of(edge));
            loads.add(edge, colouring[edge as usize]);
        }
    }
}

struct Loads<'a> {
    graph: &'a Graph,
    full: Busy,
    /// Kept only where the capacity is above 1.
    counts: Rows<u32>,
}

impl<'a> Loads<'a> {
    fn new(graph: &'a Graph) -> Self {
        let width = |resource| 2 * graph.turns(resource) + 1;
        let counted = |resource| if graph.capacity(resource) > 1 { width(resource) } else { 0 };
        let counts = Rows::new(graph.resources().take_while(|_| !graph.is_plain()).map(counted), 0);
        Self { graph, full: Busy::new(graph.resources().map(width)), counts }
    }

    #[inline]
    fn add(&mut self, edge: u32, batch: u32) {
        self.graph.resources_of(edge).for_each(|resource| {
            let capacity = self.graph.capacity(resource);
            if capacity == 1 || self.counts.update(resource, batch, |count| count + 1) as usize == capacity {
                self.full.occupy(resource, batch);
            }
        });
    }
}

//! A split of the edges into batches.

use std::cmp::Reverse;

use super::{EdgeId, Graph};

/// Batches of edges. It is only a claim until [`verify`](crate::verify) accepts it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule {
    edges: Vec<EdgeId>,
    /// Where each batch ends in `edges`.
    ends: Vec<usize>,
}

impl Schedule {
    /// The schedule of these batches, in this order.
    pub fn from_batches<B: IntoIterator<Item = EdgeId>>(batches: impl IntoIterator<Item = B>) -> Self {
        let mut schedule = Self::default();
        for batch in batches {
            schedule.edges.extend(batch);
            schedule.ends.push(schedule.edges.len());
        }
        schedule
    }

    /// The schedule in which edge i is in batch `numbers[i]`. Unused numbers are skipped.
    pub fn from_batch_numbers(numbers: &[usize]) -> Self {
        let mut edges: Vec<EdgeId> = (0..numbers.len()).map(EdgeId::new).collect();
        edges.sort_by_key(|edge| numbers[edge.index()]);
        let batches = edges.chunk_by(|left, right| numbers[left.index()] == numbers[right.index()]);
        Self::from_batches(batches.map(|batch| batch.iter().copied()))
    }

    /// The non-empty batches of a colouring, heaviest first, each with its edges in order.
    pub(crate) fn from_colouring(graph: &Graph, colouring: &[u32]) -> Self {
        let weights = graph.batch_weights(colouring);
        let mut sizes = vec![0; weights.len()];
        colouring.iter().for_each(|&batch| sizes[batch as usize] += 1);
        let mut order: Vec<usize> = (0..weights.len()).filter(|&batch| sizes[batch] > 0).collect();
        order.sort_by_key(|&batch| Reverse(weights[batch]));

        let mut next = vec![0; weights.len()];
        let mut ends: Vec<usize> = Vec::with_capacity(order.len());
        for batch in order {
            next[batch] = ends.last().copied().unwrap_or(0);
            ends.push(next[batch] + sizes[batch]);
        }
        let mut edges = vec![EdgeId::new(0); colouring.len()];
        for (edge, &batch) in colouring.iter().enumerate() {
            edges[next[batch as usize]] = EdgeId::new(edge);
            next[batch as usize] += 1;
        }
        Self { edges, ends }
    }

    /// The batches, each as its edges.
    pub fn batches(&self) -> impl ExactSizeIterator<Item = &[EdgeId]> {
        (0..self.ends.len()).map(|batch| {
            let start = if batch == 0 { 0 } else { self.ends[batch - 1] };
            &self.edges[start..self.ends[batch]]
        })
    }
}

//! A *colouring* gives each edge of a [`Graph`] the number of its batch.

use std::cmp::Reverse;

use crate::problem::Graph;

/// In a colouring under construction, an edge that has no batch yet.
pub(crate) const UNPLACED: u32 = u32::MAX;

fn used_batches(colouring: &[u32]) -> Vec<bool> {
    let mut is_used = vec![false; colouring.iter().max().map_or(0, |&last| last as usize + 1)];
    colouring.iter().for_each(|&batch| is_used[batch as usize] = true);
    is_used
}

pub(crate) fn is_within_cap(graph: &Graph, colouring: &[u32]) -> bool {
    graph
        .max_batches()
        .is_none_or(|cap| used_batches(colouring).into_iter().filter(|&is_used| is_used).count() <= cap)
}

/// Renumbers the batches. Empty ones go last, so that no number exceeds the count of batches.
pub(crate) fn heaviest_first_numbers(graph: &Graph, colouring: &[u32]) -> Vec<u32> {
    let weights = graph.batch_weights(colouring);
    let is_used = used_batches(colouring);
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by_key(|&batch| Reverse((weights[batch], is_used[batch])));
    let mut numbers = vec![0; order.len()];
    (0..).zip(order).for_each(|(number, batch)| numbers[batch] = number);
    colouring.iter().map(|&batch| numbers[batch as usize]).collect()
}

/// Renumbers the batches from 0, heaviest first, leaving out empty ones. Gives their number.
pub(super) fn number_by_weight(heaviest_first: impl Iterator<Item = u32>, colouring: &mut [u32]) -> usize {
    let mut numbers =
        vec![
            UNPLACED;
            colouring.iter().filter(|&&batch| batch != UNPLACED).max().map_or(0, |&last| last as usize + 1)
        ];
    let mut count = 0;
    for edge in heaviest_first {
        let number = &mut numbers[colouring[edge as usize] as usize];
        if *number == UNPLACED {
            *number = count;
            count += 1;
        }
        colouring[edge as usize] = *number;
    }
    count as usize
}

//! The cheapest falling profile, with the multiples of the model's rows that prove it the cheapest.
//!
//! Let Gₖ(l) be the least cost of the batches up to k if batch k has level l, and Fₖ(l) the least if it
//! has level l or above. Gₖ − Fₖ ≥ 0 multiplies the rows that order batch k's levels, and each rise of
//! Fₖ the row that passes that level back from the next batch. The sum telescopes to the profile's cost
//! less the least one.

use std::ops::Range;

use ethnum::I256;

use super::{model::Model, syntax::Sum};

/// Adds those rows to `sum`, and gives the least cost. `costs` has a figure for each open level of a batch.
pub(super) fn add_cheapest(
    model: &Model<'_>,
    heights: &[Range<usize>],
    mut costs: impl FnMut(usize) -> Vec<I256>,
    sum: &mut Sum,
) -> I256 {
    let mut least = vec![I256::ZERO; model.top() + 1];
    for (batch, height) in heights.iter().enumerate() {
        for (level, cost) in height.clone().zip(costs(batch)).rev() {
            let exact = least[level] + cost;
            if level + 1 == height.end {
                least[level] = exact;
                continue;
            }
            least[level] = exact.min(least[level + 1]);
            // The rows that are left out would only say that a variable lies between 0 and 1.
            if level > height.start {
                sum.add(exact - least[level], model.level_row(batch, level));
            }
            if batch + 1 < heights.len() {
                sum.add(least[level + 1] - least[level], model.falling_row(batch, level + 1));
            }
        }
        let lowest = least[height.start];
        least[..height.start].fill(lowest);
    }
    least[0]
}

//! How much work a certificate asks of the checker, counted before any of it is done.

use super::claim::Claim;
use crate::problem::{Graph, certificate::Node};

/// Under a minute's work. `solve` writes no certificate that needs more.
pub(crate) const MAX_STEPS: u128 = 10_000_000_000;

/// Listing the edges of these sets. A vertex that the graph lacks is refused later.
pub(super) fn of_sets<'a>(graph: &Graph, sets: impl IntoIterator<Item = &'a Vec<u32>>) -> u128 {
    let known = sets.into_iter().flatten().filter(|vertex| graph.vertices().contains(vertex));
    known.map(|&vertex| graph.degree(vertex) as u128).sum()
}

impl Claim<'_> {
    /// About how many additions a node takes, apart from the splits above it.
    pub(crate) fn steps(&self, node: &Node) -> u128 {
        let [edges, batches, levels] =
            [self.level.len(), self.batch_count(), self.weights.len()].map(|count| count as u128);
        let (passes, tolls): (u128, u128) = match node {
            Node::Split(_) => return 0,
            Node::Leaf(leaf) => {
                let sets = leaf.sets.iter();
                (
                    batches,
                    sets.map(|set| of_sets(self.graph, [&set.vertices]) * (1 + set.rows.len() as u128)).sum(),
                )
            }
            Node::Prices(leaf) => {
                let groups = leaf.groups.iter();
                let tolls =
                    groups.map(|group| of_sets(self.graph, &group.sets) * (1 + group.prices.len() as u128));
                (1 + leaf.bands.len() as u128, tolls.sum())
            }
        };
        passes * edges + batches * levels + tolls
    }
}

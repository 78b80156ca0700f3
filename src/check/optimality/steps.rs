//! How much work a certificate asks of the checker, counted before it is done.

use super::{CertificateFault, claim::Claim};
use crate::problem::certificate::{Node, PriceGroup, SetName};

/// Under a minute's work. `solve` writes no certificate that needs more.
pub(crate) const MAX_STEPS: u128 = 10_000_000_000;

/// A leaf holds a copy of the edges among each list of several vertices. So many take under 1 GB.
pub(super) const MAX_COPIES: u128 = 200_000_000;

pub(super) fn spend(steps_left: &mut u128, steps: impl TryInto<u128>) -> Result<(), CertificateFault> {
    let left = steps.try_into().ok().and_then(|steps| steps_left.checked_sub(steps));
    *steps_left = left.ok_or(CertificateFault::TooMuchWork)?;
    Ok(())
}

impl Claim<'_> {
    pub(super) fn copies(&self, node: &Node) -> u128 {
        let is_copied = |name: &&SetName| matches!(name, SetName::Vertices(vertices) if vertices.len() != 1);
        node.names().into_iter().filter(is_copied).map(|name| self.sets.size(name)).sum()
    }

    /// About how many additions a node takes, apart from the splits above it, its clauses and its search.
    pub(crate) fn steps(&self, node: &Node) -> u128 {
        let [edges, batches, levels] =
            [self.level.len(), self.batch_count(), self.weights.len()].map(|count| count as u128);
        let (passes, tolls): (u128, u128) = match node {
            Node::Split(_) => return 0,
            Node::Stable(_) | Node::Refuted(_) => (1, 0),
            Node::Leaf(leaf) => {
                let sets = leaf.sets.iter();
                (batches, sets.map(|set| self.sets.size(&set.set) * (1 + set.rows.len() as u128)).sum())
            }
            Node::Prices(leaf) => {
                let size =
                    |group: &PriceGroup| group.sets.iter().map(|name| self.sets.size(name)).sum::<u128>();
                let tolls = leaf.groups.iter().map(|group| size(group) * (1 + group.prices.len() as u128));
                (1 + leaf.bands.len() as u128, tolls.sum())
            }
        };
        passes * edges + batches * levels + tolls
    }
}

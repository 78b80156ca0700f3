//! Which edges conflict: two do if they share a resource of capacity 1.

use fixedbitset::FixedBitSet;

use super::Graph;

impl Graph {
    /// Whether its batches are just the sets of edges without a conflict.
    #[cfg(feature = "solvers")]
    pub(crate) fn has_only_conflicts(&self) -> bool {
        self.resources().all(|resource| self.capacity(resource) == 1)
    }

    /// For each of `count` places, the other places that conflict with it.
    ///
    /// `place` puts each edge in one of them or in none, and a place has the conflicts of all its edges.
    pub(crate) fn conflicts(&self, count: usize, place: impl Fn(u32) -> Option<usize>) -> Vec<FixedBitSet> {
        let mut clique = FixedBitSet::with_capacity(count);
        let mut rows = vec![clique.clone(); count];
        for resource in self.resources().filter(|&resource| self.is_clique(resource)) {
            let places = || self.members(resource).iter().filter_map(|&edge| place(edge));
            clique.clear();
            clique.extend(places());
            places().for_each(|place| rows[place].union_with(&clique));
        }
        rows.iter_mut().enumerate().for_each(|(place, row)| row.remove(place));
        rows
    }

    /// For each edge, those that it conflicts with. All go by their rank in weight.
    #[cfg(feature = "solvers")]
    pub(crate) fn conflicts_by_rank(&self) -> Vec<FixedBitSet> {
        let mut ranks = vec![0; self.edge_count()];
        self.heaviest_first().iter().enumerate().for_each(|(rank, &edge)| ranks[edge as usize] = rank);
        self.conflicts(ranks.len(), |edge| Some(ranks[edge as usize]))
    }

    /// About how many words [`conflicts`](Self::conflicts) writes for so many places.
    pub(crate) fn work_of_conflicts(&self, count: usize) -> usize {
        (3 * self.edge_count() + self.further_members()).saturating_mul(1 + count / 64)
    }

    fn is_clique(&self, resource: u32) -> bool {
        self.capacity(resource) == 1 && self.members(resource).len() > 1
    }
}

//! Cliques that raise the floors: edges of which each two share a resource of capacity 1, though no resource has all.
//!
//! The edges are taken heaviest first. If one completes a clique of k, then batch k weighs at least as much as it.
//! At distance 2 on a square grid no resource has more than 7 edges, but a square and the edges at two neighbouring
//! corners of it are a clique of 8.
//!
//! The search is Tomita and Seki's (DMTCS 2003), on bit sets, and breaks off when its work is spent. Any clique may be missed.

use fixedbitset::FixedBitSet;

use super::tuning;
use crate::problem::Graph;

/// Each is maximal, and raises a floor of the graph. `rivals` has the conflicts by rank in weight.
pub(super) fn raising_floors(graph: &Graph, rivals: &[FixedBitSet]) -> Vec<Vec<u32>> {
    let mut search = Search { rivals, work_left: tuning::CLIQUE_WORK, reserve: 0 };
    let (order, mut floors) = (graph.heaviest_first(), graph.floors());
    let mut cliques: Vec<Vec<u32>> = Vec::new();
    for (rank, &edge) in order.iter().enumerate() {
        let size = floors.partition_point(|&floor| floor >= graph.weight(edge));
        let share = (search.work_left / 8).max(search.work_left / (order.len() - rank));
        let Some(ranks) = search.completed_by(rank, size, share) else { continue };
        let clique: Vec<u32> = ranks.into_iter().map(|rank| order[rank]).collect();
        floors.resize(floors.len().max(clique.len()), 0);
        floors.iter_mut().zip(&clique).for_each(|(floor, &edge)| *floor = graph.weight(edge).max(*floor));
        cliques.push(clique);
    }
    cliques
}

/// Edges go by their rank in weight.
struct Search<'a> {
    rivals: &'a [FixedBitSet],
    work_left: usize,
    /// The present search ends when this little is left.
    reserve: usize,
}

impl Search<'_> {
    /// A maximal clique, in rising order, that has this edge and at least `size` heavier ones.
    fn completed_by(&mut self, last: usize, size: usize, work: usize) -> Option<Vec<usize>> {
        let mut heavier = FixedBitSet::with_capacity(last);
        heavier.insert_range(..);
        heavier.intersect_with(&self.rivals[last]);
        self.reserve = self.work_left - work;
        let mut clique = self.within(heavier, size)?;
        let mut open = self.rivals[last].clone();
        clique.iter().for_each(|&rank| open.intersect_with(&self.rivals[rank]));
        clique.push(last);
        while let Some(next) = open.minimum() {
            open.intersect_with(&self.rivals[next]);
            clique.push(next);
        }
        clique.sort_unstable();
        Some(clique)
    }

    /// A clique of this size among the candidates. It must have one that `size` − 1 greedy colours leave over.
    fn within(&mut self, mut candidates: FixedBitSet, size: usize) -> Option<Vec<usize>> {
        if size == 0 {
            return Some(Vec::new());
        }
        let steps = (candidates.len() / 64 + 5) * (1 + candidates.count_ones(..));
        self.work_left = self.work_left.checked_sub(steps).filter(|&left| left >= self.reserve)?;
        let (mut left_over, mut open) = (candidates.clone(), FixedBitSet::new());
        for _ in 1..size {
            open.clone_from(&left_over);
            while let Some(next) = open.minimum() {
                left_over.remove(next);
                open.remove(next);
                open.difference_with(&self.rivals[next]);
            }
        }
        for next in left_over.ones() {
            let mut common = candidates.clone();
            common.intersect_with(&self.rivals[next]);
            if let Some(mut clique) = self.within(common, size - 1) {
                clique.push(next);
                return Some(clique);
            }
            candidates.remove(next);
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use crate::Instance;

    #[test]
    fn a_square_grid_at_distance_2_has_a_clique_of_8() {
        let right = (0..16).filter(|cell| cell % 4 < 3).map(|cell| (cell, cell + 1));
        let edges = right.chain((0..12).map(|cell| (cell, cell + 4)));
        let grid =
            Instance::from_edges(edges.map(|(from, to)| (from.to_string(), to.to_string(), 1))).unwrap();
        let graph = grid.with_distance(2).unwrap().graph;
        assert_eq!(graph.floors().len(), 7);
        let rivals = graph.conflicts_by_rank();
        assert_eq!(Vec::from_iter(super::raising_floors(&graph, &rivals).iter().map(Vec::len)), [8]);
    }
}

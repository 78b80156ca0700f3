//! Matchings of greatest gain: by shortest paths in a bipartite graph, by blossoms in a small one, and nearly so in any other.

mod cover;
mod market;

use integer_blossom::max_weight_matching;
use pathfinding::matrix::Matrix;

use self::market::Market;
use super::tuning;
use crate::problem::Graph;

/// An edge with its gain, which is positive.
#[derive(Clone, Copy)]
pub(crate) struct Bid {
    pub(crate) edge: u32,
    pub(crate) gain: i64,
}

pub(crate) struct Matching {
    pub(crate) edges: Vec<u32>,
    pub(crate) work: u64,
}

/// `sides` has each vertex's side, if the graph is bipartite.
pub(crate) fn best(graph: &Graph, sides: Option<&[u32]>, bids: &[Bid]) -> Matching {
    match sides {
        Some(sides) => bipartite(graph, sides, bids),
        None if graph.vertex_count() <= tuning::MAX_BLOSSOM_VERTICES => by_blossoms(graph, bids),
        None => cover::matching(graph, bids),
    }
}

fn bipartite(graph: &Graph, sides: &[u32], bids: &[Bid]) -> Matching {
    let mut market = Market::new(graph.vertex_count());
    for &bid in bids {
        let [source, target] = graph.ends(bid.edge);
        if sides[source as usize] == 0 {
            market.offer(source, target, bid)
        } else {
            market.offer(target, source, bid)
        }
    }
    let buyers = || graph.vertices().filter(|&vertex| sides[vertex as usize] == 0);
    buyers().for_each(|buyer| market.admit(buyer));
    Matching {
        edges: buyers().filter_map(|buyer| Some(market.deals[buyer as usize]?.edge)).collect(),
        work: market.work,
    }
}

/// Takes time cubic in the vertices. Of parallel edges it considers the first.
fn by_blossoms(graph: &Graph, bids: &[Bid]) -> Matching {
    let size = graph.vertex_count();
    let (mut gains, mut choices) = (Matrix::new(size, size, 0), Matrix::new(size, size, None));
    for &Bid { edge, gain } in bids {
        let [source, target] = graph.ends(edge).map(|vertex| vertex as usize);
        let cell = (source.min(target), source.max(target));
        if choices[cell].is_none() {
            (choices[cell], gains[cell]) = (Some(edge), gain);
        }
    }
    let mates = max_weight_matching(&gains, size).into_iter().enumerate();
    Matching {
        edges: mates.filter_map(|(row, mate)| choices[(row, mate?)]).collect(),
        work: (size * size * (4 + size / 2)) as u64,
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn shortest_paths_gain_as_much_as_blossoms() {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for _ in 0..300 {
            let pairs = (0..7).flat_map(|buyer| (7..16).map(move |seller| [buyer, seller]));
            let ends: Vec<[u32; 2]> = pairs.filter(|_| random.random_ratio(1, 3)).collect();
            let bids: Vec<Bid> =
                (0..ends.len() as u32).map(|edge| Bid { edge, gain: random.random_range(1..9) }).collect();
            let graph = Graph::new(16, ends, vec![1; bids.len()]);
            let sides: Vec<u32> = (0..16).map(|vertex| u32::from(vertex >= 7)).collect();
            let gain = |edges: &[u32]| edges.iter().map(|&edge| bids[edge as usize].gain).sum::<i64>();
            let found = bipartite(&graph, &sides, &bids).edges;
            assert_eq!(gain(&found), gain(&by_blossoms(&graph, &bids).edges));
            assert!(graph.subgraph(&found).max_degree() <= 1);
        }
    }

    #[test]
    fn the_double_cover_gains_nearly_as_much_as_blossoms() {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let (mut found, mut most) = (0, 0);
        for density in (2..12).cycle().take(300) {
            let pairs = (0..31).flat_map(|one| (0..one).map(move |other| [one, other]));
            let ends: Vec<[u32; 2]> = pairs.filter(|_| random.random_ratio(1, density)).collect();
            let bids: Vec<Bid> =
                (0..ends.len() as u32).map(|edge| Bid { edge, gain: random.random_range(20..29) }).collect();
            let graph = Graph::new(31, ends, vec![1; bids.len()]);
            let gain = |edges: &[u32]| edges.iter().map(|&edge| bids[edge as usize].gain).sum::<i64>();
            let edges = cover::matching(&graph, &bids).edges;
            assert!(graph.subgraph(&edges).max_degree() <= 1);
            (found, most) = (found + gain(&edges), most + gain(&by_blossoms(&graph, &bids).edges));
        }
        assert!((most - most / 200..=most).contains(&found), "{found} of {most}");
    }
}

//! Algorithm 5, as printed and repaired: an approximation on bipartite graphs.
//!
//! Each pair j < k cuts the edges, heaviest first, into a head G₁,ⱼ, a middle and a tail, and gives
//! two candidates. Both remove a matching that covers the *needy* vertices, those of degree Δ, so
//! that König's theorem colours what is left in Δ − 1 batches; both add the tail greedily.
//!
//! 1. Lines 3–5: head and middle are coloured together, and the matching M is one more batch.
//! 2. Lines 6–10: the head is solved by recursion, and the matching M′ joins its batches.
//!
//! - **Claim:** Lemma 2's inequalities, hence the ratio ϱ_Δ, in at most 2Δ − 1 batches.
//! - **The flaw:** the proof takes it that M′ exists. It need not, and the lemma and the ratio can then fail.
//! - **The repair:** where there is no such matching, M′ may use a vertex as often as it has free
//!   batches; failing that, the head gets one more, empty batch. A head of two batches is also
//!   tried in three. At the end each edge moves to the first batch that it fits. This is proved to
//!   restore the claim for Δ ≤ 4 (docs/paper.md), and only tested above that.
//! - **Where print is silent:** M and M′ are minimal. For each k, the M found for the greatest j
//!   serves every smaller j too. Ties go to fewer batches. A graph with Δ ≤ 2 goes to Theorem 1.
//! - **Time:** O(Δ·m²) candidates with the recursion memoised. Those that cannot win are skipped.
//!
//! ```
//! use bs_ec::{Algorithm, Instance, SolveOptions, solve};
//!
//! let edges = [("a", "x", 9), ("a", "y", 4), ("a", "z", 1), ("b", "x", 5), ("b", "y", 8), ("b", "z", 2)];
//! let solution = solve(&Instance::from_edges(edges)?, &SolveOptions::new().algorithm(Algorithm::Bipartite))?;
//! assert_eq!(solution.cost, 17.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cover;
mod prefixes;

use std::ops::Range;

use prefixes::{Prefixes, Solved};

use super::{Merit, Meter, Outcome, UNPLACED, degree_two, first_true, greedy, konig::Konig};
use crate::problem::{Graph, StopReason};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    Printed,
    Repaired,
}

pub(super) fn solve(graph: &Graph, version: Version, meter: Meter) -> Outcome {
    let max_degree = graph.max_degree();
    if max_degree <= 2 {
        return Outcome::exact(degree_two::colour(graph));
    }
    let (ends, weights) =
        graph.heaviest_first().iter().map(|&edge| (graph.ends(edge), graph.weight(edge))).unzip();
    let sorted = &Graph::new(graph.vertex_count(), ends, weights);
    let (prefixes, konig) = (Prefixes::new(sorted), Konig::new(sorted));
    let mut search = Search { graph: sorted, version, prefixes, konig, meter };
    let reason = search.run(max_degree).err().unwrap_or(StopReason::Heuristic);

    let mut batches = search.prefixes.solved(graph.edge_count()).colouring.to_vec();
    if version == Version::Repaired {
        // Taken batch by batch, no edge lands later than it was, so no batch gains weight.
        let mut order: Vec<u32> = sorted.edges().collect();
        order.sort_by_key(|&edge| batches[edge as usize]);
        batches.fill(UNPLACED);
        greedy::complete(sorted, order.iter().copied(), &mut batches);
    }
    let mut colouring = vec![UNPLACED; batches.len()];
    graph.heaviest_first().iter().zip(batches).for_each(|(&edge, batch)| colouring[edge as usize] = batch);
    Outcome::unproved(colouring, reason)
}

struct Search<'a, 'm> {
    /// Its edges are numbered heaviest first, so G₁,ⱼ is `0..j` and the middle is `j..k`.
    graph: &'a Graph,
    version: Version,
    prefixes: Prefixes<'a>,
    konig: Konig<'a>,
    meter: Meter<'m>,
}

impl Search<'_, '_> {
    fn run(&mut self, max_degree: usize) -> Result<(), StopReason> {
        // Lines 3–5 need no recursion. They go first, so that an early stop leaves a schedule. This is
        // their candidate for k = 2, where the greedy completion alone places the edges as König would.
        self.prefixes.offer(max_degree, Vec::new());
        self.try_matching_as_batch(max_degree)?;
        if !self.prefixes.could_win(max_degree, Merit::default()) {
            return Ok(());
        }
        for degree in 3..max_degree {
            self.try_matching_as_batch(degree)?;
            self.try_matching_in_head(degree)?;
        }
        self.try_matching_in_head(max_degree)
    }

    /// Lines 3–5, for the prefixes of one degree.
    fn try_matching_as_batch(&mut self, degree: usize) -> Result<(), StopReason> {
        let mut degrees = Degrees::new(self.graph, degree);
        degrees.add(0);
        for k in 2..=self.prefixes.longest(degree) {
            if !self.prefixes.could_win(degree, Merit::default()) {
                break;
            }
            degrees.add(k - 1);
            let mut matching = Vec::new();
            if !degrees.needy.is_empty() {
                // Some batch of a colouring in Δ batches avoids e₁, so j = 1 has a matching.
                first_true(1..self.prefixes.longest(degree - 1) + 1, |j| {
                    let found = cover::find(self.graph, j..k, &degrees.needy, |_| 1, &mut self.meter)?;
                    Ok(found.map(|found| matching = found).is_none())
                })?;
            }
            let mut colouring = vec![UNPLACED; k];
            matching.iter().for_each(|&edge| colouring[edge as usize] = 0);
            self.finish(degree, colouring, 0..k, 1)?;
        }
        Ok(())
    }

    /// Lines 6–10, for the prefixes of one degree.
    fn try_matching_in_head(&mut self, degree: usize) -> Result<(), StopReason> {
        for j in 1..=self.prefixes.longest(degree - 1) {
            self.meter.spend(self.graph.edge_count())?;
            let head = self.prefixes.solved(j);
            self.try_head(degree, j, &head)?;
            if self.version == Version::Repaired
                && head.merit.batches == 2
                && let Some(roomier) = self.prefixes.solved_for_three_batches(j)
                && roomier.merit.batches == 3
            {
                self.try_head(degree, j, &roomier)?;
            }
        }
        Ok(())
    }

    /// Lines 8–10, for every k.
    fn try_head(&mut self, degree: usize, j: usize, head: &Solved) -> Result<(), StopReason> {
        let mut middle = Degrees::new(self.graph, degree);
        // The head with the middle's floors: a bound for as long as M′ is empty.
        let mut bound = head.merit;
        for k in j + 1..=self.prefixes.longest(degree) {
            if middle.add(k - 1) > bound.batches - head.merit.batches {
                bound = bound.with_batch(self.graph.weight(k as u32 - 1));
            }
            if !self.prefixes.could_win(degree, if middle.needy.is_empty() { bound } else { head.merit }) {
                continue;
            }
            if let Some(cover) = self.cover_that_fits(head, j..k, &middle.needy)? {
                let mut colouring = head.colouring[..j].to_vec();
                colouring.resize(k, UNPLACED);
                if !cover.is_empty() {
                    greedy::complete(self.graph, cover.iter().copied(), &mut colouring);
                }
                self.finish(degree, colouring, j..k, head.merit.batches as u32 + 1)?;
            }
        }
        Ok(())
    }

    /// Line 8's M′. A needy vertex has no edge in the head, so an edge at it fits any batch that is
    /// free at its other end. In a minimal cover, a vertex used twice has only needy neighbours.
    fn cover_that_fits(
        &mut self,
        head: &Solved,
        middle: Range<usize>,
        needy: &[u32],
    ) -> Result<Option<Vec<u32>>, StopReason> {
        if needy.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let free =
            |vertex| head.merit.batches - cover::edges_within(self.graph, vertex, &(0..middle.start)).len();
        let attempts: &[(usize, usize)] = match self.version {
            Version::Printed => &[(1, 0)],
            Version::Repaired => &[(1, 0), (usize::MAX, 0), (usize::MAX, 1)],
        };
        for &(most_uses, empty_batches) in attempts {
            let capacity = |vertex| (free(vertex) + empty_batches).min(most_uses);
            if let Some(cover) = cover::find(self.graph, middle.clone(), needy, capacity, &mut self.meter)? {
                return Ok(Some(cover));
            }
        }
        Ok(None)
    }

    /// Lines 4–5 and 9–10: König on the unplaced edges of `range`, from `first_batch` on; then the tail.
    fn finish(
        &mut self,
        degree: usize,
        mut colouring: Vec<u32>,
        range: Range<usize>,
        first_batch: u32,
    ) -> Result<(), StopReason> {
        self.meter.spend(self.graph.edge_count())?;
        let left: Vec<u32> =
            range.filter(|&edge| colouring[edge] == UNPLACED).map(|edge| edge as u32).collect();
        self.konig.place(left.iter().copied(), &mut colouring, &mut self.meter)?;
        left.iter().for_each(|&edge| colouring[edge as usize] += first_batch);
        self.prefixes.offer(degree, colouring);
        Ok(())
    }
}

/// The degrees in a growing set of edges, and the vertices that have reached `full`.
struct Degrees<'a> {
    graph: &'a Graph,
    full: usize,
    counts: Vec<usize>,
    needy: Vec<u32>,
}

impl<'a> Degrees<'a> {
    fn new(graph: &'a Graph, full: usize) -> Self {
        Self { graph, full, counts: vec![0; graph.vertex_count()], needy: Vec::new() }
    }

    /// Gives the greater of the new degrees at the edge's ends.
    fn add(&mut self, edge: usize) -> usize {
        let [source, target] = self.graph.ends(edge as u32).map(|end| {
            self.counts[end as usize] += 1;
            if self.counts[end as usize] == self.full {
                self.needy.push(end);
            }
            self.counts[end as usize]
        });
        source.max(target)
    }
}

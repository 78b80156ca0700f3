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
//! - **The repair:** a head is also solved *padded* to each number of batches q < Δ. Where there is no
//!   such matching, M′ may use a vertex as often as it has free batches, the padding's included. At the
//!   end each edge moves to the first batch that it fits. models/algorithm-5.md proves that this
//!   restores the claim at every Δ.
//! - **Where print is silent:** M and M′ are minimal. For each k, the M found for the greatest j
//!   serves every smaller j too. Ties go to fewer batches. A graph with Δ ≤ 2 goes to Theorem 1.
//! - **Time:** O(Δ·m²) candidates with the recursion memoised, and up to Δ times as many with padding.
//!   Those that cannot win are skipped.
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
mod padding;
mod prefixes;
#[cfg(test)]
mod proof;

use std::ops::Range;

use padding::Padding;
use prefixes::{Prefixes, Solved};

use super::{
    bisection::first_true,
    colouring::UNPLACED,
    degree_two, greedy,
    konig::Konig,
    meter::Meter,
    outcome::{Merit, Outcome},
};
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
    let mut search = Search::new(sorted, version, meter);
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
    padding: Padding<'a>,
    konig: Konig<'a>,
    meter: Meter<'m>,
}

impl<'a, 'm> Search<'a, 'm> {
    fn new(graph: &'a Graph, version: Version, meter: Meter<'m>) -> Self {
        let (prefixes, padding) = (Prefixes::new(graph), Padding::new(graph));
        Self { graph, version, prefixes, padding, konig: Konig::new(graph), meter }
    }

    fn run(&mut self, max_degree: usize) -> Result<(), StopReason> {
        // Lines 3–5 need no recursion. They go first, so that an early stop leaves a schedule. This is
        // their candidate for k = 2, where the greedy completion alone places the edges as König would.
        self.prefixes.offer(max_degree, Vec::new());
        self.try_matching_as_batch(max_degree)?;
        if !self.prefixes.could_win_whole(Merit::default()) {
            return Ok(());
        }
        self.solve_heads(max_degree)?;
        self.try_matching_in_head(max_degree)
    }

    /// Line 7, for every head at once.
    fn solve_heads(&mut self, max_degree: usize) -> Result<(), StopReason> {
        for degree in 3..max_degree {
            if self.version == Version::Repaired {
                self.meter.spend(self.graph.edge_count())?;
                self.padding.begin(degree, &self.prefixes);
            }
            self.try_matching_as_batch(degree)?;
            self.try_matching_in_head(degree)?;
        }
        self.padding.end();
        Ok(())
    }

    /// Whether a candidate that ends its middle at k, and whose heaviest batches are `bound`, is of use.
    fn could_win(&self, degree: usize, k: usize, bound: Merit) -> bool {
        self.prefixes.could_win(degree, bound) || self.padding.could_win(k, bound, &self.prefixes)
    }

    /// Lines 3–5, for the prefixes of one degree.
    fn try_matching_as_batch(&mut self, degree: usize) -> Result<(), StopReason> {
        let mut degrees = Degrees::new(self.graph, degree);
        degrees.add(0);
        for k in 2..=self.prefixes.longest(degree) {
            degrees.add(k - 1);
            if !self.could_win(degree, k, Merit::default()) {
                continue;
            }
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
            self.finish(degree, colouring, 0..k)?;
        }
        Ok(())
    }

    /// Lines 6–10, for the prefixes of one degree.
    fn try_matching_in_head(&mut self, degree: usize) -> Result<(), StopReason> {
        for j in 1..=self.prefixes.longest(degree - 1) {
            self.meter.spend(self.graph.edge_count())?;
            for head in self.padding.heads(j, degree, self.prefixes.solved(j)) {
                self.try_head(degree, j, &head)?;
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
            if self.could_win(degree, k, if middle.needy.is_empty() { bound } else { head.merit })
                && let Some(colouring) = self.head_with_cover(degree, head, j..k, &middle.needy)?
            {
                self.finish(degree, colouring, j..k)?;
            }
        }
        Ok(())
    }

    /// Line 8: the head's batches with M′ in them, and the rest of the middle unplaced.
    ///
    /// A needy vertex has no edge in the head, so an edge at it fits any batch that is free at its
    /// other end. In a minimal cover, a vertex used twice has only needy neighbours.
    fn head_with_cover(
        &mut self,
        degree: usize,
        head: &Solved,
        middle: Range<usize>,
        needy: &[u32],
    ) -> Result<Option<Vec<u32>>, StopReason> {
        let Some(cover) = self.cover_that_fits(degree, head.merit.batches, middle.clone(), needy)? else {
            return Ok(None);
        };
        let mut colouring = head.colouring[..middle.start].to_vec();
        colouring.resize(middle.end, UNPLACED);
        if !cover.is_empty() {
            greedy::complete(self.graph, cover.into_iter(), &mut colouring);
        }
        Ok(Some(colouring))
    }

    /// A matching that fits the head's batches, or in the repair a cover that adds the fewest to them.
    fn cover_that_fits(
        &mut self,
        degree: usize,
        head_batches: usize,
        middle: Range<usize>,
        needy: &[u32],
    ) -> Result<Option<Vec<u32>>, StopReason> {
        if needy.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let mut find = |batches: usize, most_uses: usize| {
            let in_head = |vertex| cover::edges_within(self.graph, vertex, &(0..middle.start)).len();
            let capacity = |vertex| (batches - in_head(vertex)).min(most_uses);
            cover::find(self.graph, middle.clone(), needy, capacity, &mut self.meter)
        };
        let mut cover = find(head_batches, 1)?;
        if self.version == Version::Repaired {
            for batches in head_batches..degree.max(head_batches + 1) {
                if cover.is_none() {
                    cover = find(batches, usize::MAX)?;
                }
            }
        }
        Ok(cover)
    }

    /// Lines 4 and 9: König on the unplaced edges of `range`, in batches of their own.
    fn colour_the_rest(&mut self, colouring: &mut [u32], range: Range<usize>) -> Result<(), StopReason> {
        let placed = colouring.iter().filter(|&&batch| batch != UNPLACED);
        let first_batch = placed.max().map_or(0, |last| last + 1);
        let left: Vec<u32> =
            range.filter(|&edge| colouring[edge] == UNPLACED).map(|edge| edge as u32).collect();
        self.konig.place(left.iter().copied(), colouring, &mut self.meter)?;
        left.iter().for_each(|&edge| colouring[edge as usize] += first_batch);
        Ok(())
    }

    /// Lines 4–5 and 9–10: the rest of `range`, and then the tail.
    fn finish(
        &mut self,
        degree: usize,
        mut colouring: Vec<u32>,
        range: Range<usize>,
    ) -> Result<(), StopReason> {
        self.meter.spend(self.graph.edge_count())?;
        self.colour_the_rest(&mut colouring, range)?;
        self.padding.offer(&colouring);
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

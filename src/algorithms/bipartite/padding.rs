//! The repair's extra subproblems: a prefix of degree less than q, beside a separate star of q edges.
//!
//! The star's edges weigh λ, as the prefix's next edge does. It fits any q batches, so it is never
//! built: a schedule is *charged* its cost, and λ for each batch that it lacks of q.

use std::rc::Rc;

use super::prefixes::{Prefixes, Solved};
use crate::{
    algorithms::{colouring::number_by_weight, outcome::Merit},
    problem::Graph,
};

pub(super) struct Padding<'a> {
    /// Its edges are numbered heaviest first.
    graph: &'a Graph,
    /// By length: each q at which a schedule was charged less than those before it, with the best one.
    best: Vec<Vec<(usize, Solved)>>,
    /// The q that is being solved for.
    batches: usize,
    /// By length: the least charge so far, or none if the prefix is not wanted with this q.
    to_beat: Vec<Option<u128>>,
}

impl<'a> Padding<'a> {
    /// No prefix is wanted until [`Self::begin`].
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self { graph, best: Vec::new(), batches: 0, to_beat: Vec::new() }
    }

    /// The cost of a prefix's schedule with a star of this many edges.
    pub(super) fn charge(&self, length: usize, merit: Merit, batches: usize) -> u128 {
        let missing = batches.saturating_sub(merit.batches) as u128;
        merit.cost.saturating_add(missing.saturating_mul(self.graph.weight(length as u32)))
    }

    /// Turns to the next q, once all prefixes of a smaller degree are solved.
    pub(super) fn begin(&mut self, batches: usize, prefixes: &Prefixes) {
        let lengths = 0..=prefixes.longest(batches - 1);
        self.best.resize(lengths.end() + 1, Vec::new());
        let to_beat = lengths.map(|length| {
            let padded = self.best[length].last().map(|(_, solved)| solved.merit);
            let known = padded.into_iter().chain([prefixes.merit_so_far(length)]);
            let least = known.map(|merit| self.charge(length, merit, batches)).min();
            least.filter(|_| self.is_wanted(length, batches, prefixes))
        });
        (self.to_beat, self.batches) = (to_beat.collect(), batches);
    }

    /// The whole graph is never padded.
    pub(super) fn end(&mut self) {
        self.to_beat.clear();
    }

    /// Whether a schedule that is cheaper than the best so far could have this head in its first batches.
    fn is_wanted(&self, length: usize, batches: usize, prefixes: &Prefixes) -> bool {
        let weight = |edge: usize| self.graph.weight(edge as u32);
        let ends_a_weight = length == 1 || length > 1 && weight(length - 1) > weight(length);
        let with_next = self.charge(length, prefixes.floors_of(length), batches + 1);
        ends_a_weight && prefixes.could_win_whole(Merit { cost: with_next, batches: batches + 1 })
    }

    /// Whether a schedule of just this prefix might be charged less, given [`Prefixes::could_win`]'s bound.
    pub(super) fn could_win(&self, length: usize, bound: Merit, prefixes: &Prefixes) -> bool {
        self.to_beat.get(length).copied().flatten().is_some_and(|to_beat| {
            self.charge(length, prefixes.with_floors(prefixes.degree_of(length), bound), self.batches)
                < to_beat
        })
    }

    /// Keeps a schedule of a prefix, if it is wanted and charged least.
    pub(super) fn offer(&mut self, colouring: &[u32]) {
        let length = colouring.len();
        let Some(to_beat) = self.to_beat.get(length).copied().flatten() else { return };
        let mut colouring = colouring.to_vec();
        let batches = number_by_weight(0..length as u32, &mut colouring);
        let merit = Merit { cost: self.graph.cost(&colouring), batches };
        let charge = self.charge(length, merit, self.batches);
        if charge < to_beat {
            self.to_beat[length] = Some(charge);
            self.best[length].pop_if(|(batches, _)| *batches == self.batches);
            self.best[length].push((self.batches, Solved { merit, colouring: Rc::new(colouring) }));
        }
    }

    /// The heads to try in a graph of this degree: `plain`, and those charged less at some smaller q.
    pub(super) fn heads(&self, length: usize, degree: usize, plain: Solved) -> Vec<Solved> {
        // One that is kept for some q also stands for each larger q at which nothing beat it.
        let is_better = |(kept_for, padded): &&(usize, Solved)| {
            (*kept_for..degree)
                .any(|q| self.charge(length, padded.merit, q) < self.charge(length, plain.merit, q))
        };
        let padded = self.best.get(length).into_iter().flatten().filter(is_better);
        [plain.clone()].into_iter().chain(padded.map(|(_, solved)| solved.clone())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_head_that_wins_only_at_a_larger_q_is_still_tried() {
        // The prefix is a path of 7, 4, 4, 7 and a lone 4. A star of five edges of weight 3 follows.
        let ends = [[0, 1], [3, 4], [1, 2], [2, 3], [5, 6], [7, 8], [7, 9], [7, 10], [7, 11], [7, 12]];
        let graph = Graph::new(13, ends.to_vec(), vec![7, 7, 4, 4, 4, 3, 3, 3, 3, 3]);
        let (prefixes, mut padding) = (Prefixes::new(&graph), Padding::new(&graph));
        for q in [3, 4] {
            padding.begin(q, &prefixes);
            padding.offer(&[0, 0, 1, 2, 3]);
        }
        let heads = padding.heads(5, 5, prefixes.solved(5));
        let charges = |q| Vec::from_iter(heads.iter().map(|head| padding.charge(5, head.merit, q)));
        assert_eq!([charges(3), charges(4)], [[17, 19], [20, 19]]);
    }
}

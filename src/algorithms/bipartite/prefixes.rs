//! The memo of Algorithm 5's recursion: the best schedule so far of each prefix G₁,ⱼ.
//!
//! The greedy completion takes edges in order, so one candidate serves every prefix of one degree.

use std::{ops::RangeInclusive, rc::Rc};

use crate::{
    algorithms::{
        colouring::{UNPLACED, number_by_weight},
        degree_two, greedy,
        outcome::Merit,
    },
    problem::Graph,
};

/// A schedule whose batches are numbered by weight. Its colouring may run on past the prefix.
#[derive(Clone)]
pub(super) struct Solved {
    pub(super) merit: Merit,
    pub(super) colouring: Rc<Vec<u32>>,
}

pub(super) struct Prefixes<'a> {
    /// Its edges are numbered heaviest first.
    graph: &'a Graph,
    /// The paper's j_q: the longest prefix of degree q.
    longest: Vec<usize>,
    /// By length.
    best: Vec<Solved>,
    /// By degree: the floors, which all prefixes of a degree share, and the worst of their schedules.
    floors: Vec<Merit>,
    to_beat: Vec<Merit>,
}

impl<'a> Prefixes<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        let mut degrees = vec![0; graph.vertex_count()];
        let (mut longest, mut floors) = (Vec::new(), vec![Merit::default()]);
        for edge in graph.edges() {
            for end in graph.ends(edge) {
                degrees[end as usize] += 1;
                if degrees[end as usize] > longest.len() {
                    floors.push(floors[longest.len()].with_batch(graph.weight(edge)));
                    longest.push(edge as usize);
                }
            }
        }
        longest.push(graph.edge_count());
        let best = vec![Solved { merit: Merit::WORST, colouring: Rc::default() }; graph.edge_count() + 1];
        Self { graph, to_beat: vec![Merit::WORST; longest.len()], longest, best, floors }
    }

    pub(super) fn longest(&self, degree: usize) -> usize {
        self.longest[degree]
    }

    pub(super) fn degree_of(&self, length: usize) -> usize {
        self.longest.partition_point(|&longest| longest < length)
    }

    pub(super) fn floors_of(&self, length: usize) -> Merit {
        self.floors[self.degree_of(length)]
    }

    /// The worst merit where there is no schedule yet, or where Theorem 1 gives it.
    pub(super) fn merit_so_far(&self, length: usize) -> Merit {
        self.best[length].merit
    }

    /// Lines 6 and 7.
    pub(super) fn solved(&self, length: usize) -> Solved {
        if length > self.longest[2] {
            return self.best[length].clone();
        }
        let paths = self.graph.subgraph(&Vec::from_iter(0..length as u32));
        let mut colouring = degree_two::colour(&paths);
        let batches = number_by_weight(paths.edges(), &mut colouring);
        Solved { merit: Merit { cost: paths.cost(&colouring), batches }, colouring: Rc::new(colouring) }
    }

    /// The best that a schedule of a prefix of this degree can be, if its heaviest batches are as many
    /// as `bound`'s and cost as much. Its later ones weigh at least their floors.
    pub(super) fn with_floors(&self, degree: usize, bound: Merit) -> Merit {
        let later_floors = self.floors[degree].cost - self.floors[bound.batches.min(degree)].cost;
        let cost = bound.cost.saturating_add(later_floors).max(self.floors[degree].cost);
        Merit { cost, batches: bound.batches.max(degree) }
    }

    /// Whether a candidate whose heaviest batches are `bound` might improve a prefix of this degree.
    pub(super) fn could_win(&self, degree: usize, bound: Merit) -> bool {
        self.with_floors(degree, bound) < self.to_beat[degree]
    }

    /// The same for the whole graph.
    pub(super) fn could_win_whole(&self, bound: Merit) -> bool {
        self.could_win(self.longest.len() - 1, bound)
    }

    /// Of the greatest degree, only the whole graph is ever asked for.
    fn wanted(&self, degree: usize) -> RangeInclusive<usize> {
        let last = self.longest[degree];
        (if last == self.graph.edge_count() { last } else { self.longest[degree - 1] + 1 })..=last
    }

    /// Lines 5, 10 and 11: completes a schedule of some prefix greedily, and keeps it where it is best.
    pub(super) fn offer(&mut self, degree: usize, mut colouring: Vec<u32>) {
        let (given, wanted) = (colouring.len(), self.wanted(degree));
        number_by_weight(0..given as u32, &mut colouring);
        colouring.resize(*wanted.end(), UNPLACED);
        greedy::complete(self.graph, 0..*wanted.end() as u32, &mut colouring);

        let colouring = Rc::new(colouring);
        let mut merit = Merit::default();
        for (edge, &batch) in colouring.iter().enumerate() {
            if batch as usize == merit.batches {
                merit = merit.with_batch(self.graph.weight(edge as u32));
            }
            let length = edge + 1;
            if length >= given.max(*wanted.start()) && merit < self.best[length].merit {
                self.best[length] = Solved { merit, colouring: Rc::clone(&colouring) };
            }
        }
        self.to_beat[degree] =
            self.best[wanted].iter().map(|best| best.merit).fold(Merit::default(), Merit::max);
    }
}

//! Small graphs that fit under a planted profile, whatever its weights.
//!
//! Each edge is drawn together with a batch that is free at both its ends, and weighs as much as that
//! batch or a later one.

use crate::oracle::generate::Dice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct PartEdge {
    pub(super) ends: [u32; 2],
    /// The place of its weight in the profile.
    pub(super) rank: usize,
}

/// What every part of one composition keeps to.
#[derive(Clone, Copy, Debug)]
pub(super) struct PartLimits {
    pub(super) batches: usize,
    pub(super) degree: usize,
    pub(super) odd_cycles: bool,
    pub(super) parallel_edges: bool,
}

impl PartLimits {
    /// Room for a vertex's neighbourhood to a depth of two or three.
    pub(super) fn most_edges(self) -> usize {
        (2 * self.degree * self.degree).min(64)
    }

    /// A part with from 1 to `room` edges.
    pub(super) fn draw(self, room: usize, dice: &mut Dice) -> Vec<PartEdge> {
        let mut part =
            Part { limits: self, room: room.min(self.most_edges()), edges: Vec::new(), batches: Vec::new() };
        if dice.one_in(6) {
            part.scatter(dice);
        } else {
            part.grow_in_layers(dice);
        }
        part.edges
    }
}

struct Part {
    limits: PartLimits,
    room: usize,
    edges: Vec<PartEdge>,
    /// Each edge's planted batch.
    batches: Vec<usize>,
}

impl Part {
    fn batches_at(&self, vertex: u32) -> impl Iterator<Item = usize> {
        let edges = self.edges.iter().zip(&self.batches);
        edges.filter(move |(edge, _)| edge.ends.contains(&vertex)).map(|(_, &batch)| batch)
    }

    /// Adds the edge if it fits the batch and the limits.
    fn add(&mut self, ends: [u32; 2], batch: usize, least_rank: usize) -> bool {
        let is_free = |end| {
            self.batches_at(end).count() < self.limits.degree
                && self.batches_at(end).all(|used| used != batch)
        };
        let is_parallel = || self.edges.iter().any(|edge| ends.iter().all(|end| edge.ends.contains(end)));
        let fits = self.edges.len() < self.room
            && ends.into_iter().all(is_free)
            && (self.limits.parallel_edges || !is_parallel());
        if fits {
            self.edges.push(PartEdge { ends, rank: batch.max(least_rank) });
            self.batches.push(batch);
        }
        fits
    }

    /// Half the edges or layers weigh all that their batches allow.
    fn least_rank(&self, dice: &mut Dice) -> usize {
        if dice.one_in(2) { 0 } else { dice.index(self.limits.batches) }
    }

    /// Random edges among a few vertices.
    fn scatter(&mut self, dice: &mut Dice) {
        let edges = dice.between(1, self.room);
        let vertices = dice.between(2, 3 + edges);
        for _ in 0..3 * edges {
            let [source, other] = [vertices, vertices - 1].map(|bound| dice.index(bound));
            let ends = match self.limits.odd_cycles {
                true => [source, (source + 1 + other) % vertices],
                false => [source & !1, other | 1],
            };
            self.add(ends.map(|end| end as u32), dice.index(self.limits.batches), self.least_rank(dice));
        }
    }

    /// All vertices of a layer follow one rule. Bad cases tend to repeat a pattern, which edges that
    /// are drawn one by one seldom do.
    fn grow_in_layers(&mut self, dice: &mut Dice) {
        let PartLimits { batches, degree, .. } = self.limits;
        let mut layer = 0..if dice.one_in(2) { 1 } else { dice.between(1, degree) as u32 };
        let mut order = Vec::from_iter(0..batches);
        let mut lightest_first = dice.one_in(2);
        for _ in 0..dice.between(2, 4) {
            // A vertex that was reached in a heavy batch has the light ones free, and the other way round.
            lightest_first ^= !dice.one_in(4);
            order.sort_by_key(|&batch| if lightest_first { batches - batch } else { batch });
            if dice.one_in(5) {
                (0..batches).for_each(|place| order.swap(place, dice.between(place, batches - 1)));
            }
            let least_rank = self.least_rank(dice);
            let wanted = if dice.one_in(2) { degree } else { dice.between(degree.min(2), degree) };
            let shares_neighbours = dice.one_in(4);

            let mut next = layer.end..layer.end;
            for (vertex, &batch) in layer.flat_map(|vertex| order.iter().map(move |batch| (vertex, batch))) {
                if self.batches_at(vertex).count() < wanted {
                    let first = if shares_neighbours { next.start } else { next.end };
                    let joined =
                        (first..=next.end).find(|&other| self.add([vertex, other], batch, least_rank));
                    next.end += u32::from(joined == Some(next.end));
                }
            }
            layer = next;
        }
    }
}

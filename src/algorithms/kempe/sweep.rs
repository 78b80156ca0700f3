//! Fills the batches of a profile one after another, each with a matching of the most urgent edges.
//!
//! On a dense graph, inserting edge by edge leaves most edges in the last batch that they fit,
//! where they block every chain. A sweep keeps them well ahead of that.
//!
//! A vertex's *slack* at a batch is the number of empty batches before it, less the number of the
//! vertex's edges that must still go in them. An edge is as urgent as the slacks that it relieves
//! are small. When a slack runs out it counts for more from then on, and the sweep steps back.
//!
//! The last batches have the fewest edges to choose from, so the sweep fills them first, and it ends
//! in the middle, where the slack is greatest. Where the profile drops steeply, the batches before the drop
//! form a *tier* of their own, whose last batches are as short of edges. Each tier is swept likewise.
//!
//! For example, under the profile (9, 6, 4) a vertex has edges of 8 and 3. One batch is heavy enough for the 8, a
//! slack of 1 − 1 = 0, and three for both, a slack of 3 − 2 = 1. Placing the 8 relieves both slacks and the 3
//! only the second, so the 8 is the more urgent. No bound rests on a sweep; docs/solving.md says when it runs.

use std::{borrow::Cow, cmp::Reverse};

use rand::Rng;
use rustc_hash::FxHashSet;

use super::{climb::Reserve, walk::Walk};
use crate::{
    algorithms::{
        colouring::UNPLACED,
        lanes,
        matching::{self, Bid},
        stop::Halt,
        tuning,
    },
    problem::{
        Graph, classes,
        ids::{Batch, EdgeId},
    },
};

/// Matchings take whole gains, which count urgency in billionths.
const GAIN_PER_URGENCY: f64 = 1e9;

/// The batch of an edge that the sweep has given up on.
const ABANDONED: u32 = UNPLACED - 1;

pub(super) struct Sweep<'a> {
    /// The graph with one port at each vertex, and its sides if it has them.
    lanes: Cow<'a, Graph>,
    sides: Option<Vec<u32>>,
    /// For each lane, each further resource and last the whole graph, and for each batch: how much its slack there counts.
    pressures: Vec<Vec<f64>>,
    /// What it is worth to keep a slack of 0, 1, 2 and so on from shrinking.
    worth: [f64; 24],
    pub(super) reserves: Vec<Reserve>,
}

/// The state of one sweep.
pub(super) struct Pass {
    pub(super) rooms: Vec<u32>,
    pub(super) colouring: Vec<u32>,
    /// The only batch that an edge may take, if it is not [`UNPLACED`].
    pins: Vec<u32>,
    urgencies: Vec<f64>,
}

impl Pass {
    pub(super) fn new(walk: &Walk<'_>) -> Self {
        let unplaced = vec![UNPLACED; walk.graph.edge_count()];
        Self {
            rooms: walk.graph.edges().map(|edge| walk.room(edge)).collect(),
            urgencies: vec![0.0; unplaced.len()],
            colouring: unplaced.clone(),
            pins: unplaced,
        }
    }

    /// Gives up on the lightest waiting edges of each resource, until it has so many fewer.
    pub(super) fn abandon(&mut self, graph: &Graph, counts: &[usize]) {
        let mut counts = counts.to_vec();
        for &edge in graph.heaviest_first().iter().rev() {
            if self.colouring[edge as usize] == UNPLACED
                && graph.resources_of(edge).any(|at| counts[at as usize] > 0)
            {
                self.colouring[edge as usize] = ABANDONED;
                graph
                    .resources_of(edge)
                    .for_each(|at| counts[at as usize] = counts[at as usize].saturating_sub(1));
            }
        }
    }

    pub(super) fn result(self) -> Vec<u32> {
        self.colouring.into_iter().map(|batch| if batch == ABANDONED { UNPLACED } else { batch }).collect()
    }
}

impl<'a> Sweep<'a> {
    /// There is none for a large graph.
    pub(super) fn new(graph: &'a Graph, is_bipartite: bool) -> Option<Self> {
        let mut worth = [1.0; 24];
        (1..worth.len()).for_each(|slack| worth[slack] = worth[slack - 1] * tuning::WORTH_PER_SLACK);
        worth[0] = tuning::WORTH_OF_NO_SLACK;
        let (vertices, degree) =
            (graph.vertices().map(|vertex| graph.capacity(vertex)).sum::<usize>(), graph.fewest_batches());
        let is_sparse = graph.edge_count() * degree <= tuning::MAX_EDGE_LOOKS
            && vertices * degree <= tuning::MAX_PRESSURES;
        let (sets, batches) = (vertices + graph.further().len() + 1, graph.most_batches(None) + 1);
        let is_light = graph.further_members() * degree <= tuning::MAX_EDGE_LOOKS
            && graph.further().len() * batches <= tuning::MAX_PRESSURES;
        (is_light && is_sparse && (is_bipartite || vertices <= tuning::MAX_CLIMB_VERTICES)).then(|| {
            let lanes = lanes::split(graph, graph.heaviest_first().iter().copied());
            Self {
                sides: classes::sides(&lanes).ok(),
                lanes,
                pressures: vec![vec![1.0; batches]; sets],
                worth,
                reserves: Vec::new(),
            }
        })
    }

    /// About what one run takes if it never steps back.
    pub(super) fn least_work(graph: &Graph) -> u64 {
        4 * (graph.edge_count() * graph.fewest_batches()) as u64
    }

    /// A colouring under the walk's profile, in which the edges that it could not fit are unplaced.
    /// It follows the hints, which give edges their batches, in a few of the first and last batches.
    pub(super) fn run(&mut self, walk: &mut Walk<'_>, hints: &[(EdgeId, Batch)], halt: Halt<'_>) -> Vec<u32> {
        let degree = self.lanes.max_degree() as u32;
        let mut pass = Pass::new(walk);
        let end = pass.rooms.iter().copied().max().unwrap_or(0);
        let random = &mut walk.random;
        let middle = degree * random.random_range(4..=7) / 8;
        let head = if random.random_ratio(1, 3) { random.random_range(0..=middle / 2) } else { 0 };
        let free = head..random.random_range(middle..=degree);
        for &(edge, batch) in hints.iter().filter(|(_, batch)| !free.contains(&batch.number())) {
            pass.pins[edge.index()] = batch.number();
        }
        self.pressures
            .iter_mut()
            .flatten()
            .for_each(|pressure| *pressure = 1.0 + (*pressure - 1.0) * tuning::PRESSURE_FADING);

        let order: Vec<u32> = (middle..end).rev().chain(order_by_tiers(walk, middle)).collect();
        let mut matchings: Vec<Vec<u32>> = Vec::new();
        // The sweep does not step back over an edge that it has abandoned.
        let (mut settled, mut furthest, mut tries) = (0, 0, 0);
        while !halt() {
            let batch = order.get(matchings.len()).copied();
            let stuck = self.weigh(walk, &mut pass, &order[matchings.len()..]);
            if stuck.is_empty() {
                let Some(batch) = batch else { break };
                matchings.push(self.fill(walk, &mut pass, batch, !walk.graph.further().is_empty()));
                if matchings.len() > furthest + 1 {
                    (furthest, tries) = (matchings.len() - 1, 0);
                }
            } else if tries < tuning::STEPS_BACK && settled < matchings.len() {
                tries += 1;
                let kept =
                    matchings.len().saturating_sub(walk.random.random_range(1..=2 + tries)).max(settled);
                matchings.drain(kept..).flatten().for_each(|edge| pass.colouring[edge as usize] = UNPLACED);
            } else {
                stuck.iter().for_each(|&edge| pass.colouring[edge as usize] = ABANDONED);
                settled = matchings.len();
            }
        }
        pass.result()
    }

    /// Forgets the pressures.
    pub(super) fn relax(&mut self) {
        self.pressures.iter_mut().for_each(|pressures| pressures.fill(1.0));
    }

    /// Works out each waiting edge's urgency: the sum, over the slacks at its ends that placing it would
    /// relieve, of each one's pressure times its worth. A vertex's edges are taken lightest first, since a
    /// slack that counts an edge also counts all heavier ones. It gives an edge of each vertex whose slack has run out.
    pub(super) fn weigh(&mut self, walk: &mut Walk<'_>, pass: &mut Pass, empty: &[u32]) -> Vec<u32> {
        let Pass { rooms, colouring, urgencies, .. } = pass;
        let mut stuck = Vec::new();
        urgencies.fill(0.0);
        let end = empty.iter().max().map_or(0, |last| last + 1);
        let mut empty_before = vec![0u32; end as usize + 1];
        empty.iter().for_each(|&batch| empty_before[batch as usize + 1] = 1);
        (1..empty_before.len()).for_each(|room| empty_before[room] += empty_before[room - 1]);
        let (graph, vertex_count) = (&*self.lanes, self.lanes.vertex_count() as u32);
        // With an odd number of vertices, the whole graph can run out of slack before any vertex does.
        let whole = (vertex_count % 2 == 1).then_some((graph.heaviest_first(), vertex_count / 2));
        let further =
            walk.graph.further().iter().map(|further| (&further.edges[..], further.capacity as u32));
        let sets = graph.vertices().map(|vertex| (graph.edges_at(vertex), 1)).chain(further).chain(whole);
        for ((edges, capacity), pressures) in sets.zip(&mut self.pressures) {
            let waiting = || edges.iter().filter(|&&edge| colouring[edge as usize] == UNPLACED);
            let (mut relief, mut last_room, mut overdue) = (0.0, u32::MAX, None);
            for (&edge, count) in waiting().rev().zip((1..=waiting().count() as u32).rev()) {
                let room = rooms[edge as usize].min(end);
                if std::mem::replace(&mut last_room, room) != room {
                    match empty_before[room as usize].saturating_mul(capacity).checked_sub(count) {
                        Some(slack) => {
                            relief += pressures[room as usize]
                                * self.worth[(slack as usize).min(self.worth.len() - 1)]
                        }
                        None => overdue = Some((edge, room as usize)),
                    }
                }
                urgencies[edge as usize] += relief;
            }
            if let Some((edge, room)) = overdue {
                pressures[room] = (pressures[room] * tuning::PRESSURE_GROWTH).min(tuning::MAX_PRESSURE);
                walk.trouble[edge as usize] += 1;
                stuck.push(edge);
            }
        }
        walk.work += (2 * urgencies.len() + walk.graph.further_members()) as u64;
        stuck
    }

    /// Makes an edge more urgent by the square of the waiting ones at each of its lanes that fit this batch or nearly do.
    /// What is left then makes a larger matching for the next.
    fn add_crowding(&self, Pass { rooms, colouring, urgencies, .. }: &mut Pass, batch: u32) {
        let mut crowding = vec![0.0; self.lanes.vertex_count()];
        let waiting = || self.lanes.edges().filter(|&edge| colouring[edge as usize] == UNPLACED);
        for edge in waiting() {
            let halvings = (batch + 1).saturating_sub(rooms[edge as usize]).min(30);
            let share = 1.0 / f64::from(1 << halvings);
            self.lanes.ends(edge).into_iter().for_each(|lane| crowding[lane as usize] += share);
        }
        for edge in waiting() {
            urgencies[edge as usize] += self
                .lanes
                .ends(edge)
                .into_iter()
                .map(|lane| crowding[lane as usize] * crowding[lane as usize])
                .sum::<f64>();
        }
    }

    pub(super) fn fill(
        &self,
        walk: &mut Walk<'_>,
        pass: &mut Pass,
        batch: u32,
        minds_crowding: bool,
    ) -> Vec<u32> {
        if minds_crowding {
            self.add_crowding(pass, batch);
        }
        let Pass { rooms, colouring, pins, urgencies } = pass;
        let candidates = walk.graph.heaviest_first().iter().copied().filter(|&edge| {
            let edge = edge as usize;
            colouring[edge] == UNPLACED && rooms[edge] > batch && [UNPLACED, batch].contains(&pins[edge])
        });
        let bid = |edge: u32| {
            let urgency =
                if pins[edge as usize] == batch { tuning::PINNED_URGENCY } else { urgencies[edge as usize] };
            let shaken = urgency + urgency.min(1.0) * tuning::URGENCY_NOISE * walk.random.random::<f64>();
            Bid { edge, gain: 1 + (shaken.min(tuning::PINNED_URGENCY) * GAIN_PER_URGENCY) as i64 }
        };
        let bids: Vec<Bid> = candidates.map(bid).collect();
        let mut matching = matching::best(&self.lanes, self.sides.as_deref(), &bids);
        if !walk.graph.further().is_empty() {
            matching.edges = admitted(walk.graph, &matching.edges, &bids);
            walk.work += bids.len() as u64;
        }
        matching.edges.iter().for_each(|&edge| colouring[edge as usize] = batch);
        walk.work += matching.work;
        matching.edges
    }
}

/// What the resources have room for: of the matched edges and then of the others, the greatest gains first.
fn admitted(graph: &Graph, matched: &[u32], bids: &[Bid]) -> Vec<u32> {
    let matched: FxHashSet<u32> = matched.iter().copied().collect();
    let (mut loads, mut edges) = (vec![0; graph.resource_count()], Vec::new());
    for is_matched in [true, false] {
        let has_room = |loads: &[usize], edge| {
            graph.resources_of(edge).all(|at| loads[at as usize] < graph.capacity(at))
        };
        let waiting =
            bids.iter().filter(|bid| matched.contains(&bid.edge) == is_matched && has_room(&loads, bid.edge));
        let mut waiting: Vec<&Bid> = waiting.collect();
        waiting.sort_by_key(|bid| Reverse(bid.gain));
        for &Bid { edge, .. } in waiting {
            if has_room(&loads, edge) {
                graph.resources_of(edge).for_each(|resource| loads[resource as usize] += 1);
                edges.push(edge);
            }
        }
    }
    edges
}

/// The batches before `end`, tier after tier. A tier ends where the weight halves, and its last quarter goes first.
fn order_by_tiers(walk: &Walk<'_>, end: u32) -> Vec<u32> {
    let weight = |batch: u32| walk.levels.weight(walk.profile[batch as usize]);
    let (mut order, mut start) = (Vec::new(), 0);
    for next in (1..end).filter(|&next| weight(next) < weight(next - 1) / 2) {
        let tail = next - (next - start + 1) / 4;
        order.extend((tail..next).rev().chain(start..tail));
        start = next;
    }
    order.extend(start..end);
    order
}

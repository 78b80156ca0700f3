//! Fills the batches of a profile one after another, each with a matching of the most urgent edges.
//!
//! On a dense matrix, inserting edge by edge leaves most edges in the last batch that they fit,
//! where they block every chain. A sweep keeps them well ahead of that.
//!
//! A vertex's *slack* at a batch is the number of batches left before it, less the number of the
//! vertex's edges that must still go in them. An edge is as urgent as the slacks that it relieves
//! are small. A slack that runs out counts for more in later sweeps.

use pathfinding::{kuhn_munkres::kuhn_munkres, matrix::Matrix};
use rand::Rng;

use super::walk::{UNPLACED, Walk};
use crate::problem::Graph;

/// The matchings take time cubic in the vertices.
const MAX_SIDE: usize = 160;

pub(super) struct Sweep {
    /// Each vertex's side, 0 for the smaller one, and its number there.
    seats: Vec<(usize, usize)>,
    sides: [usize; 2],
    /// For each vertex and each of its edges, how much the slack at that edge's room counts.
    pressures: Vec<Vec<f64>>,
}

impl Sweep {
    /// There is none unless the graph is bipartite, with small sides.
    pub(super) fn new(graph: &Graph) -> Option<Self> {
        if graph.vertex_count() > 2 * MAX_SIDE {
            return None;
        }
        let mut seats = vec![None; graph.vertex_count()];
        let mut sides = [0, 0];
        let mut waiting = Vec::new();
        for root in graph.vertices() {
            waiting.extend(seats[root as usize].is_none().then_some((root, 0)));
            while let Some((vertex, side)) = waiting.pop() {
                match seats[vertex as usize] {
                    Some((known, _)) if known != side => return None,
                    Some(_) => continue,
                    None => seats[vertex as usize] = Some((side, sides[side])),
                }
                sides[side] += 1;
                waiting.extend(
                    graph.edges_at(vertex).iter().map(|&edge| (graph.other_end(edge, vertex), 1 - side)),
                );
            }
        }
        let flip = usize::from(sides[0] > sides[1]);
        sides.sort_unstable();
        Some(Self {
            seats: seats.into_iter().flatten().map(|(side, number)| (side ^ flip, number)).collect(),
            sides,
            pressures: graph.vertices().map(|vertex| vec![1.0; graph.degree(vertex)]).collect(),
        })
    }

    /// A colouring under the walk's profile, in which the edges that missed their batches are unplaced.
    pub(super) fn run(&mut self, walk: &mut Walk<'_>) -> Vec<u32> {
        let graph = walk.graph;
        let rooms: Vec<u32> = graph.edges().map(|edge| walk.room(edge)).collect();
        let mut colouring = vec![UNPLACED; graph.edge_count()];
        let mut urgencies = vec![0.0; graph.edge_count()];
        let [rows, columns] = self.sides;
        let decay = 100.0 / 250 as f64;
        let zero = 10 as f64;
        let bump = 1.0 + 30 as f64 / 100.0;
        let noise = 20 as f64 / 100.0;
        let fade = 1.0 - 2 as f64 / 100.0;
        let worth: Vec<f64> = std::iter::once(zero)
            .chain(std::iter::successors(Some(decay), |worth| Some(worth * decay)))
            .take(24)
            .collect();
        let mut blamed: Vec<Vec<bool>> = self.pressures.iter().map(|row| vec![false; row.len()]).collect();
        for batch in 0..walk.profile.len() as u32 {
            let is_waiting = |edge: u32| colouring[edge as usize] == UNPLACED && rooms[edge as usize] > batch;
            if !graph.edges().any(is_waiting) {
                break;
            }
            urgencies.fill(0.0);
            for vertex in graph.vertices() {
                let edges = graph.edges_at(vertex);
                let mut count = edges.iter().filter(|&&edge| is_waiting(edge)).count() as u32;
                let (mut relief, mut last_room) = (0.0, u32::MAX);
                for (index, &edge) in edges.iter().enumerate().rev().filter(|&(_, &edge)| is_waiting(edge)) {
                    let room = rooms[edge as usize];
                    if std::mem::replace(&mut last_room, room) != room {
                        let slack = (room - batch).saturating_sub(count) as usize;
                        relief += self.pressures[vertex as usize][index] * worth[slack.min(worth.len() - 1)];
                        blamed[vertex as usize][index] |= room - batch < count;
                    }
                    urgencies[edge as usize] += relief;
                    count -= 1;
                }
            }
            let mut gains = Matrix::new(rows, columns, 0i64);
            let mut choices = Matrix::new(rows, columns, None);
            for &edge in graph.heaviest_first().iter().filter(|&&edge| is_waiting(edge)) {
                let mut seats = graph.ends(edge).map(|vertex| self.seats[vertex as usize]);
                seats.sort_unstable();
                let cell = (seats[0].1, seats[1].1);
                if choices[cell].is_none() {
                    choices[cell] = Some(edge);
                    gains[cell] = 1 + (urgencies[edge as usize] * 1e9).min(1e16) as i64;
                }
            }
            for cell in kuhn_munkres(&gains).1.into_iter().enumerate() {
                if let Some(edge) = choices[cell] {
                    colouring[edge as usize] = batch;
                }
            }
            walk.work += (graph.edge_count() + rows * columns * (4 + rows / 8)) as u64;
        }
        for vertex in graph.vertices() {
            for (index, &edge) in graph.edges_at(vertex).iter().enumerate() {
                let pressure = &mut self.pressures[vertex as usize][index];
                let ran_out = blamed[vertex as usize][index] || colouring[edge as usize] == UNPLACED;
                let jitter = 1.0 + noise * walk.random.random_range(-0.5..0.5);
                *pressure = (1.0 + (*pressure - 1.0) * fade) * jitter * if ran_out { bump } else { 1.0 };
                *pressure = pressure.clamp(0.3, 1e4);
            }
        }
        colouring
    }
}

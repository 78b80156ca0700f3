//! A local search for graphs whose resources all have capacity 1, in which edges may conflict for a while.
//!
//! The cost is always kept below the best known. Each step moves a conflicting edge to the batch that lowers
//! the conflicts most. Where none does, each conflict that is left counts 1 more from then on. Once there is no
//! conflict, the schedule is the new best, and the heaviest edges of one batch are moved out to make the next
//! cheaper. This follows RedLS (Wang, Cai, Pan, Li and Yin, AAAI 2020).

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::tuning;
use crate::problem::Graph;

/// An edge that another conflicts with, and what that conflict counts.
#[derive(Clone, Copy)]
struct Rival {
    edge: u32,
    penalty: i32,
}

#[derive(Clone, Default)]
struct Batch {
    edges: Vec<u32>,
    weight: u128,
    /// Its weight without one of its heaviest edges.
    runner_up: u128,
}

pub(crate) struct Recolouring<'a> {
    graph: &'a Graph,
    rivals: Vec<Vec<Rival>>,
    pub(crate) colouring: Vec<u32>,
    batches: Vec<Batch>,
    cost: u128,
    /// For each edge and batch, the penalties of its rivals there.
    pressures: Vec<i32>,
    /// Every edge that has a conflict is here, with some that no longer have.
    suspects: Vec<u32>,
    is_suspect: Vec<bool>,
    /// An edge that has moved stays until this step, or until a rival is pushed into its batch.
    stays_until: Vec<u64>,
    steps: u64,
    random: Pcg64Mcg,
    pub(crate) work: u64,
}

/// The change in penalties, the cost afterwards, a random tie-break, the edge and its new batch. Less is better.
type Move = (i32, u128, u16, u32, usize);

#[inline(always)]
fn better(best: Option<Move>, other: Option<Move>) -> Option<Move> {
    if other.is_some() && (best.is_none() || other < best) { other } else { best }
}

impl<'a> Recolouring<'a> {
    /// There is none if a capacity is above 1, or if the conflicts are too many to list.
    pub(crate) fn new(graph: &'a Graph, seed: u64) -> Option<Self> {
        let looks = graph.resources().map(|resource| graph.members(resource).len().pow(2));
        let looks = looks.fold(0, usize::saturating_add);
        if looks > tuning::MAX_RIVAL_LOOKS || !graph.has_only_conflicts() {
            return None;
        }
        let (mut seen_from, mut rivals, mut allowance) =
            (vec![u32::MAX; graph.edge_count()], Vec::new(), tuning::MAX_RIVALS);
        for edge in graph.edges() {
            seen_from[edge as usize] = edge;
            let others = graph.resources_of(edge).flat_map(|resource| graph.members(resource));
            let others =
                others.filter(|&&other| std::mem::replace(&mut seen_from[other as usize], edge) != edge);
            let own: &Vec<Rival> = rivals.push_mut(others.map(|&edge| Rival { edge, penalty: 1 }).collect());
            allowance = allowance.checked_sub(own.len()).filter(|_| own.len() < 1 << 15)?;
        }
        Some(Self {
            graph,
            rivals,
            colouring: Vec::new(),
            batches: Vec::new(),
            cost: 0,
            pressures: Vec::new(),
            suspects: Vec::new(),
            is_suspect: vec![false; graph.edge_count()],
            stays_until: vec![0; graph.edge_count()],
            steps: 0,
            random: Pcg64Mcg::seed_from_u64(seed),
            work: looks as u64 / 8,
        })
    }

    /// Starts afresh from a valid colouring, with one batch to spare if the cap allows. It is false if that is too large.
    pub(crate) fn adopt(&mut self, colouring: &[u32]) -> bool {
        let used = colouring.iter().max().map_or(0, |&last| last as usize + 1);
        let count = self.graph.max_batches().unwrap_or(usize::MAX).min(used + 1).max(used);
        if count * colouring.len() > tuning::MAX_RIVALS {
            return false;
        }
        colouring.clone_into(&mut self.colouring);
        (self.batches, self.cost) = (vec![Batch::default(); count], 0);
        self.pressures = vec![0; count * colouring.len()];
        for (edge, rivals) in self.rivals.iter_mut().enumerate() {
            self.batches[colouring[edge] as usize].edges.push(edge as u32);
            for rival in rivals.iter_mut() {
                rival.penalty = 1;
                self.pressures[edge * count + colouring[rival.edge as usize] as usize] += 1;
            }
            self.work += rivals.len() as u64 / 4 + 1;
        }
        (0..count).for_each(|batch| self.weigh(batch));
        true
    }

    /// Looks for a valid colouring that costs less than `cost`, with about `budget` work. It holds one if it is true.
    pub(crate) fn search_under(&mut self, cost: u128, budget: u64) -> bool {
        let limit = self.work + budget;
        while self.work < limit {
            self.steps += 1;
            self.work += 4;
            let mut suspects = std::mem::take(&mut self.suspects);
            suspects.retain(|&edge| {
                self.is_suspect[edge as usize] = self.row(edge)[self.colouring[edge as usize] as usize] > 0;
                self.is_suspect[edge as usize]
            });
            self.suspects = suspects;
            if self.cost >= cost {
                self.lighten();
            } else if self.suspects.is_empty() {
                return true;
            } else {
                self.step(cost);
            }
        }
        false
    }

    fn step(&mut self, cost: u128) {
        let mut best = None;
        for at in 0..self.suspects.len() {
            let edge = self.suspects[at];
            if self.stays_until[edge as usize] <= self.steps {
                best = better(best, self.best_move(edge, cost));
            }
        }
        if best.is_none_or(|(change, ..)| change >= 0) {
            (0..tuning::BATCHES_TO_SHED).for_each(|_| self.shed());
            self.penalise();
            let edge = self.suspects[self.random.random_range(0..self.suspects.len())];
            let own = self.colouring[edge as usize];
            let rival = self.rivals[edge as usize]
                .iter()
                .find(|rival| self.colouring[rival.edge as usize] == own)
                .copied();
            best = [Some(edge), rival.map(|rival| rival.edge)]
                .into_iter()
                .flatten()
                .filter_map(|edge| self.best_move(edge, cost))
                .min();
        }
        if let Some((.., edge, batch)) = best {
            self.shift(edge, batch);
        }
    }

    fn row(&self, edge: u32) -> &[i32] {
        &self.pressures[edge as usize * self.batches.len()..][..self.batches.len()]
    }

    /// The best move of an edge after which the cost is below `cost`.
    fn best_move(&mut self, edge: u32, cost: u128) -> Option<Move> {
        let (own, weight, luck) =
            (self.colouring[edge as usize] as usize, self.graph.weight(edge), self.random.random::<u16>());
        let Batch { weight: top, runner_up, .. } = self.batches[own];
        let without = self.cost - if weight == top { top - runner_up } else { 0 };
        self.work += 2 + self.batches.len() as u64 / 6;
        let (row, mut best): (_, Option<Move>) = (self.row(edge), None);
        for (batch, &pressure) in row.iter().enumerate() {
            let change = pressure - row[own];
            if batch != own && best.is_none_or(|(least, ..)| change <= least) {
                let after = without + weight.saturating_sub(self.batches[batch].weight);
                let candidate =
                    (change, after, luck.wrapping_mul(2 * (batch % 1024) as u16 + 40_001), edge, batch);
                best = better(best, (after < cost).then_some(candidate));
            }
        }
        best
    }

    fn heaviest(&self, batch: usize) -> Vec<u32> {
        let Batch { edges, weight, .. } = &self.batches[batch];
        edges.iter().copied().filter(|&edge| self.graph.weight(edge) == *weight).collect()
    }

    /// Moves the heaviest edges of one batch at random to others that are heavy enough, if that adds no conflict.
    fn shed(&mut self) {
        let batch = self.random.random_range(0..self.batches.len());
        for edge in self.heaviest(batch) {
            match self.best_move(edge, self.cost + 1) {
                Some((change, after, _, _, to))
                    if change <= 0
                        && (after < self.cost || self.batches[to].weight >= self.graph.weight(edge)) =>
                {
                    self.shift(edge, to)
                }
                _ => break,
            }
        }
    }

    /// Moves out the heaviest edges of the batch, among a few, that saves most for each conflict that this makes.
    fn lighten(&mut self) {
        let mut best: Option<(f64, Vec<Move>)> = None;
        for _ in 0..tuning::BATCHES_TO_LIGHTEN {
            let batch = self.random.random_range(0..self.batches.len());
            let (edges, weight) = (self.heaviest(batch), self.batches[batch].weight);
            let lighter = self.batches[batch]
                .edges
                .iter()
                .map(|&edge| self.graph.weight(edge))
                .filter(|&other| other < weight);
            let saving = weight - lighter.max().unwrap_or(0);
            let moves: Option<Vec<Move>> = edges
                .iter()
                .map(|&edge| self.best_move(edge, self.cost + u128::from(edges.len() > 1)))
                .collect();
            let Some(moves) = moves.filter(|_| saving > 0) else { continue };
            let price = (1 + moves.iter().map(|&(change, ..)| i64::from(change.max(0))).sum::<i64>()) as f64
                / saving as f64;
            best = best.filter(|(least, _)| *least <= price).or(Some((price, moves)));
        }
        best.into_iter().flat_map(|(_, moves)| moves).for_each(|(.., edge, batch)| self.shift(edge, batch));
    }

    fn penalise(&mut self) {
        let width = self.batches.len();
        for &edge in &self.suspects {
            let own = self.colouring[edge as usize];
            for rival in &mut self.rivals[edge as usize] {
                if self.colouring[rival.edge as usize] == own && rival.penalty < tuning::MAX_PENALTY {
                    rival.penalty += 1;
                    self.pressures[rival.edge as usize * width + own as usize] += 1;
                }
            }
            self.work += self.rivals[edge as usize].len() as u64 / 12;
        }
    }

    fn shift(&mut self, edge: u32, to: usize) {
        let from = std::mem::replace(&mut self.colouring[edge as usize], to as u32) as usize;
        self.stays_until[edge as usize] = self.steps + self.random.random_range(2..=tuning::LONGEST_STAY);
        let (width, mut conflicts) = (self.batches.len(), Vec::new());
        for &Rival { edge: rival, penalty } in &self.rivals[edge as usize] {
            let row = &mut self.pressures[rival as usize * width..][..width];
            row[from] -= penalty;
            row[to] += penalty;
            if self.colouring[rival as usize] as usize == to {
                conflicts.extend([rival, edge]);
                self.stays_until[rival as usize] = 0;
            }
        }
        conflicts.retain(|&edge| !std::mem::replace(&mut self.is_suspect[edge as usize], true));
        self.suspects.extend(conflicts);
        self.work += 4 + self.rivals[edge as usize].len() as u64 / 6;
        self.batches[from].edges.retain(|&other| other != edge);
        self.batches[to].edges.push(edge);
        self.weigh(from);
        self.weigh(to);
    }

    fn weigh(&mut self, batch: usize) {
        let Batch { edges, weight, runner_up } = &mut self.batches[batch];
        self.cost -= *weight;
        let weights = edges.iter().map(|&edge| self.graph.weight(edge));
        (*weight, *runner_up) =
            weights.fold((0, 0), |(top, second), next| (top.max(next), second.max(top.min(next))));
        self.cost += *weight;
        self.work += edges.len() as u64 / 6;
    }
}

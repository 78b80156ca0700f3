//! Colours a bipartite graph in Δ batches, from the lightest up, each as light as a matching of the fullest vertices allows.
//!
//! With k batches left, a vertex of k edges is *full*, and by König's theorem some matching has all of those. The batch
//! starts at its floor, and rises only when a search for an alternating path fails. It takes nearly linear time.
//!
//! Where the floors drop steeply, all batches after the drop are a *tier*, unless most vertices have too many edges for it.
//! A vertex is full in it if it has as many edges
//! that light as the tier has batches left. Otherwise one light edge that is left over can cost a heavy batch more.
//!
//! The last two batches have no choice but which way round each cycle goes. So near the end the heaviest goes first if it
//! stands out more than the lightest.

use super::{colouring::UNPLACED, stop::Halt, tuning};
use crate::problem::Graph;

const NONE: u32 = u32::MAX;

/// An edge as seen from one end. Here edges go by their rank, lightest first.
#[derive(Clone, Copy)]
struct Link {
    rank: u32,
    other: u32,
}

const FREE: Link = Link { rank: NONE, other: NONE };

struct Filling<'a> {
    /// The edges that are left at each vertex, lightest first.
    links: Vec<Vec<Link>>,
    /// The ranks under this fit the batch.
    limit: u32,
    /// For each vertex, the first tier in which it is full, or one past the last.
    full_in: Vec<usize>,
    mates: Vec<Link>,
    /// For each vertex, the last search that reached it, and from where.
    visits: Vec<(u64, Link)>,
    queue: Vec<u32>,
    search: u64,
    work: &'a mut u64,
}

/// It adds to the work. There is no colouring if it is halted, or takes much more than linear time.
pub(crate) fn colour(graph: &Graph, halt: Halt<'_>, work: &mut u64) -> Option<Vec<u32>> {
    let (order, floors) = (Vec::from_iter(graph.heaviest_first().iter().rev().copied()), graph.floors());
    let limit_at = |batch: usize| order.partition_point(|&edge| graph.weight(edge) <= floors[batch]) as u32;
    let mut filling = Filling::new(graph, &order, work);
    let mut colouring = vec![UNPLACED; order.len()];
    let is_tier = |&start: &usize| {
        let limit = limit_at(start);
        let having = |at: usize| {
            filling.links.iter().filter(|links| links.get(at).is_some_and(|link| link.rank < limit)).count()
        };
        let (is_steep, batches) = (
            floors[start] < floors[start - 1] - floors[start - 1] / tuning::STEEP_DROP,
            floors.len() - start,
        );
        is_steep && 2 * having(batches) < having(batches - 1)
    };
    let starts: Vec<usize> = (1..floors.len()).filter(is_tier).collect();
    let is_over = |work: u64| halt() || work > tuning::BOTTLENECK_WORK_PER_EDGE * order.len() as u64;
    let mut open = 0..floors.len();
    while !open.is_empty() {
        let (left, drop_after) = (open.len(), |batch: usize| floors[batch] - floors[batch + 1]);
        let is_heaviest =
            (3..=tuning::LAST_BATCHES).contains(&left) && drop_after(open.start) > drop_after(open.end - 2);
        let batch = if is_heaviest { open.next() } else { open.next_back() }?;
        // For each tier that the batch is in: its ranks, and how many of its batches are left.
        let inner = starts.iter().filter(|&&start| open.start < start && start <= batch);
        let inner = inner.map(|&start| (limit_at(start), batch + 1 - start));
        let tiers: Vec<(u32, usize)> = [(order.len() as u32, left)].into_iter().chain(inner).collect();
        filling.start(limit_at(batch), &tiers);
        if is_heaviest {
            filling.take_from(limit_at(batch + 1));
        }
        for (tier, most) in tiers.iter().map(|&(limit, _)| limit).chain([0]).enumerate() {
            filling.search += 1;
            for vertex in graph.vertices() {
                while filling.full_in[vertex as usize] == tier
                    && filling.mates[vertex as usize].rank == NONE
                    && let Err(next) = filling.bring_in(vertex)
                    && next < most
                {
                    if is_over(*filling.work) {
                        return None;
                    }
                    // The step grows with what the search has read, so that large failures are few.
                    let step = (next + 1).max(filling.limit + filling.queue.len() as u32 / 2);
                    filling.limit = tiers
                        .iter()
                        .map(|&(limit, _)| limit)
                        .filter(|&limit| limit > next)
                        .fold(step, u32::min);
                    filling.search += 1;
                }
            }
        }
        for (links, mate) in
            filling.links.iter_mut().zip(&filling.mates).filter(|(_, mate)| mate.rank != NONE)
        {
            colouring[order[mate.rank as usize] as usize] = batch as u32;
            links.retain(|link| link.rank != mate.rank);
            *filling.work += 2 + links.len() as u64 / 8;
        }
        if is_over(*filling.work) {
            return None;
        }
    }
    Some(colouring)
}

impl<'a> Filling<'a> {
    fn new(graph: &Graph, order: &[u32], work: &'a mut u64) -> Self {
        let mut links: Vec<Vec<Link>> =
            graph.vertices().map(|vertex| Vec::with_capacity(graph.degree(vertex))).collect();
        for (rank, &edge) in (0..).zip(order) {
            let [source, target] = graph.ends(edge);
            links[source as usize].push(Link { rank, other: target });
            links[target as usize].push(Link { rank, other: source });
        }
        let (mates, visits) = (vec![FREE; links.len()], vec![(0, FREE); links.len()]);
        Self { links, limit: 0, full_in: Vec::new(), mates, visits, queue: Vec::new(), search: 0, work }
    }

    fn start(&mut self, limit: u32, tiers: &[(u32, usize)]) {
        self.limit = limit;
        let has_slack = |links: &[Link], &(limit, left): &(u32, usize)| {
            links.get(left - 1).is_none_or(|link| link.rank >= limit)
        };
        self.full_in = self
            .links
            .iter()
            .map(|links| tiers.iter().take_while(|tier| has_slack(links, tier)).count())
            .collect();
        self.mates.fill(FREE);
        *self.work += self.links.len() as u64;
    }

    /// Puts in the edges from this rank on as far as they are a matching, and as many full vertices as can join them.
    fn take_from(&mut self, least: u32) {
        for (vertex, links) in self.links.iter().enumerate() {
            if let Some(&link) = links.last().filter(|link| link.rank >= least)
                && self.links[link.other as usize].last().is_some_and(|last| last.rank == link.rank)
            {
                (self.mates[vertex], self.visits[vertex].0) = (link, u64::MAX);
            }
        }
        self.search += 1;
        for vertex in 0..self.links.len() {
            if self.full_in[vertex] == 0 && self.mates[vertex].rank == NONE {
                _ = self.bring_in(vertex as u32);
            }
        }
        self.visits.fill((0, FREE));
    }

    /// Matches a vertex by a path to a free one, or else at the cost of one that is full only in a later tier.
    /// If it fails it gives the least rank that would let the search go on, and what it reached stays closed.
    fn bring_in(&mut self, root: u32) -> Result<(), u32> {
        let (mut at, mut next, mut spare) = (0, NONE, None);
        self.queue.clear();
        self.queue.push(root);
        while let Some(&vertex) = self.queue.get(at).filter(|_| spare.is_none()) {
            at += 1;
            for &Link { rank, other } in &self.links[vertex as usize] {
                *self.work += 1;
                if self.visits[other as usize].0 >= self.search {
                    continue;
                }
                if rank >= self.limit {
                    next = next.min(rank);
                    break;
                }
                self.visits[other as usize] = (self.search, Link { rank, other: vertex });
                let mate = self.mates[other as usize].other;
                if mate == NONE {
                    spare = Some(other);
                    break;
                }
                if self.full_in[mate as usize] > self.full_in[root as usize] {
                    spare = Some(other);
                }
                self.queue.push(mate);
            }
        }
        let mut end = spare.ok_or(next)?;
        let dropped = self.mates[end as usize].other;
        if dropped != NONE {
            self.mates[dropped as usize] = FREE;
        }
        while end != NONE {
            let back = self.visits[end as usize].1;
            self.mates[end as usize] = back;
            end =
                std::mem::replace(&mut self.mates[back.other as usize], Link { rank: back.rank, other: end })
                    .other;
        }
        self.search += 1;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::{Family, GenerateOptions, Schedule, generate, verify};

    #[test]
    fn it_takes_just_as_many_batches_as_the_greatest_degree() {
        for (seed, family) in
            (0..300).zip([Family::Bipartite, Family::Matrix, Family::Tree].into_iter().cycle())
        {
            let options =
                GenerateOptions::new().edges(4 + seed as usize).max_weight(1 << (seed % 11)).seed(seed);
            let instance = generate(family, &options).unwrap();
            let colouring = super::colour(&instance.graph, &|| false, &mut 0).unwrap();
            let schedule = Schedule::from_colouring(&instance.graph, &colouring);
            assert!(verify(&instance, &schedule).is_ok());
            assert_eq!(schedule.batches().len(), instance.graph.max_degree());
        }
    }

    #[test]
    fn four_heavy_permutations_and_twelve_light_ones_end_near_their_floors() {
        use rand::{Rng, SeedableRng, seq::SliceRandom};
        let random = &mut rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for _ in 0..5 {
            let (mut sums, mut receivers) = (std::collections::BTreeMap::new(), Vec::from_iter(2000..4000));
            for size in [1750; 4].into_iter().chain([250; 12]) {
                receivers.shuffle(random);
                for ends in (0..).zip(receivers.iter().copied()) {
                    *sums.entry(ends).or_default() += size + random.random_range(0..90u128);
                }
            }
            let (ends, weights) = sums
                .into_iter()
                .map(|(ends, weight): ((u32, u32), u128)| (<[u32; 2]>::from(ends), weight))
                .unzip();
            let graph = crate::problem::Graph::new(4000, ends, weights);
            let cost = graph.cost(&super::colour(&graph, &|| false, &mut 0).unwrap());
            let floors: u128 = graph.floors().iter().sum();
            assert!(100 * cost < 103 * floors, "{cost} {floors}");
        }
    }
}

//! The dive: a schedule that follows the prices.
//!
//! The next batch, from the heaviest down, is the matching of greatest price among the edges that are left. Its edges
//! leave the market, a few steps mend the prices, and so on. What the market would pay for an edge is what placing it
//! saves, so the batch takes the edges that the later ones would find dearest. Each dive is colder, and mends twice as long.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::{cooling::Cooling, market::Market};
use crate::{
    algorithms::{UNPLACED, matching},
    exact::{
        engine::{Advance, Context, Engine, EngineFault},
        tuning,
    },
    problem::classes,
};

pub(in crate::exact) struct Diver<'a> {
    context: Context<'a>,
    root: Option<Cooling<'a>>,
    sides: Option<Vec<u32>>,
    dive: Option<Dive<'a>>,
    dives: u32,
    /// The cost of the last dive.
    last_cost: u128,
    random: Pcg64Mcg,
}

struct Dive<'a> {
    market: Market<'a>,
    colouring: Vec<u32>,
    /// Heaviest first.
    left: Vec<u32>,
    batch: u32,
}

impl<'a> Diver<'a> {
    pub(in crate::exact) fn new(context: Context<'a>) -> Self {
        Self {
            context,
            root: None,
            sides: None,
            dive: None,
            dives: 0,
            last_cost: 0,
            random: Pcg64Mcg::seed_from_u64(context.seed),
        }
    }

    /// It gives its work, unless there is nothing more to do.
    fn take_turn(&mut self) -> Option<u64> {
        let Context { problem, best, .. } = self.context;
        let (graph, cost) = (&*problem.graph.0, best.cost());
        if self.dives == tuning::DIVES || best.bound() == cost {
            return None;
        }
        let Some(root) = &mut self.root else {
            self.sides = classes::sides(graph).ok();
            self.root = Some(Cooling::new(problem, cost, tuning::MAX_DIVE_BANDS)?);
            return Some(30 * graph.edge_count() as u64);
        };
        if root.temperature * f64::from(self.dives + 1) > tuning::DIVE_TEMPERATURE {
            let start = root.work;
            root.market.open_to(graph.heaviest_first());
            if let Some(value) = root.step() {
                root.cool(value, cost, self.dives);
            }
            return Some(root.work - start);
        }
        let dive = self.dive.get_or_insert_with(|| Dive {
            market: root.market.for_each_edge(),
            colouring: vec![UNPLACED; graph.edge_count()],
            left: graph.heaviest_first().to_vec(),
            batch: 0,
        });

        dive.market.open_to(&dive.left);
        let steps = (tuning::STEPS_IN_A_DIVE << self.dives)
            .div_ceil(graph.max_degree())
            .min(tuning::MAX_MENDING_STEPS << self.dives);
        (0..steps).for_each(|_| _ = dive.market.step(root.temperature, root.stride));
        let bids = dive.market.bids(root.temperature, &mut self.random);
        let matching = matching::best(graph, self.sides.as_deref(), &bids);
        let mut is_busy = vec![false; graph.vertex_count()];
        for &edge in matching.edges.iter().chain(&dive.left) {
            if graph.ends(edge).iter().all(|&end| !is_busy[end as usize]) {
                graph.ends(edge).iter().for_each(|&end| is_busy[end as usize] = true);
                dive.colouring[edge as usize] = dive.batch;
            }
        }
        let work =
            (steps as u64 + 2) * dive.market.work_of_a_step() + matching.work + 2 * dive.left.len() as u64;
        dive.batch += 1;
        dive.left.retain(|&edge| dive.colouring[edge as usize] == UNPLACED);
        dive.market.keep_buyers(|edge| dive.colouring[edge as usize] == UNPLACED);
        if dive.left.is_empty() {
            self.last_cost = graph.cost(&dive.colouring);
            best.offer(graph, &dive.colouring);
            (self.dive, self.dives) = (None, self.dives + 1);
        }
        Some(work)
    }
}

impl Engine for Diver<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let (dives, work) = (self.dives, self.take_turn());
        let cost = self.context.best.cost();
        let is_contender = self.last_cost.saturating_sub(cost) <= cost / tuning::DIVE_CONTENDING_SHARE;
        // Those that stand by start once it has stalled, which it does at the end of a dive, or if it cannot make one.
        Ok(match work {
            Some(work) if is_contender && dives == self.dives => Advance::Improved(work),
            Some(work) => Advance::Stalled(work),
            None if std::mem::replace(&mut self.dives, tuning::DIVES) == 0 => Advance::Stalled(1),
            None => Advance::Finished,
        })
    }
}

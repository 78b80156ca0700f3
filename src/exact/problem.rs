//! What every engine knows about an instance before it starts.

use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;

use super::{
    cliques, easy,
    graph::TypedGraph,
    memory::Memory,
    odd_sets::{self, OddSet},
    tuning,
};
use crate::check::optimality::Sets;
use crate::problem::{
    Certificate, Graph, Levels,
    certificate::{Node, SetName, Step},
    ids::{Batch, EdgeId, Level},
};

pub(super) struct Problem {
    /// With the cliques that raise its floors as further resources.
    pub(super) graph: TypedGraph,
    pub(super) levels: Levels,
    /// Every cost is a multiple of this.
    pub(super) unit: u128,
    /// The floors of the resources, raised by those of `odd_sets`, for each batch that there can be.
    pub(super) floors: Vec<Level>,
    pub(super) odd_sets: Vec<OddSet>,
    pub(super) memory: Memory,
    /// The edges that each conflicts with. All go by their rank in weight.
    rivals: Option<Vec<FixedBitSet>>,
    easy: OnceLock<Vec<EdgeId>>,
}

impl Problem {
    pub(super) fn new(graph: Arc<Graph>) -> Self {
        let rivals = rivals_by_rank(&graph);
        let cliques =
            rivals.as_ref().map(|rivals| cliques::raising_floors(&graph, rivals)).unwrap_or_default();
        // A bound rests on them even where no certificate is checked.
        let are_true =
            || Sets::new(&graph, cliques.iter().map(Vec::as_slice).collect(), &mut { u128::MAX }).is_ok();
        let graph = TypedGraph(if !cliques.is_empty() && are_true() {
            graph.with_cliques(cliques).into()
        } else {
            graph
        });
        let levels = Levels::new(&graph);
        let mut floors = levels.floors(&graph);
        let odd_sets = odd_sets::raise_floors(&graph, &levels, &mut floors);
        Self {
            unit: graph.unit(),
            graph,
            levels,
            floors,
            odd_sets,
            memory: Memory::UNLIMITED,
            rivals,
            easy: OnceLock::new(),
        }
    }

    /// Every batch that a plan can have.
    pub(super) fn batches(&self) -> impl DoubleEndedIterator<Item = Batch> + use<> {
        Batch::each(0..self.floors.len())
    }

    pub(super) fn floor_cost(&self) -> u128 {
        self.levels.cost(&self.floors)
    }

    pub(super) fn is_far_from_floors(&self, cost: u128) -> bool {
        cost.saturating_sub(self.floor_cost()) > self.floor_cost() / tuning::FAR_FROM_FLOORS
    }

    pub(super) fn floor_weights(&self) -> Vec<u128> {
        self.floors.iter().map(|&level| self.levels.weight(level)).collect()
    }

    /// Whether a clique or an odd set has more edges than the cap has room for.
    pub(super) fn is_overfull(&self) -> bool {
        self.graph.fewest_batches() > self.floors.len()
            || self.odd_sets.iter().any(|set| set.edges.len() > set.capacity * self.floors.len())
    }

    /// With no tree, it is that of the floors.
    pub(super) fn certificate(&self, steps: Vec<Step>, tree: Vec<Node>) -> Certificate {
        Certificate::new(&self.graph, &SetName::cliques(&self.graph), self.floor_witnesses(), steps, tree)
    }

    /// The resource or odd set behind each floor above 0, as a certificate states them.
    fn floor_witnesses(&self) -> Vec<SetName> {
        let resources = self.graph.floor_witnesses();
        let witness = |(batch, &floor): (usize, &Level)| match resources.get(batch) {
            Some(&(weight, resource)) if weight == self.levels.weight(floor) => {
                Some(SetName::of(&self.graph, resource))
            }
            _ => (self.odd_sets.iter())
                .find(|set| set.floor(&self.levels, Batch(batch)) == floor)
                .map(OddSet::name),
        };
        self.floors.iter().take_while(|&&floor| floor > Level::ZERO).enumerate().map_while(witness).collect()
    }

    /// The highest level of each batch in a profile that is above `lows` and costs at most `budget`.
    ///
    /// A batch lifts the lighter ones before it too. Over the weights (9, 4, 2), the third at 5 costs 1 + 3 more.
    /// This is Lemma C of models/level-model.md.
    pub(super) fn ceilings(&self, lows: &[Level], budget: u128) -> Option<Vec<Level>> {
        let slack = budget.checked_sub(self.levels.cost(lows))?;
        let mut sums = vec![0];
        lows.iter().for_each(|&low| sums.push(sums[sums.len() - 1] + self.levels.weight(low)));
        let ceiling = |Batch(index)| {
            let (mut low, mut high) = (lows[index], self.levels.top());
            while low < high {
                let level = Level(high.0 - (high.0 - low.0) / 2);
                let first = lows.partition_point(|&other| other >= level);
                let raised = self.levels.weight(level).saturating_mul((index + 1 - first) as u128);
                if raised - (sums[index + 1] - sums[first]) <= slack {
                    low = level
                } else {
                    high = Level(level.0 - 1)
                }
            }
            low
        };
        Some(Batch::each(0..lows.len()).map(ceiling).collect())
    }

    /// Edges that no model needs, in the order in which first fit places them.
    pub(super) fn easy_edges(&self) -> &[EdgeId] {
        self.easy.get_or_init(|| easy::edges(&self.graph, &self.levels, &self.floors, self.rivals.as_deref()))
    }
}

/// There are none for a large graph, nor for one whose only conflicts are at its vertices.
fn rivals_by_rank(graph: &Graph) -> Option<Vec<FixedBitSet>> {
    let has_conflicts = graph.further().iter().any(|further| further.capacity == 1);
    (has_conflicts && graph.work_of_conflicts(graph.edge_count()) <= tuning::CLIQUE_WORK)
        .then(|| graph.conflicts_by_rank())
}

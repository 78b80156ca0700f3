//! Certificates that try every batch for every edge. The solver seldom splits on an edge's batch, and
//! its leaves seldom need an edge's reach; these trees rest on both.

use bs_ec::{Edge, Instance};
use serde_json::{Value, json};

pub(super) struct Enumeration<'a> {
    edges: Vec<Edge<'a>>,
    /// The batch of each edge that the splits have placed.
    batches: Vec<usize>,
    tree: Vec<Value>,
}

impl<'a> Enumeration<'a> {
    /// The weights must be whole numbers whose greatest common divisor is 1.
    pub(super) fn tree(instance: &'a Instance) -> Vec<Value> {
        let mut enumeration =
            Self { edges: instance.edges().collect(), batches: Vec::new(), tree: Vec::new() };
        enumeration.place_next();
        enumeration.tree
    }

    fn place_next(&mut self) {
        let next = self.batches.len();
        let Some(edge) = self.edges.get(next) else { return self.close_on_cost() };
        let degree = |end| self.edges.iter().filter(|other| other.ends.contains(&end)).count();
        let reach = degree(edge.ends[0]) + degree(edge.ends[1]) - 1;
        for batch in 0..reach {
            if batch + 1 < reach {
                self.tree.push(json!({"split": {"on": "place", "batch": batch + 1, "edge": next}}));
            }
            self.batches.push(batch);
            match self.clash(next) {
                Some(set) => self.tree.push(json!({"leaf": {"scale": 0, "sets": [set]}})),
                None => self.place_next(),
            }
            self.batches.pop();
        }
    }

    /// The row of a vertex at which this edge meets an earlier one in its batch.
    fn clash(&self, edge: usize) -> Option<Value> {
        let batch = self.batches[edge];
        (0..edge).filter(|&other| self.batches[other] == batch).find_map(|other| {
            let vertex =
                self.edges[edge].ends.into_iter().find(|end| self.edges[other].ends.contains(end))?;
            let lighter = std::cmp::min_by_key(edge, other, |&edge| self.edges[edge].weight);
            Some(json!({"vertices": [vertex.index()], "rows": [[batch, lighter, "1"]]}))
        })
    }

    /// Charges each batch for its heaviest edge.
    fn close_on_cost(&mut self) {
        let charge = |batch: usize| {
            let members = self.edges.iter().filter(|edge| self.batches[edge.id.index()] == batch);
            let Edge { id, ends, weight, .. } = members.max_by_key(|edge| edge.weight)?;
            Some(json!({"vertices": [ends[0].index()], "rows": [[batch, id.index(), weight.to_string()]]}))
        };
        let sets: Vec<Value> = (0..2 * self.edges.len()).filter_map(charge).collect();
        self.tree.push(json!({"leaf": {"scale": 1, "sets": sets}}));
    }
}

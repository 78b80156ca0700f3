//! The two passes of Algorithm 1, over a forest laid out once for many profiles.

use std::ops::Range;

use crate::{
    algorithms::{colouring::UNPLACED, meter::Meter},
    problem::{Graph, StopReason, classes::Forest},
};

/// A vertex with the edge to its parent. Nodes are in breadth-first order, siblings heaviest first.
struct Node {
    /// [`UNPLACED`] at a root.
    edge: u32,
    children: Range<u32>,
    /// S(e) is the batches before `limit`, less `Fitter::barred[barred]`, which is sorted.
    limit: u32,
    barred: Range<u32>,
    /// Its batch in the matching of its siblings.
    batch: u32,
    /// Where it goes if its batch is taken from it; [`UNPLACED`] if it cannot give way.
    spare_batch: u32,
}

fn indices(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

pub(in crate::algorithms) struct Fitter<'a> {
    graph: &'a Graph,
    nodes: Vec<Node>,
    barred: Vec<u32>,
    /// For each batch, which child of the vertex in hand holds it.
    holders: Vec<Option<usize>>,
    /// The free batches among those offered so far at the vertex in hand.
    passed_over: Vec<u32>,
    /// Children that cannot give way, as far as is known. After a failure: children that are
    /// together allowed fewer batches than their number.
    stuck: Vec<usize>,
    vacant: Vec<u32>,
}

impl<'a> Fitter<'a> {
    pub(in crate::algorithms) fn new(graph: &'a Graph, forest: &Forest) -> Self {
        let mut next_child = 0;
        let lay_out = |&vertex: &u32| {
            let parent_edge = forest.parent_edge(vertex);
            let first_child = next_child + u32::from(parent_edge.is_none());
            next_child = first_child + graph.degree(vertex) as u32 - u32::from(parent_edge.is_some());
            Node {
                edge: parent_edge.unwrap_or(UNPLACED),
                children: first_child..next_child,
                limit: 0,
                barred: 0..0,
                batch: UNPLACED,
                spare_batch: UNPLACED,
            }
        };
        let nodes = forest.order.iter().map(lay_out).collect();
        let (barred, holders, passed_over, stuck, vacant) = Default::default();
        Self { graph, nodes, barred, holders, passed_over, stuck, vacant }
    }

    /// Lines 1 to 5: whether the forest fits under these batch weights, heaviest first.
    pub(in crate::algorithms) fn fit(
        &mut self,
        profile: &[u128],
        meter: &mut Meter,
    ) -> Result<bool, StopReason> {
        self.barred.clear();
        self.holders.clear();
        self.holders.resize(profile.len(), None);
        meter.spend(profile.len())?;
        for parent in (0..self.nodes.len()).rev() {
            let children = indices(&self.nodes[parent].children);
            if children.is_empty() {
                continue;
            }
            meter.spend(children.len())?;
            self.passed_over.clear();
            let mut offered = 0;
            for child in children.clone() {
                let weight = self.graph.weight(self.nodes[child].edge);
                self.nodes[child].limit = profile.partition_point(|&batch| batch >= weight) as u32;
                if !self.take_free_batch(child, &mut offered) && !self.augment(child, offered, meter)? {
                    return Ok(false);
                }
            }
            self.nodes[parent].barred = self.find_barred(children);
            self.holders[..offered as usize].fill(None);
        }
        Ok(true)
    }

    fn allows(&self, child: usize, batch: u32) -> bool {
        let node = &self.nodes[child];
        batch < node.limit && self.barred[indices(&node.barred)].binary_search(&batch).is_err()
    }

    fn assign(&mut self, child: usize, batch: u32) {
        self.nodes[child].batch = batch;
        self.holders[batch as usize] = Some(child);
    }

    fn take_passed_over(&mut self, child: usize) -> Option<u32> {
        let place = self.passed_over.iter().position(|&batch| self.allows(child, batch))?;
        Some(self.passed_over.swap_remove(place))
    }

    fn take_free_batch(&mut self, child: usize, offered: &mut u32) -> bool {
        let mut found = self.take_passed_over(child);
        while found.is_none() && *offered < self.nodes[child].limit {
            if self.allows(child, *offered) {
                found = Some(*offered);
            } else {
                self.passed_over.push(*offered);
            }
            *offered += 1;
        }
        found.inspect(|&batch| self.assign(child, batch)).is_some()
    }

    /// Places `child` by moving its siblings along an alternating path.
    fn augment(&mut self, child: usize, offered: u32, meter: &mut Meter) -> Result<bool, StopReason> {
        let mut unreached: Vec<usize> = self.holders[..offered as usize].iter().flatten().copied().collect();
        // Each child reached, with the place in this list of the one that wants its batch.
        let mut reached = vec![(child, 0)];
        let mut next = 0;
        while let Some(&(mover, _)) = reached.get(next) {
            meter.spend(unreached.len() + self.passed_over.len())?;
            if let Some(mut batch) = self.take_passed_over(mover) {
                loop {
                    let (mover, wanted_by) = reached[next];
                    let vacated = self.nodes[mover].batch;
                    self.assign(mover, batch);
                    if mover == child {
                        return Ok(true);
                    }
                    (batch, next) = (vacated, wanted_by);
                }
            }
            let displaced =
                unreached.extract_if(.., |&mut holder| self.allows(mover, self.nodes[holder].batch));
            reached.extend(displaced.map(|holder| (holder, next)));
            next += 1;
        }
        self.stuck = reached.into_iter().map(|(child, _)| child).collect();
        Ok(false)
    }

    /// A child can give way if it is allowed a batch that is free, or whose holder can give way.
    fn find_barred(&mut self, children: Range<usize>) -> Range<u32> {
        self.stuck.clear();
        self.stuck.extend(children);
        self.vacant.clear();
        let mut unexamined = 0..;
        while let Some(&lightest) = self.stuck.last() {
            let is_free = |&batch: &u32| self.holders.get(batch as usize).is_none_or(Option::is_none);
            let in_reach = |&batch: &u32| batch < self.nodes[lightest].limit;
            let Some(batch) = self.vacant.pop().or_else(|| unexamined.find(is_free).filter(in_reach)) else {
                break;
            };
            let too_heavy = self.stuck.partition_point(|&child| self.nodes[child].limit <= batch);
            let mut kept = too_heavy;
            for place in too_heavy..self.stuck.len() {
                let child = self.stuck[place];
                if self.allows(child, batch) {
                    self.nodes[child].spare_batch = batch;
                    self.vacant.push(self.nodes[child].batch);
                } else {
                    self.stuck[kept] = child;
                    kept += 1;
                }
            }
            self.stuck.truncate(kept);
        }
        let start = self.barred.len();
        for &child in &self.stuck {
            self.nodes[child].spare_batch = UNPLACED;
            self.barred.push(self.nodes[child].batch);
        }
        self.barred[start..].sort_unstable();
        start as u32..self.barred.len() as u32
    }

    /// Line 6, once after a successful [`fit`](Self::fit): children give way to their parent's batch.
    pub(in crate::algorithms) fn colouring(&mut self) -> Vec<u32> {
        let mut colouring = vec![UNPLACED; self.graph.edge_count()];
        for parent in 0..self.nodes.len() {
            let Node { edge, batch: mut taken, ref children, .. } = self.nodes[parent];
            if edge == UNPLACED {
                continue;
            }
            colouring[edge as usize] = taken;
            let children = indices(children);
            children.clone().for_each(|child| self.holders[self.nodes[child].batch as usize] = Some(child));
            while let Some(child) = self.holders[taken as usize].take() {
                taken = self.nodes[child].spare_batch;
                self.nodes[child].batch = taken;
            }
            children.for_each(|child| self.holders[self.nodes[child].batch as usize] = None);
        }
        colouring
    }

    /// After a failed [`fit`](Self::fit): the children that found no matching, and below them the
    /// edges that bar their batches.
    pub(in crate::algorithms) fn obstruction(&self) -> Vec<u32> {
        let mut waiting = self.stuck.clone();
        let mut edges = Vec::new();
        while let Some(node) = waiting.pop() {
            edges.push(self.nodes[node].edge);
            let children = indices(&self.nodes[node].children);
            waiting.extend(children.filter(|&child| self.nodes[child].spare_batch == UNPLACED));
        }
        edges.sort_unstable();
        edges
    }
}

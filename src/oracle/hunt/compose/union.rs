//! Separate parts under one profile. Each fits it, so their union does, and its sum bounds the optimum.

use rustc_hash::FxHashMap;

use super::parts::PartEdge;
use crate::oracle::generate::{Dice, Draft, DraftEdge};

/// Parts are numbered in the order in which they were drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PartId(pub(super) u64);

#[derive(Clone, Debug)]
pub(super) struct Union {
    pub(super) profile: Vec<u64>,
    /// In the instance's order, which breaks a scheduler's ties.
    pub(super) edges: Vec<(PartId, PartEdge)>,
}

impl Union {
    pub(super) fn empty(profile: Vec<u64>) -> Self {
        Self { profile, edges: Vec::new() }
    }

    /// Puts a part's edges, forwards or backwards, before the others, after them or among them.
    pub(super) fn insert(&mut self, id: PartId, mut part: Vec<PartEdge>, dice: &mut Dice) {
        if dice.one_in(2) {
            part.reverse();
        }
        let edges = part.into_iter().map(|edge| (id, edge));
        match dice.below(5) {
            0 | 1 => self.edges.extend(edges),
            2 | 3 => drop(self.edges.splice(..0, edges)),
            _ => edges.for_each(|edge| self.edges.insert(dice.between(0, self.edges.len()), edge)),
        }
    }

    /// Oldest first.
    pub(super) fn parts(&self) -> Vec<PartId> {
        let mut parts: Vec<PartId> = self.edges.iter().map(|&(id, _)| id).collect();
        parts.sort_unstable();
        parts.dedup();
        parts
    }

    pub(super) fn without_part(&self, part: PartId) -> Self {
        let mut rest = self.clone();
        rest.edges.retain(|&(id, _)| id != part);
        rest
    }

    pub(super) fn without_edge(&self, index: usize) -> Self {
        let mut rest = self.clone();
        rest.edges.remove(index);
        rest
    }

    /// How a schedule groups the edges of the parts before `newest`, whatever it calls its batches.
    pub(super) fn grouping(&self, batches: &[usize], newest: PartId) -> Vec<usize> {
        let older = self.edges.iter().zip(batches).filter(|((id, _), _)| *id < newest);
        let mut groups = FxHashMap::default();
        older.map(|(_, &batch)| number(&mut groups, batch)).collect()
    }

    pub(super) fn draft(&self) -> Draft {
        let mut vertices = FxHashMap::default();
        let edges = self.edges.iter().map(|&(id, PartEdge { ends, rank })| DraftEdge {
            ends: ends.map(|end| number(&mut vertices, (id, end)) as u32),
            weight: self.profile[rank],
        });
        Draft { edges: edges.collect() }
    }
}

/// Numbers keys in the order of first mention.
fn number<K: Eq + std::hash::Hash>(numbers: &mut FxHashMap<K, usize>, key: K) -> usize {
    let next = numbers.len();
    *numbers.entry(key).or_insert(next)
}

//! The variables of the level model, which the linear and the clausal forms share.
//!
//! x[e,k] says that edge e is in batch k, and y[k,w] that batch k weighs at least w. The model may
//! cover only some edges. It keeps the whole graph's floors, so its optimum is still a bound.

use std::ops::Range;

use crate::exact::problem::Problem;

/// What y[k,w] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reaches {
    /// The level is at most the batch's floor.
    Always,
    /// The level is too dear for the budget.
    Never,
    If(usize),
}

/// What a model makes of the edges that it does not cover.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// They count in each edge's reach, as they do for the certificate checker.
    Edges,
    /// Nothing.
    Subgraph,
    /// They count in the reach, and may visit the batches from this one on.
    WithTail(usize),
}

/// The variables are numbered with every y first, by batch and level, and then every x.
pub(super) struct Model<'a> {
    pub(super) problem: &'a Problem,
    /// The edges covered, heaviest first.
    pub(super) edges: Vec<u32>,
    /// Those and the *visitors*, which have variables in the tail alone and need not be placed.
    pub(super) present: Vec<u32>,
    /// The first batch of the tail, or the number of batches.
    pub(super) tail: usize,
    /// For each edge of the graph, its first batch and its x variables, one a batch from there on.
    places: Vec<(u32, Range<u32>)>,
    /// One edge of each level in the model, lightest first.
    rungs: Vec<u32>,
    /// For each batch, its first y variable and the rungs that have one.
    ladders: Vec<(usize, Range<usize>)>,
    pub(super) variable_count: usize,
}

impl<'a> Model<'a> {
    /// The model of the schedules that cost at most `budget`, which is no less than the floors.
    /// There is none if it would have more than `most` variables.
    pub(super) fn new(
        problem: &'a Problem,
        edges: Vec<u32>,
        scope: Scope,
        budget: u128,
        most: usize,
    ) -> Option<Self> {
        let (graph, levels) = (&problem.graph, &problem.levels);
        let ceilings = problem.ceilings(&problem.floors, budget).unwrap_or_else(|| problem.floors.clone());
        let mut degrees = vec![0; graph.vertex_count()];
        let mut is_covered = vec![false; graph.edge_count()];
        for &edge in &edges {
            is_covered[edge as usize] = true;
            graph.ends(edge).into_iter().for_each(|vertex| degrees[vertex as usize] += 1);
        }
        let tail = if let Scope::WithTail(tail) = scope { tail } else { ceilings.len() };
        let visits = |edge: u32| {
            graph.ends(edge).into_iter().any(|vertex| graph.degree(vertex) > tail)
                && levels.of(edge) <= ceilings[tail]
        };
        let mut present = graph.heaviest_first().to_vec();
        present.retain(|&edge| is_covered[edge as usize] || visits(edge));
        let mut rungs: Vec<u32> = present.iter().rev().copied().collect();
        rungs.dedup_by_key(|edge| levels.of(*edge));
        let above = |level| rungs.partition_point(|&edge| levels.of(edge) <= level);
        let mut count = 0;
        let mut ladders = Vec::new();
        for (&floor, &ceiling) in problem.floors.iter().zip(&ceilings) {
            ladders.push((count, above(floor)..above(ceiling)));
            count += above(ceiling) - above(floor);
        }

        let mut places = vec![(u32::MAX, 0..0); graph.edge_count()];
        for &edge in &present {
            let first = if is_covered[edge as usize] { 0 } else { tail };
            let reach = match scope {
                Scope::Subgraph => {
                    graph.ends(edge).iter().map(|&end| degrees[end as usize]).sum::<usize>() - 1
                }
                _ => graph.reach(edge),
            };
            let start = count;
            count += ceilings.partition_point(|&ceiling| ceiling >= levels.of(edge)).min(reach) - first;
            if count > most {
                return None;
            }
            places[edge as usize] = (first as u32, start as u32..count as u32);
        }
        Some(Self { problem, edges, present, tail, places, rungs, ladders, variable_count: count })
    }

    pub(super) fn batches(&self) -> Range<usize> {
        0..self.ladders.len()
    }

    /// An edge's x variables, by batch. Those of a covered edge start at the first batch.
    pub(super) fn places(&self, edge: u32) -> Range<usize> {
        let places = &self.places[edge as usize].1;
        places.start as usize..places.end as usize
    }

    pub(super) fn place(&self, edge: u32, batch: usize) -> Option<usize> {
        self.places(edge).nth(batch.checked_sub(self.places[edge as usize].0 as usize)?)
    }

    /// The batches for which an edge has a variable.
    pub(super) fn batches_of(&self, edge: u32) -> Range<usize> {
        let (first, variables) = &self.places[edge as usize];
        if variables.is_empty() { 0..0 } else { *first as usize..*first as usize + variables.len() }
    }

    /// Whether a batch is as heavy as an edge of the model.
    pub(super) fn reaches(&self, batch: usize, edge: u32) -> Reaches {
        let levels = &self.problem.levels;
        let Some((first, ladder)) = self.ladders.get(batch) else { return Reaches::Never };
        if levels.of(edge) <= self.problem.floors[batch] {
            return Reaches::Always;
        }
        let step = self.rungs[ladder.clone()].binary_search_by_key(&levels.of(edge), |&rung| levels.of(rung));
        step.map_or(Reaches::Never, |step| Reaches::If(first + step))
    }

    /// A batch's y variables, lowest first.
    pub(super) fn steps(&self, batch: usize) -> impl Iterator<Item = Step> {
        let (levels, (first, ladder)) = (&self.problem.levels, &self.ladders[batch]);
        let mut below = self.problem.floors[batch];
        self.rungs[ladder.clone()].iter().zip(*first..).map(move |(&edge, variable)| {
            let level = levels.of(edge);
            let rise = levels.weight(level) - levels.weight(std::mem::replace(&mut below, level));
            Step { variable, batch, edge, level, rise }
        })
    }

    pub(super) fn all_steps(&self) -> impl Iterator<Item = Step> {
        self.batches().flat_map(|batch| self.steps(batch))
    }

    /// Pairs of y variables of which the first implies the second.
    pub(super) fn implications(&self) -> impl Iterator<Item = (Step, usize)> {
        self.all_steps().flat_map(|step| {
            let lower = (step.variable > self.ladders[step.batch].0).then(|| step.variable - 1);
            let earlier = match step.batch.checked_sub(1).map(|batch| self.reaches(batch, step.edge)) {
                Some(Reaches::If(variable)) => Some(variable),
                _ => None,
            };
            lower.into_iter().chain(earlier).map(move |implied| (step, implied))
        })
    }

    /// The vertices that the model's edges touch.
    pub(super) fn vertices(&self) -> Vec<u32> {
        let mut vertices: Vec<u32> =
            self.present.iter().flat_map(|&edge| self.problem.graph.ends(edge)).collect();
        vertices.sort_unstable();
        vertices.dedup();
        vertices
    }

    pub(super) fn covers(&self, edge: u32) -> bool {
        self.places[edge as usize].0 == 0
    }

    /// Those of some edges that have variables.
    pub(super) fn present_among(&self, edges: &[u32]) -> Vec<u32> {
        edges.iter().copied().filter(|&edge| !self.places(edge).is_empty()).collect()
    }

    /// The least falling profile that has every step for which `holds` is true.
    pub(super) fn profile(&self, holds: impl Fn(usize) -> bool) -> Vec<u32> {
        let mut profile = self.problem.floors.clone();
        self.all_steps()
            .filter(|step| holds(step.variable))
            .for_each(|step| profile[step.batch] = step.level);
        for batch in (1..profile.len()).rev() {
            profile[batch - 1] = profile[batch - 1].max(profile[batch]);
        }
        profile
    }

    /// Each edge that has a batch for which `holds` is true, with the first such batch.
    pub(super) fn placement(&self, holds: impl Fn(usize) -> bool) -> Vec<(u32, u32)> {
        let batch = |&edge: &u32| {
            // The tail counts each edge that it holds, so a place there goes before an earlier one.
            let places = self.batches_of(edge).zip(self.places(edge)).filter(|&(_, place)| holds(place));
            Some((
                edge,
                places.map(|(batch, _)| batch).min_by_key(|&batch| (batch < self.tail, batch))? as u32,
            ))
        };
        self.present.iter().filter_map(batch).collect()
    }
}

/// One y variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) variable: usize,
    pub(super) batch: usize,
    /// An edge of its level.
    pub(super) edge: u32,
    pub(super) level: u32,
    /// Its weight less that of the step below, or of the floor: its cost in the objective.
    pub(super) rise: u128,
}

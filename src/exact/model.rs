//! The variables of the level model, which the linear and the clausal forms share.
//!
//! x[e,k] says that edge e is in batch k, and y[k,w] that batch k weighs at least w. The model may
//! cover only some edges. It keeps the whole graph's floors, so its optimum is still a bound.

use std::ops::Range;

use super::task::Task;

/// What y[k,w] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reaches {
    /// The level is at most the batch's floor.
    Always,
    /// The level is too dear for the budget.
    Never,
    If(usize),
}

/// Which degrees limit the batches of an edge to the first d(u) + d(v) − 1.
#[derive(Clone, Copy)]
pub(super) enum Degrees {
    /// The whole graph's, as a certificate needs.
    Whole,
    /// Those among the model's edges.
    Covered,
}

/// The variables are numbered with every y first, by batch and level, and then every x.
pub(super) struct Model<'a> {
    pub(super) task: &'a Task,
    /// The edges covered, heaviest first.
    pub(super) edges: Vec<u32>,
    /// The x variables of each edge of the graph, one for each of its first batches.
    places: Vec<Range<u32>>,
    /// One covered edge of each level, lightest first.
    rungs: Vec<u32>,
    /// For each batch, its first y variable and the rungs that have one.
    ladders: Vec<(usize, Range<usize>)>,
    pub(super) step_count: usize,
    pub(super) variable_count: usize,
}

impl<'a> Model<'a> {
    /// The model of the schedules that cost at most `budget`, which is no less than the floors.
    /// There is none if it would have more than `most` variables.
    pub(super) fn new(
        task: &'a Task,
        edges: Vec<u32>,
        degrees: Degrees,
        budget: u128,
        most: usize,
    ) -> Option<Self> {
        let (graph, levels) = (&task.graph, &task.levels);
        let ceilings = task.ceilings(&task.floors, budget).unwrap_or_else(|| task.floors.clone());
        let mut rungs: Vec<u32> = edges.iter().rev().copied().collect();
        rungs.dedup_by_key(|edge| levels.of(*edge));
        let above = |level| rungs.partition_point(|&edge| levels.of(edge) <= level);
        let mut count = 0;
        let mut ladders = Vec::new();
        for (&floor, &ceiling) in task.floors.iter().zip(&ceilings) {
            ladders.push((count, above(floor)..above(ceiling)));
            count += above(ceiling) - above(floor);
        }
        let step_count = count;

        let mut covered = vec![0; graph.vertex_count()];
        edges.iter().flat_map(|&edge| graph.ends(edge)).for_each(|vertex| covered[vertex as usize] += 1);
        let mut places = vec![0..0; graph.edge_count()];
        for &edge in &edges {
            let reach = match degrees {
                Degrees::Whole => graph.reach(edge),
                Degrees::Covered => {
                    graph.ends(edge).iter().map(|&end| covered[end as usize]).sum::<usize>() - 1
                }
            };
            let start = count;
            count += ceilings.partition_point(|&ceiling| ceiling >= levels.of(edge)).min(reach);
            if count > most {
                return None;
            }
            places[edge as usize] = start as u32..count as u32;
        }
        Some(Self { task, edges, places, rungs, ladders, step_count, variable_count: count })
    }

    pub(super) fn batches(&self) -> Range<usize> {
        0..self.ladders.len()
    }

    /// An edge's x variables, by batch. An edge that is not covered has none.
    pub(super) fn places(&self, edge: u32) -> Range<usize> {
        let places = &self.places[edge as usize];
        places.start as usize..places.end as usize
    }

    pub(super) fn place(&self, edge: u32, batch: usize) -> Option<usize> {
        self.places(edge).nth(batch)
    }

    /// Whether a batch is as heavy as a covered edge.
    pub(super) fn reaches(&self, batch: usize, edge: u32) -> Reaches {
        let levels = &self.task.levels;
        let Some((first, ladder)) = self.ladders.get(batch) else { return Reaches::Never };
        if levels.of(edge) <= self.task.floors[batch] {
            return Reaches::Always;
        }
        let step = self.rungs[ladder.clone()].binary_search_by_key(&levels.of(edge), |&rung| levels.of(rung));
        step.map_or(Reaches::Never, |step| Reaches::If(first + step))
    }

    /// A batch's y variables, lowest first.
    pub(super) fn steps(&self, batch: usize) -> impl Iterator<Item = Step> {
        let (levels, (first, ladder)) = (&self.task.levels, &self.ladders[batch]);
        let mut below = self.task.floors[batch];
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

    /// The vertices that covered edges touch.
    pub(super) fn vertices(&self) -> Vec<u32> {
        let mut vertices: Vec<u32> = self.edges.iter().flat_map(|&edge| self.task.graph.ends(edge)).collect();
        vertices.sort_unstable();
        vertices.dedup();
        vertices
    }

    /// Those of some edges that are covered.
    pub(super) fn covered(&self, edges: &[u32]) -> Vec<u32> {
        edges.iter().copied().filter(|&edge| !self.places(edge).is_empty()).collect()
    }

    /// The least falling profile that has every step for which `holds` is true.
    pub(super) fn profile(&self, holds: impl Fn(usize) -> bool) -> Vec<u32> {
        let mut profile = self.task.floors.clone();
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
        let batch = |&edge: &u32| Some((edge, self.places(edge).position(&holds)? as u32));
        self.edges.iter().filter_map(batch).collect()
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

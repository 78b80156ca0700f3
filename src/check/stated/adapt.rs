//! Carries a schedule over to an instance whose edges and weights may have changed since.

use std::{borrow::Cow, cmp::Reverse};

use super::{
    ends::{EdgesByPair, Vertices},
    jobs, matching,
};
use crate::{
    check::{ScheduleFault, batch_weights},
    problem::{EdgeId, Instance, Schedule, Setting, StatedEdge, StatedSchedule},
};

/// The batches of a schedule in this instance's edge ids, as a start for `solve`. The schedule may
/// be one for an earlier version of the instance.
///
/// Edges are matched by their ends, and by their ids only where no ends are stated. Of parallel edges,
/// the heaviest takes the place of the one that was heaviest. An edge that is gone is left out, and a
/// new one is in no batch. Stated figures, certificates, the cap and the limits are not checked, since
/// `solve` repairs a start. Jobs are matched by their names, or else their ids, and their conflicts are repaired too.
///
/// It fails on what was never a schedule: an edge is there twice, or a batch has two edges that meet
/// although neither the instance nor the schedule has several ports or resources.
///
/// ```
/// use bs_ec::{EdgeId, Instance, Schedule, adapt_schedule, parse_schedule};
///
/// let earlier = parse_schedule(r#"{"batches": [[["a", "b"], ["c", "d"]], [["b", "c"]]]}"#)?;
/// let now = Instance::from_edges([("b", "c", 4), ("d", "e", 1), ("b", "a", 6)])?;
/// let start = Schedule::from_batches([[EdgeId::new(2)], [EdgeId::new(0)]]);
/// assert_eq!(adapt_schedule(&now, &earlier)?, start);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn adapt_schedule(instance: &Instance, stated: &StatedSchedule) -> Result<Schedule, ScheduleFault> {
    if jobs::are_meant(instance, stated) {
        return without_repeats(instance, jobs::surviving(instance, stated));
    }
    let loosened = loosened(instance, stated);
    // A schedule of this very instance must mean what it means to `verify_stated`, to keep its cost.
    if let Ok(schedule) = matching::resolve(instance, stated)
        && matches!(batch_weights(&loosened, &schedule), Ok(_) | Err(ScheduleFault::TooManyBatches { .. }))
    {
        return Ok(schedule);
    }
    let schedule = Schedule::from_batches(surviving_edges(instance, stated));
    match batch_weights(&loosened, &schedule) {
        Ok(_) | Err(ScheduleFault::MissingEdge { .. } | ScheduleFault::TooManyBatches { .. }) => Ok(schedule),
        Err(fault) => Err(fault),
    }
}

fn without_repeats(instance: &Instance, schedule: Schedule) -> Result<Schedule, ScheduleFault> {
    let mut batch_of = vec![None; instance.edge_count()];
    for (jobs, batch) in schedule.batches().zip(1..) {
        for &edge in jobs {
            if let Some(first) = batch_of[edge.index()].replace(batch) {
                let description = instance.describe_edge(edge.index() as u32);
                return Err(ScheduleFault::RepeatedEdge { edge, batches: [first, batch], description });
            }
        }
    }
    Ok(schedule)
}

/// The instance under the loosest limits that the schedule may have been made for.
fn loosened<'a>(instance: &'a Instance, stated: &StatedSchedule) -> Cow<'a, Instance> {
    let may_have_ports = [Setting::Ports, Setting::Resources].into_iter().any(|setting| {
        let values = stated.setting(setting).iter().flatten().copied();
        values.chain(instance.setting(setting)).any(|value| Some(value) > setting.neutral())
    });
    // A DIMACS line graph can have resources, but no ports.
    if may_have_ports && let Ok(loosest) = instance.without_limits().with_ports(usize::MAX) {
        return Cow::Owned(loosest);
    }
    if instance.graph.is_plain() { Cow::Borrowed(instance) } else { Cow::Owned(instance.without_limits()) }
}

/// For each stated batch, those of its edges that the instance still has.
fn surviving_edges(instance: &Instance, stated: &StatedSchedule) -> Vec<Vec<EdgeId>> {
    let vertices = Vertices::new(instance);
    let mut batches = vec![Vec::new(); stated.batches.len()];
    let mut taken = vec![false; instance.edge_count()];
    let mut by_ends: Vec<([u32; 2], usize, &StatedEdge)> = Vec::new();
    for (batch, stated_batch) in stated.batches.iter().enumerate() {
        for edge in &stated_batch.edges {
            if let [Some(source), Some(target)] = stated.ends(edge) {
                by_ends.extend(vertices.pair([source, target]).map(|pair| (pair, batch, edge)));
            } else if let Some(index) = index_of(instance, edge) {
                taken[index] = true;
                batches[batch].push(EdgeId::new(index));
            }
        }
    }
    // Without stated weights, earlier batches are taken for the heavier.
    by_ends.sort_by_key(|&(pair, _, edge)| (pair, Reverse(edge.weight.and_then(Result::ok))));
    let edges = EdgesByPair::new(&instance.graph);
    for parallel in by_ends.chunk_by(|left, right| left.0 == right.0) {
        let free = edges.between(parallel[0].0).filter(|&edge| !taken[edge as usize]);
        for (&(_, batch, _), edge) in parallel.iter().zip(free) {
            batches[batch].push(EdgeId::new(edge as usize));
        }
    }
    batches
}

fn index_of(instance: &Instance, edge: &StatedEdge) -> Option<usize> {
    usize::try_from(edge.id?).ok().filter(|&index| index < instance.edge_count())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{InstanceBuilder, parse_schedule};

    fn adapt(instance: &Instance, batches: &str) -> Result<Vec<Vec<usize>>, ScheduleFault> {
        let stated = parse_schedule(format!(r#"{{"cost": 0, "batches": {batches}}}"#)).unwrap();
        let schedule = adapt_schedule(instance, &stated)?;
        Ok(schedule.batches().map(|batch| batch.iter().map(|edge| edge.index()).collect()).collect())
    }

    fn path() -> Instance {
        Instance::from_edges([("a", "b", 5), ("b", "c", 3), ("c", "d", 4)]).unwrap()
    }

    #[test]
    fn ends_outrank_ids_and_weights() {
        let moved = r#"[[{"id": 0, "source": "c", "target": "b", "weight": 9}], [["x", "y"], ["a", "c"], ["a", "b"]]]"#;
        assert_eq!(adapt(&path(), moved), Ok(vec![vec![1], vec![0]]));
    }

    #[test]
    fn bare_ids_are_kept_as_far_as_they_go() {
        assert_eq!(adapt(&path(), "[[0, 7], [-1, 1]]"), Ok(vec![vec![0], vec![1]]));
    }

    #[test]
    fn parallel_edges_keep_their_rank() {
        let twins = Instance::from_edges([("a", "b", 2), ("a", "b", 8)]).unwrap();
        let earlier = r#"[[["a", "b", 3]], [["a", "b", 1]], [["b", "a", 7]]]"#;
        assert_eq!(adapt(&twins, earlier), Ok(vec![vec![0], vec![], vec![1]]));
    }

    #[test]
    fn a_schedule_of_the_same_instance_is_kept_as_it_is_even_over_the_cap() {
        let twins = Instance::from_edges([("a", "b", 2), ("a", "b", 8)]).unwrap().with_max_batches(1);
        let lighter_first =
            r#"[[{"id": 0, "source": "a", "target": "b"}], [{"id": 1, "source": "a", "target": "b"}]]"#;
        assert_eq!(adapt(&twins, lighter_first), Ok(vec![vec![0], vec![1]]));
    }

    #[test]
    fn a_sender_is_not_the_receiver_of_its_name() {
        let mut builder = InstanceBuilder::bipartite();
        builder.add_edge("1", "2", 5).unwrap();
        builder.add_edge("2", "1", 3).unwrap();
        assert_eq!(adapt(&builder.build(), r#"[[["2", "1", 4]]]"#), Ok(vec![vec![1]]));
    }

    #[test]
    fn a_line_graph_under_resources_takes_a_start() {
        let limits = crate::Resources::new().resource(crate::Resource::new(1));
        let line_graph = path().with_conflict_graph_numbers().with_resources(limits).unwrap();
        assert_eq!(adapt(&line_graph, "[[0, 2], [1]]"), Ok(vec![vec![0, 2], vec![1]]));
    }

    #[test]
    fn what_was_never_a_schedule_is_refused() {
        let clash = adapt(&path(), r#"[[["a", "b"], ["b", "c"]]]"#);
        assert!(matches!(clash, Err(ScheduleFault::Conflict { batch: 1, vertex, .. }) if vertex == "b"));
        assert!(matches!(adapt(&path(), "[[0], [0]]"), Err(ScheduleFault::RepeatedEdge { .. })));
    }
}

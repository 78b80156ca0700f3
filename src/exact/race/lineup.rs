//! Which engines of `auto` share a thread, and which of them go first.

use super::team::{Entrant, Role};
use crate::problem::Graph;

/// One team for each thread.
pub(super) fn for_auto(graph: &Graph, threads: usize) -> Vec<Vec<Entrant>> {
    let after = Entrant::after_milliseconds;
    let [kempe, baselines, bisector] =
        [after(Role::Kempe, 0), after(Role::Baselines, 100), after(Role::Bisector, 250)];
    // Ties make the level model large and full of symmetry, and the count model small.
    let [sat, level_lp, count] = if has_many_ties(graph) {
        [after(Role::Sat, 300), after(Role::LevelLp, 1000), after(Role::Count, 0)]
    } else {
        [after(Role::Sat, 0), after(Role::LevelLp, 0), after(Role::Count, 250)]
    };
    let first_sat = Entrant::at_once(Role::Sat);
    match threads {
        1 => vec![vec![kempe, sat, level_lp, count, baselines, bisector]],
        2 => vec![vec![first_sat, kempe, baselines, bisector], vec![kempe, level_lp, count]],
        3 => vec![vec![first_sat, kempe, baselines, bisector], vec![level_lp], vec![kempe, count]],
        _ => vec![vec![sat], vec![level_lp], vec![count], vec![kempe, baselines, bisector]],
    }
}

/// Whether the vertices have, on the whole, at most half as many distinct weights as edges.
fn has_many_ties(graph: &Graph) -> bool {
    let is_tie = |&left: &u32, &right: &u32| graph.weight(left) == graph.weight(right);
    let distinct = |vertex| graph.edges_at(vertex).chunk_by(is_tie).count();
    graph.vertices().map(distinct).sum::<usize>() <= graph.edge_count()
}

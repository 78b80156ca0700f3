//! How likely a matrix is to look like something else by chance.
//!
//! A matrix's cells are all of one kind, so shuffling them would give as plausible a matrix. A pattern
//! speaks for another layout if few shuffles would have it. In the rows `0 1 52`, `1 2 45` and `0 2 33`,
//! six of the nine cells are at most 2, and they fill the first two columns, as in 1 shuffle of 84.

use std::collections::HashSet;

use super::profile::Column;
use crate::formats::number::whole;

/// A chance below which a pattern is worth a note.
pub const SLIGHT: f64 = 0.02;
/// A chance below which it is evidence.
pub const STRONG: f64 = 2e-4;

/// The chance that `places` given places all get one of the `alike` cells, among `cells` in all.
pub fn of_shuffle(places: usize, alike: usize, cells: usize) -> f64 {
    (0..places).map(|taken| (alike - taken) as f64 / (cells - taken) as f64).product()
}

/// The part of two lists' names that are in both, from 0 to 1.
pub fn overlap<'a>(lists: [impl IntoIterator<Item = &'a str>; 2]) -> f64 {
    let [first, second] = lists.map(HashSet::<_>::from_iter);
    first.intersection(&second).count() as f64 / first.union(&second).count().max(1) as f64
}

pub fn count_loops([sources, targets]: [&Column; 2]) -> usize {
    sources.cells().zip(targets.cells()).filter(|(source, target)| source == target).count()
}

/// If two of these columns could number the ends of edges: the chance that a matrix has two such.
pub fn of_numbered(columns: &[Column], pair: [usize; 2]) -> Option<f64> {
    let ends = [columns.get(pair[0])?, columns.get(pair[1])?];
    let [sources, targets] = [ends[0].wholes()?, ends[1].wholes()?].map(HashSet::<_>::from_iter);
    let (both, shared) = (&sources | &targets, overlap(ends.map(Column::cells)));
    let span = |numbers: &HashSet<u128>| Some(*numbers.iter().min()?..=*numbers.iter().max()?);
    let is_dense =
        |numbers| span(numbers).is_some_and(|span| span.end() - span.start() < 2 * numbers.len() as u128);
    let (rows, loops, span) = (ends[0].cells().len(), count_loops(ends), span(&both)?);
    let are_vertices = is_dense(&both) || is_dense(&sources) && is_dense(&targets) || shared >= 0.3;
    let numbers = columns.iter().flat_map(Column::cells).filter_map(whole);
    let of_places =
        of_shuffle(2 * rows, numbers.filter(|number| span.contains(number)).count(), columns.len() * rows);
    // Two columns of a matrix are equal now and then, and an edge is no loop.
    let of_no_loop = if loops == 0 { (1.0 - shared / both.len() as f64).powi(rows as i32) } else { 1.0 };
    (are_vertices && both.len() >= 3 && rows >= 3 && 3 * loops <= rows).then_some(of_places * of_no_loop)
}

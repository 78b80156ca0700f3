//! What a column of cells looks like: constant, a clock, timestamps, or the same names as another.

use std::collections::HashSet;

use crate::formats::{ReadError, error::ambiguous};

pub(super) fn values(cells: &[&str]) -> Option<Vec<f64>> {
    cells.iter().map(|cell| cell.parse().ok().filter(|value: &f64| value.is_finite())).collect()
}

pub(super) fn range(values: &[f64]) -> (f64, f64) {
    values
        .iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), &next| (low.min(next), high.max(next)))
}

pub(in crate::formats) fn is_constant(cells: &[&str]) -> bool {
    cells.len() >= 2 && cells.iter().all(|cell| *cell == cells[0])
}

/// Whether the cells are numbers that never fall and do rise, as the times in a log.
pub(in crate::formats) fn is_clock(cells: &[&str]) -> bool {
    values(cells)
        .is_some_and(|values| values.len() >= 4 && values.is_sorted() && values[0] < range(&values).1)
}

pub(super) fn are_evenly_spaced(cells: &[&str]) -> bool {
    let is_even = |values: Vec<f64>| values.windows(3).all(|next| next[1] - next[0] == next[2] - next[1]);
    is_clock(cells) && values(cells).is_some_and(is_even)
}

/// Whether the cells are dates such as 20240131, or Unix times from 1998 to 2033 in s, ms, µs or ns.
pub(in crate::formats) fn are_timestamps(cells: &[&str]) -> bool {
    let Some(values) = values(cells).filter(|values| values.len() >= 2) else { return false };
    let (low, high) = range(&values);
    let is_date = |&value: &f64| {
        (1970e4..2100e4).contains(&value)
            && (1.0..=31.0).contains(&(value % 100.0))
            && (100.0..1300.0).contains(&(value % 1e4))
    };
    let are_times = |second: f64| {
        // Large weights that someone chose are round, or just past a power of ten.
        let is_round = |value: &f64| value % (1e6 * second) == 0.0 || value % 1_048_576.0 == 0.0;
        let is_near_power = (low / second - 1e9).abs() < 1e6 && (high / second - 1e9).abs() < 1e6;
        low >= 9e8 * second && high <= 2e9 * second && !is_near_power && !values.iter().all(is_round)
    };
    (values.len() >= 3 && values.iter().all(is_date))
        || (low < high && high <= 1.5 * low && [1.0, 1e3, 1e6, 1e9].into_iter().any(are_times))
}

pub(in crate::formats) fn timestamps_as_weights(column: &str) -> ReadError {
    ambiguous(format_args!(
        "{column} looks like timestamps, not weights; name the weights with --weight-column, or give --unweighted"
    ))
}

/// The part of two columns' names that are in both, from 0 to 1.
pub(in crate::formats) fn overlap(first: &[&str], second: &[&str]) -> f64 {
    let [first, second] = [first, second].map(|cells| cells.iter().collect::<HashSet<_>>());
    first.intersection(&second).count() as f64 / first.union(&second).count().max(1) as f64
}

pub(in crate::formats) fn count_loops(first: &[&str], second: &[&str]) -> usize {
    first.iter().zip(second).filter(|(first, second)| first == second).count()
}

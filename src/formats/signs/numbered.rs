//! Edges between numbered vertices, in a table that could pass for a matrix.

use std::collections::HashSet;

use super::columns::{are_evenly_spaced, is_clock, is_constant, range, values};
use crate::formats::number::{is_zero, whole};

/// Two neighbouring columns that may be the ends of numbered edges.
struct Numbered {
    low: f64,
    high: f64,
    /// The numbers are few and close together, as those of a small graph's vertices are.
    is_compact: bool,
    is_ordered: bool,
    loops: usize,
}

impl Numbered {
    fn new(sources: &[&str], targets: &[&str]) -> Option<Self> {
        let numbers = |cells: &[&str]| cells.iter().map(|cell| whole(cell)).collect::<Option<Vec<u128>>>();
        let ends = [numbers(sources)?, numbers(targets)?];
        let distinct: HashSet<u128> = ends.iter().flatten().copied().collect();
        let (low, high) = (*distinct.iter().min()?, *distinct.iter().max()?);
        let (rows, count) = (sources.len(), distinct.len() as u128);
        let pairs = || ends[0].iter().zip(&ends[1]);
        let (has_few_gaps, recur) = (high - low < count + count / 4, distinct.len() <= rows);
        Some(Self {
            low: low as f64,
            high: high as f64,
            is_compact: count >= 3 && (has_few_gaps || (recur && (rows >= 8 || high - low < 2 * count))),
            is_ordered: rows >= 6 && pairs().all(|(source, target)| source < target),
            loops: pairs().filter(|(source, target)| source == target).count(),
        })
    }

    /// Whether a column's numbers are mostly of another size than these, or fractions.
    fn is_far_from(&self, cells: &[&str]) -> bool {
        let is_far = |value: &&f64| {
            **value > 2.0 * self.high || value.fract() != 0.0 || (**value > 0.0 && 2.0 * **value < self.low)
        };
        values(cells).is_some_and(|values| 4 * values.iter().filter(is_far).count() > 3 * values.len())
    }
}

/// The first of two neighbouring columns that look like the ends of edges, in a table of `height` rows.
///
/// A matrix's columns all hold one kind of thing. An edge list has two that hold the numbers of
/// vertices, beside others that plainly do not.
pub(super) fn hidden_ends(columns: &[Vec<&str>], height: usize) -> Option<usize> {
    let (width, rows) = (columns.len(), columns.first()?.len());
    if rows < 4 || !(3..=24).contains(&width) {
        return None;
    }
    (0..width.min(5) - 1).find(|&first| {
        let Some(ends) = Numbered::new(&columns[first], &columns[first + 1]) else { return false };
        let mut others = columns[..first].iter().chain(&columns[first + 2..]);
        let is_fixed = |cells: &[&str]| is_constant(cells) && whole(cells[0]) != Some(0);
        let counts_up = |cells: &[&str]| rows >= 7 && is_clock(cells) && !is_constant(&cells[..rows / 2]);
        let is_unlike = |cells: &Vec<&str>| ends.is_far_from(cells) || is_fixed(cells) || counts_up(cells);
        let is_small = |cells: &Vec<&str>| {
            values(cells).is_some_and(|values| (1.0..ends.high / 10.0).contains(&range(&values).1))
        };
        let is_foreign = |cells: &Vec<&str>| {
            let is_fixed = is_fixed(cells) && (rows >= 9 || whole(cells[0]).is_none_or(|value| value > 3));
            is_fixed
                || are_evenly_spaced(cells)
                || 4 * cells.iter().filter(|cell| whole(cell).is_none() && !is_zero(cell)).count() > 3 * rows
        };
        let are_irregular =
            columns[first..=first + 1].iter().any(|cells| !is_constant(cells) && !are_evenly_spaced(cells));
        let has_foreign = rows >= 5 && are_irregular && others.clone().any(is_foreign);
        if ends.loops > 0 {
            let are_few = height > width && rows >= 6 && 3 * ends.loops <= rows;
            are_few && ends.is_compact && others.any(|cells| ends.is_far_from(cells))
        } else if height <= width {
            let are_all_unlike = others.all(|cells| is_unlike(cells) || is_constant(cells));
            (has_foreign && (ends.is_compact || height != width)) || (ends.is_compact && are_all_unlike)
        } else if height > 3 * width {
            has_foreign
                || (ends.is_compact && rows >= 40)
                || others.any(|cells| is_unlike(cells) || is_small(cells))
        } else {
            has_foreign || ends.is_compact && (ends.is_ordered || others.any(is_unlike))
        }
    })
}

/// Whether two or three long rows look like the sources, targets and weights of numbered edges.
pub(super) fn is_edge_list_on_its_side(rows: &[Vec<&str>]) -> bool {
    matches!(rows, [sources, targets] | [sources, targets, _] if sources.len() >= 7
       && Numbered::new(sources, targets).is_some_and(|ends| {
           let is_unlike = |weights: &Vec<&str>| ends.is_far_from(weights) || is_constant(weights);
           let is_listed = ends.low <= 1.0 && (ends.is_ordered || is_clock(sources) || sources.len() >= 30);
    ends.is_compact && ends.loops == 0 && rows.get(2).map_or(is_listed, is_unlike)
       }))
}

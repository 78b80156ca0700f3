//! Signs that the column which was taken for an edge list's weights is something else.

use crate::formats::{
    ReadOptions,
    error::Result,
    escape::quoted,
    headings::{names_bookkeeping, names_time, names_weight},
    signs::{are_timestamps, is_clock, timestamps_as_weights},
    table::sample::Sample,
    units::is_amount,
};

/// Refuses weights that no flag names and that look like the times of events.
pub(in crate::formats::table) fn check(
    sample: &Sample<'_>,
    weights: usize,
    ends: [usize; 2],
    options: &ReadOptions,
) -> Result<()> {
    let heading = |column: usize| sample.header.as_ref().map_or("", |header| header.cell(column));
    let own = heading(weights);
    if options.weight_column.is_some() || (names_weight(own) && !names_time(own)) {
        return Ok(());
    }
    let cells: Vec<&str> = sample.column(weights).collect();
    // Times that only rise tell when, if another column is there to tell how long.
    let is_rival = |column: usize| {
        ![weights, ends[0], ends[1]].contains(&column)
            && !names_bookkeeping(heading(column))
            && sample.is_mostly(column, is_amount)
    };
    if are_timestamps(&cells) || (names_time(own) && is_clock(&cells) && sample.columns().any(is_rival)) {
        let name = if own.is_empty() { format!("column {}", weights + 1) } else { quoted(own) };
        return Err(timestamps_as_weights(&name));
    }
    Ok(())
}

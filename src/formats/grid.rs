//! Matrices whose cells are found by position: arrays, and rows that are flattened square matrices.

use std::borrow::Cow;

use super::{
    Reading,
    collector::Collector,
    error::{Result, invalid},
    escape::counted,
};

/// The side of the square matrix that has this many cells.
pub(super) fn side(cells: usize) -> Result<usize> {
    let side = cells.isqrt();
    if side * side != cells {
        let cells = counted(cells, "cell");
        return Err(invalid(format_args!("--format flat: a row of {cells} is not a square matrix")));
    }
    Ok(side)
}

/// Reads a matrix without labels, whose ports are named 1, 2, …. `cell` gives None for no message.
pub(super) fn read_cells<'a>(
    [height, width]: [usize; 2],
    mut cell: impl FnMut(usize, usize) -> Result<Option<Cow<'a, str>>>,
    mut collector: Collector<'_>,
    origin: &str,
) -> Result<Reading> {
    let no_diagonal = collector.options.no_diagonal;
    for row in 0..height.min(height * width) {
        let sender = (row + 1).to_string();
        for column in (0..width).filter(|&column| !(no_diagonal && column == row)) {
            let Some(value) = cell(row, column)? else { continue };
            let added = collector.add_cell(&sender, &(column + 1).to_string(), &value);
            added.map_err(|error| error.within(format_args!("row {}, column {}", row + 1, column + 1)))?;
        }
    }
    let diagonal = if no_diagonal { "left out" } else { "included" };
    Ok(collector.finish(format!(
        "a {height}×{width} matrix ({origin}; rows send, columns receive, diagonal {diagonal})"
    )))
}

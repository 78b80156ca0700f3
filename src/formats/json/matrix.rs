//! Matrices in JSON: an array of rows.

use super::Value;
use crate::formats::{
    ReadOptions, Reading,
    collector::Collector,
    error::{Result, ambiguous, invalid},
    grid,
    limits::make_room_to_grow,
    series::Series,
    signs::Corner,
    table,
};

fn elements(array: Value<'_>) -> Result<Vec<Value<'_>>> {
    let mut elements = Vec::new();
    array.for_each("a row", |element| {
        make_room_to_grow(elements.len())?;
        elements.push(element);
        Ok(())
    })?;
    Ok(elements)
}

/// The number of rows, the length of the longest, and the first cells of the first.
fn survey(rows: Value<'_>) -> Result<([usize; 2], Vec<Vec<&str>>)> {
    let (mut height, mut widest, mut seen) = (0, 0, Vec::new());
    rows.for_each("an array of rows", |row| {
        let (mut width, mut cells) = (0, Vec::new());
        row.for_each("a row", |cell| {
            cells.extend((height.max(width) < Corner::SIDE).then_some(cell.text));
            width += 1;
            Ok(())
        })?;
        seen.extend((height < Corner::SIDE).then_some(cells));
        (height, widest) = (height + 1, widest.max(width));
        Ok(())
    })?;
    Ok(([height, widest], seen))
}

/// Reads rows that nothing declares to be a matrix, unless they may be something else.
pub(super) fn read_undeclared(rows: Value<'_>, options: &ReadOptions) -> Result<Reading> {
    let (size, seen) = survey(rows)?;
    if matches!(size[1], 2 | 3) {
        return Err(ambiguous("these rows may be a matrix or edges; give --format matrix or --format edges"));
    }
    let note = Corner::new(size, seen).doubt_matrix()?;
    let mut reading = read_rows(rows, size[1], options)?;
    reading.notes.extend(note);
    Ok(reading)
}

pub(super) fn read(rows: Value<'_>, options: &ReadOptions) -> Result<Reading> {
    read_rows(rows, survey(rows)?.0[1], options)
}

/// Reads rows of numbers as edges, in the columns that the flags name.
pub(super) fn read_as_edges(rows: Value<'_>, options: &ReadOptions) -> Result<Reading> {
    let mut text = String::new();
    rows.for_each("an array of rows", |row| {
        let cells = elements(row)?;
        if let Some(other) = cells.iter().find(|cell| !cell.is_number()) {
            return Err(other.unexpected("a number"));
        }
        text += &(cells.iter().map(|cell| cell.text).collect::<Vec<_>>().join(",") + "\n");
        Ok(())
    })?;
    table::read_rows_as_edges(&text, "JSON", options)
}

/// Each row is a flattened matrix; so is an array of numbers alone.
pub(super) fn open_flat<'a>(rows: Value<'a>, options: &'a ReadOptions) -> Result<Series<'a>> {
    let rows = if rows.text[1..].trim_start().starts_with('[') { elements(rows)? } else { vec![rows] };
    Ok(Series::new(rows.len(), move |position| {
        let cells = elements(rows[position])?;
        let side = grid::side(cells.len()).map_err(|error| rows[position].place(error))?;
        let cell = |row: usize, column: usize| {
            let cell = cells[row * side + column];
            (!cell.is_null()).then(|| cell.scalar("a number")).transpose()
        };
        grid::read_cells([side; 2], cell, Collector::new(true, options), "flat, in JSON")
    }))
}

fn read_rows(rows: Value<'_>, width: usize, options: &ReadOptions) -> Result<Reading> {
    let columns: Vec<String> = (1..=width).map(|number| number.to_string()).collect();
    let mut collector = Collector::new(true, options);
    let mut count = 0;
    rows.for_each("an array of rows", |row| {
        count += 1;
        let sender = count.to_string();
        let mut receivers = columns.iter();
        row.for_each("a row", |cell| match receivers.next() {
            Some(receiver) if !(cell.is_null() || options.no_diagonal && *receiver == sender) => {
                collector.add_cell(&sender, receiver, &cell.scalar("a number")?)
            }
            _ => Ok(()),
        })?;
        match receivers.len() {
            0 => Ok(()),
            _ => Err(invalid(format_args!(
                "row {count} is shorter than the longest, which has {} cells",
                columns.len()
            ))),
        }
    })?;
    Ok(collector.finish(format!("a {count}×{} matrix in JSON (rows send, columns receive)", columns.len())))
}

//! Tables in JSON that are arrays of rows.

use super::value::Value;
use crate::formats::error::{Result, invalid};
use crate::formats::plan::{Container, Plan, Profile};
use crate::formats::table::{self, Row, Source, Visit};
use crate::formats::{cell::Cell, options::ReadOptions, reading::Reading, series::Series};

impl Row for Vec<Cell<'_>> {
    fn cell(&self, column: usize) -> Cell<'_> {
        self[column].clone()
    }
}

pub fn read(array: Value<'_>, options: &ReadOptions) -> Result<Reading> {
    let all = array.elements(Ok)?;
    let width = all.first().map_or(Ok(0), |row| row.elements(Ok).map(|cells| cells.len()))?;
    let cells = |at: usize| match all[at].elements(Value::cell)? {
        cells if cells.len() == width => Ok(cells),
        _ => Err(all[at].place(invalid(format_args!("row {} is shorter or longer than the first", at + 1)))),
    };
    let rows = |_: Option<&Plan>, visit: Visit<'_>| {
        (0..all.len()).try_for_each(|at| visit(&cells(at)?).map_err(|error| all[at].place(error)))
    };
    let head = (0..all.len().min(Profile::rows_seen(width))).map(cells).collect::<Result<Vec<_>>>()?;
    let cell = |row: usize, column| head[row].cell(column);
    let profile = Profile::new(Container::Lists, None, [all.len(), width], [head.len(), width], cell);
    table::read(&Source::new("JSON", &rows), profile, options)
}

/// Each row is a flattened matrix; so is an array of numbers alone.
pub fn open_flat<'a>(rows: Value<'a>, options: &'a ReadOptions) -> Result<Series<'a>> {
    let rows = if rows.opens_with('[') { rows.elements(Ok)? } else { vec![rows] };
    Ok(Series::new(rows.len(), move |at| {
        let cells = rows[at].elements(Value::cell)?;
        let read = table::read_flat(("flat, in JSON", None), cells.len(), &|at| cells.cell(at), options);
        read.map_err(|error| rows[at].place(error))
    }))
}

//! Reads a table in which each row is a flattened square matrix.

use super::{
    Row, Rows, Table, header,
    sample::{is_blank, is_text},
};
use crate::formats::{
    ReadOptions,
    collector::Collector,
    error::{Result, invalid},
    escape::counted,
    grid,
    limits::make_room_to_grow,
    series::Series,
    signs::are_timestamps,
};

pub(in crate::formats) fn open<'a>(content: &'a str, options: &'a ReadOptions) -> Result<Series<'a>> {
    let table = Table::new(content, options)?;
    let sample = header::split(&table)?;
    let len = sample.usual_len();
    // A delimiter may end each row.
    let width = if grid::side(len).is_ok() { len } else { sample.width().max(len.saturating_sub(1)) };
    let shows_labels =
        sample.header.as_ref().is_some_and(|header| header.cell(0).is_empty() || grid::side(width).is_err())
            || sample.is_mostly(0, is_text)
            || grid::side(width).is_err() && are_timestamps(&sample.column(0).collect::<Vec<_>>());
    let labels = usize::from(options.row_labels.unwrap_or(shows_labels));
    let side =
        grid::side(width.saturating_sub(labels)).map_err(|error| match grid::side(width.saturating_sub(1)) {
            Ok(_) if labels == 0 => {
                error.explained("If the first cell is a label or a time, give --row-labels yes")
            }
            _ => error,
        });
    let side = side.map_err(|error| error.at(sample.body.first().map_or(1, |row| row.line)))?;
    let end = labels + side * side;
    let mark = table.decimal_mark(sample.after, std::slice::from_ref(&(labels..end)))?;
    let origin = format!("flat; {}", table.describe(mark, sample.header.as_ref(), sample.start()));

    let mut starts = Vec::new();
    table.for_each_row(sample.after, len, |row| {
        if row.extent() > 0 && (row.len() < end || row.extent() > end) {
            let cells = counted(row.len(), "cell");
            return Err(invalid(format_args!(
                "the row has {cells}, but a flattened {side}×{side} matrix has {end}"
            )));
        }
        make_room_to_grow(starts.len())?;
        starts.extend((row.extent() > 0).then_some((row.offset, row.line)));
        Ok(())
    })?;
    Ok(Series::new(starts.len(), move |position| {
        let ((offset, line), mut row) = (starts[position], Row::default());
        Rows::new(&table.text[offset..], line, table.delimiter, options.comments).next(&mut row)?;
        let mut collector = Collector::new(true, options);
        collector.mark = Some(mark);
        let cell = |sender: usize, receiver: usize| {
            Ok(Some(row.cell(labels + sender * side + receiver))
                .filter(|cell| !is_blank(cell))
                .map(Into::into))
        };
        grid::read_cells([side; 2], cell, collector, &origin).map_err(|error| error.at(line))
    }))
}

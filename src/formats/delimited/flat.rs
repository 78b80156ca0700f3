//! Reads a table in which each row is a flattened square matrix.

use super::{
    header,
    rows::{Row, Rows},
    sheet::Sheet,
};
use crate::formats::{
    error::{Result, invalid},
    escape::counted,
    limits::make_room_to_grow,
    options::ReadOptions,
    plan::is_text,
    series::Series,
    table::{flat_side, read_flat},
};

pub(in crate::formats) fn open<'a>(content: &'a str, options: &'a ReadOptions) -> Result<Series<'a>> {
    let sheet = Sheet::new(content, options)?;
    let body = header::split(&sheet)?;
    let (len, after) = (body.usual_len(), body.after);
    // A delimiter may end each row.
    let width = if flat_side(len).is_ok() { len } else { body.width().max(len.saturating_sub(1)) };
    let shows_labels = body.is_mostly(0, is_text)
        || body.header.as_ref().is_some_and(|header| header.cell(0).is_empty())
        || flat_side(width).is_err()
            && (body.header.is_some() || body.profile(body.rows.len(), 1).columns[0].is_timestamps());
    let labels = usize::from(options.row_labels.unwrap_or(shows_labels));
    let side =
        flat_side(width.saturating_sub(labels)).map_err(|error| match flat_side(width.saturating_sub(1)) {
            Ok(_) if labels == 0 => {
                error.explained("If the first cell is a label or a time, give --row-labels yes")
            }
            _ => error,
        });
    let side = side.map_err(|error| error.at(body.rows.first().map_or(1, |row| row.line)))?;
    let end = labels + side * side;
    let mark = Some(sheet.decimal_mark(after, &Vec::from_iter(labels..end))?);
    let origin = format!("flat; {}", sheet.describe(body.header.as_ref(), body.start()));

    let mut starts = Vec::new();
    sheet.for_each_row(after, len, |row| {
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
        Rows::new(&sheet.text[offset..], line, sheet.delimiter, options.comments).next(&mut row)?;
        let options = &options.clone().row_labels(labels == 1);
        read_flat((&origin, mark), end, &|column| row.cell(column).into(), options)
            .map_err(|error| error.at(line))
    }))
}

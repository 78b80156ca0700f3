//! Reads the rows of a matrix: rows send, columns receive.

use std::collections::HashSet;

use super::{
    Row, Table,
    sample::{Sample, is_blank},
};
use crate::formats::{
    Reading,
    collector::{Collector, name},
    error::{Result, ambiguous, invalid},
    escape::{counted, quoted},
    headings::names_total,
};

/// The names of one side's ports.
#[derive(Default)]
struct Labels {
    seen: HashSet<String>,
}

impl Labels {
    /// The port's name, or None for a row or column of totals.
    fn admit(&mut self, label: &str, side: &str, totals: Option<bool>) -> Result<Option<String>> {
        let label = name(label, &format!("{side}'s label"))?.into_owned();
        match totals {
            None if names_total(&label) => Err(ambiguous(format_args!(
                "the {side} {} may be totals or a port; --totals yes leaves it out, --totals no keeps it",
                quoted(&label)
            ))),
            Some(true) if names_total(&label) => Ok(None),
            _ if self.seen.insert(label.clone()) => Ok(Some(label)),
            _ => Err(invalid(format_args!(
                "two {side}s of the matrix are labelled {}; if this is an edge list, give --format edges",
                quoted(&label)
            ))),
        }
    }
}

pub(super) fn read(table: &Table<'_>, sample: &Sample<'_>, row_labels: bool) -> Result<Reading> {
    let options = table.options;
    let first = usize::from(row_labels);
    let (mut senders, mut receivers) = (Labels::default(), Labels::default());
    let len = sample.header.as_ref().map_or_else(|| sample.usual_len(), Row::len);
    let columns: Vec<Option<String>> = match &sample.header {
        Some(header) => (first..header.extent())
            .map(|column| receivers.admit(header.cell(column), "column", options.totals))
            .collect::<Result<_>>()
            .map_err(|error| error.at(header.line))?,
        None => (1..=len.saturating_sub(first)).map(|number| Some(number.to_string())).collect(),
    };
    let width = first + columns.len();
    let fewest = width.min(sample.width());
    // Where rows and columns share their labels, those say which cells are the diagonal.
    let by_label = row_labels && sample.column(0).any(|label| receivers.seen.contains(label));
    let mut empty_rows_count = None;

    let mut collector = Collector::new(true, options);
    collector.mark = table.decimal_mark(sample.after, std::slice::from_ref(&(first..width)))?;
    let (mut rows, mut last_row, mut last_column) = (0, 0, 0);
    table.for_each_row(sample.after, len, |row| {
        if row.extent() == 0 {
            // Without labels, an empty row is a silent sender, unless the matrix is square without it.
            let counts = || !row_labels && table.count_rows(sample.after) < fewest.saturating_sub(first);
            rows += usize::from(row.len() >= fewest && *empty_rows_count.get_or_insert_with(counts));
            return Ok(());
        }
        if row.len() < fewest || row.extent() > width {
            let cells = counted(row.len(), "cell");
            return Err(invalid(format_args!("the row has {cells}, but the matrix has {width} to a row")));
        }
        let label = match row_labels || names_total(row.cell(0)) && options.totals == Some(true) {
            true => senders.admit(row.cell(0), "row", options.totals)?,
            false => Some((rows + 1).to_string()),
        };
        let Some(sender) = label else { return Ok(()) };
        for (index, receiver) in columns.iter().enumerate() {
            let (cell, Some(receiver)) = (row.cell(first + index), receiver) else { continue };
            let is_diagonal = || if by_label { *receiver == sender } else { index == rows };
            if is_blank(cell) {
                continue;
            }
            last_column = last_column.max(index + 1);
            if !(options.no_diagonal && is_diagonal()) {
                let added = collector.add_cell(&sender, receiver, cell);
                added.map_err(|error| error.within(format_args!("column {}", first + index + 1)))?;
            }
        }
        rows += 1;
        last_row = rows;
        Ok(())
    })?;

    let columns = if sample.header.is_some() { receivers.seen.len() } else { last_column };
    let punctuation = table.describe(collector.mark, sample.header.as_ref(), sample.start());
    let labels = if row_labels { "labels in column 1; " } else { "" };
    let diagonal = if options.no_diagonal { "left out" } else { "included" };
    Ok(collector.finish(format!(
        "a {last_row}×{columns} matrix ({punctuation}; {labels}rows send, columns receive, diagonal {diagonal})"
    )))
}

//! Reads the rows of a matrix: rows send, columns receive.

use std::{cell::LazyCell, collections::HashSet};

use super::{
    Row, Table,
    layout::Margins,
    sample::{Sample, is_blank},
};
use crate::formats::{
    Reading,
    collector::{Collector, name},
    error::{Result, ambiguous, invalid},
    escape::{counted, quoted},
    headings::names_total,
    number::is_number,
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
            _ if side == "column" => Err(invalid(format_args!(
                "two columns of the matrix are labelled {}; if the header has two rows, join them into one; if this is an edge list, name its ends with --source-column and --target-column",
                quoted(&label)
            ))),
            _ => Err(invalid(format_args!(
                "two {side}s of the matrix are labelled {}; if this is an edge list, give --format edges, or name its ends with --source-column and --target-column",
                quoted(&label)
            ))),
        }
    }
}

/// Each receiver's column and name.
fn receivers(sample: &Sample<'_>, margins: &Margins, totals: Option<bool>) -> Result<Vec<(usize, String)>> {
    let is_receiver = |column: &usize| margins.is_receiver(*column);
    let Some(header) = &sample.header else {
        return Ok((0..sample.usual_len())
            .filter(is_receiver)
            .zip((1usize..).map(|number| number.to_string()))
            .collect());
    };
    let (mut labels, mut receivers) = (Labels::default(), Vec::new());
    for column in (0..header.extent()).filter(is_receiver) {
        let label =
            labels.admit(header.cell(column), "column", totals).map_err(|error| error.at(header.line))?;
        receivers.extend(label.map(|label| (column, label)));
    }
    Ok(receivers)
}

pub(super) fn read(table: &Table<'_>, sample: &Sample<'_>, margins: &Margins) -> Result<Reading> {
    let options = table.options;
    let receivers = receivers(sample, margins, options.totals)?;
    let len = sample.header.as_ref().map_or_else(|| sample.usual_len(), Row::len);
    let width =
        sample.header.as_ref().map_or(len, Row::extent).max(margins.labels.map_or(0, |column| column + 1));
    let fewest = width.min(sample.width());
    // Where rows and columns share their labels, those say which cells are the diagonal.
    let by_label = margins.labels.filter(|_| options.no_diagonal).is_some_and(|labels| {
        sample.column(labels).any(|label| receivers.iter().any(|(_, receiver)| receiver == label))
    });
    // Without labels, an empty row is a silent sender, unless the matrix is square without it.
    let empty_rows_count =
        LazyCell::new(|| margins.labels.is_none() && table.count_rows(sample.after) < fewest);

    let mut collector = Collector::new(true, options);
    let span = receivers.first().map_or(0, |first| first.0)..receivers.last().map_or(0, |last| last.0 + 1);
    collector.mark = Some(table.decimal_mark(sample.after, &[span])?);
    let mut senders = Labels::default();
    let (mut rows, mut last_row, mut last_column) = (0, 0, 0);
    table.for_each_row(sample.after, len, |row| {
        if row.extent() == 0 {
            rows += usize::from(row.len() >= fewest && *empty_rows_count);
            return Ok(());
        }
        if row.len() < fewest || row.extent() > width {
            let cells = counted(row.len(), "cell");
            return Err(invalid(format_args!("the row has {cells}, but the matrix has {width} to a row")));
        }
        if let Some(column) = margins.remarks.iter().find(|&&column| is_number(row.cell(column))) {
            return Err(invalid(format_args!("column {} has a number here, but words above", column + 1)));
        }
        let label = match margins.labels {
            Some(column) => senders.admit(row.cell(column), "row", options.totals)?,
            None if options.totals == Some(true) && names_total(row.cell(0)) => None,
            None => Some((rows + 1).to_string()),
        };
        let Some(sender) = label else { return Ok(()) };
        for (index, (column, receiver)) in receivers.iter().enumerate() {
            let cell = row.cell(*column);
            let is_diagonal = || if by_label { *receiver == sender } else { index == rows };
            if is_blank(cell) {
                continue;
            }
            last_column = last_column.max(index + 1);
            if !(options.no_diagonal && is_diagonal()) {
                let added = collector.add_cell(&sender, receiver, cell);
                added.map_err(|error| error.within(format_args!("column {}", column + 1)))?;
            }
        }
        rows += 1;
        last_row = rows;
        Ok(())
    })?;

    let skipped = |column: &usize| format!("column {} has words and no weights, and was skipped", column + 1);
    collector.notes.extend(margins.remarks.iter().take(8).map(skipped));
    collector.notes.extend(margins.note.clone());
    if sample.body.is_empty() {
        collector
            .notes
            .push("the file has a header alone and no rows, so the instance has no edges".to_owned());
    }
    let columns = if sample.header.is_some() { receivers.len() } else { last_column };
    let punctuation = table.describe(collector.mark(), sample.header.as_ref(), sample.start());
    let labels =
        margins.labels.map(|column| format!("labels in column {}; ", column + 1)).unwrap_or_default();
    let diagonal = if options.no_diagonal { "left out" } else { "included" };
    Ok(collector.finish(format!(
        "a {last_row}×{columns} matrix ({punctuation}; {labels}rows send, columns receive, diagonal {diagonal})"
    )))
}

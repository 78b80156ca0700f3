//! Tells an edge list from a matrix.

use super::{
    Table,
    columns::{self, Columns},
    header,
    sample::{Sample, are_distinct, are_numbering, counts_from, is_dictionary, is_text},
};
use crate::formats::{
    InputFormat,
    error::{Result, ambiguous, invalid},
    headings::{names_row_labels, names_weight},
};

pub(super) enum Layout {
    Edges(Columns),
    Matrix { row_labels: bool },
}

pub(super) fn recognise<'a>(table: &'a Table<'_>) -> Result<(Sample<'a>, Layout)> {
    let options = table.options;
    let is_matrix = match options.format {
        Some(InputFormat::Matrix) => Some(true),
        Some(InputFormat::EdgeList) => Some(false),
        _ if options.names_columns() => Some(false),
        _ => options.row_labels.map(|_| true),
    };
    let named = if is_matrix == Some(true) { None } else { header::naming_ends(table)? };
    let (sample, ends) = match named {
        Some((sample, ends)) => (sample, Some(ends)),
        None => (header::split(table)?, None),
    };
    let choose = || {
        if ends.is_none() && is_matrix.map_or_else(|| looks_like_matrix(table, &sample), Ok)? {
            let row_labels = options.row_labels.map_or_else(|| has_row_labels(table, &sample), Ok)?;
            return Ok(Layout::Matrix { row_labels });
        }
        columns::choose(&sample, ends, options).map(Layout::Edges)
    };
    let layout = choose().map_err(|error| error.at(sample.start()))?;
    Ok((sample, layout))
}

/// How many rows the body has, without a row of totals. Exact wherever it could equal the width.
fn height(table: &Table<'_>, sample: &Sample<'_>) -> usize {
    let is_all_seen = sample.body.len() > sample.width() + 1;
    let totals = sample.body.len() - sample.rows().len();
    if is_all_seen { sample.rows().len() } else { table.count_rows(sample.after) - totals }
}

fn looks_like_matrix(table: &Table<'_>, sample: &Sample<'_>) -> Result<bool> {
    let (headings, width) = (sample.headings(), sample.width());
    if width == 1 && sample.has(0, is_text) {
        return Err(invalid(
            "this is neither an edge list nor a matrix: there is one column; --delimiter names an unusual separator",
        ));
    }
    let has_corner = sample.header.is_some() && headings[0].is_empty();
    if sample.mirrors_header() && !sample.is_mostly(1, is_text) {
        return Ok(true);
    }
    let weight_headings =
        headings.iter().filter(|heading| heading.len() > 1 && names_weight(heading)).count();
    let has_names = sample.columns().skip(1).any(|column| sample.is_mostly(column, is_text));
    if has_names || sample.has(2, is_dictionary) || (weight_headings == 1 && width <= 8) {
        return Ok(false);
    }
    let labelled = sample.is_mostly(0, is_text);
    let are_ends = |first| (sample.is_whole(first) || labelled) && sample.is_whole(first + 1);
    let rows = || height(table, sample);
    let verdict = match width {
        1 => None,
        // Under an empty corner stand a matrix's labels, or the index that pandas gives any table.
        3 | 4 if has_corner && !labelled => (rows() + 1 == width || !are_ends(1)).then_some(true),
        _ if has_corner => Some(true),
        // Numbered edges with a key or a time stamp make a tall, narrow table too.
        4 | 5 => (sample.rows().len() <= 3 * width || labelled || !are_ends(0)).then_some(true),
        6.. => Some(true),
        _ if labelled && !are_distinct(sample.column(0)) => Some(false),
        _ if labelled => {
            (sample.header.is_none() && are_ends(0) && (width, rows()) != (3, 2)).then_some(false)
        }
        _ => {
            // One word among numbers may be a vertex or a damaged cell.
            let words = sample.column(0).chain(sample.column(1)).filter(|cell| is_text(cell)).count();
            let is_square = rows() == width || rows() == sample.usual_len();
            (words > 1 || (!is_square && (words == 1 || are_ends(0)))).then_some(false)
        }
    };
    verdict.ok_or_else(|| {
        ambiguous(format_args!(
            "this table of {}×{width} cells may be a matrix or an edge list; give --format matrix or --format edges",
            table.count_rows(sample.after)
        ))
    })
}

fn has_row_labels(table: &Table<'_>, sample: &Sample<'_>) -> Result<bool> {
    let corner = sample.header.as_ref().map(|header| header.cell(0));
    if sample.is_mostly(0, is_text)
        || corner == Some("")
        || sample.mirrors_header() && corner.is_some_and(is_text)
    {
        return Ok(true);
    }
    if !are_numbering(sample.column(0)) {
        return Ok(false);
    }
    let (rows, width) = (height(table, sample), sample.width());
    let counts = counts_from(sample.column(0)).is_some() && rows > 1;
    let in_doubt = match corner {
        Some(corner) if names_row_labels(corner) && (counts || rows != width) => return Ok(true),
        Some(_) => rows + 1 == width || (counts && rows != width),
        None => counts && rows + 1 == width && width >= 4,
    };
    if in_doubt {
        return Err(ambiguous(
            "the first column may be labels or weights; give --row-labels yes or --row-labels no",
        ));
    }
    Ok(false)
}

//! Tells an edge list from a matrix.

use super::{
    Table,
    columns::{self, Columns},
    doubts, header,
    sample::{
        Sample, are_distinct, are_numbering, are_rising, counts_from, is_dictionary, is_text, is_value,
    },
};
use crate::formats::{
    InputFormat,
    error::{Result, ambiguous, invalid},
    headings::{names_bookkeeping, names_row_labels, names_weight},
    number::{is_number, whole},
    signs::flat,
};

pub(super) enum Layout {
    Edges(Columns),
    Matrix(Margins),
}

/// A matrix's columns that are not receivers.
#[derive(Default)]
pub(super) struct Margins {
    pub(super) labels: Option<usize>,
    /// The index that pandas puts before the labels.
    pub(super) index: Option<usize>,
    /// Columns of words, such as notes.
    pub(super) remarks: Vec<usize>,
    /// Another meaning that the table could have, though nothing speaks for it.
    pub(super) note: Option<String>,
}

impl Margins {
    pub(super) fn is_receiver(&self, column: usize) -> bool {
        ![self.labels, self.index].contains(&Some(column)) && self.remarks.binary_search(&column).is_err()
    }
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
        None => {
            doubts::rows::split_brackets(table)?;
            (header::split(table)?, None)
        }
    };
    let as_matrix = |mut margins: Margins| {
        if options.format != Some(InputFormat::Matrix) {
            margins.note = doubts::matrix::check(&sample, &margins, height(table, &sample))?;
        }
        Ok(Layout::Matrix(margins))
    };
    let choose = || {
        let has_corner = sample.header.as_ref().is_some_and(|header| header.cell(0).is_empty());
        if ends.is_none() && sample.body.is_empty() && (has_corner || sample.width() > 3) {
            return Ok(Layout::Matrix(Margins { labels: has_corner.then_some(0), ..Margins::default() }));
        }
        if is_matrix != Some(true) {
            doubts::rows::count_line(table, &sample)?;
        }
        let may_be_matrix = ends.is_none() && is_matrix != Some(false) && options.row_labels != Some(false);
        if let Some(margins) = may_be_matrix.then(|| unusual_margins(&sample)).flatten() {
            return as_matrix(margins);
        }
        if ends.is_none() && is_matrix.map_or_else(|| looks_like_matrix(table, &sample), Ok)? {
            let row_labels = options.row_labels.map_or_else(|| has_row_labels(table, &sample), Ok)?;
            return as_matrix(Margins { labels: row_labels.then_some(0), ..Margins::default() });
        }
        columns::choose(table, &sample, ends).map(Layout::Edges)
    };
    let layout = choose().map_err(|error| error.at(sample.start()))?;
    Ok((sample, layout))
}

/// The margins of a labelled matrix that has words in a column other than the first.
fn unusual_margins(sample: &Sample<'_>) -> Option<Margins> {
    let header = sample.header.as_ref()?;
    // A frame that pandas read and wrote again has its old index as a second column.
    let has_old_index = header.cell(0).is_empty() && ["index", "Unnamed: 0"].contains(&header.cell(1));
    let is_words = |column: usize| {
        (column == 1 && has_old_index) || sample.has(column, is_text) && !sample.has(column, is_value)
    };
    let words: Vec<usize> = (0..sample.width()).filter(|&column| is_words(column)).collect();
    let (&labels, remarks) = words.split_first().filter(|_| words != [0])?;
    let has_index =
        labels > 0 && names_bookkeeping(header.cell(0)) && counts_from(sample.column(0)).is_some();
    let receivers = sample.width() - words.len() - usize::from(has_index);
    // A column of "5 ms", or one that a port's name heads, is damaged and not a remark.
    let is_remark = |&column: &usize| {
        !sample.has(column, |cell| cell.starts_with(|first: char| first.is_ascii_digit()))
            && sample.column(labels).all(|label| label != header.cell(column))
    };
    let is_matrix = sample.repeats_header(labels)
        || (has_old_index && receivers == 2 && remarks.is_empty() && !names_one_weight(sample))
        || (receivers >= 3 && remarks.first() != Some(&(labels + 1)) && !names_one_weight(sample));
    // Three columns of numbers beside numbers may as well be numbered edges.
    let may_be_edges = receivers <= 3 && sample.is_whole(labels);
    (is_matrix && !may_be_edges && receivers >= 2 && remarks.iter().all(is_remark)).then(|| Margins {
        labels: Some(labels),
        index: has_index.then_some(0),
        remarks: remarks.to_vec(),
        note: None,
    })
}

/// Whether exactly one heading of a narrow table says "weight" or the like.
fn names_one_weight(sample: &Sample<'_>) -> bool {
    let is_weight = |heading: &&str| heading.len() > 1 && names_weight(heading);
    sample.width() <= 8 && sample.headings().into_iter().filter(is_weight).count() == 1
}

/// How many rows the body has, without a row of totals.
fn height(table: &Table<'_>, sample: &Sample<'_>) -> usize {
    table.count_rows(sample.after) - (sample.body.len() - sample.rows().len())
}

fn looks_like_matrix(table: &Table<'_>, sample: &Sample<'_>) -> Result<bool> {
    let (headings, width) = (sample.headings(), sample.width());
    if width == 1 && sample.has(0, is_text) {
        return Err(invalid(
            "this is neither an edge list nor a matrix: there is one column; --delimiter names an unusual \
             separator, and an arrow between two ends needs spaces around it",
        ));
    }
    let has_corner = sample.header.is_some() && headings[0].is_empty();
    if sample.mirrors_header() && !sample.is_mostly(1, is_text) {
        return Ok(true);
    }

    let has_names = sample.columns().skip(1).any(|column| sample.is_mostly(column, is_text));
    if has_corner && sample.is_mostly(0, is_text) && !sample.is_mostly(1, is_text) {
        return Ok(true);
    }
    if has_names || (1..=2).any(|column| sample.has(column, is_dictionary)) || names_one_weight(sample) {
        return Ok(false);
    }
    let labelled = sample.is_mostly(0, is_text);
    let are_ends = |first| (sample.is_whole(first) || labelled) && sample.is_whole(first + 1);
    let rows = || height(table, sample);
    let verdict = match width {
        1 => None,
        // Under an empty corner stand a matrix's labels, or the index that pandas gives any table.
        3..=5
            if has_corner && !sample.has(0, is_text) && names_bookkeeping(headings.get(1).unwrap_or(&"")) =>
        {
            None
        }
        3 | 4 if has_corner => {
            (sample.rows().len() < width && rows() + 1 == width || !are_ends(1)).then_some(true)
        }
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
            let is_short = sample.rows().len() <= width.max(sample.usual_len());
            let is_square = is_short && (rows() == width || rows() == sample.usual_len());
            let has_fractions =
                || (0..2).any(|column| sample.has(column, |cell| is_number(cell) && whole(cell).is_none()));
            ((words > 1 || !is_square) && !has_fractions() && (words > 0 || are_ends(0))).then_some(false)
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
        None if counts => rows != width && width >= 4 && (rows > 2 || sample.column(0).next() == Some("0")),
        None => rows + 1 == width && are_rising(sample.column(0)),
    };
    if in_doubt {
        if sample.header.is_none() && table.options.format.is_none() {
            flat::doubt(rows, width, |_| None)?;
        }
        return Err(ambiguous(
            "the first column may be labels or weights; give --row-labels yes or --row-labels no \
             (for an edge list with an index, give --source-column and --target-column)",
        ));
    }
    Ok(false)
}

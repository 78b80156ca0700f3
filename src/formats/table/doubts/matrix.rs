//! Signs that a table which no flag declares to be a matrix is something else.

use crate::formats::{
    ReadOptions,
    error::{Result, ambiguous, invalid},
    escape::quoted,
    headings::{find_ends, listed, names_field, words},
    signs::{Corner, flat},
    table::{
        layout::Margins,
        sample::{Sample, are_distinct, counts_from, is_blank, is_text},
    },
};

/// Refuses the matrix of `height` rows if there is such a sign. It may give a note.
pub(in crate::formats::table) fn check(
    sample: &Sample<'_>,
    margins: &Margins,
    height: usize,
) -> Result<Option<String>> {
    let columns: Vec<usize> = (0..sample.width()).filter(|&column| margins.is_receiver(column)).collect();
    // pandas numbers both margins of any table, so there only a square shows that they are the same ports.
    let has_same_ports = |labels: usize| {
        sample.repeats_header(labels)
            && (height == columns.len() || counts_from(sample.column(labels)).is_none())
    };
    if sample.body.is_empty() || margins.labels.is_some_and(has_same_ports) {
        return Ok(None);
    }
    let is_dashes = sample.column(1).all(|cell| is_blank(cell) && !cell.is_empty());
    if is_dashes
        && sample.header.is_none()
        && sample.width() <= 5
        && !sample.has(0, is_blank)
        && !sample.has(2, is_blank)
    {
        return Err(super::ends::arrow(1, "-"));
    }
    let seen = &columns[..columns.len().min(Corner::SIDE)];
    let rows = sample.rows().iter().map(|row| seen.iter().map(|&column| row.cell(column)).collect());
    let corner = Corner::new([height, columns.len()], rows.collect());
    let headings = sample.headings();
    let receivers: Vec<&str> = columns.iter().filter_map(|&column| headings.get(column).copied()).collect();
    refuse_fields(&receivers, height)?;
    if let Some(labels) = margins.labels {
        refuse_ends_as_rows(&sample.column(labels).collect::<Vec<_>>())?;
    } else {
        refuse_stack(sample, height)?;
    }
    let has_named_rows = margins.labels.is_some_and(|labels| sample.is_mostly(labels, is_text));
    let has_named_columns = sample.header.is_some() && counts_from(receivers.iter().copied()).is_none();
    if !has_named_rows && !has_named_columns && margins.labels.is_none() {
        return corner.doubt_matrix();
    }
    // Names on both margins, under an empty corner, are how programs write matrices.
    if !(has_named_rows && headings[0].is_empty() && sample.header.is_some()) {
        corner.doubt_edges(columns.first().copied().unwrap_or(0))?;
    }
    let is_idle = |column| corner.is_idle(column);
    if has_named_columns && !are_pairs(&receivers) {
        return flat::doubt_labelled(height, columns.len(), is_idle).map(|()| None);
    }
    flat::doubt(height, columns.len(), is_idle)
}

/// Whether labels such as `a_a, a_b, b_a, b_b` name the cells of a square, to judge by its diagonal.
fn are_pairs(labels: &[&str]) -> bool {
    let is_doubled = |label: &&str| {
        let words = words(label);
        let (first, second) = words.split_at(words.len() / 2);
        first == second
    };
    labels.iter().step_by(labels.len().isqrt() + 1).all(is_doubled)
}

/// `step,rank,peer,nbytes` heads records, not ports.
fn refuse_fields(receivers: &[&str], height: usize) -> Result<()> {
    let fields: Vec<&str> =
        receivers.iter().copied().take(64).filter(|heading| names_field(heading)).collect();
    let is_square = height == receivers.len();
    if 3 * fields.len() >= receivers.len().min(64) && fields.len() >= 2 + usize::from(is_square) {
        return Err(ambiguous(format_args!(
            "{} sound like the columns of an edge list; give --source-column, --target-column and \
             --weight-column, or --format matrix if they are ports",
            listed(&fields)
        )));
    }
    Ok(())
}

fn refuse_ends_as_rows(labels: &[&str]) -> Result<()> {
    match find_ends(labels, &ReadOptions::new()) {
        Ok(Some(ends)) if ends.certain && labels.len() <= 4 && are_distinct(labels.iter().copied()) => {
            let [source, target] = ends.columns.map(|row| quoted(labels[row]));
            Err(ambiguous(format_args!(
                "the rows {source} and {target} suggest that each column is an edge; transpose the table if so, \
                 or else give --format matrix"
            )))
        }
        _ => Ok(()),
    }
}

/// Square blocks with blank lines between them are matrices of their own.
fn refuse_stack(sample: &Sample<'_>, height: usize) -> Result<()> {
    let (width, rows) = (sample.width().max(1), sample.rows());
    let is_parted =
        rows.iter().enumerate().skip(1).all(|(at, row)| row.after_break == at.is_multiple_of(width));
    if rows.len() > width && height.is_multiple_of(width) && is_parted {
        return Err(invalid(format_args!(
            "the file seems to hold {} matrices of {width}×{width}; put each on one line and give --format flat, \
             or give --format matrix if it is one",
            height / width
        ))
        .at(rows[width].line));
    }
    Ok(())
}

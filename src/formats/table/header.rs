//! Tells a table's header from its rows.

use super::{
    Row, SPACES, Table,
    sample::{Sample, are_numbering, are_rising, counts_from, is_blank, is_dictionary, is_text, is_value},
    tiers,
    titles::{self, MAX_TITLE_ROWS, ends_like_edge},
};
use crate::formats::{
    InputFormat, ReadError, ReadErrorKind,
    error::{Result, ambiguous},
    escape::quoted,
    headings::{Ends, find_ends, names_row_labels, names_total, names_weight},
    number::is_number,
    units::{is_amount, is_unit},
};

fn header_in_doubt(row: &Row) -> ReadError {
    ambiguous("this row may be a header or data; give --header yes or --header no").at(row.line)
}

/// The header that names an edge list's ends, wherever it is among the first rows.
pub(super) fn naming_ends<'a>(table: &'a Table<'_>) -> Result<Option<(Sample<'a>, Ends)>> {
    let (head, options) = (&table.head[..], table.options);
    let is_position = |flag: &Option<String>| flag.as_ref().is_some_and(|column| is_number(column));
    if options.header == Some(false)
        || is_position(&options.source_column)
        || is_position(&options.target_column)
    {
        return Ok(None);
    }
    let in_file =
        (0..head.len().min(MAX_TITLE_ROWS)).map(|index| (&head[..index], &head[index], &head[index + 1..]));
    let in_comment = table.comment.iter().filter(|row| row.extent() == head[0].extent());
    for (above, row, body) in in_file.chain(in_comment.map(|row| (&head[..0], row, head))) {
        let spaced = matches!(table.delimiter, SPACES | b'\t');
        let header = match spaced && row.len() >= 3 && is_one_short(row, body) {
            // Between spaces, `52 MB` is two cells under one heading.
            true if body.iter().all(|below| is_unit(below.cell(row.len()))) => row.with_last("unit"),
            true => row.with_corner(),
            false => row.clone(),
        };
        let sample = Sample::below(header, body);
        if row.len() > 1000
            || (table.delimiter == SPACES && body.first().is_some_and(|next| next.len() < row.len()))
        {
            continue;
        }
        let ends = match find_ends(&sample.headings(), options) {
            Ok(Some(ends)) => ends,
            Err(error) if error.kind() == ReadErrorKind::Ambiguous => return Err(error.at(row.line)),
            _ => continue,
        };
        let is_matrix = sample.headings()[0].is_empty() && sample.mirrors_header();
        if is_matrix || !(options.header == Some(true) || is_heading(row, &sample, ends, above.is_empty())?) {
            continue;
        }
        return match above.iter().rfind(|title| could_be_edge(title, row)) {
            None => Ok(Some((sample, ends))),
            Some(title) if ends.certain || row.cells().any(names_weight) => {
                Err(titles::in_doubt(table, title))
            }
            Some(_) => Ok(None),
        };
    }
    Ok(None)
}

/// Whether a row that names the ends is a header, and not an edge between vertices of those names.
fn is_heading(row: &Row, sample: &Sample<'_>, ends: Ends, is_first: bool) -> Result<bool> {
    let headings = sample.headings();
    let recurs = sample.body.is_empty() || ends.columns.iter().any(|&end| sample.mentions(headings[end]));
    let all_numbered = || ends.columns.iter().all(|&end| sample.is_whole(end));
    match (row.cells().any(is_value), ends.certain) {
        (true, true) if is_first && !recurs => Err(header_in_doubt(row)),
        (true, _) => Ok(false),
        (false, true) => Ok(true),
        (false, false) if row.filled() > 2 => Ok(is_first || !recurs || sample.body.is_empty()),
        (false, false) if recurs || !is_first => Ok(false),
        (false, false) if all_numbered() => Ok(true),
        (false, false) if ends.is_jargon && headings.iter().all(|name| name.contains(char::is_numeric)) => {
            Ok(false)
        }
        (false, false) => Err(header_in_doubt(row)),
    }
}

fn could_be_edge(row: &Row, header: &Row) -> bool {
    let fits = match header.filled() {
        2 => row.filled() == 2 && !header.after_gap,
        _ => row.filled() >= 3 && row.len() == header.len() && row.cells().any(is_value),
    };
    fits && !row.cell(0).ends_with(':')
}

fn is_one_short(header: &Row, body: &[Row]) -> bool {
    !body.is_empty()
        && body.iter().all(|row| row.len() == header.len() + 1 && row.extent() > 0)
        && body.iter().any(|row| row.extent() == row.len())
}

/// Splits a table whose header, if it has one, does not name the ends of edges.
pub(super) fn split<'a>(table: &'a Table<'_>) -> Result<Sample<'a>> {
    let (above, rows) = table.head.split_at(titles::count(table));
    let bare = Sample { header: None, body: rows, after: above.last().map_or(0, |title| title.line) };
    let [first, body @ ..] = rows else { return Ok(bare) };
    let tier = if table.options.header == Some(false) { None } else { tiers::below_units(first, body)? };
    if tier.is_none() {
        tiers::refuse_two_row_header(table, rows)?;
    }
    let (after, body) = tier.map_or((first.line, body), |(tier, body)| (tier.line, body));
    let below = Sample { after, ..Sample::below(first.clone(), body) };
    let is_labelled = || below.is_mostly(0, is_text) || table.delimiter == SPACES || table.delimiter == b'\t';
    let are_numbered = || {
        counts_from(first.cells()).is_some() && counts_from(below.column(0)).is_some()
            || first.len() > 2 && first.cells().take(body.len()).eq(below.column(0))
    };
    let lacks_corner = is_one_short(first, body)
        && is_labelled()
        && (!below.has(1, is_text) || counts_from(below.column(0)).is_some())
        && (first.cells().all(is_text)
            || are_numbered()
            || below.is_mostly(0, is_text) && are_numbering(first.cells()));
    let has_header = match table.options.header {
        Some(given) => given,
        None => tier.is_some() || lacks_corner || is_header(table, first, &below)?,
    };
    // Without a header, only numbers set a table apart from prose.
    let is_prose =
        || above.len() > rows.len().max(3) || !bare.columns().any(|column| bare.is_mostly(column, is_value));
    let is_doubtful =
        |title: &&Row| !has_header && (is_prose() || !first.after_gap && ends_like_edge(title, first));
    if let Some(title) = above.last().filter(is_doubtful) {
        return Err(titles::in_doubt(table, title));
    }
    match has_header {
        true if lacks_corner => Ok(Sample { header: Some(first.with_corner()), ..below }),
        true => Ok(below),
        false if first.extent() < bare.width() && first.len() < bare.usual_len() => {
            Err(titles::in_doubt(table, first))
        }
        false => Ok(bare),
    }
}

fn is_header(table: &Table<'_>, first: &Row, below: &Sample<'_>) -> Result<bool> {
    let options = table.options;
    let flags = [&options.source_column, &options.target_column, &options.weight_column];
    let corner = first.cell(0);
    if first.cells().any(is_dictionary) {
        Ok(false)
    } else if flags.into_iter().flatten().any(|column| !is_number(column)) {
        Ok(true)
    } else if below.body.is_empty() {
        lone_row_is_header(table, first, below)
    } else if !first.cells().any(is_value) {
        words_are_header(first, below)
    } else if is_blank(corner) || options.row_labels == Some(true) && names_row_labels(corner) {
        numbers_after_gap_are_header(first, below)
    } else if is_text(corner) {
        numbers_after_word_are_header(table, first, below)
    } else {
        numbers_are_header(table, first, below)
    }
}

fn labels(first: &Row) -> impl Iterator<Item = &str> + Clone {
    first.cells().take(first.extent()).skip(1).filter(|label| !names_total(label))
}

/// A file of one row is one edge, one sender's messages, or a header alone.
fn lone_row_is_header(table: &Table<'_>, row: &Row, below: &Sample<'_>) -> Result<bool> {
    let corner = row.cell(0);
    let has_corner = is_blank(corner) || is_text(corner) && names_row_labels(corner);
    let is_in_doubt = match row.cells().any(is_value) {
        false if row.extent() <= 2 || corner.is_empty() => return words_are_header(row, below),
        false => !table.options.unweighted,
        true if has_corner => {
            counts_from(labels(row)).is_some() && row.extent() > 2 + usize::from(is_text(corner))
        }
        true => row.extent() > 3 && counts_from(row.cells().take(row.extent())) == Some(0),
    };
    if !is_in_doubt || table.options.format == Some(InputFormat::Flat) {
        return Ok(!row.cells().any(is_value) && words_are_header(row, below)?);
    }
    if !row.cells().any(is_value) && words_are_header(row, below)? {
        return Ok(true);
    }
    let last = row.cell(row.extent() - 1);
    let sign = if is_text(last) { format!(" ({} is not a weight)", quoted(last)) } else { String::new() };
    Err(ambiguous(format_args!(
        "the only row looks like a header alone, with no rows below it{sign}; \
         give --header yes for the instance without edges, or --header no"
    ))
    .at(row.line))
}

fn words_are_header(first: &Row, below: &Sample<'_>) -> Result<bool> {
    let above_numbers = |column| is_text(first.cell(column)) && below.is_mostly(column, is_amount);
    let names_weights = |column| names_weight(first.cell(column)) && !below.has(column, is_text);
    let recurs = || first.cells().take(2).any(|name| below.mentions(name));
    if first.extent() < below.width() || !first.cells().any(is_text) {
        // Only the place above the row labels may be empty.
        let labels_come_last =
            first.extent() >= 3 && first.len() == below.width() && below.is_mostly(first.extent(), is_text);
        return Ok(first.cells().any(is_text) && (first.cell(0).is_empty() || labels_come_last));
    }
    if first.cell(0).is_empty()
        || below.columns().any(|column| names_weights(column) && (column > 1 || above_numbers(column)))
    {
        return Ok(true);
    }
    if below.width() <= 2 {
        let is_numbered =
            |column| above_numbers(column) && below.is_whole(column) && !below.mentions(first.cell(column));
        return if is_numbered(0) || is_numbered(1) { Err(header_in_doubt(first)) } else { Ok(false) };
    }
    // Otherwise the row is a header unless it is an edge whose weight is not a number.
    let is_broken_edge = below.has(1, is_text) && recurs()
        || first.cell(2).starts_with(|digit: char| digit.is_ascii_digit()) && below.has(1, is_text);
    Ok(below.columns().any(|column| below.has(column, is_amount)) && !is_broken_edge)
}

/// An empty corner is either above row labels, or a matrix's empty diagonal.
fn numbers_after_gap_are_header(first: &Row, below: &Sample<'_>) -> Result<bool> {
    let counts = counts_from(labels(first)).is_some() && counts_from(below.column(0)).is_some();
    if counts && labels(first).count() > 1 || below.is_mostly(0, is_text) {
        return Ok(true);
    }
    if !are_numbering(labels(first)) || !are_numbering(below.column(0)) {
        return Ok(false);
    }
    let empty_diagonal = below.rows().iter().zip(1..).all(|(row, column)| is_blank(row.cell(column)));
    match (below.mirrors_header(), empty_diagonal) {
        (true, false) => Ok(true),
        (false, true) if !labels(first).take(2).eq(below.column(0).take(2)) => Ok(false),
        _ => Err(header_in_doubt(first)),
    }
}

/// A word before numbers is either the corner above row labels, or the first row's label.
fn numbers_after_word_are_header(table: &Table<'_>, first: &Row, below: &Sample<'_>) -> Result<bool> {
    if labels(first).count() < 2 || !are_numbering(labels(first)) || below.has(1, is_text) {
        return Ok(false);
    }
    let counts = counts_from(labels(first)).is_some();
    let is_corner = names_row_labels(first.cell(0));
    let is_square = || table.count_rows(first.line) + 1 == below.width();
    if below.width() == 3 {
        let is_in_doubt = is_square() && (is_corner && counts || below.mirrors_header());
        return if is_in_doubt { Err(header_in_doubt(first)) } else { Ok(false) };
    }
    if below.mirrors_header() || is_corner && counts {
        return Ok(true);
    }
    if is_corner || counts && is_square() { Err(header_in_doubt(first)) } else { Ok(false) }
}

/// pandas heads unnamed columns 0, 1, 2, ….
fn numbers_are_header(table: &Table<'_>, first: &Row, below: &Sample<'_>) -> Result<bool> {
    let cells = || first.cells().take(first.extent());
    let start = counts_from(cells());
    if start.is_none() && !are_rising(cells()) {
        return Ok(false);
    }
    let (width, rows) = (below.width(), table.count_rows(first.line));
    let like_pandas = start == Some(0) && table.delimiter != SPACES;
    let in_doubt = match width {
        ..=3 if like_pandas && below.column(0).chain(below.column(1)).all(is_text) => return Ok(true),
        ..=2 => false,
        3 => {
            like_pandas
                && rows == 3
                && table.options.format.is_none_or(|format| format == InputFormat::Matrix)
        }
        _ if like_pandas && rows == width => return Ok(true),
        _ => rows == width || (like_pandas && rows + 1 != width),
    };
    if in_doubt { Err(header_in_doubt(first)) } else { Ok(false) }
}

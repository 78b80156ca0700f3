//! Tells a table's title and header from its rows.

use super::{
    Row, SPACES, Table,
    sample::{Sample, are_numbering, are_rising, counts_from, is_blank, is_dictionary, is_text, is_value},
};
use crate::formats::{
    InputFormat, ReadError, ReadErrorKind,
    error::{Result, ambiguous},
    headings::{Ends, find_ends, names_row_labels, names_total, names_weight},
    number::is_number,
};

/// How many rows of title may stand above a header.
const MAX_TITLE_ROWS: usize = 30;

fn header_in_doubt(row: &Row) -> ReadError {
    ambiguous("this row may be a header or data; give --header yes or --header no").at(row.line)
}

fn title_in_doubt(row: &Row) -> ReadError {
    let advice = format!("if it is a title, give --skip-lines {}", row.line);
    ambiguous(format_args!("this row does not fit the table below it; {advice}")).at(row.line)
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
        let lacks_corner = spaced && row.len() >= 3 && is_one_short(row, body);
        let sample = Sample::below(if lacks_corner { row.with_corner() } else { row.clone() }, body);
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
            Some(title) if ends.certain || row.cells().any(names_weight) => Err(title_in_doubt(title)),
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
        (false, false) if row.filled() > 2 => Ok(true),
        (false, false) if recurs || !is_first => Ok(false),
        (false, false) if all_numbered() => Ok(true),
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
    let (titles, rows) = table.head.split_at(count_titles(table));
    let bare = Sample { header: None, body: rows, after: titles.last().map_or(0, |title| title.line) };
    let [first, body @ ..] = rows else { return Ok(bare) };
    let below = Sample::below(first.clone(), body);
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
        None => lacks_corner || is_header(table, first, &below)?,
    };
    // Without a header, only numbers set a table apart from prose.
    let is_prose =
        || titles.len() > rows.len().max(3) || !bare.columns().any(|column| bare.is_mostly(column, is_value));
    let is_doubtful =
        |title: &&Row| !has_header && (is_prose() || !first.after_gap && ends_like_edge(title, first));
    if let Some(title) = titles.last().filter(is_doubtful) {
        return Err(title_in_doubt(title));
    }
    match has_header {
        true if lacks_corner => Ok(Sample::below(first.with_corner(), body)),
        true => Ok(below),
        false if first.extent() < bare.width() && first.len() < bare.usual_len() => {
            Err(title_in_doubt(first))
        }
        false => Ok(bare),
    }
}

/// Whether a title could be a row like `next` that was typed with another delimiter.
fn ends_like_edge(title: &Row, next: &Row) -> bool {
    let parts = title.cell(0).split([' ', '\t', ',', ';', '|']).filter(|part| !part.is_empty());
    title.len() == 1
        && parts.clone().count() == next.extent()
        && parts.into_iter().next_back().is_some_and(is_number)
}

/// How many of the first rows are plainly not part of the table.
fn count_titles(table: &Table<'_>) -> usize {
    let head = &table.head;
    let Some(last) = head.last().filter(|last| last.len() > 1) else { return 0 };
    let candidates = &head[..(head.len() - 1).min(MAX_TITLE_ROWS)];
    let has_other_width = |row: &Row| row.len() != last.len() && row.len() + 1 != last.len();
    let is_title = |row: &Row| {
        let is_prose = table.delimiter == SPACES && has_other_width(row) && row.cells().take(2).all(is_text);
        (row.filled() == 1 && is_text(row.cell(0)))
            || row.cell(0).ends_with(':')
            || (is_prose && !row.cells().any(is_value))
    };
    // A block of details ends at a blank line.
    let is_detail = |row: &Row| {
        let is_narrow =
            row.filled() <= 2 && last.extent() > 2 && !row.cells().skip(2).any(|cell| !cell.is_empty());
        is_text(row.cell(0))
            && (row.len() != last.len()
                || is_narrow && head.iter().any(|next| is_blank(next.cell(0)) || next.filled() > 2))
    };
    let details = candidates.iter().take_while(|row| is_title(row) || is_detail(row)).count();
    let block = (1..=details).rfind(|&end| head[end].after_gap).unwrap_or(0);
    block + candidates[block..].iter().take_while(|row| is_title(row)).count()
}

fn is_header(table: &Table<'_>, first: &Row, below: &Sample<'_>) -> Result<bool> {
    let options = table.options;
    let flags = [&options.source_column, &options.target_column, &options.weight_column];
    let corner = first.cell(0);
    if first.cells().any(is_dictionary) {
        Ok(false)
    } else if flags.into_iter().flatten().any(|column| !is_number(column)) {
        Ok(true)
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

fn words_are_header(first: &Row, below: &Sample<'_>) -> Result<bool> {
    let above_numbers = |column| is_text(first.cell(column)) && below.is_mostly(column, is_number);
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
    Ok(below.columns().any(|column| below.has(column, is_number)) && !is_broken_edge)
}

/// An empty corner is either above row labels, or a matrix's empty diagonal.
fn numbers_after_gap_are_header(first: &Row, below: &Sample<'_>) -> Result<bool> {
    let counts = counts_from(labels(first)).is_some() && counts_from(below.column(0)).is_some();
    if counts && labels(first).count() > 1 || below.is_mostly(0, is_text) {
        return Ok(true);
    }
    if below.body.is_empty() || !are_numbering(labels(first)) || !are_numbering(below.column(0)) {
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
    if below.body.is_empty()
        || labels(first).count() < 2
        || !are_numbering(labels(first))
        || below.has(1, is_text)
    {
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
    if below.body.is_empty() || (start.is_none() && !are_rising(cells())) {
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

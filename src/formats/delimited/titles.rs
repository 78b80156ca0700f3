//! Tells the lines above a table from its rows.

use super::{
    rows::{Row, SPACES},
    sheet::Sheet,
};
use crate::formats::{
    cell::is_blank,
    error::{ReadError, ambiguous},
    number::is_number,
    plan::{headings::names_total, is_text, is_value},
};

/// How many rows of title may stand above a header.
pub(super) const MAX_TITLE_ROWS: usize = 30;

/// The refusal of a row that does not fit. It suggests skipping only a row whose words no other has.
pub(super) fn in_doubt(sheet: &Sheet<'_>, row: &Row) -> ReadError {
    let below =
        || sheet.head.iter().filter(|other| other.line > row.line).flat_map(|other| other.cells().take(64));
    let is_data = row.cells().take(64).all(|cell| is_text(cell) && below().any(|name| name == cell));
    let advice = format!("; if it is a title or a count line, give --skip-lines {}", row.line);
    ambiguous(format_args!("this row does not fit the table below it{}", if is_data { "" } else { &advice }))
        .at(row.line)
}

/// Whether a title could be a row like `next` that was typed with another delimiter.
pub(super) fn ends_like_edge(title: &Row, next: &Row) -> bool {
    let parts = title.cell(0).split([' ', '\t', ',', ';', '|']).filter(|part| !part.is_empty());
    title.len() == 1
        && parts.clone().count() == next.extent()
        && parts.into_iter().next_back().is_some_and(is_number)
}

/// How many of the first rows are plainly not part of the table.
pub(super) fn count(sheet: &Sheet<'_>) -> usize {
    let head = &sheet.head;
    let Some(last) = head
        .last()
        .filter(|last| last.extent() > 1 || last.len() > 2)
        .filter(|last| !last.cell(0).ends_with(':') || names_total(last.cell(0)))
    else {
        return 0;
    };
    let candidates = &head[..(head.len() - 1).min(MAX_TITLE_ROWS)];
    let has_other_width = |row: &Row| row.len() != last.len() && row.len() + 1 != last.len();
    let is_title = |row: &Row| {
        let is_prose = sheet.delimiter == SPACES && has_other_width(row) && row.cells().take(2).all(is_text);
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

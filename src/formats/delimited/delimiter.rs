//! Works out what stands between a table's cells.

use super::rows::{Row, Rows, SPACES, tighten_quotes};
use crate::formats::{
    number::is_number,
    plan::headings::Heading,
    text::{filled_lines, words},
};

/// In rising order of preference: a comma is the likeliest of them to be part of a cell.
const CANDIDATES: [u8; 5] = [b',', SPACES, b'|', b';', b'\t'];

/// The delimiter that splits the most of the first lines, and splits them the most cleanly.
pub(super) fn detect(text: &str, comments: Option<bool>) -> u8 {
    let is_comment = |line: &str| comments != Some(false) && line.starts_with(['#', '%']);
    let only_comments = filled_lines(text).all(|(_, line)| is_comment(line));
    let mut sample = String::new();
    let lines =
        text.lines().filter(|line| !line.trim().is_empty() && (only_comments || !is_comment(line.trim())));
    for (count, line) in lines.take(40).enumerate() {
        if count >= 3 && sample.len() > 1 << 14 {
            break;
        }
        sample.extend([&line[..line.floor_char_boundary(1 << 16)], "\n"]);
    }
    let occurs = |&delimiter: &u8| sample.contains(char::from(delimiter));
    let candidates: Vec<u8> =
        CANDIDATES.into_iter().filter(|next| occurs(next) || (*next == SPACES && occurs(&b'\t'))).collect();
    match candidates[..] {
        [] => b',',
        [only] => only,
        _ => candidates.into_iter().max_by_key(|&delimiter| score(&sample, delimiter)).unwrap_or(b','),
    }
}

fn score(sample: &str, delimiter: u8) -> (usize, usize) {
    let text = tighten_quotes(sample, delimiter);
    let lines: Vec<&str> = sample.lines().collect();
    let (mut rows, mut row) = (Rows::new(&text, 0, delimiter, Some(false)), Row::default());
    let (mut split, mut clean) = (0, 0);
    while rows.next(&mut row).unwrap_or(false) {
        let line = lines.get(row.line).copied().unwrap_or_default();
        // Later lines count for more, since the first may be a title.
        let worth = row.line + 1;
        if row.extent() >= 2 && (delimiter != SPACES || spaces_can_split(line, &row)) {
            split += worth;
            clean += if is_clean(line, &row, delimiter) { worth } else { 0 };
        }
    }
    (split, clean)
}

/// Whether every other delimiter in the line is accounted for when it is split on spaces.
fn spaces_can_split(line: &str, row: &Row) -> bool {
    let commas_are_numbers = row.len() >= 3 || row.cells().all(is_number);
    let is_one_cell = |cell: &str| {
        !cell.contains([',', ';', '|'])
            || (cell.starts_with(['(', '{']) && cell.ends_with([')', '}']))
            || (commas_are_numbers && is_number(cell))
            || (!cell.contains('"') && line.contains(&format!("\"{cell}\"")))
    };
    row.cells().take(64).all(is_one_cell) && (!line.trim_end().contains('\t') || is_aligned_edge(line))
}

/// Whether a line is two ends and a weight, lined up with any mix of tabs and spaces.
fn is_aligned_edge(line: &str) -> bool {
    words(line.split_once(" #").map_or(line, |(edge, _comment)| edge)).is_some_and(|[_, _, last]| {
        !line.starts_with('\t') && (is_number(last) || Heading::new(last).names_weight())
    })
}

fn is_clean(line: &str, row: &Row, delimiter: u8) -> bool {
    let has_leftovers =
        |cell: &str| cell.ends_with([',', ';']) || (cell.matches(',').count() >= 2 && !is_number(cell));
    match delimiter {
        SPACES => true,
        b',' => {
            !row.cells().take(64).any(|cell| cell.split('\t').filter(|part| !part.is_empty()).count() > 2)
        }
        b'\t' if is_aligned_edge(line) && row.extent() != 3 => false,
        _ => !row.cells().take(64).any(has_leftovers),
    }
}

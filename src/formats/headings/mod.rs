//! What the name of a column, a JSON member or an attribute says that it holds.

mod ends;
mod vocabulary;
mod weights;

pub(super) use ends::{Ends, find_ends};
use vocabulary::*;
pub(super) use weights::{find_weight, names_time, names_weight};

use super::{
    error::{Result, ambiguous, invalid},
    escape::quoted,
};

/// A heading's words in lower case, without a unit in brackets: `FromNode (id)` gives from, node.
pub(super) fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower_case = false;
    for character in heading.chars().take(100).take_while(|character| !matches!(character, '(' | '[')) {
        if character.is_uppercase() && after_lower_case {
            spaced.push(' ');
        }
        after_lower_case = character.is_lowercase();
        spaced.extend(character.to_lowercase());
    }
    spaced
        .split(|gap: char| !gap.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// Whether each of a heading's words is in one of the lists.
fn is_made_of(heading: &str, lists: &[&str]) -> bool {
    words(heading).iter().all(|word| lists.iter().any(|list| is_among(list, word)))
}

/// This runs on every row, so it compares without allocating.
pub(super) fn names_total(label: &str) -> bool {
    if label.as_bytes().last().is_some_and(u8::is_ascii_digit) {
        return false;
    }
    let label = label.trim_end_matches(':');
    TOTALS.iter().any(|total| label.eq_ignore_ascii_case(total))
}

/// Whether a heading could stand over a matrix's row labels: `from\to`, `port`, pandas' `Unnamed: 0`.
pub(super) fn names_row_labels(heading: &str) -> bool {
    heading.contains('\\')
        || heading.starts_with("Unnamed")
        || is_made_of(heading, &[SOURCES, SENDERS, TARGETS, RECEIVERS, FILLERS, DEVICES])
}

/// Whether a column of numbers under this heading is plainly not the weights.
pub(super) fn names_bookkeeping(heading: &str) -> bool {
    let words = words(heading);
    words.is_empty() || words.iter().any(|word| is_among(NOT_WEIGHTS, word))
}

/// Whether a heading counts the steps of a log.
pub(super) fn names_step(heading: &str) -> bool {
    words(heading).iter().any(|word| is_among(STEPS, word))
}

/// Whether a heading says when or how much, so that its column holds no vertices.
pub(super) fn names_measure(heading: &str) -> bool {
    let words = words(heading);
    heading.len() > 1 && !words.is_empty() && is_made_of(heading, &[STEPS, WEIGHTS, MEASURES])
}

/// Whether a heading names a field of a record, as no port of a matrix would be named.
pub(super) fn names_field(heading: &str) -> bool {
    let is_field = |word: &String| {
        word.len() > 1
            && [SOURCES, SENDERS, TARGETS, RECEIVERS, WEIGHTS, MEASURES, STEPS, FIELDS]
                .iter()
                .any(|list| is_among(list, word))
    };
    let is_label = |word: &String| word.len() == 1 || word.contains(|digit: char| digit.is_ascii_digit());
    let words = words(heading);
    words.iter().any(is_field) && !words.iter().any(is_label)
}

/// The column that a flag names, by heading or else by position.
pub(super) fn named_column(headings: &[&str], flag: &str, wanted: &str) -> Result<usize> {
    let by_name =
        || headings.iter().position(|heading| heading.to_lowercase() == wanted.trim().to_lowercase());
    let by_position =
        || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < headings.len());
    let exact = headings.iter().position(|&heading| heading == wanted);
    exact.or_else(by_name).or_else(by_position).ok_or_else(|| {
        invalid(format_args!("{flag}: there is no column {} among {}", quoted(wanted), listed(headings)))
    })
}

pub(super) fn listed(headings: &[&str]) -> String {
    let shown: Vec<String> = headings.iter().take(12).map(|heading| quoted(heading)).collect();
    shown.join(", ") + if headings.len() > shown.len() { ", …" } else { "" }
}

fn either(first: &str, second: &str, flag: &str) -> super::ReadError {
    ambiguous(format_args!(
        "either {} or {} could be meant; choose with {flag}",
        quoted(first),
        quoted(second)
    ))
}

/// The one column with the best score above 0.
fn best(headings: &[&str], flag: &str, score: impl Fn(usize) -> u8) -> Result<Option<usize>> {
    let scores: Vec<u8> = (0..headings.len()).map(score).collect();
    let top = scores.iter().copied().max().unwrap_or(0).max(1);
    let mut columns = (0..headings.len()).filter(|&column| scores[column] == top);
    match (columns.next(), columns.next()) {
        (Some(first), Some(second)) => Err(either(headings[first], headings[second], flag)),
        (column, _) => Ok(column),
    }
}

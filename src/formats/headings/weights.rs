//! Which heading names the weights.

use super::{best, either, named_column, names_bookkeeping, names_step, vocabulary::*, words};
use crate::formats::{
    ReadOptions,
    error::{Result, ambiguous, invalid},
    escape::quoted,
};

const FLAG: &str = "--weight-column";

/// Whether a heading has a word of the list, and none that makes it something else.
fn speaks_of(list: &str, words: &[String]) -> bool {
    let has = |list| words.iter().any(|word| is_among(list, word));
    has(list) && !has(NOT_WEIGHTS)
}

/// 2 for "weight" itself, 1 for the likes of "size", else 0.
fn weight_score(heading: &str) -> u8 {
    match &words(heading)[..] {
        [word] if word == "weight" => 2,
        words => u8::from(speaks_of(WEIGHTS, words)),
    }
}

pub(in crate::formats) fn names_weight(heading: &str) -> bool {
    weight_score(heading) > 0
}

/// Whether a heading may say when as well as how long.
pub(in crate::formats) fn names_time(heading: &str) -> bool {
    speaks_of("time seconds secs zeit", &words(heading))
}

/// The column of the weights, among those that are not `taken`. None means that every weight is 1.
///
/// A column of numbers under an unknown heading may or may not be the weights, so it is refused.
pub(in crate::formats) fn find_weight(
    headings: &[&str],
    taken: &[usize],
    has_numbers: impl Fn(usize) -> bool,
    options: &ReadOptions,
) -> Result<Option<usize>> {
    if options.unweighted {
        return Ok(None);
    }
    if let Some(wanted) = &options.weight_column {
        return match named_column(headings, FLAG, wanted)? {
            column if taken.contains(&column) => {
                Err(invalid("the weights cannot be the same column as an end"))
            }
            column => Ok(Some(column)),
        };
    }
    let score = |column: usize| match weight_score(headings[column]) {
        score if score == 0 || taken.contains(&column) => 0,
        score => 2 * score + u8::from(has_numbers(column)),
    };
    let found = best(headings, FLAG, score)?;
    let mut others = (0..headings.len()).filter(|column| !taken.contains(column) && Some(*column) != found);
    if let Some(column) = found {
        // Only a heading that may also say when or which yields to a measure such as "rating".
        let is_vague = names_time(headings[column]) || speaks_of("flow count", &words(headings[column]));
        let is_rival = |&other: &usize| speaks_of(MEASURES, &words(headings[other])) && has_numbers(other);
        return match others.find(|other| is_vague && is_rival(other)) {
            Some(rival) => Err(either(headings[column], headings[rival], FLAG)),
            None => Ok(found),
        };
    }
    let is_doubtful = |&column: &usize| {
        let is_unnamed = column > 0 && headings[column].is_empty();
        has_numbers(column) && (is_unnamed || !names_bookkeeping(headings[column]))
    };
    match others.filter(is_doubtful).min_by_key(|&column| names_step(headings[column])) {
        Some(column) => Err(ambiguous(format_args!(
            "{} has numbers that may be the weights; name the weights with {FLAG}, or give --unweighted",
            quoted(headings[column])
        ))),
        None => Ok(None),
    }
}

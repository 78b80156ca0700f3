//! Which headings name an edge's two ends.

use super::{best, either, named_column, names_weight, vocabulary::*, words};
use crate::formats::{
    ReadOptions,
    error::{Result, invalid},
};

const BOTH_FLAGS: &str = "--source-column and --target-column";

/// The columns of an edge's two ends.
#[derive(Clone, Copy)]
pub(in crate::formats) struct Ends {
    pub(in crate::formats) columns: [usize; 2],
    pub(in crate::formats) separate_sides: bool,
    /// Whether the headings could hardly be vertices' names, as `u` and `v` could.
    pub(in crate::formats) certain: bool,
    /// Whether they are in a field's own words, like `src_rank`. The weights' heading may be so too.
    pub(in crate::formats) is_jargon: bool,
}

/// How well a heading names one of `list`: 2 on its own, 1 with fillers, else 0.
fn end_score(list: &str, words: &[String]) -> u8 {
    let is_filler = |word: &str| is_among(FILLERS, word) || is_among(DEVICES, word);
    // `srcrank` has two words, but `topod` or `inport` is not `to` or `in` with a filler.
    let is_run_together = |word: &str| {
        list.split(' ').any(|end| end.len() > 2 && word.strip_prefix(end).is_some_and(is_filler))
    };
    let mut telling = words.iter().filter(|word| !is_filler(word));
    match (telling.next(), telling.next()) {
        _ if is_among(list, &words.concat()) => 2,
        (Some(word), None) if is_among(list, word) || is_run_together(word) => 1,
        _ => 0,
    }
}

/// The columns that the flags or the headings give as the ends, if they give both.
pub(in crate::formats) fn find_ends(headings: &[&str], options: &ReadOptions) -> Result<Option<Ends>> {
    let words: Vec<Vec<String>> = headings.iter().map(|heading| words(heading)).collect();
    let find = |flag, wanted: &Option<String>, lists: [&str; 2]| match wanted {
        Some(wanted) => named_column(headings, flag, wanted).map(Some),
        None => best(headings, flag, |column| lists.map(|list| end_score(list, &words[column])).iter().sum()),
    };
    let source = find("--source-column", &options.source_column, [SOURCES, SENDERS]);
    let target = find("--target-column", &options.target_column, [TARGETS, RECEIVERS]);
    let mut pairs = listed_pairs(&PAIRS, &words, false);
    if pairs.is_empty() {
        pairs = listed_pairs(&FIELD_PAIRS, &words, true);
    }
    if matches!((&source, &target), (Ok(None), _) | (_, Ok(None))) {
        if pairs.is_empty() && headings.len() <= 64 {
            pairs = like_pairs(headings, &words);
        }
        return match pairs[..] {
            _ if options.source_column.is_some() || options.target_column.is_some() => Ok(None),
            [first, second, ..] => {
                Err(either(headings[first.columns[0]], headings[second.columns[0]], BOTH_FLAGS))
            }
            _ => Ok(pairs.pop()),
        };
    }
    let (Some(source), Some(target)) = (source?, target?) else { return Ok(None) };
    if source == target {
        return Err(invalid("the sources and the targets cannot be the same column"));
    }
    let columns = [source, target];
    let separate_sides = end_score(SENDERS, &words[source]) + end_score(RECEIVERS, &words[target]) > 0
        || pairs.iter().any(|pair| pair.separate_sides && pair.columns == columns);
    Ok(Some(Ends { columns, separate_sides, certain: true, is_jargon: has_jargon(columns, &words) }))
}

fn has_jargon(columns: [usize; 2], words: &[Vec<String>]) -> bool {
    columns
        .iter()
        .flat_map(|&column| &words[column])
        .any(|word| DEVICES.split(' ').any(|known| word.ends_with(known)))
}

fn listed_pairs(pairs: &[(&str, &str, bool)], words: &[Vec<String>], is_jargon: bool) -> Vec<Ends> {
    let column = |name| words.iter().position(|words| end_score(name, words) > 0);
    let found = pairs.iter().filter_map(|&(first, second, separate_sides)| {
        let columns = [column(first)?, column(second)?];
        Some(Ends {
            columns,
            separate_sides,
            certain: false,
            is_jargon: is_jargon || has_jargon(columns, words),
        })
    });
    found.collect()
}

/// The words with a number at their end as one more: `qubit1` gives qubit, 1.
fn with_number_apart(words: &[String]) -> Vec<&str> {
    let parts = words
        .iter()
        .map(|word| word.split_at(word.trim_end_matches(|last: char| last.is_ascii_digit()).len()));
    parts.flat_map(|(stem, number)| [stem, number]).filter(|part| !part.is_empty()).collect()
}

/// Pairs of headings that differ in one word: `from_airport` and `to_airport`, or `qubit1` and `qubit2`.
fn like_pairs(headings: &[&str], words: &[Vec<String>]) -> Vec<Ends> {
    let parts: Vec<Vec<&str>> = words.iter().map(|words| with_number_apart(words)).collect();
    let has_weights = headings.iter().any(|heading| heading.len() > 1 && names_weight(heading));
    // The heading that is the one in `column` with another word in `place`.
    let twin = |column: usize, place: usize, list: &str| {
        let is_twin = |other: &Vec<&str>| {
            other.len() == parts[column].len()
                && (0..other.len()).all(|at| {
                    if at == place { is_among(list, other[at]) } else { other[at] == parts[column][at] }
                })
        };
        parts.iter().position(is_twin)
    };
    let pair = |column: usize, place: usize| {
        let (word, mut rest) = (parts[column][place], parts[column].clone());
        rest.remove(place);
        let is_noun = |word: &&str| {
            word.len() > 2
                && word.chars().all(char::is_alphabetic)
                && ![WEIGHTS, MEASURES, STEPS].iter().any(|list| is_among(list, word))
        };
        let (target, separate_sides) = if is_among(SOURCES, word) && rest.iter().all(is_noun) {
            (twin(column, place, TARGETS)?, false)
        } else if is_among(SENDERS, word) && rest.iter().all(is_noun) {
            (twin(column, place, RECEIVERS)?, true)
        } else {
            // Without weights, `gpu1,gpu2` are as likely the two columns of a matrix.
            let is_vertex = |word: &&str| {
                is_among("qubit endpoint", word)
                    || has_weights && [FILLERS, DEVICES, "q n v"].iter().any(|list| is_among(list, word))
            };
            let [_, second, third] = ORDINALS.iter().find(|ordinals| ordinals[0] == word)?;
            let is_series =
                twin(column, place, third).is_some() || (word == "1" && twin(column, place, "0").is_some());
            (twin(column, place, second).filter(|_| !is_series && rest.iter().all(is_vertex))?, false)
        };
        (!rest.is_empty()).then_some(Ends {
            columns: [column, target],
            separate_sides,
            certain: false,
            is_jargon: true,
        })
    };
    (0..parts.len())
        .filter_map(|column| (0..parts[column].len()).find_map(|place| pair(column, place)))
        .collect()
}

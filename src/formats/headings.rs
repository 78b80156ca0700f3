//! What the name of a column, a JSON member or an attribute says that it holds.

use super::{
    ReadOptions,
    error::{Result, ambiguous, invalid},
    escape::quoted,
};

const SOURCES: &str = "source src from origin orig von quelle origen origem откуда источник 源 起点";
const TARGETS: &str = "target tgt trg dst dest destination to sink nach ziel cible destino куда 目标 终点";
const SENDERS: &str = "sender transmitter tx input ingress inport uplink absender émetteur отправитель";
const RECEIVERS: &str =
    "receiver recipient recv rx output egress outport downlink empfänger récepteur получатель";
/// Headings that name the ends only as a pair, and whether they are separate sides.
const PAIRS: [(&str, &str, bool); 14] = [
    ("in", "out", true),
    ("row", "col", true),
    ("row", "column", true),
    ("left", "right", true),
    ("send", "receive", true),
    ("job", "machine", true),
    ("u", "v", false),
    ("i", "j", false),
    ("tail", "head", false),
    ("parent", "child", false),
    ("node1", "node2", false),
    ("vertex1", "vertex2", false),
    ("nodea", "nodeb", false),
    ("end1", "end2", false),
];
const WEIGHTS: &str = "weight weights wt w duration time size length len cost value volume demand traffic load \
    amount bytes bits packets seconds secs flow count gewicht dauer zeit poids durée peso duración вес 权重 重み";
/// Words that leave a heading's meaning as it is: `src_node_id`.
const FILLERS: &str = "node vertex port host id name label index idx ip addr address rack switch station";
/// Words that make a number something other than a weight: `start_time`.
const NOT_WEIGHTS: &str =
    "id key index idx no nr number unnamed start end arrival release due stamp timestamp date";
const TOTALS: [&str; 14] = [
    "total",
    "totals",
    "subtotal",
    "grand total",
    "row total",
    "column total",
    "sum",
    "all",
    "Σ",
    "summe",
    "gesamt",
    "Итого",
    "合计",
    "合計",
];

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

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

/// How well a heading names one of `list`: 2 on its own, 1 with fillers, else 0.
fn end_score(list: &str, words: &[String]) -> u8 {
    let mut telling = words.iter().filter(|word| !is_among(FILLERS, word));
    match (telling.next(), telling.next()) {
        _ if is_among(list, &words.concat()) => 2,
        (Some(word), None) if is_among(list, word) => 1,
        _ => 0,
    }
}

fn weight_score(words: &[String]) -> u8 {
    let has = |list| words.iter().any(|word| is_among(list, word));
    match words {
        [word] if word == "weight" => 2,
        _ => u8::from(has(WEIGHTS) && !has(NOT_WEIGHTS)),
    }
}

pub(super) fn names_weight(heading: &str) -> bool {
    weight_score(&words(heading)) > 0
}

/// This runs on every row, so it compares without allocating.
pub(super) fn names_total(label: &str) -> bool {
    let label = label.trim_end_matches(':');
    TOTALS.iter().any(|total| label.eq_ignore_ascii_case(total))
}

/// Whether a heading could stand over a matrix's row labels: `from\to`, `port`, pandas' `Unnamed: 0`.
pub(super) fn names_row_labels(heading: &str) -> bool {
    let lists = [SOURCES, SENDERS, TARGETS, RECEIVERS, FILLERS];
    let is_telling = |word: &String| lists.iter().any(|list| is_among(list, word));
    heading.contains('\\') || heading.starts_with("Unnamed") || words(heading).iter().all(is_telling)
}

/// Whether a column of numbers under this heading is plainly not the weights.
pub(super) fn names_bookkeeping(heading: &str) -> bool {
    let words = words(heading);
    words.is_empty() || words.iter().any(|word| is_among(NOT_WEIGHTS, word))
}

/// The columns of an edge's two ends.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub(super) columns: [usize; 2],
    pub(super) separate_sides: bool,
    /// Whether the headings could hardly be vertices' names, as `u` and `v` could.
    pub(super) certain: bool,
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

/// The one column with the best score above 0.
fn best(headings: &[&str], flag: &str, score: impl Fn(usize) -> u8) -> Result<Option<usize>> {
    let scores: Vec<u8> = (0..headings.len()).map(score).collect();
    let top = scores.iter().copied().max().unwrap_or(0).max(1);
    let mut columns = (0..headings.len()).filter(|&column| scores[column] == top);
    match (columns.next(), columns.next()) {
        (Some(first), Some(second)) => Err(ambiguous(format_args!(
            "either {} or {} could be meant; choose with {flag}",
            quoted(headings[first]),
            quoted(headings[second])
        ))),
        (column, _) => Ok(column),
    }
}

/// The columns that the flags or the headings give as the ends, if they give both.
pub(super) fn find_ends(headings: &[&str], options: &ReadOptions) -> Result<Option<Ends>> {
    let words: Vec<Vec<String>> = headings.iter().map(|heading| words(heading)).collect();
    let find = |flag, wanted: &Option<String>, lists: [&str; 2]| match wanted {
        Some(wanted) => named_column(headings, flag, wanted).map(Some),
        None => best(headings, flag, |column| lists.map(|list| end_score(list, &words[column])).iter().sum()),
    };
    let source = find("--source-column", &options.source_column, [SOURCES, SENDERS]);
    let target = find("--target-column", &options.target_column, [TARGETS, RECEIVERS]);
    let pair = PAIRS.iter().find_map(|&(first, second, separate_sides)| {
        let column = |name| words.iter().position(|words| end_score(name, words) > 0);
        Some(Ends { columns: [column(first)?, column(second)?], separate_sides, certain: false })
    });
    if matches!((&source, &target), (Ok(None), _) | (_, Ok(None))) {
        let is_overruled = options.source_column.is_some() || options.target_column.is_some();
        return Ok(pair.filter(|_| !is_overruled));
    }
    let (Some(source), Some(target)) = (source?, target?) else { return Ok(None) };
    if source == target {
        return Err(invalid("the sources and the targets cannot be the same column"));
    }
    let separate_sides = end_score(SENDERS, &words[source]) + end_score(RECEIVERS, &words[target]) > 0
        || pair.is_some_and(|pair| pair.separate_sides && pair.columns == [source, target]);
    Ok(Some(Ends { columns: [source, target], separate_sides, certain: true }))
}

/// The column of the weights, among those that are not `taken`. None means that every weight is 1.
///
/// A column of numbers under an unknown heading may or may not be the weights, so it is refused.
pub(super) fn find_weight(
    headings: &[&str],
    taken: &[usize],
    has_numbers: impl Fn(usize) -> bool,
    options: &ReadOptions,
) -> Result<Option<usize>> {
    const FLAG: &str = "--weight-column";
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
    let score = |column: usize| match weight_score(&words(headings[column])) {
        score if score == 0 || taken.contains(&column) => 0,
        score => 2 * score + u8::from(has_numbers(column)),
    };
    if let Some(column) = best(headings, FLAG, score)? {
        return Ok(Some(column));
    }
    let is_doubtful = |&column: &usize| {
        let is_unnamed = column > 0 && headings[column].is_empty();
        !taken.contains(&column)
            && has_numbers(column)
            && (is_unnamed || !names_bookkeeping(headings[column]))
    };
    match (0..headings.len()).find(is_doubtful) {
        Some(column) => Err(ambiguous(format_args!(
            "{} has numbers that may be the weights; name the weights with {FLAG}, or give --unweighted",
            quoted(headings[column])
        ))),
        None => Ok(None),
    }
}

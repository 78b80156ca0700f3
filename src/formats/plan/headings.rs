//! What the name of a column, a JSON member or an attribute says that it holds.

use std::{cmp::Reverse, iter::repeat};

use super::vocabulary::*;
use crate::formats::{
    error::{Result, invalid},
    escape::quoted,
    options::ReadOptions,
};

/// No more columns than this are searched for a role.
pub const MAX_HEADINGS: usize = 1000;

/// What a heading says of the numbers below it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// `weight` itself.
    Weight,
    /// Nothing but words for a size or a duration, and units: `bytes`, `msg_size`.
    Size,
    /// Such a word among others: `shard_size`, but also `world_size`.
    HasSize,
    /// Another quantity: `MB`, `latency`, `number_of_rows`.
    Measure,
    Identifier,
    /// When something happened: `timestamp`, `start_time`.
    Event,
    Step,
    /// Another field of a log: `tag`, `priority`.
    Field,
    Unknown,
}

#[derive(Clone)]
pub struct Heading {
    pub text: String,
    /// In lower case, without a unit in brackets: `FromNode (id)` gives from, node.
    pub words: Vec<String>,
    pub meaning: Meaning,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let (mut spaced, mut after_lower_case) = (String::new(), false);
        for character in text.chars().take(100).take_while(|character| !matches!(character, '(' | '[')) {
            if character.is_uppercase() && after_lower_case {
                spaced.push(' ');
            }
            after_lower_case = character.is_lowercase();
            spaced.extend(character.to_lowercase());
        }
        let words = spaced.split(|gap: char| !gap.is_alphanumeric()).filter(|word| !word.is_empty());
        let heading = Self {
            text: text.to_owned(),
            words: words.map(String::from).collect(),
            meaning: Meaning::Unknown,
        };
        Self { meaning: heading.find_meaning(), ..heading }
    }

    fn has(&self, lists: &[&str]) -> bool {
        self.words.iter().any(|word| lists.iter().any(|list| is_among(list, word)))
    }

    fn is_made_of(&self, lists: &[&str]) -> bool {
        self.words.iter().all(|word| lists.iter().any(|list| is_among(list, word)))
    }

    /// The last word says what a compound is: `key_size` is a size, and `size_key` a key.
    fn find_meaning(&self) -> Meaning {
        let [first, last] =
            [self.words.first(), self.words.last()].map(|word| word.map_or("", String::as_str));
        let is_qualified = self.has(&[IDENTIFIERS, EVENTS]);
        match () {
            () if self.words == ["weight"] => Meaning::Weight,
            () if self.words == ["number"] || self.words.is_empty() => Meaning::Unknown,
            () if self.has(&["of per to"])
                && is_qualified
                && self.has(&[WEIGHTS, MEASURES, "number no nr"]) =>
            {
                Meaning::Measure
            }
            () if is_among(IDENTIFIERS, last) || first == "id" => Meaning::Identifier,
            () if is_among("timestamp stamp date", last) => Meaning::Event,
            () if self.has(&[EVENTS]) && self.is_made_of(&[EVENTS, CLOCKS, STEPS]) => Meaning::Event,
            () if self.is_made_of(&[STEPS, "year"]) => Meaning::Step,
            () if self.has(&[WEIGHTS]) && self.is_made_of(&[WEIGHTS, MEASURES, LOADS]) => Meaning::Size,
            () if self.has(&[WEIGHTS]) && !is_qualified => Meaning::HasSize,
            () if self.has(&[WEIGHTS, MEASURES]) || is_among("number no nr", first) => Meaning::Measure,
            () if self.is_made_of(&[FIELDS, FILLERS, DEVICES, SOURCES, TARGETS]) => Meaning::Field,
            () => Meaning::Unknown,
        }
    }

    pub fn names_weight(&self) -> bool {
        matches!(self.meaning, Meaning::Weight | Meaning::Size | Meaning::HasSize)
    }

    pub fn names_quantity(&self) -> bool {
        self.names_weight() || self.meaning == Meaning::Measure
    }

    /// Whether it names the weights in words that cannot mean when or which, as `time` and `flow` can.
    pub fn names_weight_firmly(&self) -> bool {
        self.names_weight() && !self.has(&[VAGUE])
    }

    /// Whether it could stand over a matrix's row labels: `from\to`, `port`, pandas' `Unnamed: 0`.
    pub fn names_labels(&self) -> bool {
        self.text.contains('\\')
            || self.text.starts_with("Unnamed")
            || self.is_made_of(&[SOURCES, SENDERS, TARGETS, RECEIVERS, FILLERS, DEVICES])
    }

    /// Whether it could stand over the numbers of the rows.
    pub fn names_index(&self) -> bool {
        self.has(&[IDENTIFIERS, "unnamed"]) && !self.names_quantity() || self.is_made_of(&["number"])
    }

    /// Whether it names a field of a record, as no port of a matrix would be named.
    pub fn names_field(&self) -> bool {
        let is_label = |word: &String| word.len() == 1 || word.contains(|digit: char| digit.is_ascii_digit());
        self.has(&[SOURCES, SENDERS, TARGETS, RECEIVERS, WEIGHTS, MEASURES, STEPS, EVENTS, FIELDS, "id"])
            && !self.words.iter().any(is_label)
    }

    /// Whether it is like `a_a`, the last cell of a flattened matrix.
    pub fn is_doubled(&self) -> bool {
        self.words[..self.words.len() / 2] == self.words[self.words.len() / 2..]
    }

    /// How well it names one of `list`: 3 on its own, 2 with fillers, 1 with a kind of device, else 0.
    fn end_score(&self, list: &str) -> u8 {
        // `srcrank` has two words, but `topod` or `inport` is not `to` or `in` with a filler.
        let is_run_together = |word: &str| {
            list.split(' ').any(|end| end.len() > 2 && word.strip_prefix(end).is_some_and(is_filler))
        };
        let mut telling = self.words.iter().filter(|word| !is_filler(word));
        match (telling.next(), telling.next()) {
            _ if is_among(list, &self.words.concat()) => 3,
            (Some(word), None) if is_among(list, word) => 2 - u8::from(self.has(&[DEVICES])),
            (Some(word), None) => u8::from(is_run_together(word)),
            _ => 0,
        }
    }

    /// Its words, with a number at a word's end as one more: `qubit1` gives qubit, 1.
    fn parts(&self) -> Vec<&str> {
        let stem = |word: &str| word.trim_end_matches(|last: char| last.is_ascii_digit()).len();
        let parts = self.words.iter().map(|word| word.split_at(stem(word)));
        parts.flat_map(|(stem, number)| [stem, number]).filter(|part| !part.is_empty()).collect()
    }
}

fn is_filler(word: &str) -> bool {
    is_among(FILLERS, word) || is_among(DEVICES, word)
}

/// This runs on every row, so it compares without allocating.
pub fn names_total(label: &str) -> bool {
    !label.ends_with(|last: char| last.is_ascii_digit())
        && TOTALS.iter().any(|total| label.trim_end_matches(':').eq_ignore_ascii_case(total))
}

pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(12).map(quoted).collect();
    shown.join(", ") + if names.next().is_some() { ", …" } else { "" }
}

/// The columns that the flags name, by heading or else by position: the source, the target and the weight.
pub fn flagged(headings: &[Heading], width: usize, options: &ReadOptions) -> Result<[Option<usize>; 3]> {
    let names = || headings.iter().map(|heading| heading.text.as_str());
    let mut columns = [None; 3];
    for (at, (flag, wanted)) in options.column_flags().into_iter().enumerate() {
        let Some(wanted) = wanted else { continue };
        let by_name = || names().position(|name| name.to_lowercase() == wanted.trim().to_lowercase());
        let by_position = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < width);
        let column = names().position(|name| name == wanted).or_else(by_name).or_else(by_position);
        if column.is_none() {
            let among = if headings.is_empty() { width.to_string() } else { listed(names()) };
            return Err(invalid(format_args!("{flag}: there is no column {} among {among}", quoted(wanted))));
        }
        if columns.contains(&column) {
            return Err(invalid(format_args!("{flag}: the column {} cannot have two roles", quoted(wanted))));
        }
        columns[at] = column;
    }
    Ok(columns)
}

/// Two columns whose headings name an edge's ends.
#[derive(Clone, Copy)]
pub struct Ends {
    pub columns: [usize; 2],
    pub separate_sides: bool,
    /// Which pair is better: headings that each name an end alone, as `u` and `v` do not; then plain
    /// words; then two of a kind; then the words' scores.
    pub rank: (bool, bool, bool, u8),
}

impl Ends {
    /// Whether each heading names its end alone, and so could hardly be a vertex's name.
    pub fn is_certain(&self) -> bool {
        self.rank.0
    }

    pub fn are_twins(&self) -> bool {
        self.rank.2
    }

    /// Whether nothing speaks for them but that they differ in one word, as `gpu1` and `gpu2` do.
    pub fn are_only_alike(&self) -> bool {
        self.rank == (false, false, false, 0)
    }

    pub fn is_plain(&self) -> bool {
        self.rank.1
    }
}

/// Every pair of columns that the headings, with any `flagged` end, give as the ends. The best is first.
pub fn named_ends(headings: &[Heading], flagged: [Option<usize>; 3]) -> Vec<Ends> {
    let headings = &headings[..headings.len().min(MAX_HEADINGS)];
    let column = |word| headings.iter().position(|heading| heading.end_score(word) > 0);
    let pair = |(words, is_sides): (&'static str, bool)| {
        words.split_once('/').and_then(|(first, second)| Some(([column(first)?, column(second)?], is_sides)))
    };
    let known = PAIRS_OF_SIDES.split(' ').zip(repeat(true)).chain(PAIRS.split(' ').zip(repeat(false)));
    let known: Vec<_> = known.filter_map(pair).collect();
    // Each column with its score, and whether its word is for a separate side.
    let side = |flag: Option<usize>, lists: [&'static str; 2]| {
        let scored =
            headings.iter().map(move |heading| lists.map(|list| heading.end_score(list))).enumerate();
        let fits = move |at, score| flag.map_or(score > 0 && !flagged.contains(&Some(at)), |flag| flag == at);
        scored
            .map(|(at, [joint, own])| (at, joint.max(own), own > 0))
            .filter(move |end| fits(end.0, end.1))
            .take(16)
    };
    let mut found = Vec::new();
    for (source, first, sends) in side(flagged[0], [SOURCES, SENDERS]) {
        for (target, second, receives) in side(flagged[1], [TARGETS, RECEIVERS]) {
            let fillers = |column: usize| headings[column].words.iter().filter(|word| is_filler(word));
            let are_twins = sends == receives && fillers(source).eq(fillers(target));
            let separate_sides = sends || receives || known.contains(&([source, target], true));
            let rank = (true, first + second == 6, are_twins, first + second);
            found.push(Ends { columns: [source, target], separate_sides, rank });
        }
    }
    let others =
        known.into_iter().zip((1..u8::MAX).rev()).chain(like_pairs(headings).into_iter().zip(repeat(0)));
    for ((columns, separate_sides), score) in others.filter(|_| flagged[..2] == [None; 2]) {
        if !flagged[2].is_some_and(|at| columns.contains(&at))
            && found.iter().all(|ends| ends.columns != columns)
        {
            found.push(Ends { columns, separate_sides, rank: (false, false, false, score) });
        }
    }
    found.sort_by_key(|ends| Reverse(ends.rank));
    found
}

/// Headings that differ in one word, `from_airport` and `to_airport` or `qubit1` and `qubit2`, and
/// whether they are separate sides.
fn like_pairs(headings: &[Heading]) -> Vec<([usize; 2], bool)> {
    let parts: Vec<Vec<&str>> = headings.iter().take(64).map(Heading::parts).collect();
    let has_weights = headings.iter().any(|heading| heading.text.len() > 1 && heading.names_quantity())
        || headings.len() == 3 && !headings[0].names_labels();
    let pair = |column: usize, place: usize| {
        let (own, word) = (&parts[column], parts[column][place]);
        let twin = |list: &str| {
            let is_alike = |other: &[&str], at: usize| {
                if at == place { is_among(list, other[at]) } else { other[at] == own[at] }
            };
            parts
                .iter()
                .position(|other| other.len() == own.len() && (0..own.len()).all(|at| is_alike(other, at)))
        };
        let mut rest = own[..place].iter().chain(&own[place + 1..]);
        let is_noun = |word: &&str| {
            word.len() > 2
                && word.chars().all(char::is_alphabetic)
                && !Heading::new(word).has(&[WEIGHTS, MEASURES, STEPS, EVENTS])
        };
        // Without weights, `gpu1,gpu2` are as likely the two columns of a matrix.
        let is_vertex = |word: &&str| {
            is_among("qubit endpoint", word)
                || has_weights && Heading::new(word).has(&[FILLERS, DEVICES, "q n v"])
        };
        if is_among(SOURCES, word) || is_among(SENDERS, word) {
            let is_side = is_among(SENDERS, word);
            return Some((
                [column, twin(if is_side { RECEIVERS } else { TARGETS }).filter(|_| rest.all(is_noun))?],
                is_side,
            ));
        }
        let (second, third) =
            ORDINALS.split(' ').find_map(|row| row.strip_prefix(word)?.strip_prefix('/')?.split_once('/'))?;
        let is_series = twin(third).is_some() || (word == "1" && twin("0").is_some());
        Some(([column, twin(second).filter(|_| !is_series && rest.all(is_vertex))?], false))
    };
    let compounds = (0..parts.len()).filter(|&column| parts[column].len() > 1);
    compounds.filter_map(|column| (0..parts[column].len()).find_map(|place| pair(column, place))).collect()
}

//! Signs that the columns which were guessed to be an edge list's ends are something else.

use std::fmt;

use crate::formats::{
    ReadError,
    error::{Result, ambiguous, invalid},
    escape::quoted,
    headings::names_measure,
    number::whole,
    signs::{are_timestamps, count_loops, is_clock, is_constant, overlap},
    table::{
        SPACES, Table,
        sample::{Sample, are_distinct, is_dictionary, is_text},
    },
    units::is_amount,
};

/// No more columns than this are considered as ends.
const COLUMNS_SEEN: usize = 12;
/// The overlap from which two columns of numbers seem to name the same vertices.
const TELLING_OVERLAP: f64 = 0.3;

fn is_arrow(cell: &str) -> bool {
    !cell.is_empty() && cell.chars().all(|stroke| "-=<>~:→←↔⇒⇔⟶—–".contains(stroke))
}

fn has_arrow(cell: &str) -> bool {
    ["->", "--", "=>", "<-", "→", "↔"].iter().any(|arrow| cell.contains(arrow))
}

/// Whether a cell is like `0-1` or `(a, b)`.
fn is_pair(cell: &str) -> bool {
    cell.split_once([',', '-', ':', '_', ' ']).is_some_and(|(first, second)| {
        (cell.starts_with(['(', '[']) && cell.ends_with([')', ']']))
            || (whole(first).is_some() && whole(second.trim()).is_some())
    })
}

/// Whether cells like `a-b` and `b-c` have the same names before and after their mark.
fn halves_overlap(cells: &[&str]) -> bool {
    let halves: Option<(Vec<&str>, Vec<&str>)> =
        cells.iter().map(|cell| cell.split_once(['-', ':', '>', '/', '_'])).collect();
    halves.is_some_and(|(firsts, seconds)| overlap(&firsts, &seconds) > 0.0)
}

pub(super) fn arrow(column: usize, cell: &str) -> ReadError {
    ambiguous(format_args!(
        "column {} has the arrow {}, not vertices; give --source-column {column} --target-column {}",
        column + 1,
        quoted(cell),
        column + 2
    ))
}

fn name_the_ends(sign: fmt::Arguments<'_>) -> Result<()> {
    Err(ambiguous(format_args!("{sign}; name the ends with --source-column and --target-column")))
}

/// Refuses `ends`, which no heading names, if they are in doubt. The `free` columns have no role yet.
pub(in crate::formats::table) fn check(
    table: &Table<'_>,
    sample: &Sample<'_>,
    ends: [usize; 2],
    free: &[usize],
) -> Result<()> {
    let options = table.options;
    if sample.rows().is_empty() || (options.source_column.is_some() && options.target_column.is_some()) {
        return Ok(());
    }
    let width = sample.width().min(COLUMNS_SEEN).max(ends[0] + 1).max(ends[1] + 1);
    let columns = (0..width).map(|column| sample.column(column).collect()).collect();
    let could_be_end = |&column: &usize| {
        column < COLUMNS_SEEN && (sample.is_mostly(column, is_text) || sample.is_whole(column))
    };
    let numbers: Vec<usize> =
        free.iter().copied().filter(|&column| sample.is_mostly(column, is_amount)).collect();
    let weight = numbers.first().copied().filter(|_| numbers.len() == 1 && options.weight_column.is_none());
    let guess = Guess {
        table,
        sample,
        columns,
        ends,
        spare: free.iter().copied().filter(could_be_end).collect(),
        weight,
    };
    guess.refuse_other_than_names(ends[0], ends[1])?;
    guess.refuse_other_than_names(ends[1], ends[0])?;
    guess.refuse_split_names()?;
    guess.refuse_constant_end(ends[0], ends[1])?;
    guess.refuse_constant_end(ends[1], ends[0])?;
    guess.refuse_rival_pair()?;
    guess.refuse_further_names()
}

struct Guess<'a> {
    table: &'a Table<'a>,
    sample: &'a Sample<'a>,
    columns: Vec<Vec<&'a str>>,
    ends: [usize; 2],
    /// The other columns that could be an end: names, or whole numbers.
    spare: Vec<usize>,
    /// The only other column of numbers, which is then taken for the weights.
    weight: Option<usize>,
}

impl Guess<'_> {
    fn is_names(&self, column: usize) -> bool {
        self.sample.is_mostly(column, is_text)
    }

    fn overlap(&self, [first, second]: [usize; 2]) -> f64 {
        overlap(&self.columns[first], &self.columns[second])
    }

    /// How well two columns pass for ends: their overlap, unless they make a loop.
    fn fit(&self, pair: [usize; 2]) -> f64 {
        if count_loops(&self.columns[pair[0]], &self.columns[pair[1]]) > 0 { 0.0 } else { self.overlap(pair) }
    }

    /// Words after a column of numbers are remarks.
    fn is_remark(&self, column: usize) -> bool {
        let mut between = self.ends[0].max(self.ends[1]) + 1..column;
        self.is_names(column) && between.any(|between| self.sample.is_mostly(between, is_amount))
    }

    fn refuse_other_than_names(&self, end: usize, other: usize) -> Result<()> {
        let (sample, cells) = (self.sample, &self.columns[end]);
        let heading = sample.header.as_ref().map_or("", |header| header.cell(end));
        let is_beside_weight = sample.width() == 2 && self.sample.is_mostly(other, is_amount);
        let has_mark = sample.is_mostly(end, |cell| cell.ends_with(';'))
            || self.table.delimiter == SPACES && sample.is_mostly(end, |cell| cell.ends_with([':', ',']));
        if end > 0 && sample.is_mostly(end, is_arrow) {
            Err(arrow(end, cells[0]))
        } else if sample.is_mostly(end, has_arrow)
            || is_beside_weight && (sample.is_mostly(end, is_pair) || halves_overlap(cells))
        {
            Err(ambiguous(format_args!(
                "{} looks like both ends in one cell, with an arrow or a mark between them; put the \
                 delimiter there instead, or if it is one name, give --source-column and --target-column",
                quoted(cells[0])
            )))
        } else if has_mark && self.table.options.delimiter.is_none() {
            Err(ambiguous(format_args!(
                "{} ends in a mark, as in an adjacency list or a program's code; write one edge to a row \
                 without it, or if it is part of the name, give --delimiter",
                quoted(cells[0])
            )))
        } else if sample.is_mostly(end, is_dictionary) || sample.has(end, |cell| cell.starts_with("{'")) {
            Err(invalid(
                "attributes stand in place of an end, as in a multi-line adjacency list; write one edge to a row",
            ))
        } else if are_timestamps(cells) && !are_timestamps(&self.columns[other]) {
            name_the_ends(format_args!("column {} looks like timestamps, not vertices", end + 1))
        } else if names_measure(heading) {
            name_the_ends(format_args!("{} does not sound like a column of vertices", quoted(heading)))
        } else {
            Ok(())
        }
    }

    /// `Node 0 Node 1` and `New York El Paso` are two names, not four.
    fn refuse_split_names(&self) -> Result<()> {
        let is_split = |&words: &usize| {
            let twins = || (0..words).map(|word| [word, word + words]);
            (0..2 * words).all(|column| self.ends.contains(&column) || self.spare.contains(&column))
                && twins().any(|[first, _]| self.is_names(first))
                && twins().all(|[first, second]| self.is_names(first) == self.is_names(second))
                && twins().any(|twins| self.overlap(twins) > 0.0)
        };
        match (2..=4).find(is_split) {
            Some(words) if self.sample.header.is_none() && self.overlap(self.ends) == 0.0 => {
                Err(ambiguous(format_args!(
                    "each end seems to take {words} columns, as names with spaces or the delimiter in them do; put \
                 quotes around such names, or tabs between them, or else give --source-column and --target-column"
                )))
            }
            _ => Ok(()),
        }
    }

    /// A star has a constant end too, so the sign is that another column could take its place.
    fn refuse_constant_end(&self, end: usize, other: usize) -> Result<()> {
        const TAGS: [&str; 7] = ["a", "edge", "arc", "link", "to", "and", "with"];
        let word = self.columns[end][0].to_lowercase();
        let takes_place = |&column: &usize| {
            let fit = self.fit([other, column]);
            if self.is_names(column) != self.is_names(other)
                || column.abs_diff(other) > 2
                || self.is_remark(column)
            {
                false
            } else if Some(column) == self.weight {
                // The one number may well be the weight. A star's leaves would then differ.
                let repeats = !are_distinct(self.columns[other].iter().copied());
                let is_telling = if self.is_names(end) {
                    fit >= TELLING_OVERLAP
                } else {
                    fit >= 0.6 && self.columns[end].len() >= 6
                };
                word == "e" || word == "to" || is_telling && (repeats || TAGS.contains(&word.as_str()))
            } else {
                self.is_names(end) && (self.sample.header.is_none() || fit > 0.0)
            }
        };
        if is_constant(&self.columns[end]) && self.spare.iter().any(takes_place) {
            let word = quoted(self.columns[end][0]);
            return name_the_ends(format_args!(
                "column {} is the constant {word}, which may be no vertex",
                end + 1
            ));
        }
        Ok(())
    }

    /// The ends of edges mostly name the same vertices. Two columns that do so better are rivals.
    fn refuse_rival_pair(&self) -> Result<()> {
        let options = self.table.options;
        let allows_loops = options.bipartite == Some(true) || options.no_diagonal;
        let own = if allows_loops { self.overlap(self.ends) } else { self.fit(self.ends) };
        let first_end = &self.columns[self.ends[0]];
        let is_index = is_clock(first_end) && are_distinct(first_end.iter().copied());
        let is_rival = |&pair @ [first, second]: &[usize; 2]| {
            if self.is_names(first) && self.is_names(second) {
                return second <= first + 2 && self.fit(pair) > own;
            }
            // Small numbers overlap by chance, so they must do so plainly.
            let least = if is_index { TELLING_OVERLAP } else { (1.5 * own).max(TELLING_OVERLAP) };
            let are_next = second == first + 1 || second == first + 2 && self.is_names(first + 1);
            are_next && first_end.len() >= 4 && self.fit(pair) > least
        };
        let mut candidates: Vec<usize> =
            self.spare.iter().copied().filter(|&column| Some(column) != self.weight).collect();
        candidates.extend(self.ends);
        candidates.sort_unstable();
        let pairs =
            candidates.iter().flat_map(|&first| candidates.iter().map(move |&second| [first, second]));
        let is_other =
            |pair: &[usize; 2]| pair[0] < pair[1] && pair.iter().any(|column| !self.ends.contains(column));
        match pairs.filter(is_other).find(is_rival) {
            Some([first, second]) => {
                name_the_ends(format_args!("columns {} and {} may be the ends", first + 1, second + 1))
            }
            None => Ok(()),
        }
    }

    /// A third column of names is a label only if the ends are plain without it.
    fn refuse_further_names(&self) -> Result<()> {
        let [source, target] = self.ends;
        let is_further_end = |&column: &usize| {
            let varies = !is_constant(&self.columns[column]);
            let shares_names = self.ends.iter().any(|&end| self.overlap([end, column]) > 0.0);
            let is_before_weight =
                (column + 1..self.columns.len()).any(|after| self.sample.is_mostly(after, is_amount));
            let is_after_number = self.is_names(source) && !self.is_names(target) && column == target + 1;
            self.is_names(column)
                && !self.is_remark(column)
                && (shares_names
                    || varies && (is_after_number || is_before_weight && self.overlap(self.ends) == 0.0))
        };
        match self.spare.iter().find(|column| self.sample.header.is_none() && is_further_end(column)) {
            Some(column) => name_the_ends(format_args!(
                "column {} has names too, as if it were an end, or a name had spaces, or the file were an adjacency list",
                column + 1
            )),
            None => Ok(()),
        }
    }
}

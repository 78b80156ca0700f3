//! A table with the user's flags, and the candidate that a rule is asked about.

use std::{collections::HashSet, ops::Deref, sync::LazyLock};

use super::headings::{Ends, Heading, names_total};
use super::profile::{Column, Profile, are_distinct, is_text, is_value};
use crate::formats::{number::whole, options::ReadOptions, units};

#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub table: &'a Profile,
    pub options: &'a ReadOptions,
    /// The columns that the flags give as the source, the target and the weight.
    pub flagged: [Option<usize>; 3],
    /// The pairs that the headings give as the ends, the best first.
    pub named: &'a [Ends],
    /// The two likeliest columns for the ends, if no others are as likely.
    pub usual_ends: Option<[usize; 2]>,
    /// The pair in question.
    pub ends: [usize; 2],
    /// The column in question.
    pub at: usize,
}

impl Deref for Case<'_> {
    type Target = Profile;

    fn deref(&self) -> &Profile {
        self.table
    }
}

/// Whether the cells could be numeric labels: whole, and all different.
pub fn are_numbering<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells.clone().all(|cell| whole(cell).is_some()) && are_distinct(cells)
}

/// Whether the cells are at least four whole numbers in rising order, as labels often are.
pub fn are_rising<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<u128>> = cells.map(whole).collect();
    numbers.is_some_and(|numbers| numbers.len() >= 4 && numbers.is_sorted_by(|left, right| left < right))
}

impl<'a> Case<'a> {
    pub fn new(table: &'a Profile, options: &'a ReadOptions) -> Self {
        Self { table, options, flagged: [None; 3], named: &[], usual_ends: None, ends: [0, 1], at: 0 }
    }

    /// A column, which is empty past the last.
    pub fn column(&self, column: usize) -> &'a Column {
        static EMPTY: LazyLock<Column> = LazyLock::new(Column::default);
        self.table.columns.get(column).unwrap_or(&EMPTY)
    }

    pub fn cell(&self, row: usize, column: usize) -> &'a str {
        self.column(column).cells().nth(row).unwrap_or("")
    }

    /// A column's heading, which is empty if it has none.
    pub fn heading(&self, column: usize) -> &'a Heading {
        static NONE: LazyLock<Heading> = LazyLock::new(|| Heading::new(""));
        self.headings().get(column).unwrap_or(&NONE)
    }

    pub fn headings(&self) -> &'a [Heading] {
        self.table.header.as_deref().unwrap_or_default()
    }

    /// Whether any column passes. Looking only at the first keeps a wide matrix as quick as a narrow one.
    pub fn any(&self, test: impl Fn(usize) -> bool) -> bool {
        (0..self.width.min(64)).any(test)
    }

    /// The header up to its last cell that is not empty.
    pub fn top(&self) -> impl ExactSizeIterator<Item = &'a str> + Clone + use<'a> {
        let filled = self.headings().iter().rposition(|heading| !heading.text.is_empty());
        self.headings()[..filled.map_or(0, |last| last + 1)].iter().map(|heading| heading.text.as_str())
    }

    /// The header after its corner, without totals.
    pub fn ports(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.top().skip(1).filter(|label| !names_total(label))
    }

    pub fn is_headed_by_words(&self) -> bool {
        self.top().any(is_text) && !self.top().any(is_value)
    }

    pub fn has_empty_corner(&self) -> bool {
        self.top().next() == Some("")
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.any(|column| self.column(column).has(|cell| cell == name))
    }

    /// Whether a column repeats the header's labels, as in a square matrix.
    pub fn mirrors(&self, column: usize) -> bool {
        let others = self.top().enumerate().filter(|&(other, label)| other != column && !label.is_empty());
        let (labels, cells): (HashSet<&str>, _) =
            (others.map(|other| other.1).collect(), self.column(column).cells());
        // Of a large matrix only the first rows are at hand.
        cells.len() >= labels.len().clamp(2, 7)
            && cells.clone().all(|label| labels.contains(label))
            && are_distinct(cells)
    }

    /// Whether a column only numbers the rows. pandas puts its index first, under no heading or `Unnamed: 0`.
    pub fn is_index(&self, column: usize) -> bool {
        let (heading, counts) = (self.heading(column), self.column(column).counts_up());
        let precedes_names = self.column(column + 1).is_names && self.column(column + 2).is_names;
        let is_unnamed =
            |at| self.heading(at).text.is_empty() || self.heading(at).text.starts_with("Unnamed");
        let precedes_ends =
            self.named.first().is_some_and(|ends| ends.columns.iter().all(|&end| end > column));
        let has_room = counts || precedes_names || self.width > column + 3 || !self.named.is_empty();
        self.width > 2
            && match self.header {
                _ if column == 0 && self.options.row_labels == Some(true) => true,
                None => column == 0 && counts && precedes_names && self.width > 3,
                Some(_) if is_unnamed(column) && has_room && (0..column).all(is_unnamed) => true,
                Some(_) if heading.text.is_empty() => precedes_ends,
                // A multigraph's edges have a key after their ends.
                Some(_) => heading.names_index() && counts || heading.text == "key" && column > 1,
            }
    }

    /// `52 widgets` is an amount only where nothing speaks against it: `12 Elm` is an address.
    pub fn is_amounts(&self) -> bool {
        let (cells, may_have_unit) =
            (self.column(self.at), self.named.is_empty() || self.heading(self.at).names_quantity());
        cells.is_numbers || may_have_unit && cells.is_mostly(|cell| units::split(cell).is_some())
    }

    /// Whether a column has numbers, if only inside its cells: `1.5k`, `[52]`, `weight=52`.
    pub fn has_digits(&self, column: usize) -> bool {
        let is_digit = |character: char| character.is_ascii_digit();
        let is_quantity = self.heading(column).names_quantity();
        let is_packed =
            |cell: &str| (is_quantity || cell.contains(['=', '[', '{'])) && cell.contains(is_digit);
        self.column(column)
            .has(|cell| cell.starts_with(is_digit) || units::is_amount(cell) || is_packed(cell))
    }

    /// The column of the weights' units: one that is headed so, or else the next.
    pub fn find_units(&self, weights: usize) -> Option<usize> {
        let is_headed = |&column: &usize| {
            let (last, rest) = self.heading(column).words.split_last().unzip();
            last.is_some_and(|last| last == "unit" || last == "units")
                && (rest == Some(&[]) || rest == Some(&self.heading(weights).words))
                && self.column(column).has(units::is_unit)
        };
        let next = self.column(weights + 1);
        let follows =
            next.is_mostly(units::is_unit) && !next.has(|cell| cell.len() == 1 && !units::is_unit(cell));
        (0..self.width.min(64)).find(is_headed).or(follows.then_some(weights + 1))
    }
}

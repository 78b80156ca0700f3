//! A table's first rows, and the questions that recognition asks of them.

use std::collections::HashSet;

use super::Row;
use crate::formats::{
    headings::names_total,
    number::{is_placeholder, whole},
    units::is_amount,
};

/// No more columns than this are looked at, so that wide matrices cost no more than narrow ones.
const COLUMNS_SEEN: usize = 64;

/// Whether a matrix's cell is no message. Spreadsheets show zero as a dash.
pub(super) fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—")
}

pub(super) fn is_dictionary(cell: &str) -> bool {
    cell.starts_with('{') && cell.ends_with('}')
}

/// Whether a cell stands where a weight would, be it sound or not.
pub(super) fn is_value(cell: &str) -> bool {
    is_amount(cell) || is_placeholder(cell) || is_dictionary(cell)
}

pub(super) fn is_text(cell: &str) -> bool {
    !is_blank(cell) && !is_value(cell)
}

/// The first number, if the cells count up from 0 or from 1.
pub(super) fn counts_from<'a>(mut cells: impl Iterator<Item = &'a str>) -> Option<u128> {
    let first = whole(cells.next()?).filter(|&first| first <= 1)?;
    cells.zip(first + 1..).all(|(cell, expected)| whole(cell) == Some(expected)).then_some(first)
}

pub(super) fn are_distinct<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    cells.all(|cell| seen.insert(cell))
}

/// Whether the cells could be numeric labels: whole, and all different.
pub(super) fn are_numbering<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells.clone().all(|cell| whole(cell).is_some()) && are_distinct(cells)
}

/// Whether the cells are at least four whole numbers in rising order, as labels often are.
pub(super) fn are_rising<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let numbers: Option<Vec<u128>> = cells.map(whole).collect();
    numbers.is_some_and(|numbers| numbers.len() >= 4 && numbers.is_sorted_by(|left, right| left < right))
}

/// The header, if any, and the first rows below it.
pub(super) struct Sample<'a> {
    pub(super) header: Option<Row>,
    pub(super) body: &'a [Row],
    /// The last line above the body that is a title or the header; 0 if there is none.
    pub(super) after: usize,
}

impl<'a> Sample<'a> {
    pub(super) fn below(header: Row, body: &'a [Row]) -> Self {
        Self { after: header.line, header: Some(header), body }
    }

    /// The line of the header, or else of the first row.
    pub(super) fn start(&self) -> usize {
        self.header.as_ref().or(self.body.first()).map_or(0, |row| row.line)
    }

    /// The rows of the body without a last row of totals.
    pub(super) fn rows(&self) -> &'a [Row] {
        match self.body {
            [rows @ .., last] if !rows.is_empty() && names_total(last.cell(0)) => rows,
            rows => rows,
        }
    }

    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.rows().iter().map(move |row| row.cell(column))
    }

    /// How many columns have anything in them.
    pub(super) fn width(&self) -> usize {
        self.header.iter().chain(self.body).map(Row::extent).max().unwrap_or(0)
    }

    pub(super) fn columns(&self) -> std::ops::Range<usize> {
        0..self.width().min(COLUMNS_SEEN)
    }

    /// How many cells most rows have, empty ones included. A tie goes to the earlier row.
    pub(super) fn usual_len(&self) -> usize {
        let count = |len: &usize| self.body.iter().filter(|row| row.len() == *len).count();
        self.body.iter().rev().map(Row::len).max_by_key(count).unwrap_or(0)
    }

    /// The headings, which are empty without a header.
    pub(super) fn headings(&self) -> Vec<&str> {
        match &self.header {
            Some(header) => (0..header.extent()).map(|column| header.cell(column)).collect(),
            None => vec![""; self.width()],
        }
    }

    pub(super) fn is_mostly(&self, column: usize, test: fn(&str) -> bool) -> bool {
        2 * self.column(column).filter(|cell| test(cell)).count() > self.rows().len()
    }

    /// Whether most of what a column has, however little, stands where a weight would.
    pub(super) fn has_values(&self, column: usize) -> bool {
        let filled = || self.column(column).filter(|cell| !is_blank(cell));
        filled().any(is_amount) && 2 * filled().filter(|cell| is_value(cell)).count() > filled().count()
            || self.is_mostly(column, is_value)
    }

    pub(super) fn has(&self, column: usize, test: fn(&str) -> bool) -> bool {
        self.column(column).any(test)
    }

    /// Whether a column could hold the numbers of vertices.
    pub(super) fn is_whole(&self, column: usize) -> bool {
        self.column(column).all(|cell| whole(cell).is_some())
    }

    /// Whether a name occurs in the body.
    pub(super) fn mentions(&self, name: &str) -> bool {
        self.body.iter().any(|row| row.cells().take(COLUMNS_SEEN).any(|cell| cell == name))
    }

    /// Whether the first column repeats the header's labels, as in a square matrix.
    pub(super) fn mirrors_header(&self) -> bool {
        self.repeats_header(0)
    }

    pub(super) fn repeats_header(&self, column: usize) -> bool {
        let Some(header) = &self.header else { return false };
        let others =
            header.cells().enumerate().filter(|&(other, label)| other != column && !label.is_empty());
        let labels: HashSet<&str> = others.map(|(_, label)| label).collect();
        // Of a large matrix only the first rows are at hand.
        self.rows().len() >= labels.len().clamp(2, 7)
            && self.column(column).all(|label| labels.contains(label))
            && are_distinct(self.column(column))
    }
}

//! What a table's columns hold, whatever its container.

use std::collections::HashSet;

use super::headings::{Heading, names_total};
use crate::formats::cell::{Cell, is_blank};
use crate::formats::number::{is_placeholder, whole};
use crate::formats::units::is_amount;

/// How many rows a profile is made from, if they are short.
pub const ROWS_SEEN: usize = 200;
/// Columns past these are taken for a matrix's receivers, unseen.
const COLUMNS_SEEN: usize = 1 << 14;

/// Where a table comes from. Each container has its own usual layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// Text or a DataFrame, in which either layout is common.
    Sheet,
    /// Nested lists of numbers: a matrix, unless they are pairs or triples.
    Lists,
    /// A `.npy` file: a matrix, unless it looks like edges.
    Npy,
    /// A matrix in memory, which is never refused for looking like something else.
    Array,
    /// Records, each of which is an edge.
    Records,
    /// The attributes of a graph's edges, without their ends.
    Attributes,
}

pub fn is_dictionary(cell: &str) -> bool {
    cell.starts_with('{') && cell.ends_with('}')
}

/// Whether a cell stands where a weight would, be it sound or not.
pub fn is_value(cell: &str) -> bool {
    is_amount(cell) || is_placeholder(cell) || is_dictionary(cell)
}

pub fn is_text(cell: &str) -> bool {
    !is_blank(cell) && !is_value(cell)
}

/// The first number, if the cells count up from 0 or from 1.
pub fn counts_from<'a>(mut cells: impl Iterator<Item = &'a str>) -> Option<u128> {
    let first = whole(cells.next()?).filter(|&first| first <= 1)?;
    cells.zip(first + 1..).all(|(cell, expected)| whole(cell) == Some(expected)).then_some(first)
}

pub fn are_distinct<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    cells.all(|cell| seen.insert(cell))
}

/// What a column holds, to judge by its first cells.
#[derive(Default)]
pub struct Column {
    cells: Vec<String>,
    /// Where those are all alike or missing: a cell further down that is not.
    later: Option<String>,
    /// Whether two of its cells differ.
    pub varies: bool,
    /// Whether most of its cells are words.
    pub is_names: bool,
    /// Whether most of what it has, however little, is numbers or stands for them.
    pub is_numbers: bool,
}

impl Column {
    pub fn new(cells: Vec<String>, later: Option<String>) -> Self {
        let varies = later.is_some() || cells.iter().any(|cell| *cell != cells[0]);
        let column = Self { cells, later, varies, is_names: false, is_numbers: false };
        let numbers = column.filled().filter(|cell| is_amount(cell) || is_placeholder(cell)).count();
        let is_numbers = column.has(is_amount) && 2 * numbers > column.filled().count();
        Self { is_names: column.is_mostly(is_text), is_numbers, ..column }
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().chain(self.later.as_deref()).filter(|cell| !is_blank(cell))
    }

    pub fn has(&self, test: impl Fn(&str) -> bool) -> bool {
        self.filled().any(test)
    }

    pub fn is_mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells().filter(|cell| test(cell)).count() > self.cells.len()
    }

    /// Whether no later cell could change what it is taken for.
    pub fn is_known(&self) -> bool {
        self.varies && self.has(|cell| !is_placeholder(cell))
    }

    pub fn is_constant(&self) -> bool {
        !self.varies && self.cells.len() >= 2
    }

    pub fn wholes(&self) -> Option<Vec<u128>> {
        self.cells().map(whole).collect()
    }

    pub fn counts_up(&self) -> bool {
        counts_from(self.cells()).is_some()
    }

    fn values(&self) -> Vec<f64> {
        self.cells().map(|cell| cell.parse().ok()).collect::<Option<_>>().unwrap_or_default()
    }

    /// Whether it never falls, over so many rows that it is hardly by chance.
    pub fn rises(&self) -> bool {
        self.varies && self.values().len() >= 8 && self.values().is_sorted()
    }

    /// Whether it has dates such as 20240131, or Unix times from 1998 to 2033 in s, ms, µs or ns.
    pub fn is_timestamps(&self) -> bool {
        let (values, units) = (self.values(), [1.0, 1e3, 1e6, 1e9]);
        let is_date = |day: &f64| (1970e4..2100e4).contains(day) && day % 100.0 < 32.0 && day % 1e4 < 1300.0;
        // Large weights that someone chose are round, or just past a power of ten.
        let is_chosen =
            |time: f64| time % 1e6 == 0.0 || time % 1_048_576.0 == 0.0 || (time - 1e9).abs() < 1e6;
        let are_times = |unit: f64| {
            values.iter().all(|time| (9e8..2e9).contains(&(time / unit)))
                && !values.iter().all(|time| is_chosen(time / unit))
        };
        self.varies && (values.len() >= 3 && values.iter().all(is_date) || units.into_iter().any(are_times))
    }
}

/// A table's size, its header, and what each column holds.
pub struct Profile {
    pub(crate) container: Container,
    pub(crate) header: Option<Vec<Heading>>,
    pub(crate) columns: Vec<Column>,
    /// How many rows there are, without the header and a last row of totals.
    pub(crate) height: usize,
    /// How many columns have anything in them.
    pub(crate) width: usize,
    /// How many cells a row of text has, with empty ones at its end.
    pub(crate) row_len: usize,
    /// Whether runs of spaces part the cells.
    pub(crate) is_spaced: bool,
}

impl Profile {
    /// How many rows of this width are worth looking at.
    pub fn rows_seen(width: usize) -> usize {
        ((1 << 16) / width.max(1)).clamp(8, ROWS_SEEN)
    }

    /// The profile of a table of this height and width, from the cells in its top left corner.
    pub fn new<'a>(
        container: Container,
        header: Option<&[&str]>,
        [height, width]: [usize; 2],
        [rows, columns]: [usize; 2],
        cell: impl Fn(usize, usize) -> Cell<'a>,
    ) -> Self {
        let has_totals = container == Container::Sheet && rows > 1 && names_total(&cell(rows - 1, 0).text());
        let [height, rows] = [height, rows].map(|count| count - usize::from(has_totals));
        let column =
            |column| Column::new((0..rows).map(|row| cell(row, column).text().into()).collect(), None);
        let columns = (0..columns.min(COLUMNS_SEEN)).map(column).collect();
        let header = header.map(|header| header.iter().map(|text| Heading::new(text)).collect());
        Self { container, header, columns, height, width, row_len: width, is_spaced: false }
    }

    /// Takes note of a cell further down, so that a column is empty or constant only if all of it is.
    /// Says whether that was news.
    pub fn watch(&mut self, column: usize, cell: Cell<'_>) -> bool {
        let (column, text) = (&mut self.columns[column], cell.text());
        let is_news = column.cells.first().is_some_and(|first| *first != text)
            && (!column.varies || !is_blank(&text) && !is_placeholder(&text));
        if is_news {
            *column = Column::new(std::mem::take(&mut column.cells), Some(text.into()));
        }
        is_news
    }

    /// Adds a column that only later records have.
    pub(crate) fn widen(&mut self, heading: &str) {
        self.columns.push(Column::new(vec![String::new(); self.height], None));
        self.header.get_or_insert_default().push(Heading::new(heading));
        self.width += 1;
    }
}

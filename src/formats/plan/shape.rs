//! The longer tests of a table's layout.

use std::{collections::HashSet, ops::Range};

use super::case::Case;
use super::chance::{self, STRONG};
use super::profile::{Column, ROWS_SEEN, is_text, is_value};
use crate::formats::number::{is_zero, whole};

impl Case<'_> {
    /// In a labelled matrix that has words past its first column: the labels' column, and then the remarks'.
    pub fn odd_margins(&self) -> Option<Vec<usize>> {
        self.header.as_ref().filter(|_| self.options.row_labels != Some(false) && self.named.is_empty())?;
        // A frame that pandas read and wrote again has its old index as a second column.
        let has_old_index =
            self.has_empty_corner() && ["index", "Unnamed: 0"].contains(&&*self.heading(1).text);
        let is_words = |&at: &usize| {
            at == 1 && has_old_index || self.column(at).has(is_text) && !self.column(at).has(is_value)
        };
        let words: Vec<usize> = (0..self.columns.len()).filter(is_words).collect();
        let (&labels, remarks) = words.split_first().filter(|_| words != [0])?;
        let receivers = self.width.saturating_sub(words.len() + usize::from(labels > 0 && self.is_index(0)));
        // A column of "5 apples", or one that a port's name heads, is damaged and not a remark.
        let is_remark = |&at: &usize| {
            !self.has_digits(at) && !self.column(labels).has(|label| label == self.heading(at).text)
        };
        let has_room = (receivers > 2 || has_old_index) && remarks.first() != Some(&(labels + 1));
        let is_matrix = self.mirrors(labels) || has_room && !self.has_one_weight_heading();
        // Three columns of numbers beside numbers may as well be numbered edges.
        let fewest = if self.column(labels).wholes().is_some() { 4 } else { 2 };
        (is_matrix && receivers >= fewest && remarks.iter().all(is_remark)).then_some(words)
    }

    pub fn is_labelled(&self) -> bool {
        self.column(0).is_names
    }

    /// The columns that would be a matrix's receivers, to judge by its first.
    pub fn inner(&self) -> Range<usize> {
        usize::from(self.has_empty_corner() || self.is_labelled())..self.width
    }

    /// The columns after the index that pandas puts under an empty corner.
    pub fn unindexed(&self) -> Range<usize> {
        usize::from(self.has_empty_corner() && !self.is_labelled())..self.width
    }

    pub fn is_narrow(&self) -> bool {
        self.unindexed().len() <= 3
    }

    pub fn is_tall(&self) -> bool {
        self.height > self.inner().len()
    }

    pub fn is_square(&self) -> bool {
        self.height == self.inner().len()
    }

    /// pandas numbers both margins of any table, so there only a square shows that they are the same ports.
    pub fn has_same_ports(&self) -> bool {
        let is_plain = !self.column(1).is_names && (self.is_square() || !self.column(0).counts_up());
        self.odd_margins().map_or(is_plain && self.mirrors(0), |words| self.mirrors(words[0]))
    }

    pub fn has_named_margins(&self) -> bool {
        self.has_empty_corner() && self.is_labelled() && !self.column(1).is_names
    }

    pub fn has_one_weight_heading(&self) -> bool {
        let weights =
            self.headings().iter().filter(|heading| heading.text.len() > 1 && heading.names_weight());
        self.width <= 8 && weights.count() == 1
    }

    /// Whether the last headings are a series such as `out1`, `out2`, and not just a tool's `V2`, `V3`.
    pub fn is_headed_by_series(&self) -> bool {
        let stem =
            |back| self.heading(self.width.saturating_sub(back)).text.trim_end_matches(char::is_numeric);
        let is_generic =
            ["", "v", "x", "c", "col", "column", "_c"].contains(&&*stem(1).trim().to_lowercase());
        self.width >= 3 && stem(1) == stem(2) && !is_generic
    }

    pub fn is_headed_like_list(&self) -> bool {
        let ends = self.unindexed().take(8).filter(|&column| self.can_be_end(column));
        self.is_headed_by_words()
            && !self.is_headed_by_series()
            && !self.has_named_margins()
            && ends.count() >= 2
    }

    /// `step,rank,peer,nbytes` heads records, not ports.
    pub fn has_field_headings(&self) -> bool {
        let fields = self.inner().take(64).filter(|&column| self.heading(column).names_field()).count();
        3 * fields >= self.inner().len().min(64) && fields >= 2 + usize::from(self.is_square())
    }

    pub fn is_like_small_matrix(&self) -> bool {
        // One word among numbers may be a vertex or a damaged cell.
        let words =
            (0..2).flat_map(|column| self.column(column).cells()).filter(|cell| is_text(cell)).count();
        let is_square = self.is_square() || self.height == self.row_len;
        match self.is_labelled() {
            true => self.header.is_some() || (self.width, self.height) == (3, 2),
            false => self.has_empty_corner() || self.is_headed_by_series() || is_square && words <= 1,
        }
    }

    pub fn opens_with_ends(&self) -> bool {
        self.unindexed().take(2).all(|column| self.can_be_end(column))
    }

    pub fn is_tall_list(&self) -> bool {
        let loops = chance::count_loops([self.column(0), self.column(1)]);
        self.is_narrow()
            && self.is_tall()
            && self.opens_with_ends()
            && 3 * loops <= self.column(0).cells().len()
    }

    /// If two neighbouring columns could number vertices: the least chance of that.
    pub fn numbered(&self, with_loops: bool) -> Option<f64> {
        let columns = self.columns.get(self.inner().start..).filter(|_| self.width <= 24)?;
        let chance = |at: usize| {
            let chance = chance::of_numbered(columns, [at, at + 1])?;
            (with_loops || chance::count_loops([&columns[at], &columns[at + 1]]) == 0).then_some(chance)
        };
        (0..4).filter_map(chance).reduce(f64::min)
    }

    /// The same for the first two of at most three rows.
    pub fn numbered_sideways(&self) -> Option<f64> {
        let columns =
            self.columns.get(self.inner().start..).filter(|_| self.height <= 3 && self.inner().len() > 3)?;
        let row = |row| {
            columns
                .iter()
                .take(ROWS_SEEN)
                .filter_map(|column| Some(column.cells().nth(row)?.into()))
                .collect()
        };
        let rows: Vec<Column> = (0..self.height).map(|at| Column::new(row(at), None)).collect();
        let chance = chance::of_numbered(&rows, [0, 1]).filter(|_| !self.is_labelled())?;
        (chance < STRONG || columns.len() >= 7 && chance::count_loops([&rows[0], &rows[1]]) == 0)
            .then_some(chance)
    }

    /// The side of the matrix that each row would be, after any label or time.
    pub fn flat_side(&self) -> Option<usize> {
        let cells =
            self.inner().len() - usize::from(self.column(0).is_timestamps() && self.inner().start == 0);
        Some(cells.isqrt()).filter(|&side| side >= 2 && side * side == cells && self.height > 0)
    }

    /// Whether the columns that would be its diagonal are empty, and not just because most cells are.
    pub fn has_idle_diagonal(&self) -> bool {
        let (side, rows) = (self.flat_side().unwrap_or(0), self.column(0).cells().len());
        let columns = self.columns.iter().skip(self.width - side * side);
        let zeros: Vec<usize> =
            columns.map(|column| column.cells().filter(|cell| is_zero(cell)).count()).collect();
        let (width, idle) = (zeros.len(), zeros.iter().filter(|&&count| count == rows).count());
        // Any `idle` columns would have done.
        let chance = || {
            chance::of_shuffle(idle * rows, zeros.iter().sum(), width * rows)
                / chance::of_shuffle(idle, idle, width)
        };
        zeros.iter().step_by(side + 1).all(|&count| count == rows)
            && idle < width
            && (rows == 1 && width - idle > side || chance() < STRONG)
    }

    /// Whether a bare table has the same numbers along both margins.
    pub fn has_equal_margins(&self) -> bool {
        let first_row = self.columns.iter().filter_map(|column| column.cells().next());
        self.header.is_none()
            && self.height > 3
            && first_row.zip(self.column(0).cells()).all(|(above, left)| above == left)
    }

    /// If the first row gives the numbers of vertices and of rows below it: those two.
    pub fn counts_rows(&self) -> Option<[u128; 2]> {
        let first: Option<Vec<u128>> =
            self.columns.iter().take(4).map(|column| whole(column.cells().next()?)).collect();
        let rows = self.height.checked_sub(1).filter(|&rows| rows >= 2)? as u128;
        let (sides, edges) = match first?[..] {
            [edges, vertices] if edges == rows && vertices < edges => ([vertices; 2], edges),
            [vertices, edges] | [vertices, edges, 0 | 1] => ([vertices; 2], edges),
            [height, width, entries] => ([height, width], entries),
            _ => return None,
        };
        let fits = |end: usize| {
            let names: HashSet<&str> = self.column(end).cells().skip(1).collect();
            names.len() as u128 <= sides[end] && names.iter().all(|name| whole(name) <= Some(sides[end]))
        };
        // Some programs count an edge at both its ends, or list it so.
        let is_count = [rows, 2 * rows].contains(&edges) || edges.checked_mul(2) == Some(rows);
        (is_count && fits(0) && fits(1)).then_some([sides[0], edges])
    }
}

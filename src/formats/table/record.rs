//! Tables whose rows name their cells: JSON's objects, and the attributes of a graph's edges.

use std::borrow::Cow;

use super::source::Row;
use crate::formats::error::{Result, too_large};
use crate::formats::{cell::Cell, limits::MAX_MEMBERS, options::ReadOptions};

/// The latest record, with a column for every name so far.
#[derive(Default)]
pub struct Record<'a> {
    headings: Vec<String>,
    cells: Vec<Cell<'a>>,
    /// The ends of an edge that has only its attributes as cells.
    pub ends: [Cow<'a, str>; 2],
}

impl<'a> Record<'a> {
    pub fn clear(&mut self) {
        self.cells.fill(Cell::Absent);
    }

    /// Gives the column. Names that differ only in case are one, unless a record has both.
    pub fn set(&mut self, name: &str, cell: Cell<'a>) -> Result<usize> {
        let find = |is_same: fn(&str, &str) -> bool| {
            let is_free = |column: usize| matches!(self.cells[column], Cell::Absent);
            (0..self.cells.len()).find(|&column| is_free(column) && is_same(&self.headings[column], name))
        };
        let column = find(str::eq).or_else(|| find(str::eq_ignore_ascii_case)).unwrap_or(self.cells.len());
        if column == MAX_MEMBERS {
            return Err(too_large(format_args!(
                "the edges have more than {MAX_MEMBERS} members or attributes"
            )));
        }
        if column == self.cells.len() {
            self.headings.push(name.to_owned());
            self.cells.push(Cell::Absent);
        }
        self.cells[column] = cell;
        Ok(column)
    }

    /// Visits an edge's attributes. Unless one is the weight, those one level down count too, if
    /// they are the weight or are in one like `data`. `open` gives what is inside an attribute.
    pub fn flatten<V: Copy>(
        own: &[(Cow<'a, str>, V)],
        open: impl Fn(V) -> Option<Vec<(Cow<'a, str>, V)>>,
        options: &ReadOptions,
        mut visit: impl FnMut(&str, V) -> Result<()>,
    ) -> Result<()> {
        const HOLDERS: [&str; 7] =
            ["data", "attr", "attrs", "attr_dict", "attributes", "properties", "props"];
        let is_weight =
            |name: &str| name.eq_ignore_ascii_case(options.weight_column.as_deref().unwrap_or("weight"));
        for (outer, value) in own {
            let inner = open(*value).filter(|_| !own.iter().any(|own| is_weight(&own.0)));
            let is_holder = inner.is_some() && HOLDERS.contains(&&**outer);
            let rises = |name: &str| (is_holder || is_weight(name)) && own.iter().all(|own| own.0 != name);
            inner
                .iter()
                .flatten()
                .filter(|inner| rises(&inner.0))
                .try_for_each(|(name, value)| visit(name, *value))?;
            (!is_holder).then(|| visit(outer, *value)).transpose()?;
        }
        Ok(())
    }
}

impl Row for Record<'_> {
    fn cell(&self, column: usize) -> Cell<'_> {
        match self.cells.get(column) {
            Some(Cell::Text(text)) => Cell::Text(Cow::Borrowed(text)),
            cell => cell.cloned().unwrap_or(Cell::Absent),
        }
    }

    fn headings(&self) -> &[String] {
        &self.headings
    }

    fn end(&self, end: usize, _: Option<usize>) -> Result<Cow<'_, str>> {
        Ok(Cow::Borrowed(&self.ends[end]))
    }
}

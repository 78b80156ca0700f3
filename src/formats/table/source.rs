//! What a container must offer to be read as a table.

use std::borrow::Cow;

use crate::formats::{cell::Cell, error::Result, options::DecimalMark, plan::Plan};

pub trait Row {
    /// A cell, which is blank past the row's end.
    fn cell(&self, column: usize) -> Cell<'_>;

    /// Past this many cells there is nothing.
    fn width(&self) -> usize {
        usize::MAX
    }

    /// The headings so far, where a row can bring new ones.
    fn headings(&self) -> &[String] {
        &[]
    }

    /// The name of the source (`end` 0) or the target (1), which has this column if it has any.
    fn end(&self, _end: usize, column: Option<usize>) -> Result<Cow<'_, str>> {
        Ok(column.map_or("".into(), |column| self.cell(column).text()))
    }
}

pub type Visit<'a> = &'a mut dyn FnMut(&dyn Row) -> Result<()>;
type Rows<'a> = &'a dyn Fn(Option<&Plan>, Visit<'_>) -> Result<()>;

pub struct Source<'a> {
    /// The container, for the line that says how it was read.
    pub origin: &'a str,
    /// Visits the rows, and gives each error its place. With a plan, a row that does not fit it is refused.
    pub rows: Rows<'a>,
    /// The decimal mark of text that people wrote. Programs write a point, and no grouping.
    pub mark: &'a dyn Fn(&Plan) -> Result<Option<DecimalMark>>,
}

impl<'a> Source<'a> {
    pub fn new(origin: &'a str, rows: Rows<'a>) -> Self {
        Self { origin, rows, mark: &|_| Ok(None) }
    }
}

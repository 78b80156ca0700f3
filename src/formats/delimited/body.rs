//! A sheet's rows below its header, which must all have the same shape.

use std::cell::RefCell;

use super::rows::{Row, SPACES};
use super::sheet::Sheet;
use crate::formats::error::{ReadError, Result, invalid};
use crate::formats::plan::{Container, Layout, Plan, Profile, Role, headings::names_total, is_text};
use crate::formats::{cell::Cell, escape::counted, table};

pub struct Body<'a> {
    pub sheet: &'a Sheet<'a>,
    pub header: Option<Row>,
    /// The first rows.
    pub rows: &'a [Row],
    /// The last line above them that is a title or the header; 0 if there is none.
    pub after: usize,
    pub notes: RefCell<Vec<String>>,
}

impl table::Row for Row {
    fn cell(&self, column: usize) -> Cell<'_> {
        self.cell(column).into()
    }

    fn width(&self) -> usize {
        self.len()
    }
}

fn misfit(row: &Row, rest: std::fmt::Arguments<'_>) -> ReadError {
    invalid(format_args!("the row has {}, but the {rest}", counted(row.len(), "cell")))
}

impl<'a> Body<'a> {
    pub fn new(sheet: &'a Sheet<'a>, header: Option<Row>, rows: &'a [Row], after: usize) -> Self {
        Self { sheet, header, rows, after, notes: RefCell::default() }
    }

    /// The line of the header, or else of the first row.
    pub fn start(&self) -> usize {
        self.header.as_ref().or(self.rows.first()).map_or(0, |row| row.line)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    pub fn is_mostly(&self, column: usize, test: fn(&str) -> bool) -> bool {
        2 * self.column(column).filter(|cell| test(cell)).count() > self.rows.len()
    }

    /// How many columns have anything in them.
    pub fn width(&self) -> usize {
        self.header.iter().chain(self.rows).map(Row::extent).max().unwrap_or(0)
    }

    /// How many cells most rows have, empty ones included. A tie goes to the earlier row.
    pub fn usual_len(&self) -> usize {
        let count = |len: &usize| self.rows.iter().filter(|row| row.len() == *len).count();
        self.rows.iter().rev().map(Row::len).max_by_key(count).unwrap_or(0)
    }

    /// The profile of the first `width` columns.
    pub fn profile(&self, height: usize, width: usize) -> Profile {
        let header: Option<Vec<&str>> = self.header.as_ref().map(|header| header.cells().collect());
        let (seen, cell) =
            ([self.rows.len(), width], |row: usize, column| self.rows[row].cell(column).into());
        let profile = Profile::new(Container::Sheet, header.as_deref(), [height, width], seen, cell);
        Profile { row_len: self.usual_len(), is_spaced: self.sheet.delimiter == SPACES, ..profile }
    }

    pub fn len(&self) -> usize {
        self.header.as_ref().map_or_else(|| self.usual_len(), Row::len)
    }

    /// Visits the rows, holding each to the plan if there is one.
    pub fn for_each(&self, plan: Option<&Plan>, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        let Some(plan) = plan else { return self.sheet.for_each_row(self.after, self.len(), visit) };
        if plan.layout == Layout::Edges {
            let columns = [Role::Source, Role::Target, Role::Weight].map(|role| plan.column(role));
            return self.for_each_record(columns.map(|column| column.unwrap_or(0)), visit);
        }
        let (width, fewest) = (plan.roles.len(), plan.roles.len().min(self.width()));
        // Without labels, an empty row is a silent sender, unless the matrix is square without it.
        let keeps_empty = plan.column(Role::Labels).is_none() && self.sheet.count_rows(self.after) < fewest;
        self.sheet.for_each_row(self.after, self.len(), |row| match row.extent() {
            0 if !(keeps_empty && row.len() >= fewest) => Ok(()),
            filled if row.len() >= fewest && filled <= width => visit(row),
            _ => Err(misfit(row, format_args!("matrix has {width} to a row"))),
        })
    }

    /// Visits the rows that are edges or intervals, whose two ends and weights are in these columns.
    pub fn for_each_record(
        &self,
        columns: [usize; 3],
        mut visit: impl FnMut(&Row) -> Result<()>,
    ) -> Result<()> {
        let (len, options, is_spaced) = (self.len(), self.sheet.options, self.sheet.delimiter == SPACES);
        let needed = 1 + columns.into_iter().max().unwrap_or(0);
        // A cell too many or too few shifts the others, unseen. Nothing may stand past `extent` cells.
        let extent = match &self.header {
            Some(header) => header.extent().max(needed),
            None if options.unweighted => len,
            None => self.rows.iter().map(Row::extent).min().unwrap_or(0).max(needed),
        };
        let extent = if self.header.is_none() && self.is_mostly(extent, is_text) { len } else { extent };
        let most = if extent > needed { len.max(self.usual_len()) } else { usize::MAX };
        let (fewest, gap) = if is_spaced { (len, "a space") } else { (needed, "the delimiter") };
        let (mut skipped, mut kept) = (None, None);
        self.sheet.for_each_row(self.after, len, |row| {
            let Some(first) = row.cells().find(|cell| !cell.is_empty()) else { return Ok(()) };
            kept = (options.totals != Some(false) && names_total(first)).then_some(row.line);
            if kept.is_some()
                && (options.totals.is_some() || columns[..2].iter().any(|&end| row.cell(end).is_empty()))
            {
                skipped = kept.take();
                Ok(())
            } else if row.len() < fewest {
                Err(misfit(row, format_args!("table has {len} columns")))
            } else if row.extent() > extent || row.len() > most {
                Err(misfit(
                    row,
                    format_args!(
                        "table has {extent} columns; a name or number with {gap} in it needs quotes"
                    ),
                ))
            } else if self
                .header
                .as_ref()
                .is_some_and(|header| header.cell(0) == first && header.cells().eq(row.cells()))
            {
                Err(invalid("the header is repeated here; a file holds one instance"))
            } else {
                visit(row)
            }
        })?;
        let skipped = skipped.map(|line| format!("rows of totals were skipped, the last on line {line}"));
        let kept =
            kept.map(|line| format!("line {line} counts as an edge; if it is a total, give --totals yes"));
        self.notes.borrow_mut().extend(skipped.into_iter().chain(kept));
        Ok(())
    }
}

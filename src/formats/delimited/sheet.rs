//! The text of a table, with its delimiter and its first rows.

use std::{borrow::Cow, cell::OnceCell};

use super::{
    delimiter,
    rows::{self, Row, Rows, SPACES},
};
use crate::formats::{
    collector::Collector,
    error::{Result, ambiguous, invalid},
    escape::quoted,
    number::plain,
    options::{DecimalMark, ReadOptions},
    plan::ROWS_SEEN,
    reading::Reading,
    units::without_unit,
};

pub(super) struct Sheet<'a> {
    pub(super) text: Cow<'a, str>,
    /// The line of the file on which `text` starts.
    first_line: usize,
    pub(super) delimiter: u8,
    pub(super) options: &'a ReadOptions,
    /// The first rows that are not empty.
    pub(super) head: Vec<Row>,
    /// The comment just above the first row, split as a row.
    pub(super) comment: Option<Row>,
    /// How many more rows there are, once they have been counted.
    rows_below_head: OnceCell<usize>,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(content: &'a str, options: &'a ReadOptions) -> Result<Self> {
        let skipped: usize = content.split_inclusive('\n').take(options.skip_lines).map(str::len).sum();
        if skipped > 0 && content[skipped..].trim().is_empty() {
            return Err(invalid("--skip-lines leaves nothing to read"));
        }
        let (mut text, mut first_line) = (&content[skipped..], options.skip_lines.min(skipped) + 1);
        let mut delimiter = options.delimiter;
        // Excel's way to declare the delimiter.
        if let Some([b's', b'e', b'p', b'=', declared, b'\n']) = text.as_bytes().first_chunk() {
            delimiter = delimiter.or(Some(char::from(*declared)));
            (text, first_line) = (&text[6..], first_line + 1);
        }
        let delimiter = match delimiter {
            Some(given) if given.is_ascii() && !matches!(given, '"' | '\n' | '\r') => given as u8,
            Some(given) => return Err(invalid(format_args!("{given:?} cannot be the delimiter"))),
            None => delimiter::detect(text, options.comments),
        };
        let text = rows::tighten_quotes(text, delimiter);
        let (head, comment) =
            first_rows(Rows::new(&text, first_line, delimiter, options.comments), delimiter)?;
        Ok(Self { text, first_line, delimiter, options, head, comment, rows_below_head: OnceCell::new() })
    }

    /// Reads a sheet without rows. It may have comments that could be rows.
    pub(super) fn read_empty(&self, nouns: &str) -> Result<Reading> {
        self.for_each_row(0, 0, |_| Ok(()))?;
        let mut reading = Collector::new(false, self.options).finish("an empty table".to_owned());
        reading.notes.push(format!("the file has no rows, so the instance has no {nouns}"));
        Ok(reading)
    }

    fn rows(&self) -> Rows<'_> {
        Rows::new(&self.text, self.first_line, self.delimiter, self.options.comments)
    }

    /// Visits the rows below line `after`, refusing a comment that could be a row of this `width`.
    pub(super) fn for_each_row(
        &self,
        after: usize,
        width: usize,
        mut visit: impl FnMut(&Row) -> Result<()>,
    ) -> Result<()> {
        let (mut rows, mut row) = (self.rows(), Row::default());
        rows.first_rows = &self.head;
        rows.row_width = (after == 0).then_some(width);
        while rows.next(&mut row)? {
            if row.line >= after {
                rows.row_width = Some(width);
            }
            if row.line > after {
                visit(&row).map_err(|error| error.at(row.line))?;
            }
        }
        Ok(())
    }

    /// How many rows below line `after`, which is among the first, are not empty.
    pub(super) fn count_rows(&self, after: usize) -> usize {
        let (offset, line) = self.head.last().map_or((0, self.first_line), |last| (last.offset, last.line));
        let below_head = self.rows_below_head.get_or_init(|| {
            let mut rows = Rows::new(&self.text[offset..], line, self.delimiter, self.options.comments);
            rows.count_filled().saturating_sub(1)
        });
        self.head.iter().filter(|row| row.line > after).count() + below_head
    }

    /// The decimal mark of the numbers in these columns. One number that can be read only one way decides.
    pub(super) fn decimal_mark(&self, after: usize, columns: &[usize]) -> Result<DecimalMark> {
        if let Some(mark) = self.options.decimal {
            return Ok(mark);
        }
        // The marks that would be read differently from 1,234.5, if they can occur in a cell at all.
        let marks: &[char] = if self.delimiter == b';' { &[',', '.'] } else { &[','] };
        let is_quoted = || self.delimiter != b',' || self.text.contains('"');
        if !is_quoted() || !marks.iter().any(|&mark| self.text.contains(mark)) {
            return Ok(DecimalMark::Point);
        }
        let (mut rows, mut row) = (self.rows(), Row::default());
        let mut doubt = None;
        while rows.next(&mut row)? {
            let cells = columns.iter().copied().take(row.len());
            for cell in cells
                .map(|column| row.cell(column))
                .filter(|cell| row.line > after && cell.contains([',', '.']))
                .map(without_unit)
            {
                match (plain(cell, DecimalMark::Point), plain(cell, DecimalMark::Comma)) {
                    (Some(_), None) => return Ok(DecimalMark::Point),
                    (None, Some(_)) => return Ok(DecimalMark::Comma),
                    (Some(_), Some(_)) if doubt.is_none() && cell.contains(marks) => {
                        doubt = Some((row.line, cell.to_owned()));
                    }
                    _ => {}
                }
            }
        }
        match (doubt, self.delimiter) {
            (None, _) | (_, b',') => Ok(DecimalMark::Point),
            (Some((_, cell)), b';') if cell.contains(',') => Ok(DecimalMark::Comma),
            (Some((line, cell)), _) => Err(ambiguous(format_args!(
                "{} may be a fraction or thousands; give --decimal point or --decimal comma",
                quoted(&cell)
            ))
            .at(line)),
        }
    }

    /// The table's punctuation and what was skipped, for the line that says how it was read.
    pub(super) fn describe(&self, header: Option<&Row>, start: usize) -> String {
        let names = [(b',', "commas"), (b';', "semicolons"), (b'\t', "tabs"), (SPACES, "spaces")];
        let name = names.iter().find(|name| name.0 == self.delimiter).map(|name| name.1.to_owned());
        let delimiter = name.unwrap_or_else(|| format!("{:?}", char::from(self.delimiter)));
        let header =
            header.map_or("no header".to_owned(), |header| format!("header on line {}", header.line));
        let title = self
            .head
            .first()
            .filter(|first| first.line < start)
            .map(|_| format!("; title above line {start} skipped"));
        format!("{delimiter}; {header}{}", title.unwrap_or_default())
    }
}

fn first_rows(mut rows: Rows<'_>, delimiter: u8) -> Result<(Vec<Row>, Option<Row>)> {
    let (mut head, mut comment, mut row) = (Vec::new(), None, Row::default());
    let mut after_empty_row = false;
    while head.len() < ROWS_SEEN && (head.len() < 8 || rows.offset() < 1 << 16) && rows.next(&mut row)? {
        row.after_gap |= std::mem::replace(&mut after_empty_row, row.extent() == 0);
        if after_empty_row {
            continue;
        }
        if let (true, Some((line, text))) = (head.is_empty(), rows.last_comment) {
            // SNAP's files part their cells by tabs, but the comment by whatever lines up.
            let delimiter = if text.contains(char::from(delimiter)) { delimiter } else { SPACES };
            let mut split = Row::default();
            comment = Rows::new(text, line, delimiter, Some(false)).next(&mut split).is_ok().then_some(split);
        }
        head.push(row.clone());
    }
    Ok((head, comment))
}

//! Tables of text: edge lists, matrices, and schedules in CSV.
//!
//! A table's first rows decide how it is read: `titles`, `header` and `tiers` find where its rows begin,
//! and `layout` and `columns` what they mean. `doubts` refuses a reading that has a rival. Then every
//! row is held to the reading, so a wrong guess ends in an error and not in another instance.

mod columns;
mod delimiter;
mod doubts;
mod edge_list;
mod flat;
mod header;
mod konect;
mod layout;
mod matrix;
mod rows;
mod sample;
mod schedule;
mod tiers;
mod titles;

use std::{borrow::Cow, cell::OnceCell, ops::Range};

pub(super) use flat::open as open_flat;
use rows::{Row, Rows, SPACES};
pub(super) use schedule::read as read_schedule;

use super::{
    DecimalMark, InputFormat, ReadOptions, Reading,
    collector::Collector,
    error::{Result, ambiguous, invalid},
    escape::quoted,
    number::plain,
    units::without_unit,
};
use layout::Layout;

struct Table<'a> {
    text: Cow<'a, str>,
    /// The line of the file on which `text` starts.
    first_line: usize,
    delimiter: u8,
    options: &'a ReadOptions,
    /// The first rows that are not empty.
    head: Vec<Row>,
    /// The comment just above the first row, split as a row.
    comment: Option<Row>,
    /// How many more rows there are, once they have been counted.
    rows_below_head: OnceCell<usize>,
}

pub(super) fn read_instance(content: &str, options: &ReadOptions) -> Result<Reading> {
    match konect::find_header(content) {
        Some(header) if options.skip_lines == 0 && options.format != Some(InputFormat::Matrix) => {
            header.read(content, options)
        }
        _ => read_table(content, options),
    }
}

/// Reads rows of numbers from another format as an edge list, by the flags that name columns.
pub(super) fn read_rows_as_edges(rows: &str, origin: &str, options: &ReadOptions) -> Result<Reading> {
    let options = options.clone().format(InputFormat::EdgeList).header(false).delimiter(',');
    let mut reading = read_table(rows, &options)?;
    reading.description = reading.description.replacen("commas; no header", origin, 1);
    Ok(reading)
}

fn read_table(content: &str, options: &ReadOptions) -> Result<Reading> {
    let table = Table::new(content, options)?;
    if table.head.is_empty() {
        // There are no rows, but there may be comments that could be rows.
        table.for_each_row(0, 0, |_| Ok(()))?;
        let mut reading = Collector::new(false, options).finish("an empty table".to_owned());
        reading.notes.push("the file has no rows, so the instance has no edges".to_owned());
        return Ok(reading);
    }
    let read = |(sample, layout)| match layout {
        Layout::Edges(columns) => edge_list::read(&table, &sample, &columns),
        Layout::Matrix(margins) => matrix::read(&table, &sample, &margins),
    };
    layout::recognise(&table).and_then(read).map_err(|error| doubts::rows::explain(&table, error))
}

impl<'a> Table<'a> {
    fn new(content: &'a str, options: &'a ReadOptions) -> Result<Self> {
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

    fn rows(&self) -> Rows<'_> {
        Rows::new(&self.text, self.first_line, self.delimiter, self.options.comments)
    }

    /// Visits the rows below line `after`, refusing a comment that could be a row of this `width`.
    fn for_each_row(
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
    fn count_rows(&self, after: usize) -> usize {
        let (offset, line) = self.head.last().map_or((0, self.first_line), |last| (last.offset, last.line));
        let below_head = self.rows_below_head.get_or_init(|| {
            let mut rows = Rows::new(&self.text[offset..], line, self.delimiter, self.options.comments);
            rows.count_filled().saturating_sub(1)
        });
        self.head.iter().filter(|row| row.line > after).count() + below_head
    }

    /// The decimal mark of the numbers in these columns. One number that can be read only one way decides.
    fn decimal_mark(&self, after: usize, columns: &[Range<usize>]) -> Result<DecimalMark> {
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
            let cells = columns.iter().flat_map(|range| range.start..range.end.min(row.len()));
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
    fn describe(&self, mark: DecimalMark, header: Option<&Row>, start: usize) -> String {
        let mut words = match self.delimiter {
            b',' => "commas".to_owned(),
            b';' => "semicolons".to_owned(),
            b'\t' => "tabs".to_owned(),
            SPACES => "spaces".to_owned(),
            other => format!("{:?}", char::from(other)),
        };
        if mark == DecimalMark::Comma {
            words += ", decimal commas";
        }
        match header {
            Some(header) => words += &format!("; header on line {}", header.line),
            None => words += "; no header",
        }
        if self.head.first().is_some_and(|first| first.line < start) {
            words += &format!("; title above line {start} skipped");
        }
        words
    }
}

fn first_rows(mut rows: Rows<'_>, delimiter: u8) -> Result<(Vec<Row>, Option<Row>)> {
    let (mut head, mut comment, mut row) = (Vec::new(), None, Row::default());
    let mut after_empty_row = false;
    while head.len() < 200 && (head.len() < 8 || rows.offset() < 1 << 16) && rows.next(&mut row)? {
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

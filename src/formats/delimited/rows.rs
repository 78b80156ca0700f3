//! Splits a table's text into rows of cells, passing over comments and blank lines.

use std::{borrow::Cow, io::Cursor};

use csv::StringRecord;

use crate::formats::{
    error::{Result, ambiguous, invalid},
    escape::quoted,
    limits::make_room,
    units::is_amount,
};

/// The delimiter that stands for any run of spaces and tabs.
pub(super) const SPACES: u8 = b' ';

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    record: StringRecord,
    pub(super) line: usize,
    /// Whether a blank line comes just before it.
    pub(super) after_gap: bool,
    /// Whether a blank line or a comment does.
    pub(super) after_break: bool,
    /// Where it starts in the table's text.
    pub(super) offset: usize,
}

impl Row {
    /// The trimmed cell, which is empty past the end of the row.
    pub(super) fn cell(&self, column: usize) -> &str {
        let cell = self.record.get(column).unwrap_or("");
        match cell.as_bytes() {
            [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => cell,
            _ => cell.trim(),
        }
    }

    pub(super) fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.cell(column))
    }

    pub(super) fn len(&self) -> usize {
        self.record.len()
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn extent(&self) -> usize {
        self.len() - self.cells().rev().take_while(|cell| cell.is_empty()).count()
    }

    pub(super) fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    /// This header with the empty first cell that R and pandas leave out above row labels.
    pub(super) fn with_corner(&self) -> Self {
        Self { record: [""].into_iter().chain(self.cells()).collect(), ..*self }
    }

    /// This header with one more heading at its end.
    pub(super) fn with_last(&self, heading: &str) -> Self {
        Self { record: self.cells().chain([heading]).collect(), ..*self }
    }
}

pub(super) struct Rows<'a> {
    text: &'a str,
    delimiter: u8,
    comments: Option<bool>,
    offset: usize,
    line: usize,
    /// None when the delimiter is [`SPACES`].
    reader: Option<csv::Reader<Cursor<&'a [u8]>>>,
    /// The width at which a comment could as well be a row, and is refused.
    pub(super) row_width: Option<usize>,
    /// The table's first rows, whose names show whether a comment could be a row.
    pub(super) first_rows: &'a [Row],
    /// The latest comment with its line, without its mark.
    pub(super) last_comment: Option<(usize, &'a str)>,
}

/// Lines that only draw a table: a Markdown fence, or a rule under the header.
fn is_decoration(line: &str) -> bool {
    line.starts_with("```")
        || (line.bytes().all(|byte| b"-=+|: ".contains(&byte))
            && (line.contains("---") || line.contains("===")))
}

impl<'a> Rows<'a> {
    /// The rows of a text that starts on line `line`.
    pub(super) fn new(text: &'a str, line: usize, delimiter: u8, comments: Option<bool>) -> Self {
        let reader = (delimiter != SPACES).then(|| {
            let mut builder = csv::ReaderBuilder::new();
            builder
                .delimiter(delimiter)
                .has_headers(false)
                .flexible(true)
                .from_reader(Cursor::new(text.as_bytes()))
        });
        Self {
            text,
            delimiter,
            comments,
            offset: 0,
            line,
            reader,
            row_width: None,
            first_rows: &[],
            last_comment: None,
        }
    }

    /// How many bytes have been read.
    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// Counts the rows that are not empty, up to the end or the first fault.
    pub(super) fn count_filled(&mut self) -> usize {
        let (mut row, mut count) = (Row::default(), 0);
        while self.offset < self.text.len() {
            let rest = &self.text[self.offset..];
            let line = rest.find('\n').map_or(rest, |end| &rest[..=end]);
            // Most lines show that they are one row without being split into cells.
            if line.starts_with(|first: char| first.is_ascii_alphanumeric()) && !line.contains('"') {
                (self.offset, self.line, count) = (self.offset + line.len(), self.line + 1, count + 1);
            } else if self.next(&mut row).unwrap_or(false) {
                count += usize::from(row.extent() > 0);
            } else {
                break;
            }
        }
        count
    }

    /// Reads the next row into `row`; false at the end.
    pub(super) fn next(&mut self, row: &mut Row) -> Result<bool> {
        (row.after_gap, row.after_break) = (false, false);
        while self.offset < self.text.len() {
            (row.line, row.offset) = (self.line, self.offset);
            let rest = &self.text[self.offset..];
            let line = rest.find('\n').map_or(rest, |end| &rest[..=end]);
            let is_blank =
                line.chars().all(|gap| gap.is_whitespace() && (gap != '\t' || self.delimiter != b'\t'));
            let is_row = !is_blank && !self.is_comment(line.trim()).map_err(|error| error.at(row.line))?;
            if line.len() > 1 << 20 {
                let cells = line.bytes().filter(|&byte| byte == self.delimiter).count();
                make_room(cells).map_err(|error| error.at(row.line))?;
            }
            if is_row && self.reader.is_some() {
                self.read_delimited(line, &mut row.record).map_err(|error| error.at(row.line))?;
                return Ok(true);
            }
            self.offset += line.len();
            self.line += 1;
            if is_row {
                split_on_spaces(line, self.comments != Some(false), &mut row.record);
                return Ok(true);
            }
            row.after_gap |= is_blank;
            row.after_break = true;
        }
        Ok(false)
    }

    fn is_comment(&mut self, line: &'a str) -> Result<bool> {
        let Some(text) = line.strip_prefix(['#', '%']).filter(|_| self.comments != Some(false)) else {
            return Ok(is_decoration(line));
        };
        let mark = &line[..1];
        let is_glued = !text.starts_with([' ', '\t', '#', '%']);
        if self.comments.is_none() && !text.is_empty() && (is_glued || self.row_width.is_some()) {
            let cells: Vec<&str> = match self.delimiter {
                SPACES => line.split_ascii_whitespace().collect(),
                delimiter => line.split(char::from(delimiter)).map(str::trim).collect(),
            };
            if is_glued && cells.get(1).is_some_and(|second| second.len() > 1 && second.starts_with(mark)) {
                return Ok(false);
            }
            let has_value =
                || cells[1..].iter().any(|cell| is_amount(cell.trim_matches('"')) || cell.starts_with('{'));
            let fits = |width| {
                width == 0 || cells.len() == width || (cells.len() > width && line.contains(['{', '"']))
            };
            if self.row_width.is_some_and(fits)
                && (cells.len() == 2 || has_value())
                && (is_glued || self.has_known_end(&cells))
            {
                let cause = format_args!(
                    "{} may be a comment or a row; give --comments no if it is a row, or --comments yes",
                    quoted(line)
                );
                return Err(ambiguous(cause));
            }
        }
        self.last_comment = Some((self.line, text.trim_start_matches(mark)));
        Ok(true)
    }

    /// Whether `# b 5` could be an edge from a vertex named `#`, to judge by the names in the first rows.
    fn has_known_end(&self, cells: &[&str]) -> bool {
        let is_known =
            |name: &str| self.first_rows.iter().any(|row| row.cell(0) == name || row.cell(1) == name);
        let is_among_rows = self.first_rows.first().is_some_and(|first| first.line < self.line);
        // One comment of numbers above the table may give its size. A run of them is data.
        let follows_numbers = self.last_comment.is_some_and(|(_, text)| {
            text.split_whitespace().count() + 1 == cells.len() && text.split_whitespace().all(is_amount)
        });
        let is_end = |end: &str| is_known(end) && (is_among_rows || follows_numbers || !is_amount(end));
        match *cells {
            [mark, _, ..] if is_known(mark) => true,
            ["#" | "%", end, attributes, ..] if attributes.starts_with('{') => is_known(end),
            ["#" | "%", end] | ["#" | "%", end, _] => is_end(end),
            _ => false,
        }
    }

    fn read_delimited(&mut self, first_line: &str, record: &mut StringRecord) -> Result<()> {
        let Some(reader) = &mut self.reader else { return Ok(()) };
        let mut position = csv::Position::new();
        position.set_byte(self.offset as u64);
        reader.seek(position).and_then(|()| reader.read_record(record)).map_err(invalid)?;
        let end = (reader.position().byte() as usize).max(self.offset + first_line.len());
        let raw = &self.text[self.offset..end];
        self.offset = end;
        self.line += 1;
        if raw.len() > first_line.len() {
            self.line += raw.trim_end_matches('\n').matches('\n').count();
            refuse_swallowed_rows(raw, record, self.delimiter)?;
        }
        // NetworkX does not quote its dictionary of attributes, whatever the delimiter.
        if record.len() > 3 && record[2].starts_with('{') && raw.trim_end().ends_with('}') {
            let dictionary =
                record.iter().skip(2).collect::<Vec<_>>().join(&char::from(self.delimiter).to_string());
            record.truncate(2);
            record.push_field(&dictionary);
        }
        Ok(())
    }
}

/// A stray quotation mark makes the rows after it part of one cell.
fn refuse_swallowed_rows(raw: &str, record: &StringRecord, delimiter: u8) -> Result<()> {
    let is_row = |line: &str| line.matches(char::from(delimiter)).count() >= (record.len() - 1).max(1);
    if raw.matches('"').count() % 2 == 1 || record.iter().any(|cell| cell.lines().skip(1).any(is_row)) {
        return Err(invalid("a quotation mark opens a cell here and is not closed before the next row"));
    }
    Ok(())
}

fn split_on_spaces(line: &str, comments: bool, record: &mut StringRecord) {
    let is_gap = |character: char| character.is_ascii_whitespace();
    record.clear();
    let mut rest = line.trim_ascii();
    while !(rest.is_empty() || comments && record.len() >= 2 && rest.starts_with('#')) {
        let in_quotes = || {
            rest.strip_prefix('"')?
                .split_once('"')
                .filter(|(_, after)| !after.starts_with(|next| !is_gap(next)))
        };
        let (cell, after) = match rest.as_bytes()[0] {
            b'(' | b'{' => split_outside_brackets(rest, is_gap),
            _ => in_quotes().or_else(|| rest.split_once(is_gap)).unwrap_or((rest, "")),
        };
        record.push_field(cell);
        rest = after.trim_ascii_start();
    }
}

/// Drops the spaces in `a, "b"`, where the CSV reader would take the quotation marks for text.
pub(super) fn tighten_quotes(text: &str, delimiter: u8) -> Cow<'_, str> {
    if delimiter == SPACES || !text.contains('"') || !text.contains(" \"") {
        return text.into();
    }
    let mut tight = String::with_capacity(text.len());
    let mut in_quotes = false;
    let mut after_closing = false;
    for piece in text.split_inclusive('"') {
        let Some(before) = piece.strip_suffix('"').filter(|_| !in_quotes) else {
            tight.push_str(piece);
            after_closing = std::mem::take(&mut in_quotes);
            continue;
        };
        let trimmed = before.trim_end_matches(' ');
        let opens =
            trimmed.ends_with([char::from(delimiter), '\n']) || (tight.is_empty() && trimmed.is_empty());
        in_quotes = opens || (std::mem::take(&mut after_closing) && before.is_empty());
        tight.push_str(if opens { trimmed } else { before });
        tight.push('"');
    }
    tight.into()
}

/// Splits at the first gap that is outside Python's brackets and strings.
pub(super) fn split_outside_brackets(text: &str, is_gap: impl Fn(char) -> bool) -> (&str, &str) {
    let (mut depth, mut quote, mut escaped) = (0usize, None, false);
    for (position, character) in text.char_indices() {
        match (quote, character) {
            _ if escaped => escaped = false,
            (Some(_), '\\') => escaped = true,
            (Some(open), _) if open == character => quote = None,
            (Some(_), _) => {}
            (None, '\'' | '"') => quote = Some(character),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) if depth == 0 && is_gap(character) => {
                return (&text[..position], &text[position + character.len_utf8()..]);
            }
            (None, _) => {}
        }
    }
    (text, "")
}

//! Reads a table of text as an instance.

use super::rows::{Row, SPACES};
use super::{body::Body, dictionary, header, intervals, konect, sheet::Sheet};
use crate::formats::error::{ReadError, Result, invalid};
use crate::formats::limits::{MAX_EDGES, make_room};
use crate::formats::options::{InputFormat, ReadOptions};
use crate::formats::plan::{Layout, Plan, Role, header_in_doubt, is_dictionary, is_text};
use crate::formats::table::{self, Source, Visit};
use crate::formats::{reading::Reading, text::line_after};

const CUT_BRACKETS: &str = "the cells part inside brackets or parentheses; put quotes around names that are \
    tuples, or tabs between them, and take the brackets off a printed matrix or list";
const UNEVEN: &str = "If the file is an adjacency list, write one edge to a row";
const UNEVEN_SPACED: &str = "If names have spaces in them, put quotes around them or tabs between them; if the \
    file is an adjacency list, write one edge to a row; if it is a METIS graph, give --format metis";

pub fn read_instance(content: &str, options: &ReadOptions) -> Result<Reading> {
    match konect::find_header(content) {
        Some(header) if options.skip_lines == 0 && options.format != Some(InputFormat::Matrix) => {
            header.read(content, options, read_sheet)
        }
        _ => read_sheet(content, options),
    }
}

fn read_sheet(content: &str, options: &ReadOptions) -> Result<Reading> {
    let sheet = Sheet::new(content, options)?;
    if sheet.head.is_empty() {
        return sheet.read_empty("edges");
    }
    // This refuses at once what would otherwise be refused only after gigabytes were filled.
    if content.len() > 4 * MAX_EDGES && line_after(content.as_bytes()) > MAX_EDGES {
        make_room(sheet.count_rows(sheet.head[0].line))?;
    }
    let read = || match header::naming_ends(&sheet)? {
        // The height matters only for the layout, and counting takes a pass over the file.
        Some(body) => read_body(&body, body.rows.len()),
        None => refuse_cut_brackets(&sheet)
            .and_then(|()| header::split(&sheet))
            .and_then(|body| read_body(&body, sheet.count_rows(body.after))),
    };
    let mut reading = read()
        .map_err(|error| refuse_cut_brackets(&sheet).err().unwrap_or_else(|| explain(&sheet, error)))?;
    reading.notes.extend(intervals::advice(&sheet));
    Ok(reading)
}

fn read_body(body: &Body<'_>, height: usize) -> Result<Reading> {
    let (sheet, options) = (body.sheet, body.sheet.options);
    let origin = &sheet.describe(body.header.as_ref(), body.start());
    let rows = &|plan: Option<&Plan>, visit: Visit<'_>| body.for_each(plan, |row| visit(row));
    let mark = &|plan: &Plan| {
        let weights =
            (0..plan.roles.len()).filter(|&at| matches!(plan.roles[at], Role::Weight | Role::Receiver));
        sheet.decimal_mark(body.after, &Vec::from_iter(weights)).map(Some)
    };
    let width = body.header.as_ref().map_or(usize::MAX, Row::len).min(body.width());
    let reading = match body.header {
        None if width == 3 && body.column(2).any(is_dictionary) => dictionary::read(body, origin),
        _ => table::read(&Source { origin, rows, mark }, body.profile(height, width), options),
    };
    let mut reading = reading.map_err(|error| error.at(body.start()))?;
    let is_bare = body.header.is_none() && options.header.is_none();
    let doubt = match reading.plan.as_ref().map(|plan| plan.layout) {
        Some(Layout::Matrix) if options.format.is_none() => hidden_shape(body, height),
        Some(Layout::Edges) if is_bare && opens_with_strangers(body, &reading) => {
            Some(header_in_doubt("its words are in no other row"))
        }
        _ => None,
    };
    reading.notes.extend(body.notes.take().into_iter().chain(doubt));
    reading.notes.dedup();
    Ok(reading)
}

/// A note on a matrix whose blank lines or runs of spaces may mean something.
fn hidden_shape(body: &Body<'_>, height: usize) -> Option<String> {
    let (width, sheet) = (body.width().max(1), body.sheet);
    if height.is_multiple_of(width) && body.rows.get(width).is_some_and(|row| row.after_break) {
        return Some(format!(
            "if these are {} matrices, put each on one line and give --format flat",
            height / width
        ));
    }
    let lacks_column = body.header.is_none() && height == width + 1;
    (lacks_column && sheet.delimiter == SPACES && sheet.text.contains("  "))
        .then(|| "runs of spaces cannot show an empty cell; if there are any, write zeros".to_owned())
}

/// Whether the first edge is words that no other edge has, as a header or a line like `nodes 6` would be.
fn opens_with_strangers(body: &Body<'_>, reading: &Reading) -> bool {
    let (graph, first) = (&reading.instance.graph, &body.rows[0]);
    let is_alone = |end: usize| {
        graph.edge_count() > 1 && graph.degree(graph.ends(0)[end]) == 1 && is_text(first.cell(end))
    };
    is_alone(0) && first.extent() == 2 && (is_alone(1) || !body.is_mostly(0, is_text))
}

/// Refuses rows that the delimiter cuts inside brackets: tuples for names, or a printed array.
fn refuse_cut_brackets(sheet: &Sheet<'_>) -> Result<()> {
    let depth =
        |cell: &str| cell.matches(['(', '[', '{']).count().cmp(&cell.matches([')', ']', '}']).count());
    let is_cut = |row: &&Row| {
        let opening = row.cells().take(3).position(|cell| depth(cell).is_gt() && !cell.contains(':'));
        opening.is_some_and(|opening| row.cells().skip(opening).any(|cell| depth(cell).is_lt()))
            && sheet.text[row.offset..].lines().next().is_some_and(|line| !line.contains('"'))
    };
    let cut: Vec<&Row> = sheet.head.iter().filter(is_cut).collect();
    let is_usual = 2 * cut.len() >= sheet.head.len() && !sheet.options.names_ends();
    if is_usual { Err(invalid(CUT_BRACKETS).at(cut[0].line)) } else { Ok(()) }
}

/// Adds the usual causes: intervals, or rows that differ in length or are all words.
fn explain(sheet: &Sheet<'_>, error: ReadError) -> ReadError {
    if let Some(advice) = intervals::advice(sheet) {
        return error.explained(&format!("But {advice}"));
    }
    let is_words = |row: &Row| row.extent() > 2 && row.cells().take(64).all(is_text);
    let is_odd =
        sheet.head.iter().any(|row| row.len() != sheet.head[0].len()) || sheet.head.iter().all(is_words);
    if is_odd {
        error.explained(if sheet.delimiter == SPACES { UNEVEN_SPACED } else { UNEVEN })
    } else {
        error
    }
}

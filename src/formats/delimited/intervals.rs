//! Reads a table of intervals: one job a row, with its start, its end and its weight.
//!
//! A column has its role from a flag or from its heading, and never from its place or its numbers.

use super::{rows::Row, sheet::Sheet};
use crate::{
    formats::{
        collector::{self, Collector, refused},
        error::{Result, ambiguous, invalid},
        escape::quoted,
        number,
        options::{DecimalMark, ReadOptions},
        plan::headings::{Heading, names_total},
        reading::Reading,
    },
    problem::{
        Resources, Time,
        jobs::{Conflicts, span},
    },
};

/// A role, with the words for it. "Last" is none of them, since a span that ends so would include its end.
type Role = (&'static str, &'static [&'static str]);
const START: Role = ("start", &["start", "lower", "begin", "from"]);
const END: Role = ("end", &["end", "upper", "stop", "finish", "to", "until"]);
const WEIGHT: Role = ("weight", &["weight", "size", "bytes", "nbytes"]);
/// The earlier is preferred.
const NAMES: [&str; 7] = ["name", "job", "tensor", "task", "label", "id", "buffer"];
const MOST_COLUMNS: usize = 1000;

struct Columns<'a> {
    header: Option<&'a Row>,
    width: usize,
    times: [usize; 2],
    weight: Option<usize>,
    name: Option<usize>,
}

pub(in crate::formats) fn read(content: &str, options: &ReadOptions) -> Result<Reading> {
    let sheet = Sheet::new(content, options)?;
    let mut collector = Collector::new(false, options).for_jobs();
    let Some(columns) = find_columns(&sheet)? else {
        sheet.for_each_row(0, 0, |_| Ok(()))?;
        return collector
            .finish("an empty table".to_owned())
            .into_jobs(Conflicts::Spans(Vec::new()), Resources::new());
    };
    let after = columns.header.map_or(0, |header| header.line);
    let mark = sheet.decimal_mark(after, &Vec::from_iter(columns.times.into_iter().chain(columns.weight)))?;
    collector.weigher.mark = Some(mark);
    let mut spans = Vec::new();
    sheet.for_each_row(after, columns.width, |row| {
        if row.extent() == 0 {
            return Ok(());
        }
        if row.extent() > columns.width {
            return Err(invalid(format_args!("the row has more cells than the table's {}", columns.width)));
        }
        match (Some(row.cell(columns.name.unwrap_or(0))).filter(|label| names_total(label)), options.totals) {
            (Some(_), Some(true)) => return Ok(()),
            (Some(label), None) => {
                let cause = "may be a sum; --totals yes leaves it out, and --totals no makes it a job";
                return Err(ambiguous(format_args!("the row {} {cause}", quoted(label))));
            }
            _ => {}
        }
        let id = spans.len().to_string();
        let name = collector::name(columns.name.map_or(&id, |column| row.cell(column)), "name")?;
        let [start, end] = columns.times.map(|column| row.cell(column));
        spans.push(span(&name, time(start, START, mark)?, time(end, END, mark)?).map_err(refused)?);
        let weight = collector.weigher.weight(columns.weight.map_or("", |column| row.cell(column)).into())?;
        collector.add_job(&name, weight)
    })?;
    let origin = sheet.describe(columns.header, after);
    let mut reading = collector.finish(format!("intervals ({origin}; {})", columns.describe()));
    let empty = spans.iter().filter(|span| span.is_empty()).count();
    reading.notes.extend((empty > 0).then(|| {
        format!("a span does not include its end, so those that end where they start ({empty}) conflict with nothing")
    }));
    reading.into_jobs(Conflicts::Spans(spans), Resources::new())
}

/// A note on a table that was read as something else, although it has the usual headings of intervals.
pub(super) fn resemblance(header: &Row) -> Option<String> {
    let has = |word: &str| header.cells().any(|heading| heading.eq_ignore_ascii_case(word));
    (has("lower") && has("upper")).then(|| {
        "if \"lower\" and \"upper\" are the start and the end of a span, give --format intervals".to_owned()
    })
}

fn time(cell: &str, (role, _): Role, mark: DecimalMark) -> Result<Time> {
    if cell.is_empty() {
        return Err(invalid(format_args!("the {role} is missing")));
    }
    let text = number::plain(cell, mark)
        .ok_or_else(|| invalid(format_args!("the {role} {} is not a number", quoted(cell))))?;
    text.parse().map_err(|cause| invalid(format_args!("the {role} {} is refused: {cause}", quoted(cell))))
}

/// The columns of the start and the end, of the weight and of the name, as a file with these headings has them.
pub fn interval_columns(headings: &[String]) -> Result<([usize; 2], Option<usize>, Option<usize>)> {
    let header = headings.iter().take(MOST_COLUMNS).fold(Row::default(), |row, next| row.with_last(next));
    let columns = Columns::new(Some(&header), header.len(), &ReadOptions::new())?;
    Ok((columns.times, columns.weight, columns.name))
}

/// There are none in an empty table.
fn find_columns<'a>(sheet: &'a Sheet<'_>) -> Result<Option<Columns<'a>>> {
    let (options, Some(first)) = (sheet.options, sheet.head.first()) else { return Ok(None) };
    let has_number = |row: &Row| row.cells().any(number::is_number);
    if !options.header.unwrap_or(!has_number(first)) {
        return Columns::new(None, first.len(), options).map(Some).map_err(|error| error.at(first.line));
    }
    // Only a title, of one cell, may stand above the header.
    let header =
        sheet.head.iter().find(|row| row.filled() > 1).filter(|row| !has_number(row)).unwrap_or(first);
    Columns::new(Some(header), header.len(), options).map(Some).map_err(|error| error.at(header.line))
}

impl<'a> Columns<'a> {
    fn new(header: Option<&'a Row>, width: usize, options: &ReadOptions) -> Result<Self> {
        let headings = Vec::from_iter(header.iter().flat_map(|header| header.cells().take(MOST_COLUMNS)));
        let words = Vec::from_iter(headings.iter().map(|heading| Heading::new(heading).words));
        let flags = options.column_flags();
        let mut taken = [None; 3];
        for (slot, (flag, given)) in taken.iter_mut().zip(flags) {
            *slot = given.map(|given| flagged(flag, given, &headings, width)).transpose()?;
        }
        for (slot, (role, known)) in [START, END, WEIGHT].into_iter().enumerate() {
            if taken[slot].is_some() || role == WEIGHT.0 && options.unweighted {
                continue;
            }
            let says = |&column: &usize| words[column].iter().any(|word| known.contains(&word.as_str()));
            let found = Vec::from_iter(
                (0..words.len()).filter(|&column| !taken.contains(&Some(column))).filter(says),
            );
            let flag = flags[slot].0;
            taken[slot] = match found[..] {
                [only] => Some(only),
                [first, second, ..] => {
                    let [first, second] = [first, second].map(|column| quoted(headings[column]));
                    return Err(ambiguous(format_args!(
                        "either {first} or {second} could be the {role}; give {flag}"
                    )));
                }
                [] => {
                    let or = if role == WEIGHT.0 { ", or --unweighted" } else { "" };
                    return Err(invalid(format_args!(
                        "no column is headed as the {role}, as in id,lower,upper,size or name,start,end,weight; give {flag}{or}"
                    )));
                }
            };
        }
        let [Some(start), Some(end), weight] = taken else {
            unreachable!("a missing start or end is refused")
        };
        if start == end || weight == Some(start) || weight == Some(end) {
            return Err(invalid("the start, the end and the weight must be different columns"));
        }
        let named = |name| {
            (0..words.len()).find(|&at| {
                !taken.contains(&Some(at))
                    && words[at].iter().any(|word| word == name)
                    && words[at].iter().all(|word| NAMES.contains(&word.as_str()))
            })
        };
        Ok(Self { header, width, times: [start, end], weight, name: NAMES.into_iter().find_map(named) })
    }

    fn describe(&self) -> String {
        let heading = |column: usize| {
            self.header.map(|header| header.cell(column)).filter(|heading| !heading.is_empty())
        };
        let show = |column: usize| heading(column).map_or_else(|| format!("column {}", column + 1), quoted);
        let [start, end] = self.times.map(show);
        let weights =
            self.weight.map_or("weights of 1".to_owned(), |column| format!("weights in {}", show(column)));
        let names =
            self.name.map_or("named by their ids".to_owned(), |column| format!("names in {}", show(column)));
        let is_unused = |&column: &usize| {
            !self.times.contains(&column) && ![self.weight, self.name].contains(&Some(column))
        };
        let unused = Vec::from_iter((0..self.width.min(MOST_COLUMNS)).filter(is_unused).map(show));
        let left_out =
            if unused.is_empty() { String::new() } else { format!("; {} left out", unused.join(", ")) };
        format!("from {start} to just before {end}, {weights}, {names}{left_out}")
    }
}

/// The column that a flag gives by its heading, or by its position from 1.
fn flagged(flag: &str, given: &str, headings: &[&str], width: usize) -> Result<usize> {
    let mut headed =
        (0..headings.len()).filter(|&column| headings[column].eq_ignore_ascii_case(given.trim()));
    match (headed.next(), headed.next()) {
        (Some(only), None) => Ok(only),
        (Some(_), _) => {
            Err(ambiguous(format_args!("{flag}: two columns are headed {}; give a position", quoted(given))))
        }
        (None, _) => {
            let position = given.parse().ok().filter(|position| (1..=width).contains(position));
            position
                .map(|position| position - 1)
                .ok_or_else(|| invalid(format_args!("{flag}: there is no column {}", quoted(given))))
        }
    }
}

//! Reads a table of intervals: one job a row, with its start, its end and its weight.
//!
//! A column has its role from a flag or from its heading, and never from its place or its numbers.

use super::{body::Body, rows::Row, sheet::Sheet, titles::MAX_TITLE_ROWS};
use crate::{
    formats::{
        collector::{self, Collector, refused},
        error::{Result, ambiguous, invalid},
        escape::quoted,
        number::{self, is_number},
        options::{DecimalMark, ReadOptions},
        plan::headings::{Heading, MAX_HEADINGS, Meaning, flagged, named_ends, names_total},
        reading::Reading,
        units::is_unit,
    },
    problem::{
        Resources, Time,
        jobs::{Conflicts, span},
    },
};

const STARTS: [&str; 4] = ["start", "lower", "begin", "from"];
/// "Last" is none of them, since a span that ends so would include its end.
const ENDS: [&str; 6] = ["end", "upper", "stop", "finish", "to", "until"];
const WEIGHTS: [&str; 4] = ["weight", "size", "bytes", "nbytes"];
/// The earlier is preferred.
const NAMES: [&str; 7] = ["name", "job", "tensor", "task", "label", "id", "buffer"];

pub(in crate::formats) fn read(content: &str, options: &ReadOptions) -> Result<Reading> {
    let sheet = Sheet::new(content, options)?;
    if sheet.head.is_empty() {
        return sheet.read_empty("jobs")?.into_jobs(Conflicts::Spans(Vec::new()), Resources::new());
    }
    let body = find_body(&sheet);
    let columns = Columns::new(headings(body.header.as_ref()), body.len(), options)
        .map_err(|error| error.at(body.start()))?;
    let [start, end] = columns.times;
    let numbers = [start, end, columns.weight.unwrap_or(end)];
    let mark = sheet.decimal_mark(body.after, &numbers)?;
    let (mut collector, mut spans) = (Collector::new(false, options).for_jobs(), Vec::new());
    collector.weigher.mark = Some(mark);
    body.for_each_record(numbers, |row| {
        let labels = [row.cells().find(|cell| !cell.is_empty()), columns.name.map(|column| row.cell(column))];
        match (labels.into_iter().flatten().find(|label| names_total(label)), options.totals) {
            (Some(_), Some(true)) => return Ok(()),
            (Some(label), None) => {
                let cause = "may be a sum; --totals yes leaves it out, and --totals no makes it a job";
                return Err(ambiguous(format_args!("the row {} {cause}", quoted(label))));
            }
            _ => {}
        }
        let id = spans.len().to_string();
        let name = collector::name(columns.name.map_or(&id, |column| row.cell(column)), "name")?;
        let (start, end) = (time(row.cell(start), "start", mark)?, time(row.cell(end), "end", mark)?);
        spans.push(span(&name, start, end).map_err(refused)?);
        let weight = collector.weigher.weight(columns.weight.map_or("", |column| row.cell(column)).into())?;
        collector.add_job(&name, weight)
    })?;
    collector.notes = body.notes.take();
    let empty = spans.iter().filter(|span| span.is_empty()).count();
    collector.notes.extend((empty > 0).then(|| {
        format!("a span does not include its end, so those that end where they start ({empty}) conflict with nothing")
    }));
    let origin = sheet.describe(body.header.as_ref(), body.start());
    let reading = collector.finish(format!("intervals ({origin}; {})", columns.describe(body.width())));
    reading.into_jobs(Conflicts::Spans(spans), Resources::new())
}

/// The advice for a table that has times under the headings of intervals, if nothing says that it has edges.
pub(super) fn advice(sheet: &Sheet<'_>) -> Option<String> {
    if sheet.options.format.is_some() || sheet.options.names_ends() {
        return None;
    }
    let body = find_body(sheet);
    let headings = headings(body.header.as_ref());
    let times = times(&headings, [None; 3]).ok()?;
    // `start_node` is no time.
    let is_time = |&at: &usize| {
        (headings[at].words.len() == 1 || headings[at].meaning == Meaning::Event)
            && body.is_mostly(at, is_number)
    };
    let [start, end] = times.map(|at| quoted(&headings[at].text));
    (times.iter().all(is_time) && named_ends(&headings, [None; 3]).is_empty())
        .then(|| format!("if each row is a job that lasts from {start} to {end}, give --format intervals"))
}

fn time(cell: &str, role: &str, mark: DecimalMark) -> Result<Time> {
    if cell.is_empty() {
        return Err(invalid(format_args!("the {role} is missing")));
    }
    let text = number::plain(cell, mark)
        .ok_or_else(|| invalid(format_args!("the {role} {} is not a number", quoted(cell))))?;
    text.parse().map_err(|cause| invalid(format_args!("the {role} {} is refused: {cause}", quoted(cell))))
}

/// The header is among the rows of words above the first job, or is the comment above it. The others are titles.
fn find_body<'a>(sheet: &'a Sheet<'_>) -> Body<'a> {
    let (head, options) = (&sheet.head[..], sheet.options);
    let numbers = |row: &Row| row.cells().filter(|cell| is_number(cell)).count();
    let above = head.iter().take(MAX_TITLE_ROWS).take_while(|row| numbers(row) < 2);
    let words = Vec::from_iter(above.filter(|row| row.filled() > 1 && numbers(row) == 0));
    let has_times = |row: &&Row| {
        let headings = headings(Some(row));
        flagged(&headings, row.len(), options).and_then(|flagged| times(&headings, flagged)).is_ok()
    };
    // Any comment would fit flags that give positions.
    let comment = sheet.comment.iter().filter(|row| {
        row.extent() == head[0].extent()
            && numbers(row) == 0
            && (options.names_heading() || !options.names_ends())
    });
    let stated = options.header.and(head.first());
    let header = words.iter().copied().chain(comment).find(has_times).or(words.last().copied()).or(stated);
    let header = header.filter(|_| options.header != Some(false));
    let after = header.map_or(0, |header| header.line);
    Body::new(sheet, header.cloned(), &head[head.partition_point(|row| row.line <= after)..], after)
}

fn headings(header: Option<&Row>) -> Vec<Heading> {
    header.iter().flat_map(|header| header.cells().take(MAX_HEADINGS)).map(Heading::new).collect()
}

fn word_among<'a>(heading: &'a Heading, known: &[&str]) -> Option<&'a str> {
    heading.words.iter().map(String::as_str).find(|word| known.contains(word))
}

/// The one column that is not `taken` and whose heading `fits` the role.
fn only(
    headings: &[Heading],
    taken: [Option<usize>; 3],
    fits: impl Fn(&Heading) -> bool,
    [role, flag]: [&str; 2],
) -> Result<usize> {
    let mut found = (0..headings.len()).filter(|&at| !taken.contains(&Some(at)) && fits(&headings[at]));
    match (found.next(), found.next()) {
        (Some(only), None) => Ok(only),
        (Some(first), Some(second)) => {
            let [first, second] = [first, second].map(|at| quoted(&headings[at].text));
            Err(ambiguous(format_args!("either {first} or {second} could be the {role}; give {flag}")))
        }
        (None, _) => Err(invalid(format_args!(
            "no column is headed as the {role}, as in id,lower,upper,size or name,start,end,weight; give {flag}"
        ))),
    }
}

/// The columns of the start and the end.
fn times(headings: &[Heading], mut taken: [Option<usize>; 3]) -> Result<[usize; 2]> {
    let roles = [(&STARTS[..], ["start", "--source-column"]), (&ENDS, ["end", "--target-column"])];
    let mut times = [0; 2];
    for (slot, (known, role)) in roles.into_iter().enumerate() {
        let find = || only(headings, taken, |heading| word_among(heading, known).is_some(), role);
        times[slot] = taken[slot].map_or_else(find, Ok)?;
        taken[slot] = Some(times[slot]);
    }
    Ok(times)
}

/// Whatever else two headings say may be a unit or another meaning: `start_ms` and `end_us`, `end (inclusive)`.
fn refuse_unlike([start, end]: [&Heading; 2]) -> Result<()> {
    let rest = |heading: &Heading, known| {
        let text =
            heading.text.to_lowercase().replacen(word_among(heading, known).unwrap_or_default(), "", 1);
        text.replace(|gap: char| !gap.is_alphanumeric(), "")
    };
    if rest(start, &STARTS[..]) == rest(end, &ENDS[..]) {
        return Ok(());
    }
    let [start, end] = [start, end].map(|heading| quoted(&heading.text));
    Err(ambiguous(format_args!(
        "{start} and {end} are not headed alike; if they are times in one unit, and a span does not include its \
         end, give --source-column and --target-column"
    )))
}

/// Whether it is a job's own size, as `batch_size` and `weight_id` are not.
fn names_weight(heading: &Heading) -> bool {
    let is_plain =
        |word: &str| WEIGHTS.contains(&word) || NAMES.contains(&word) || is_unit(word) || word == "in";
    heading.names_weight()
        && word_among(heading, &WEIGHTS).is_some()
        && heading.words.iter().all(|word| is_plain(word))
}

/// The columns of the start and the end, of the weight and of the name, as a file with these headings has them.
pub fn interval_columns(headings: &[String]) -> Result<([usize; 2], Option<usize>, Option<usize>)> {
    let known = headings.iter().take(MAX_HEADINGS).map(|text| Heading::new(text)).collect();
    let columns = Columns::new(known, headings.len(), &ReadOptions::new())?;
    Ok((columns.times, columns.weight, columns.name))
}

struct Columns {
    headings: Vec<Heading>,
    times: [usize; 2],
    weight: Option<usize>,
    name: Option<usize>,
}

impl Columns {
    fn new(headings: Vec<Heading>, width: usize, options: &ReadOptions) -> Result<Self> {
        let flagged = flagged(&headings, width, options)?;
        let times = times(&headings, flagged)?;
        if !options.names_ends() {
            refuse_unlike(times.map(|at| &headings[at]))?;
        }
        let mut taken = [Some(times[0]), Some(times[1]), flagged[2]];
        if taken[2].is_none() && !options.unweighted {
            taken[2] =
                Some(only(&headings, taken, names_weight, ["weight", "--weight-column, or --unweighted"])?);
        }
        let named = |name| {
            (0..headings.len()).find(|&at| {
                !taken.contains(&Some(at))
                    && word_among(&headings[at], &[name]).is_some()
                    && headings[at].words.iter().all(|word| NAMES.contains(&word.as_str()))
            })
        };
        Ok(Self { times, weight: taken[2], name: NAMES.into_iter().find_map(named), headings })
    }

    fn describe(&self, width: usize) -> String {
        let show = |column: usize| match self.headings.get(column) {
            Some(heading) if !heading.text.is_empty() => quoted(&heading.text),
            _ => format!("column {}", column + 1),
        };
        let [start, end] = self.times.map(show);
        let weights =
            self.weight.map_or("weights of 1".to_owned(), |column| format!("weights in {}", show(column)));
        let names =
            self.name.map_or("named by their ids".to_owned(), |column| format!("names in {}", show(column)));
        let is_unused = |&column: &usize| {
            !self.times.contains(&column) && ![self.weight, self.name].contains(&Some(column))
        };
        let unused = Vec::from_iter((0..width.min(MAX_HEADINGS)).filter(is_unused).map(show));
        let left_out =
            if unused.is_empty() { String::new() } else { format!("; {} left out", unused.join(", ")) };
        format!("from {start} to just before {end}, {weights}, {names}{left_out}")
    }
}

//! Reads a schedule in CSV: one edge a row, with the batch that it is in.

use std::collections::HashMap;

use super::{rows::Row, sheet::Sheet};
use crate::{
    formats::{
        error::{Result, check_version, invalid},
        escape::{quoted, uncell},
        json::SCHEDULE_FORMAT,
        limits::make_room_to_grow,
        number,
        options::{DecimalMark, ReadOptions},
        plan::headings::{Heading, MAX_HEADINGS, Meaning, named_ends},
    },
    problem::{Setting, StatedBatch, StatedEdge, StatedSchedule, Weight, WeightError},
};

struct Columns {
    batch: usize,
    id: Option<usize>,
    ends: Option<[usize; 2]>,
    job: Option<usize>,
    weight: Option<usize>,
    start: Option<usize>,
    batch_weight: Option<usize>,
    format: Option<usize>,
    settings: [Option<usize>; Setting::ALL.len()],
    unknown: Vec<String>,
}

fn find_columns(table: &Sheet<'_>, header: &Row) -> Result<Option<Columns>> {
    let headings: Vec<&str> = header.cells().take(MAX_HEADINGS).collect();
    let parsed: Vec<Heading> = headings.iter().map(|heading| Heading::new(heading)).collect();
    let names: Vec<String> = parsed.iter().map(|heading| heading.words.concat()).collect();
    let mut taken = Vec::new();
    let mut find = |wanted: &[&str]| {
        let mut columns = (0..names.len()).filter(|&column| wanted.contains(&names[column].as_str()));
        let column = columns.next();
        taken.extend(column);
        match columns.next() {
            Some(second) => {
                Err(invalid(format_args!("the column {} is there twice", quoted(headings[second]))))
            }
            None => Ok(column),
        }
    };
    let Some(batch) = find(&["batch", "batchid", "colour", "color"])? else { return Ok(None) };
    let (id, start) = (find(&["id", "edge", "edgeid"])?, find(&["start"])?);
    let (batch_weight, format) = (find(&["batchweight"])?, find(&["format"])?);
    let mut settings = [None; Setting::ALL.len()];
    for setting in Setting::ALL {
        // Other programs' files may mean something else by a word such as "distance".
        let name = setting.name().replace('_', "");
        if !setting.is_limit() || names.contains(&name) && names_format(table, header, format)? {
            settings[setting as usize] = find(&[&name])?;
        }
    }
    find(&["dimacsvertex"])?;
    let either = |first: usize, second: usize| {
        invalid(format_args!(
            "either {} or {} could be meant; rename one",
            quoted(headings[first]),
            quoted(headings[second])
        ))
    };
    let ends = match &named_ends(&parsed, [None; 3])[..] {
        [first, second, ..] if first.rank == second.rank => {
            let end = usize::from(first.columns[0] == second.columns[0]);
            return Err(either(first.columns[end], second.columns[end]));
        }
        named => named.first().map(|ends| ends.columns),
    };
    taken.extend(ends.into_iter().flatten());
    let weights: Vec<usize> =
        (0..names.len()).filter(|column| !taken.contains(column) && parsed[*column].names_weight()).collect();
    let weight =
        match (weights.iter().find(|&&column| parsed[column].meaning == Meaning::Weight), &weights[..]) {
            (None, &[first, second, ..]) => return Err(either(first, second)),
            (plain, _) => plain.or(weights.first()).copied(),
        };
    taken.extend(weight);
    let named = |wanted| (0..names.len()).find(|column| names[*column] == wanted && !taken.contains(column));
    let job = named("name").or_else(|| named("job"));
    taken.extend(job);
    let unknown = (0..names.len()).filter(|column| !taken.contains(column) && !names[*column].is_empty());
    let unknown = unknown.map(|column| format!("the column {}", quoted(headings[column]))).collect();
    Ok((id.is_some() || ends.is_some() || job.is_some()).then_some(Columns {
        batch,
        id,
        ends,
        job,
        weight,
        start,
        batch_weight,
        format,
        settings,
        unknown,
    }))
}

/// Whether any row names the format. Sorting a sheet moves that row from the top.
fn names_format(table: &Sheet<'_>, header: &Row, column: Option<usize>) -> Result<bool> {
    let Some(column) = column else { return Ok(false) };
    let mut is_named = false;
    table.for_each_row(header.line, header.len(), |row| {
        is_named |= !row.cell(column).is_empty();
        Ok(())
    })?;
    Ok(is_named)
}

pub(in crate::formats) fn read(content: &str, options: &ReadOptions) -> Result<StatedSchedule> {
    let table = Sheet::new(content, options)?;
    // Only a title, with no more than two cells, may stand above the header.
    let titles =
        table.head.iter().take_while(|row| row.filled() <= 2 && !number::is_number(row.cell(0))).count();
    for header in table.head.iter().take(titles + 1) {
        if let Some(columns) = find_columns(&table, header).map_err(|error| error.at(header.line))? {
            return read_rows(&table, header, columns);
        }
    }
    Err(invalid(
        "this is not a schedule: expected JSON with \"batches\", or CSV with the columns batch and id, \
         or batch, source and target, or batch and name",
    ))
}

fn read_rows(table: &Sheet<'_>, header: &Row, columns: Columns) -> Result<StatedSchedule> {
    let setup_time = columns.settings[Setting::SetupTime as usize];
    let figures = [columns.weight, columns.start, columns.batch_weight, setup_time].into_iter().flatten();
    let mark = table.decimal_mark(header.line, &Vec::from_iter(figures))?;
    let mut schedule = StatedSchedule::default();
    let mut numbers: HashMap<String, usize> = HashMap::new();
    let mut batches: Vec<(Option<u128>, StatedBatch)> = Vec::new();
    let mut count = 0;
    table.for_each_row(header.line, header.len(), |row| {
        if row.extent() == 0 {
            return Ok(());
        }
        if row.extent() > header.extent() {
            return Err(invalid(format_args!(
                "the row has more cells than the header's {}",
                header.extent()
            )));
        }
        make_room_to_grow(count)?;
        count += 1;
        let cell =
            |column: Option<usize>| column.map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
        let figure = |column, what| cell(column).map(|cell| figure(cell, mark, what)).transpose();
        cell(columns.format).map_or(Ok(()), |format| check_version(format, SCHEDULE_FORMAT))?;
        for (setting, column) in Setting::ALL.into_iter().zip(columns.settings) {
            schedule.state(setting, figure(column, setting.name())?);
        }
        let label = cell(Some(columns.batch)).ok_or_else(|| invalid("the batch is missing"))?;
        let rank = number::whole(label);
        let index = *numbers
            .entry(rank.map_or_else(|| label.to_owned(), |rank| rank.to_string()))
            .or_insert(batches.len());
        if index == batches.len() {
            batches.push((rank, StatedBatch::default()));
        }
        let batch = &mut batches[index].1;
        batch.state_weight(figure(columns.batch_weight, "batch's weight")?);
        batch.state_start(figure(columns.start, "start")?);
        let ends = [0, 1].map(|end| cell(columns.ends.map(|ends| ends[end])).map(uncell));
        let edge = StatedEdge::new(
            figure(columns.id, "id")?,
            ends,
            cell(columns.job).map(uncell),
            figure(columns.weight, "weight")?,
            &mut schedule.names,
        );
        batch.push(edge.map_err(invalid)?);
        Ok(())
    })?;
    if batches.iter().all(|(rank, _)| rank.is_some()) {
        batches.sort_by_key(|(rank, _)| *rank);
    }
    schedule.batches = batches.into_iter().map(|(_, batch)| batch).collect();
    schedule.unknown = columns.unknown;
    schedule.job_column = columns.job.map(|column| format!("the column {}", quoted(header.cell(column))));
    Ok(schedule)
}

fn figure(cell: &str, mark: DecimalMark, what: &str) -> Result<Result<Weight, WeightError>> {
    let figure = number::plain(cell, mark).map(|text| text.parse());
    figure.ok_or_else(|| invalid(format_args!("the {what} {} is not a number", quoted(cell))))
}

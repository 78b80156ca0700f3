//! Plans a table, and reads it by that plan.

use super::source::{Row, Source, Visit};
use super::{edges, matrix};
use crate::formats::error::{Result, invalid};
use crate::formats::options::{DecimalMark, InputFormat, ReadOptions};
use crate::formats::plan::{Container, Layout, Plan, Profile, ROWS_SEEN, choose};
use crate::formats::{cell::Cell, collector::Collector, escape::counted, reading::Reading};

/// The profile comes from the first rows. The others are watched while they are read, and if they
/// show a column to be other than it seemed, the table is planned again.
pub fn read(source: &Source<'_>, mut profile: Profile, options: &ReadOptions) -> Result<Reading> {
    let first = choose(&profile, options);
    let mut unknown: Vec<usize> =
        (0..profile.columns.len()).filter(|&at| !profile.columns[at].is_known()).collect();
    let mut is_outdated = false;
    let mut watch = |row: &dyn Row| {
        for heading in row.headings().iter().skip(profile.width) {
            unknown.push(profile.width);
            profile.widen(heading);
            is_outdated = true;
        }
        let within = unknown.iter().take_while(|&&column| column < row.width());
        if within.filter(|&&column| profile.watch(column, row.cell(column))).count() > 0 {
            unknown.retain(|&column| !profile.columns[column].is_known());
            is_outdated = true;
        }
        Ok(())
    };
    let reading = match &first {
        Ok(plan) => follow(source, plan, options, &mut watch),
        // A fault further down does not displace the refusal.
        Err(refusal) => (source.rows)(None, &mut watch).or(Ok(())).and(Err(refusal.clone())),
    };
    match is_outdated.then(|| choose(&profile, options)).transpose()? {
        Some(plan) if Ok(&plan) != first.as_ref() => follow(source, &plan, options, &mut |_| Ok(())),
        _ => reading,
    }
}

fn follow(source: &Source<'_>, plan: &Plan, options: &ReadOptions, watch: Visit<'_>) -> Result<Reading> {
    let mut collector = Collector::new(plan.separate_sides, options);
    (collector.weigher.mark, collector.notes) = ((source.mark)(plan)?, plan.notes.clone());
    let details = format!("({}; {})", source.origin, plan.describe(options.no_diagonal));
    let reading = if plan.layout == Layout::Edges {
        edges::read(source, plan, &mut collector, watch)?;
        collector.finish_list(format!("an edge list {details}"))
    } else {
        let [height, width] = matrix::read(source, plan, &mut collector)?;
        collector.finish(format!("a {height}×{width} matrix {details}"))
    };
    Ok(Reading { plan: Some(plan.clone()), ..reading })
}

/// Reads rows that name their cells.
pub fn read_records(source: &Source<'_>, container: Container, options: &ReadOptions) -> Result<Reading> {
    let (mut headings, mut head) = (Vec::new(), Vec::<Vec<String>>::new());
    let walked = (source.rows)(None, &mut |row| {
        headings.extend_from_slice(&row.headings()[headings.len()..]);
        head.push((0..headings.len()).map(|column| row.cell(column).text().into()).collect());
        if head.len() < ROWS_SEEN { Ok(()) } else { Err(invalid("that will do")) }
    });
    if head.len() < ROWS_SEEN {
        walked?;
    }
    if head.is_empty() {
        let collector = Collector::new(options.separate_sides() == Some(true), options);
        return Ok(collector.finish(format!("an edge list ({})", source.origin)));
    }
    let (header, size) = (Vec::from_iter(headings.iter().map(String::as_str)), [head.len(), headings.len()]);
    let cell = |row: usize, column: usize| head[row].get(column).map_or("", String::as_str).into();
    read(source, Profile::new(container, Some(&header), size, size, cell), options)
}

/// Reads a table of this height and width, whose cells are found by row and column.
pub fn read_grid<'a>(
    (container, origin, mark): (Container, &str, Option<DecimalMark>),
    header: Option<&[&str]>,
    [height, width]: [usize; 2],
    cell: &dyn Fn(usize, usize) -> Cell<'a>,
    options: &ReadOptions,
) -> Result<Reading> {
    let [height, width] =
        if height * width == 0 && header.is_none() { [0, width.min(3)] } else { [height, width] };
    let rows = |_: Option<&Plan>, visit: Visit<'_>| {
        (0..height).try_for_each(|row| visit(&(cell, row)).map_err(|error| error.in_row(row + 1)))
    };
    let seen = height.min(Profile::rows_seen(width));
    let profile = Profile::new(container, header, [height, width], [seen, width], cell);
    read(&Source { origin, rows: &rows, mark: &|_| Ok(mark) }, profile, options)
}

impl<'a> Row for (&dyn Fn(usize, usize) -> Cell<'a>, usize) {
    fn cell(&self, column: usize) -> Cell<'_> {
        self.0(self.1, column)
    }
}

/// Reads a row of this many cells as a square matrix, after its label if the options give it one.
pub fn read_flat<'a>(
    (origin, mark): (&str, Option<DecimalMark>),
    cells: usize,
    cell: &dyn Fn(usize) -> Cell<'a>,
    options: &ReadOptions,
) -> Result<Reading> {
    let labels = usize::from(options.row_labels == Some(true));
    let side = flat_side(cells.saturating_sub(labels))?;
    let options = options.clone().format(InputFormat::Matrix).row_labels(false);
    let cell = |row, column| cell(labels + row * side + column);
    read_grid((Container::Array, origin, mark), None, [side; 2], &cell, &options)
}

/// The side of the square matrix that has this many cells.
pub fn flat_side(cells: usize) -> Result<usize> {
    let cause =
        || invalid(format_args!("--format flat: a row of {} is not a square matrix", counted(cells, "cell")));
    Some(cells.isqrt()).filter(|side| side * side == cells).ok_or_else(cause)
}

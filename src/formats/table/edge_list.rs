//! Reads the rows of an edge list.

use super::{
    Row, SPACES, Table,
    columns::{Columns, Weights},
    sample::{Sample, is_blank, is_text},
};
use crate::formats::{
    Reading,
    attributes::WeightAttribute,
    collector::Collector,
    error::{Result, invalid},
    escape::{counted, quoted},
    headings::names_total,
    limits::{MAX_EDGES, make_room},
    text::line_after,
    units,
};
use crate::problem::Instance;

pub(super) fn read(table: &Table<'_>, sample: &Sample<'_>, columns: &Columns) -> Result<Reading> {
    refuse_too_many_rows(table, sample)?;
    let options = table.options;
    let mut collector = Collector::new(columns.separate_sides, options);
    if let Weights::Column(column) = columns.weights {
        collector.mark = Some(table.decimal_mark(sample.after, std::slice::from_ref(&(column..column + 1)))?);
    }
    let shape = Shape::new(table, sample, columns);
    let mut attribute = WeightAttribute::default();
    let mut is_first = true;
    let (mut last_total, mut first_unit) = (None, None);
    table.for_each_row(sample.after, shape.len, |row| {
        if row.extent() == 0 {
            return Ok(());
        }
        let [source, target] = columns.ends.map(|column| row.cell(column));
        if std::mem::take(&mut is_first) && sample.header.is_some() && is_units(row, [source, target]) {
            collector.notes.push(format!("line {} has units and no edge, and was skipped", row.line));
            return Ok(());
        }
        let is_total = options.totals != Some(false)
            && row.cells().find(|cell| !cell.is_empty()).is_some_and(names_total);
        if is_total && (source.is_empty() || target.is_empty() || options.totals == Some(true)) {
            collector.notes.truncate(8);
            collector.notes.push(format!("line {} is a total and no edge, and was skipped", row.line));
            return Ok(());
        }
        last_total = is_total.then_some(row.line);
        shape.check(row)?;
        if let Some(unit) = columns.units.map(|column| row.cell(column)) {
            let first = first_unit.get_or_insert_with(|| unit.to_owned());
            if units::singular(first) != units::singular(unit) {
                return Err(units::mixed(first, unit));
            }
        }
        let weight = match columns.weights {
            Weights::Unit if sample.header.as_ref().is_some_and(|header| header.cells().eq(row.cells())) => {
                return Err(invalid("the header is repeated here; a file holds one instance"));
            }
            Weights::Unit => None,
            Weights::Column(column) => Some(row.cell(column)),
            Weights::Attributes(column) => attribute.in_dictionary(row.cell(column), options)?,
        };
        collector.add_listed(source, target, weight)
    })?;
    if let Some(line) = last_total {
        collector.notes.push(format!("line {line} counts as an edge; if it is a total, give --totals yes"));
    }

    let headings = sample.headings();
    let column = |column: usize| match headings.get(column) {
        Some(heading) if !heading.is_empty() => quoted(heading),
        _ => format!("column {}", column + 1),
    };
    let punctuation = table.describe(collector.mark(), sample.header.as_ref(), sample.start());
    let [source, target] = columns.ends.map(column);
    let describe = |weights: &str| format!("an edge list ({punctuation}; {source} to {target}, {weights})");
    let mut reading = match columns.weights {
        Weights::Unit => collector.finish_list(describe("every weight 1")),
        Weights::Column(weights) => {
            collector.finish_list(describe(&format!("weights in {}", column(weights))))
        }
        Weights::Attributes(_) => attribute.finish(collector, describe)?,
    };
    if sample.header.is_none()
        && options.header.is_none()
        && resembles_header(table, sample, &reading.instance)
    {
        let line = sample.start();
        reading.notes.push(format!("line {line} counts as an edge; if it is a header, give --header yes"));
    }
    Ok(reading)
}

/// Whether the first edge is pandas' numbering of columns, or two words that alone meet no other edge.
fn resembles_header(table: &Table<'_>, sample: &Sample<'_>, instance: &Instance) -> bool {
    let Some(first) = sample.body.first() else { return false };
    let graph = &instance.graph;
    let is_alone = |&edge: &u32| graph.ends(edge).iter().all(|&end| graph.degree(end) == 1);
    (table.delimiter != SPACES && first.cells().eq(["0", "1", "2"]))
        || (first.cells().all(is_text) && graph.edge_count() > 2 && graph.edges().filter(is_alone).eq([0]))
}

/// Whether a row under the header gives units, such as `,,ms` or `[id],[id],[s]`.
fn is_units(row: &Row, ends: [&str; 2]) -> bool {
    let is_unit = |cell: &str| is_blank(cell) || (cell.starts_with(['[', '(']) && cell.ends_with([']', ')']));
    ends.into_iter().all(is_unit)
        && !row.cells().any(|cell| cell.contains(|digit: char| digit.is_ascii_digit()))
}

/// Refuses at once what would otherwise be refused only after gigabytes were filled.
fn refuse_too_many_rows(table: &Table<'_>, sample: &Sample<'_>) -> Result<()> {
    let text = table.text.as_bytes();
    if text.len() > 4 * MAX_EDGES && line_after(text) > MAX_EDGES {
        let rows = if table.text.contains(['"', '#', '%']) || table.text.contains("\n\n") {
            table.count_rows(sample.after)
        } else {
            (line_after(text) - 1).saturating_sub(sample.after)
        };
        make_room(rows)?;
    }
    Ok(())
}

/// How many cells a row may have. A cell too many or too few shifts the others, unseen.
struct Shape {
    len: usize,
    /// Nothing may stand past this many cells.
    extent: usize,
    fewest: usize,
    most: usize,
    is_spaced: bool,
}

impl Shape {
    fn new(table: &Table<'_>, sample: &Sample<'_>, columns: &Columns) -> Self {
        let weight = match columns.weights {
            Weights::Unit => 0,
            Weights::Column(column) | Weights::Attributes(column) => column,
        };
        let needed = 1 + weight.max(columns.ends[0]).max(columns.ends[1]);
        let len = sample.header.as_ref().map_or_else(|| sample.usual_len(), Row::len);
        let extent = match &sample.header {
            Some(header) => header.extent(),
            None if table.options.unweighted => len,
            None => sample.body.iter().map(Row::extent).min().unwrap_or(0).max(needed),
        };
        let extent = if sample.header.is_none() && sample.is_mostly(extent, is_text) { len } else { extent };
        let most = if extent > needed { len.max(sample.usual_len()) } else { usize::MAX };
        let is_spaced = table.delimiter == SPACES;
        Self { len, extent, fewest: if is_spaced { len } else { needed }, most, is_spaced }
    }

    fn check(&self, row: &Row) -> Result<()> {
        let cells = || counted(row.len(), "cell");
        if row.len() < self.fewest {
            return Err(invalid(format_args!(
                "the row has {}, but the table has {} columns",
                cells(),
                self.len
            )));
        }
        if row.extent() > self.extent || row.len() > self.most {
            return Err(invalid(format_args!(
                "the row has {}, but the table has {} columns; a name or number with {} in it needs quotes",
                cells(),
                self.extent,
                if self.is_spaced { "a space" } else { "the delimiter" }
            )));
        }
        Ok(())
    }
}

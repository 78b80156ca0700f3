//! Which of an edge list's columns are the ends and the weights.

use super::{
    Table, doubts,
    sample::{Sample, counts_from, is_dictionary, is_text, is_value},
};
use crate::formats::{
    ReadOptions,
    error::{Result, ambiguous, invalid},
    headings::{
        Ends, find_ends, find_weight, listed, named_column, names_bookkeeping, names_measure, names_step,
        words,
    },
    signs::is_constant,
    units::{is_unit, split},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Weights {
    /// Every edge weighs 1.
    Unit,
    Column(usize),
    /// The column holds NetworkX's dictionaries of attributes.
    Attributes(usize),
}

pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    pub(super) weights: Weights,
    /// The column that gives each weight's unit.
    pub(super) units: Option<usize>,
    pub(super) separate_sides: bool,
}

pub(super) fn choose(table: &Table<'_>, sample: &Sample<'_>, named: Option<Ends>) -> Result<Columns> {
    let options = table.options;
    let headings = sample.headings();
    let (ends, weights) = match named {
        _ if sample.header.is_none() && sample.width() == 3 && sample.has(2, is_dictionary) => {
            ([0, 1], if options.unweighted { Weights::Unit } else { Weights::Attributes(2) })
        }
        Some(ends) => (ends.columns, by_headings(sample, &headings, ends, options)?),
        None => by_content(table, sample, &headings)?,
    };
    let mut units = None;
    if let Weights::Column(weights) = weights {
        doubts::weights::check(sample, weights, ends, options)?;
        units = find_units(sample, &headings, weights).filter(|column| !ends.contains(column));
    }
    let has_sides = || {
        let ends = find_ends(&ends.map(|end| headings[end]), &ReadOptions::new());
        ends.ok().flatten().is_some_and(|ends| ends.separate_sides)
    };
    Ok(Columns { ends, weights, units, separate_sides: options.bipartite.unwrap_or_else(has_sides) })
}

/// The weights beside ends that the header names.
fn by_headings(sample: &Sample<'_>, headings: &[&str], ends: Ends, options: &ReadOptions) -> Result<Weights> {
    let found = find_weight(headings, &ends.columns, |column| sample.has_values(column), options);
    let mut others: Vec<usize> = (0..headings.len())
        .filter(|column| !ends.columns.contains(column) && (*column > 0 || !headings[0].is_empty()))
        .collect();
    // Beside a measure such as "MB", names and steps do not count.
    let could_weigh = |&column: &usize| sample.has_values(column) && !names_step(headings[column]);
    if others.iter().any(|column| could_weigh(column) && names_measure(headings[*column])) {
        others.retain(could_weigh);
    }
    match (found, &others[..]) {
        // A header in a field's own words has its own word for the weights too.
        (Err(_), &[only])
            if ends.is_jargon && options.weight_column.is_none() && !names_step(headings[only]) =>
        {
            Ok(Weights::Column(only))
        }
        (found, _) => Ok(found?.map_or(Weights::Unit, Weights::Column)),
    }
}

/// A column headed "unit", or one of units just after the weights.
fn find_units(sample: &Sample<'_>, headings: &[&str], weights: usize) -> Option<usize> {
    let names_units = |column: &usize| {
        let mut rest = words(headings[*column]);
        rest.pop().is_some_and(|last| last == "unit" || last == "units")
            && (rest.is_empty() || rest == words(headings[weights]))
            && sample.has(*column, is_unit)
    };
    let are_units = sample.is_mostly(weights + 1, is_unit)
        && sample.column(weights + 1).all(|cell| is_unit(cell) || cell.len() != 1);
    (0..headings.len().min(1000)).find(names_units).or(are_units.then_some(weights + 1))
}

/// An unknown heading will do, unless it is one of a series such as `out1`, `out2`, as in a matrix.
fn could_head_weights(heading: &str, target: &str) -> bool {
    let [stem, other] =
        [heading, target].map(|name| name.trim_end_matches(|digit: char| digit.is_ascii_digit()));
    let is_generic =
        ["", "v", "x", "c", "col", "column", "_c"].contains(&stem.trim().to_lowercase().as_str());
    is_generic || !(names_bookkeeping(heading) || names_step(heading) || stem == other)
}

/// Whether a cell is like `52 widgets`. Only where nothing else could be the weight does that count.
fn has_unit(cell: &str) -> bool {
    split(cell).is_some()
}

/// Chooses by the flags, and then by which columns hold names and which numbers.
fn by_content(table: &Table<'_>, sample: &Sample<'_>, headings: &[&str]) -> Result<([usize; 2], Weights)> {
    let options = table.options;
    let flagged = |flag, wanted: &Option<String>| {
        wanted.as_ref().map(|wanted| named_column(headings, flag, wanted)).transpose()
    };
    let given = [
        flagged("--source-column", &options.source_column)?,
        flagged("--target-column", &options.target_column)?,
    ];
    let taken: Vec<usize> = given.into_iter().flatten().collect();
    let weight = find_weight(headings, &taken, |_| false, options)?;

    let is_names = |column: usize| sample.is_mostly(column, is_text);
    let has_index = match sample.header {
        Some(_) => {
            headings.len() > 2 && names_bookkeeping(headings[0]) && counts_from(sample.column(0)).is_some()
        }
        None => counts_from(sample.column(0)).is_some() && is_names(1) && is_names(2) && sample.width() > 3,
    };
    let mut free: Vec<usize> = (usize::from(has_index)..headings.len().min(1000))
        .filter(|column| !taken.contains(column) && Some(*column) != weight)
        .collect();
    let names: Vec<usize> = free.iter().copied().filter(|&column| is_names(column)).collect();
    let wanted = 2 - taken.len();
    let ends_in_doubt = || {
        let among =
            if sample.header.is_some() { format!(" among {}", listed(headings)) } else { String::new() };
        format!(
            "cannot find the two ends of the edges{among}; name them with --source-column and --target-column"
        )
    };
    let chosen = match names[..] {
        _ if free.len() < wanted => return Err(invalid(ends_in_doubt())),
        [first, second] if wanted == 2 && first + 1 == second => names,
        _ if wanted > 0 && sample.header.is_some() && free.len() > wanted + usize::from(weight.is_none()) => {
            return Err(ambiguous(ends_in_doubt()));
        }
        _ => free[..wanted].to_vec(),
    };
    free.retain(|column| !chosen.contains(column));
    let mut chosen = chosen.into_iter();
    let ends = given.map(|end| end.or_else(|| chosen.next()).unwrap_or_default());
    if ends[0] == ends[1] {
        return Err(invalid("the sources and the targets cannot be the same column"));
    }

    free.retain(|&column| sample.body.iter().any(|row| !row.cell(column).is_empty()));
    doubts::ends::check(table, sample, ends, &free)?;
    // Beside ends that the flags name, an arrow or a tag such as `e` is no damaged weight.
    let is_tag = |column: usize| {
        let cells: Vec<&str> = sample.column(column).collect();
        is_constant(&cells) && !is_value(cells[0]) && !cells[0].contains(char::is_numeric)
    };
    free.retain(|&column| wanted > 0 || !is_tag(column));
    let is_numbers = |&column: &usize| {
        sample.has(column, is_value) || free.len() == 1 && sample.is_mostly(column, has_unit)
    };
    let numbers: Vec<usize> = free.iter().copied().filter(is_numbers).collect();
    let weights = match (weight, &numbers[..]) {
        (Some(column), _) => Weights::Column(column),
        _ if options.unweighted || free.is_empty() => Weights::Unit,
        (None, &[only]) if could_head_weights(headings[only], headings[ends[1]]) => Weights::Column(only),
        _ => {
            return Err(ambiguous(match numbers[..] {
                [] => format!(
                    "column {} has {}, which is not a weight; if the edges have no weights, give --unweighted",
                    free[0] + 1,
                    listed(&[sample.column(free[0]).find(|cell| !cell.is_empty()).unwrap_or("")])
                ),
                _ => "cannot tell which column has the weights; give --weight-column, --unweighted or --format matrix"
                    .to_owned(),
            }));
        }
    };
    Ok((ends, weights))
}

//! Gathers the edges that a reader finds, under the rules that hold for every format.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::{
    cell::Cell,
    error::{ReadError, Result, invalid, too_large},
    escape::quoted,
    limits::{MAX_NAME_BYTES, make_room_to_grow},
    number,
    options::{DecimalMark, ReadOptions},
    reading::Reading,
    units,
};
use crate::problem::{Instance, InstanceBuilder, InstanceError, StatedSchedule, Weight};

/// Turns the cells of one table into weights.
pub struct Weigher<'a> {
    options: &'a ReadOptions,
    /// The unit of the weights so far, which is empty if they have none.
    unit: Option<String>,
    /// None where numbers are written by programs, and so have no grouping.
    pub(super) mark: Option<DecimalMark>,
}

impl<'a> Weigher<'a> {
    /// For numbers as programs write them.
    pub fn new(options: &'a ReadOptions) -> Self {
        Self { options, unit: None, mark: None }
    }

    /// The weight in a cell, after the options.
    pub fn weight(&mut self, cell: Cell<'_>) -> Result<Weight> {
        if self.options.unweighted {
            return Ok(1.into());
        }
        // The usual cases, once it is known that the weights have no unit.
        let plain = match &cell {
            _ if self.unit.as_deref() != Some("") => None,
            Cell::Text(text) => text.parse::<u64>().ok().map(Weight::from),
            typed => typed.weight().ok().filter(|_| self.options.round.is_none()),
        };
        plain.map_or_else(|| self.parse(&cell.text()), Ok)
    }

    fn parse(&mut self, cell: &str) -> Result<Weight> {
        let (number, unit) = units::split(cell).unwrap_or((cell, ""));
        if self.mark.is_none() && number.contains([',', ' ', '\'']) {
            return Err(invalid(format_args!("the weight {} is not a number", quoted(cell))));
        }
        let weight = number::weight(number, self.mark.unwrap_or(DecimalMark::Point), self.options)?;
        if weight != Weight::ZERO {
            units::hold_to_first(&mut self.unit, unit)?;
        }
        Ok(weight)
    }
}

pub struct Collector<'a> {
    builder: InstanceBuilder,
    pub(super) options: &'a ReadOptions,
    count: usize,
    pub(super) weigher: Weigher<'a>,
    pub(super) notes: Vec<String>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(separate_sides: bool, options: &'a ReadOptions) -> Self {
        let builder = if separate_sides { InstanceBuilder::bipartite() } else { InstanceBuilder::new() };
        Self { builder, options, count: 0, weigher: Weigher::new(options), notes: Vec::new() }
    }

    /// The same, which has no edge yet, ready for jobs.
    pub(super) fn for_jobs(self) -> Self {
        Self { builder: InstanceBuilder::bipartite(), ..self }
    }

    /// Adds an edge of a list, whose names are as the user typed them. Without a weight it weighs 1.
    pub(super) fn add_listed(&mut self, source: &str, target: &str, weight: Option<Cell<'_>>) -> Result<()> {
        let (source, target) = (name(source, "source")?, name(target, "target")?);
        if self.options.no_diagonal && source == target {
            return Ok(());
        }
        let weight = weight.map_or(Ok(1.into()), |cell| self.weigher.weight(cell))?;
        self.add(&source, &target, weight)
    }

    /// Adds a matrix's cell, unless it is zero. What only rounds to zero stays an edge.
    pub(super) fn add_cell(&mut self, row: &str, column: &str, cell: Cell<'_>) -> Result<()> {
        if cell.is_typed_zero() {
            return Ok(());
        }
        if self.options.unweighted || matches!(cell, Cell::Text(_)) {
            let text = cell.clone().text();
            let number = units::without_unit(&text);
            let mark = self.weigher.mark.unwrap_or(DecimalMark::Point);
            if number::is_zero(number) && number::plain(number, mark).is_some() {
                return Ok(());
            }
            if self.options.unweighted && !number::is_number(number) {
                return Err(invalid(format_args!("{} is not a number", quoted(&text))));
            }
        }
        let weight = self.weigher.weight(cell)?;
        self.add(row, column, weight)
    }

    pub(super) fn add(&mut self, source: &str, target: &str, weight: Weight) -> Result<()> {
        make_room_to_grow(self.count)?;
        self.count += 1;
        let added = self.builder.add_edge(source, target, weight);
        self.explained(added.map(drop))
    }

    /// Adds a job, after [`Self::for_jobs`]. Its name is tidy.
    pub(super) fn add_job(&mut self, name: &str, weight: Weight) -> Result<()> {
        make_room_to_grow(self.count)?;
        self.count += 1;
        let added = self.builder.add_job(name, weight);
        self.explained(added)
    }

    fn explained(&self, added: Result<(), InstanceError>) -> Result<()> {
        match added {
            Ok(()) => Ok(()),
            Err(InstanceError::Loop { vertex }) if self.options.separate_sides() == Some(false) => {
                Err(invalid(format_args!(
                    "the edge is a loop at {}; --no-diagonal leaves loops out",
                    quoted(&vertex)
                )))
            }
            Err(InstanceError::Loop { vertex }) => Err(invalid(format_args!(
                "the edge is a loop at {}; if sources and targets are separate sides, give --bipartite \
                 (--no-diagonal leaves loops out)",
                quoted(&vertex)
            ))),
            Err(error @ InstanceError::TotalTooLarge) => {
                Err(too_large(format_args!("{error}; --round DIGITS keeps fewer decimal places")))
            }
            Err(error) => Err(refused(error)),
        }
    }

    pub(super) fn finish(self, mut description: String) -> Reading {
        if self.weigher.mark == Some(DecimalMark::Comma) {
            description += ", with decimal commas";
        }
        if let Some(unit) = self.weigher.unit.filter(|unit| !unit.is_empty()) {
            description += &format!(", in units of {}", quoted(&unit));
        }
        Reading { instance: self.builder.build(), description, notes: self.notes, plan: None }
    }

    /// As [`Self::finish`], with notes on what suggests that a list of edges means something else.
    pub(super) fn finish_list(self, description: String) -> Reading {
        let undecided = self.options.separate_sides().is_none();
        let mut reading = self.finish(description);
        let instance = &reading.instance;
        reading.notes.extend(undecided.then(|| both_directions(instance)).flatten());
        reading.notes.extend(two_spellings(instance));
        reading
    }
}

pub(super) fn refused(error: InstanceError) -> ReadError {
    use InstanceError::*;
    match error {
        TotalTooLarge | TooManyEdges | TooManyConflicts | TooManyOverlaps | ResourcesTooLarge { .. } => {
            too_large(error)
        }
        _ => invalid(error),
    }
}

/// A vertex's or a job's name, tidied.
pub(super) fn name<'a>(text: &'a str, role: &str) -> Result<std::borrow::Cow<'a, str>> {
    if text.len() > MAX_NAME_BYTES {
        return Err(too_large(format_args!(
            "the {role} is longer than {MAX_NAME_BYTES} bytes, which is the limit"
        )));
    }
    let name = StatedSchedule::tidy_name(text);
    if name.is_empty() {
        return Err(invalid(format_args!("the {role} is missing")));
    }
    Ok(name)
}

/// Whether a name is read back as it is written.
pub(super) fn survives(text: &str) -> bool {
    name(text, "name").is_ok_and(|name| name == text)
}

/// A note on a list that has a→b and b→a, which few mean as parallel edges.
pub fn both_directions(instance: &Instance) -> Option<String> {
    let graph = &instance.graph;
    let edges = || graph.edges().map(|edge| graph.ends(edge));
    let mut roles = vec![[false; 2]; graph.vertex_count()];
    for [source, target] in edges() {
        roles[source as usize][0] = true;
        roles[target as usize][1] = true;
    }
    let mut keys: Vec<u64> = edges()
        .filter(|ends| ends.iter().all(|&end| roles[end as usize] == [true; 2]))
        .map(|[from, to]| u64::from(from.min(to)) << 33 | u64::from(from.max(to)) << 1 | u64::from(from < to))
        .collect();
    keys.sort_unstable();
    let key = keys.windows(2).find(|pair| pair[0] ^ pair[1] == 1)?[0];
    let [first, second] = [key >> 33, key >> 1].map(|vertex| quoted(instance.vertex_name(vertex as u32)));
    Some(format!(
        "both {first}→{second} and {second}→{first} are listed, and count as parallel edges; \
         if a port can send and receive at once, give --bipartite; if they are one exchange, --merge max or \
         --merge sum; and if not, --no-bipartite"
    ))
}

/// Finds two names that may be meant as one: `Bern` and `BERN`, or `1` and `1.0`.
fn two_spellings(instance: &Instance) -> Option<String> {
    const NAMES_COMPARED: usize = 20_000;
    let mut seen = HashMap::new();
    // Single letters often differ by case on purpose.
    let folded = |name: &str| match number::whole(name) {
        Some(number) => number.to_string(),
        None if name.chars().count() == 1 => name.to_owned(),
        None => name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect(),
    };
    instance.graph.vertices().take(NAMES_COMPARED).find_map(|vertex| {
        let name = instance.vertex_name(vertex);
        let other = seen.insert((folded(name), instance.is_receiver(vertex)), name)?;
        Some(format!(
            "{} and {} are different names, so they are different vertices",
            quoted(other),
            quoted(name)
        ))
    })
}

/// The note on an end that a graph's list of nodes lacks.
pub(super) fn unlisted(end: &str) -> String {
    format!("the end {end} is not among the nodes, and is a vertex all the same, as in NetworkX")
}

/// The refusal to make each port's row and column one vertex.
pub(super) fn not_square([height, width]: [usize; 2]) -> ReadError {
    invalid(format_args!(
        "with --no-bipartite or --merge, row i and column i are one vertex, so the matrix must be square, not {height}×{width}"
    ))
}

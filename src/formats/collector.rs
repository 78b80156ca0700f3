//! Gathers the edges that a reader finds, under the rules that hold for every format.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::{
    DecimalMark, ReadOptions, Reading,
    error::{Result, invalid, too_large},
    escape::{counted, quoted},
    limits::{MAX_NAME_BYTES, make_room_to_grow},
    number, units,
};
use crate::problem::{Instance, InstanceBuilder, InstanceError, StatedSchedule, Weight};

pub(super) struct Collector<'a> {
    builder: InstanceBuilder,
    pub(super) options: &'a ReadOptions,
    count: usize,
    /// The unit of the weights so far, which is empty if they have none.
    unit: Option<String>,
    /// None outside tables, where numbers are written by programs and have no grouping.
    pub(super) mark: Option<DecimalMark>,
    pub(super) notes: Vec<String>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(separate_sides: bool, options: &'a ReadOptions) -> Self {
        let builder = if separate_sides { InstanceBuilder::bipartite() } else { InstanceBuilder::new() };
        Self { builder, options, count: 0, unit: None, mark: None, notes: Vec::new() }
    }

    pub(super) fn mark(&self) -> DecimalMark {
        self.mark.unwrap_or(DecimalMark::Point)
    }

    /// The weight in a cell; 1 where the file has no weights.
    pub(super) fn weight(&mut self, cell: Option<&str>) -> Result<Weight> {
        let Some(cell) = cell.filter(|_| !self.options.unweighted) else { return Ok(1.into()) };
        // The usual case, once it is known that the weights have no unit.
        if let (Some(""), Ok(whole)) = (self.unit.as_deref(), cell.parse::<u64>()) {
            return Ok(whole.into());
        }
        let (number, unit) = units::split(cell).unwrap_or((cell, ""));
        if self.mark.is_none() && number.contains([',', ' ', '\'']) {
            return Err(invalid(format_args!("the weight {} is not a number", quoted(cell))));
        }
        let weight = number::weight(number, self.mark(), self.options)?;
        if weight != Weight::ZERO {
            self.hold_to_one_unit(unit)?;
        }
        Ok(weight)
    }

    /// Weights are never converted, so all must have the same unit, or none.
    fn hold_to_one_unit(&mut self, unit: &str) -> Result<()> {
        let earlier = self.unit.get_or_insert_with(|| unit.to_owned());
        if (earlier.is_empty() && unit.is_empty()) || units::singular(earlier) == units::singular(unit) {
            return Ok(());
        }
        Err(units::mixed(earlier, unit))
    }

    /// Adds an edge of a list, whose names are as the user typed them.
    pub(super) fn add_listed(&mut self, source: &str, target: &str, weight: Option<&str>) -> Result<()> {
        let (source, target) = (name(source, "source")?, name(target, "target")?);
        if self.options.no_diagonal && source == target {
            return Ok(());
        }
        let weight = self.weight(weight)?;
        self.add(&source, &target, weight)
    }

    /// Adds a matrix's cell, unless it is zero. What only rounds to zero stays an edge.
    pub(super) fn add_cell(&mut self, row: &str, column: &str, cell: &str) -> Result<()> {
        let number = units::without_unit(cell);
        if number::is_zero(number) && number::plain(number, self.mark()).is_some() {
            return Ok(());
        }
        if self.options.unweighted && !number::is_number(number) {
            return Err(invalid(format_args!("{} is not a number", quoted(cell))));
        }
        let weight = self.weight(Some(cell))?;
        self.add(row, column, weight)
    }

    pub(super) fn add(&mut self, source: &str, target: &str, weight: Weight) -> Result<()> {
        make_room_to_grow(self.count)?;
        self.count += 1;
        match self.builder.add_edge(source, target, weight) {
            Ok(_) => Ok(()),
            Err(InstanceError::Loop { vertex }) => Err(invalid(format_args!(
                "the edge is a loop at {}; if sources and targets are separate sides, give --bipartite \
                 (--no-diagonal leaves loops out)",
                quoted(&vertex)
            ))),
            Err(error @ InstanceError::TotalTooLarge) => {
                Err(too_large(format_args!("{error}; --round DIGITS keeps fewer decimal places")))
            }
            Err(error) => Err(too_large(error)),
        }
    }

    pub(super) fn finish(self, mut description: String) -> Reading {
        if let Some(unit) = self.unit.filter(|unit| !unit.is_empty()) {
            description += &format!(", in units of {}", quoted(&unit));
        }
        Reading { instance: self.builder.build(), description, notes: self.notes }
    }

    /// As [`Self::finish`], with notes on what suggests that a list of edges means something else.
    pub(super) fn finish_list(self, description: String) -> Reading {
        let undecided = self.options.bipartite.is_none();
        let mut reading = self.finish(description);
        let instance = &reading.instance;
        reading.notes.extend(undecided.then(|| both_directions(instance)).flatten());
        reading.notes.extend(two_spellings(instance));
        reading
    }
}

/// A vertex's name, tidied.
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

fn both_directions(instance: &Instance) -> Option<String> {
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
         if a port can send and receive at once, give --bipartite"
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

/// The size of an instance, for the line that says how it was read.
pub(super) fn size(instance: &Instance) -> String {
    let edges = counted(instance.edge_count(), "edge");
    if !instance.has_separate_sides() {
        return format!("{edges} on {}", counted(instance.vertex_count(), "vertex"));
    }
    let receivers = instance.graph.vertices().filter(|&vertex| instance.is_receiver(vertex)).count();
    let senders = instance.vertex_count() - receivers;
    format!("{edges} from {} to {}", counted(senders, "sender"), counted(receivers, "receiver"))
}

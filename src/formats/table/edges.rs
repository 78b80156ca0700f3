//! Reads the rows of an edge list.

use super::source::{Source, Visit};
use crate::formats::plan::{Plan, Role};
use crate::formats::{cell::Cell, collector::Collector, error::Result, escape::counted, units};

pub fn read(source: &Source<'_>, plan: &Plan, collector: &mut Collector<'_>, watch: Visit<'_>) -> Result<()> {
    let [first, second, weights, units] =
        [Role::Source, Role::Target, Role::Weight, Role::Unit].map(|role| plan.column(role));
    let (mut first_unit, mut unweighted) = (None, 0);
    (source.rows)(Some(plan), &mut |row| {
        watch(row)?;
        units.map_or(Ok(()), |column| units::hold_to_first(&mut first_unit, &row.cell(column).text()))?;
        let weight = weights.map(|column| row.cell(column)).filter(|cell| !matches!(cell, Cell::Absent));
        unweighted += usize::from(weight.is_none());
        collector.add_listed(&row.end(0, first)?, &row.end(1, second)?, weight)
    })?;
    if let Some(name) = weights.filter(|_| unweighted > 0).map(|column| plan.name(column)) {
        collector
            .notes
            .push(format!("{} without {name} got the weight 1, as in NetworkX", counted(unweighted, "edge")));
    }
    Ok(())
}

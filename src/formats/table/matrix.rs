//! Reads the rows of a matrix: rows send, columns receive.

use std::collections::HashSet;

use super::source::{Row, Source};
use crate::formats::collector::{Collector, name, not_square};
use crate::formats::error::{Result, ambiguous, invalid};
use crate::formats::plan::{Plan, Role, headings::names_total};
use crate::formats::{escape::quoted, number::is_number};

const PARTLY_ALIKE: &str = "only some rows and columns have the same labels, so it is not plain which are one \
    vertex; give all the same labels";
const UNLIKE: &str = "no row has a column's label, so each is one vertex with the column at its position";

/// The name of a port on one side, or None for a row or column of totals.
fn admit(
    seen: &mut HashSet<String>,
    label: &str,
    side: &str,
    totals: Option<bool>,
) -> Result<Option<String>> {
    let label = name(label, &format!("{side}'s label"))?.into_owned();
    match totals {
        None if names_total(&label) => Err(ambiguous(format_args!(
            "the {side} {} may be totals or a port; --totals yes leaves it out, --totals no keeps it",
            quoted(&label)
        ))),
        Some(true) if names_total(&label) => Ok(None),
        _ if seen.insert(label.clone()) => Ok(Some(label)),
        _ => Err(invalid(format_args!(
            "two {side}s of the matrix are labelled {}; if the header has two rows, join them into one; if this is \
             an edge list, name its ends with --source-column and --target-column",
            quoted(&label)
        ))),
    }
}

/// Each receiver's column and name.
fn receivers(plan: &Plan, totals: Option<bool>) -> Result<Vec<(usize, String)>> {
    let (mut seen, mut receivers) = (HashSet::new(), Vec::new());
    for column in (0..plan.roles.len()).filter(|&column| plan.roles[column] == Role::Receiver) {
        let label = match plan.heading(column) {
            Some(label) => admit(&mut seen, label, "column", totals)?,
            None => Some((receivers.len() + 1).to_string()),
        };
        receivers.extend(label.map(|label| (column, label)));
    }
    Ok(receivers)
}

/// Gives the height and the width.
pub fn read(source: &Source<'_>, plan: &Plan, collector: &mut Collector<'_>) -> Result<[usize; 2]> {
    let options = collector.options;
    let mut receivers = receivers(plan, options.totals)?;
    let labels = plan.column(Role::Labels);
    let label = |row: &dyn Row, seen: &mut HashSet<String>, position: usize| match labels {
        Some(column) => admit(seen, &row.cell(column).text(), "row", options.totals),
        None if options.totals == Some(true) && names_total(&row.cell(0).text()) => Ok(None),
        None => Ok(Some((position + 1).to_string())),
    };
    // Where rows and columns share their labels, those say which row and column are one port.
    let (mut senders, mut seen) = (Vec::new(), HashSet::new());
    if labels.is_some() && (options.no_diagonal || !plan.separate_sides) {
        (source.rows)(Some(plan), &mut |row| label(row, &mut seen, 0).map(|label| senders.extend(label)))?;
    }
    let shared = receivers.iter().filter(|receiver| seen.contains(&receiver.1)).count();
    let by_label = shared > 0 && (plan.headings.is_some() || shared == senders.len());
    if !plan.separate_sides && shared < senders.len() && senders.len() == receivers.len() {
        match plan.headings {
            None => receivers.iter_mut().zip(senders).for_each(|(receiver, sender)| receiver.1 = sender),
            Some(_) if by_label => return Err(ambiguous(PARTLY_ALIKE)),
            Some(_) => collector.notes.push(UNLIKE.to_owned()),
        }
    }

    let remarks: Vec<usize> =
        plan.left_out().map(|(column, _)| column).filter(|&column| column > 0).collect();
    let (mut seen, mut height, mut last_column) = (HashSet::new(), 0, 0);
    (source.rows)(Some(plan), &mut |row| {
        if let Some(column) = remarks.iter().find(|&&column| is_number(&row.cell(column).text())) {
            return Err(invalid(format_args!("column {} has a number here, but words above", column + 1)));
        }
        let Some(mut sender) = label(row, &mut seen, height)? else { return Ok(()) };
        if let Some(own) = receivers.get(height).filter(|_| !plan.separate_sides && !by_label) {
            sender.clone_from(&own.1);
        }
        for (index, (column, receiver)) in receivers.iter().enumerate() {
            let cell = row.cell(*column);
            if cell.is_blank() {
                continue;
            }
            last_column = last_column.max(index + 1);
            if !(options.no_diagonal && if by_label { *receiver == sender } else { index == height }) {
                let added = collector.add_cell(&sender, receiver, cell);
                added.map_err(|error| error.within(format_args!("column {}", column + 1)))?;
            }
        }
        height += 1;
        Ok(())
    })?;

    let width = if plan.headings.is_some() { receivers.len() } else { last_column };
    if !plan.separate_sides && (height < width || height > receivers.len()) {
        return Err(not_square([height, receivers.len()]));
    }
    if height == 0 && plan.headings.is_some() {
        collector
            .notes
            .push("the file has a header alone and no rows, so the instance has no edges".to_owned());
    }
    Ok([height, width])
}

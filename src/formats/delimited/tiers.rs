//! What stands between a matrix's header and its rows: units, the name of its index, or a second header.

use super::{body::Body, rows::Row};
use crate::formats::{
    cell::is_blank,
    error::{Result, invalid},
    number::whole,
    plan::{are_distinct, counts_from, headings::Heading, is_text},
    units::{self, is_amount, is_unit},
};

fn labels(row: &Row) -> impl Iterator<Item = &str> + Clone {
    row.cells().take(row.extent()).skip(1)
}

/// The units in a row such as `,ms,ms,ms` or `unit,[ms],[ms]`, if it is one. A dash is no unit.
fn units_in<'a>(row: &'a Row, header: &Row) -> Option<Vec<&'a str>> {
    let bare = |cell: &'a str| cell.trim_matches(['[', ']', '(', ')', ' ']);
    let units: Vec<&str> = labels(row).filter(|cell| !is_blank(cell)).map(bare).collect();
    if units.is_empty() {
        return (row.cell(0).is_empty() && header.cell(0).is_empty() && labels(header).all(is_text))
            .then_some(units);
    }
    let corner = Heading::new(bare(row.cell(0)));
    let is_announced = matches!(&corner.words.concat()[..], "unit" | "units" | "einheit" | "unité");
    let is_repeated = units.len() >= 2 && units.iter().all(|unit| *unit == units[0]);
    let is_word = |unit: &&str| is_text(unit) && !unit.contains(|digit: char| digit.is_ascii_digit());
    let is_in_brackets = labels(row).all(|cell| is_blank(cell) || cell.starts_with(['[', '(']));
    let are_units = is_announced
        || is_repeated && corner.text == units[0] && is_unit(units[0])
        || corner.names_labels() && (is_repeated || is_in_brackets || units.iter().all(|unit| is_unit(unit)));
    let is_under_labels = labels(header).all(|label| !label.is_empty()) && are_distinct(labels(header));
    (are_units && is_under_labels && units.iter().all(is_word)).then_some(units)
}

/// Passes over an edge list's row of units, such as `,,ms` or `[id],[id],[s]`.
pub(super) fn skip_units(body: &mut Body<'_>, ends: [usize; 2]) {
    let is_unit = |cell: &str| is_blank(cell) || (cell.starts_with(['[', '(']) && cell.ends_with([']', ')']));
    if let [row, rest @ ..] = body.rows
        && ends.iter().all(|&end| is_unit(row.cell(end)))
        && !row.cells().any(|cell| cell.contains(char::is_numeric))
    {
        body.notes.get_mut().push(format!("line {} has units and no edge, and was skipped", row.line));
        (body.rows, body.after) = (rest, row.line);
    }
}

/// The row below `first` if it has units, or is pandas' row that names the index. `first` is then the header.
pub(super) fn below_header<'a>(first: &Row, rest: &'a [Row]) -> Result<Option<&'a Row>> {
    let [second, rows @ ..] = rest else { return Ok(None) };
    let (corner, has_numbers) = (second.cell(0), rows.first().is_none_or(|row| row.cells().any(is_amount)));
    let has_corner = !corner.contains(char::is_numeric)
        && Heading::new(corner).names_labels()
        && (corner.is_empty() || labels(first).all(|label| label != corner));
    if let Some(units) = units_in(second, first).filter(|_| has_numbers) {
        let (is_matrix, mut unit) = (rows.first().is_some_and(|row| !is_text(row.cell(1))), None);
        let mut units = units.iter().filter(|_| is_matrix && units.len() + 1 >= second.extent());
        units
            .try_for_each(|next| units::hold_to_first(&mut unit, next))
            .map_err(|error| error.at(second.line))?;
        return Ok(Some(second));
    }
    if has_corner
        && is_text(corner)
        && second.extent() == 1
        && first.extent() > 2
        && has_numbers
        && !rows.is_empty()
    {
        return Ok(Some(second));
    }
    // pandas writes a `MultiIndex` so: a second corner before more labels, and then the rows.
    let is_grouped = !are_distinct(labels(first)) && labels(second).all(|label| whole(label).is_some());
    let is_numbering = second.extent() > 3 && counts_from(labels(second)).is_some()
        || is_grouped && first.cell(0).is_empty() == corner.is_empty() && !is_amount(first.cell(0));
    let are_labels = labels(second).filter(|label| !label.is_empty()).all(is_text) || is_numbering;
    let is_above_matrix =
        rows.last().is_some_and(|row| !row.cell(0).is_empty() && row.cells().rev().take(2).all(is_amount));
    if has_corner && second.extent() > 2 && are_labels && is_above_matrix {
        let advice = format!(
            "join them into one row of labels, or give --skip-lines {} to keep the second",
            first.line
        );
        return Err(invalid(format_args!("the header has two rows; {advice}")).at(second.line));
    }
    Ok(None)
}

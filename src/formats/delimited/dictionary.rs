//! NetworkX's edge lists, whose third column has dictionaries of attributes: `a b {'weight': 3}`.

use std::borrow::Cow;

use super::{body::Body, rows::split_outside_brackets};
use crate::formats::error::{Result, invalid};
use crate::formats::plan::{Container, Plan};
use crate::formats::table::{Record, Source, Visit, read_records};
use crate::formats::{cell::Cell, escape::quoted, reading::Reading};

pub fn read(body: &Body<'_>, origin: &str) -> Result<Reading> {
    let mut options = body.sheet.options.clone();
    options.source_column.take_if(|column| column == "1");
    options.target_column.take_if(|column| column == "2");
    let rows = |_: Option<&Plan>, visit: Visit<'_>| {
        let mut record = Record::default();
        body.for_each_record([0, 1, 2], |row| {
            let own = entries(row.cell(2)).ok_or_else(|| {
                invalid(format_args!("{} is not a dictionary of attributes", quoted(row.cell(2))))
            })?;
            record.clear();
            record.ends = [0, 1].map(|end| row.cell(end).to_owned().into());
            Record::flatten(&own, entries, &options, |name, value| {
                record.set(name, Cell::Text(value.to_owned().into())).map(drop)
            })?;
            visit(&record)
        })
    };
    read_records(
        &Source { origin, rows: &rows, mark: &|_| Ok(options.decimal) },
        Container::Attributes,
        &options,
    )
}

fn entries(dictionary: &str) -> Option<Vec<(Cow<'_, str>, &str)>> {
    let mut rest = dictionary.strip_prefix('{')?.strip_suffix('}')?;
    let mut entries = Vec::new();
    while !rest.trim().is_empty() {
        let (entry, after) = split_outside_brackets(rest, |character| character == ',');
        let (name, value) = split_outside_brackets(entry, |character| character == ':');
        entries.push((name.trim().trim_matches(['\'', '"']).into(), python_value(value)));
        rest = after;
    }
    Some(entries)
}

/// A value without the wrapping of `np.float64(2.5)` or `Decimal('2.5')`.
fn python_value(value: &str) -> &str {
    let value = value.trim();
    let call = value.strip_suffix(')').and_then(|call| call.split_once('('));
    let number = call.filter(|(kind, _)| *kind == "Decimal" || kind.starts_with("np.")).map(|call| call.1);
    number.unwrap_or(value).trim_matches(['\'', '"'])
}

//! Tells the forms of instances in JSON apart: a list of edges, a node-link graph, or an array of rows.

use super::{
    Member, Value,
    edges::{self, Context},
    keys, matrix, member,
};
use crate::formats::{
    InputFormat, ReadError, ReadOptions, Reading,
    error::{Result, invalid},
    headings::{listed, names_weight},
    series::Series,
};

pub(in crate::formats) fn open<'a>(content: &'a str, options: &'a ReadOptions) -> Result<Series<'a>> {
    let root = Value::root(content)?;
    match options.format {
        Some(InputFormat::Flat) => matrix::open_flat(root, options),
        _ if root.is_array() => Ok(Series::single(move || read_array(root, options))),
        _ => Ok(Series::single(move || read_object(root, options))),
    }
}

fn read_array(root: Value<'_>, options: &ReadOptions) -> Result<Reading> {
    let first_row = root.text[1..].trim_start().strip_prefix('[').map(str::trim_start);
    let is_numbers = first_row.is_some_and(|row| !row.starts_with('"'));
    match options.format {
        Some(InputFormat::Matrix) => matrix::read(root, options),
        _ if is_numbers && options.names_ends() => matrix::read_as_edges(root, options),
        Some(InputFormat::Json) | None if is_numbers => matrix::read_undeclared(root, options),
        _ => edges::read(root, &Context::default(), options),
    }
}

fn read_object(root: Value<'_>, options: &ReadOptions) -> Result<Reading> {
    let mut members = Vec::new();
    root.members("an object with \"edges\"", &mut members)?;
    match (member(&members, &["edges", "links"])?, member(&members, &["matrix"])?) {
        (Some(list), None) => {
            let is_weights = |(key, value): &&Member<'_>| {
                (value.is_array() || value.is_object())
                    && names_weight(key)
                    && !key.to_lowercase().contains("node")
            };
            let context = Context {
                nodes: member(&members, &["nodes"])?,
                bipartite: member(&members, &["bipartite"])?.and_then(|value| value.text.parse().ok()),
                weights_apart: members.iter().find(is_weights).map(|(key, _)| key.as_ref()),
            };
            edges::read(list, &context, options)
        }
        (None, Some(rows)) => matrix::read(rows, options),
        (Some(_), Some(_)) => Err(invalid("both \"edges\" and \"matrix\" are given")),
        (None, None) => Err(root.place(other_form(&keys(&members)))),
    }
}

fn other_form(keys: &[&str]) -> ReadError {
    let has = |wanted: &str| keys.iter().any(|key| key.eq_ignore_ascii_case(wanted));
    let advice = match () {
        () if has("batches") => return invalid("this is a schedule, not an instance"),
        () if has("adjacency") => "; this is NetworkX's adjacency form, so write node_link_data instead",
        () if has("elements") => "; this is Cytoscape's form, so write node_link_data or GraphML instead",
        () if has("data") || has("source") => "; pandas writes a list of edges with orient=\"records\"",
        () => "",
    };
    invalid(format_args!("expected the member \"edges\" or \"links\", but found [{}]{advice}", listed(keys)))
}

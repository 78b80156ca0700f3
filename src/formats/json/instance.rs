//! Instances in JSON: a list of edges, NetworkX's node-link form, or an array of rows.

use std::{borrow::Cow, collections::HashMap};

use super::{Member, Value, member};
use crate::formats::{
    InputFormat, ReadOptions, Reading,
    attributes::WeightAttribute,
    collector::{Collector, name},
    error::{Result, ambiguous, invalid},
    headings::{Ends, find_ends, listed},
    number,
};

pub(in crate::formats) fn read(content: &str, options: &ReadOptions) -> Result<Reading> {
    let root = Value::root(content)?;
    if root.is_array() {
        let has_rows = root.text[1..].trim_start().starts_with('[');
        return match options.format {
            Some(InputFormat::Matrix) => read_matrix(root, options),
            Some(InputFormat::EdgeList) => read_edges(root, false, None, options),
            _ if has_rows && !has_named_ends(root) => match widest_row(root)? {
                2 | 3 => Err(ambiguous(
                    "these rows may be a matrix or edges; give --format matrix or --format edges",
                )),
                _ => read_matrix(root, options),
            },
            _ => read_edges(root, false, None, options),
        };
    }
    let mut members = Vec::new();
    root.members("an object with \"edges\"", &mut members)?;
    let nodes = member(&members, &["nodes"])?;
    let bipartite = member(&members, &["bipartite"])?.and_then(|value| value.text.parse().ok());
    match (member(&members, &["edges", "links"])?, member(&members, &["matrix"])?) {
        (Some(edges), None) => {
            nodes.filter(|nodes| nodes.is_array()).map_or(Ok(()), refuse_merged_nodes)?;
            read_edges(edges, nodes.is_some(), bipartite, options)
        }
        (None, Some(matrix)) => read_matrix(matrix, options),
        (Some(_), Some(_)) => Err(invalid("both \"edges\" and \"matrix\" are given")),
        _ if member(&members, &["batches"])?.is_some() => Err(invalid("this is a schedule, not an instance")),
        _ => {
            let keys = keys(&members);
            Err(root.place(invalid(format_args!(
                "expected the member \"edges\" or \"links\", but found [{}]",
                listed(&keys)
            ))))
        }
    }
}

fn keys<'a>(members: &'a [Member<'_>]) -> Vec<&'a str> {
    members.iter().map(|(key, _)| key.as_ref()).collect()
}

fn has_named_ends(rows: Value<'_>) -> bool {
    rows.text[1..].trim_start()[1..].trim_start().starts_with('"')
}

fn widest_row(rows: Value<'_>) -> Result<usize> {
    let mut widest = 0;
    rows.for_each("an array of rows", |row| {
        let mut width = 0;
        row.for_each("a row", |_| {
            width += 1;
            Ok(())
        })?;
        widest = widest.max(width);
        Ok(())
    })?;
    Ok(widest)
}

fn read_matrix(rows: Value<'_>, options: &ReadOptions) -> Result<Reading> {
    let columns: Vec<String> = (1..=widest_row(rows)?).map(|number| number.to_string()).collect();
    let mut collector = Collector::new(true, options);
    let mut count = 0;
    rows.for_each("an array of rows", |row| {
        count += 1;
        let sender = count.to_string();
        let mut receivers = columns.iter();
        row.for_each("a row", |cell| match receivers.next() {
            Some(receiver) if !(cell.is_null() || options.no_diagonal && *receiver == sender) => {
                collector.add_cell(&sender, receiver, &cell.scalar("a number")?)
            }
            _ => Ok(()),
        })?;
        match receivers.len() {
            0 => Ok(()),
            _ => Err(invalid(format_args!(
                "row {count} is shorter than the longest, which has {} cells",
                columns.len()
            ))),
        }
    })?;
    Ok(collector.finish(format!("a {count}×{} matrix in JSON (rows send, columns receive)", columns.len())))
}

/// NetworkX tells the node 1 from the node "1". Names do not.
fn refuse_merged_nodes(nodes: Value<'_>) -> Result<()> {
    let mut seen = HashMap::new();
    let mut members = Vec::new();
    nodes.for_each("an array of nodes", |node| {
        let id = match node.is_object() {
            true => node.members("a node", &mut members).and_then(|()| member(&members, &["id"]))?,
            false => None,
        };
        let Some(id) = id else { return Ok(()) };
        match seen.insert(name(&id.name()?, "node's id")?.into_owned(), id.text) {
            Some(other) if other != id.text => Err(invalid(format_args!(
                "the nodes {other} and {} would be one vertex; rename one",
                id.text
            ))),
            _ => Ok(()),
        }
    })
}

/// Which members of an edge are what. A file has few sets of keys, so each is worked out once.
struct Roles<'a> {
    keys: Vec<Cow<'a, str>>,
    ends: Ends,
    weight: Option<usize>,
}

fn find_roles<'a>(
    members: &[Member<'a>],
    attribute: &mut WeightAttribute,
    options: &ReadOptions,
) -> Result<Roles<'a>> {
    let keys = keys(members);
    let ends = find_ends(&keys, options)?.ok_or_else(|| {
        invalid(format_args!(
            "the edge needs a source and a target, but has [{}]; --source-column and --target-column name others",
            listed(&keys)
        ))
    })?;
    let has_number = |position: usize| number::is_number(members[position].1.text.trim_matches('"'));
    let weight = attribute.find(&keys, &ends.columns, has_number, options)?;
    Ok(Roles { keys: members.iter().map(|(key, _)| key.clone()).collect(), ends, weight })
}

/// One edge's values.
struct Parts<'a> {
    ends: [Value<'a>; 2],
    weight: Option<Value<'a>>,
    separate_sides: bool,
}

/// Takes edges apart, remembering what their keys mean.
#[derive(Default)]
struct EdgeSplitter<'a> {
    attribute: WeightAttribute,
    members: Vec<Member<'a>>,
    known: Vec<Roles<'a>>,
}

impl<'a> EdgeSplitter<'a> {
    fn split_array(&mut self, edge: Value<'a>, options: &ReadOptions) -> Result<Parts<'a>> {
        let (ends, weight) = match edge.short_array()?[..] {
            [source, target] => ([source, target], None),
            [source, target, data] if data.is_object() => {
                data.members("attributes", &mut self.members)?;
                let members = &self.members;
                let found =
                    self.attribute.find(&keys(members), &[], |at| members[at].1.is_number(), options)?;
                ([source, target], found.map(|at| members[at].1))
            }
            [source, target, weight] => ([source, target], Some(weight)),
            _ => return Err(edge.unexpected("[source, target] or [source, target, weight]")),
        };
        Ok(Parts { ends, weight, separate_sides: false })
    }

    fn split_object(&mut self, edge: Value<'a>, options: &ReadOptions) -> Result<Parts<'a>> {
        const MAX_KNOWN: usize = 64;
        edge.members("an edge", &mut self.members)?;
        let members = &self.members;
        let fits = |roles: &Roles<'_>| roles.keys.iter().eq(members.iter().map(|(key, _)| key));
        let position = self.known.iter().position(fits);
        if position.is_none() {
            self.known.truncate(MAX_KNOWN);
            self.known.push(find_roles(members, &mut self.attribute, options)?);
        }
        let Roles { ends, weight, .. } = self.known[position.unwrap_or(self.known.len() - 1)];
        let value = |at: usize| members[at].1;
        Ok(Parts {
            ends: ends.columns.map(value),
            weight: weight.map(value),
            separate_sides: ends.separate_sides,
        })
    }
}

fn add_edge(ends: [Value<'_>; 2], weight: Option<Value<'_>>, collector: &mut Collector<'_>) -> Result<()> {
    let weight = weight.map(|weight| weight.scalar("a weight")).transpose()?;
    collector.add_listed(&ends[0].name()?, &ends[1].name()?, weight.as_deref().map(str::trim))
}

fn read_edges(
    edges: Value<'_>,
    node_link: bool,
    bipartite: Option<bool>,
    options: &ReadOptions,
) -> Result<Reading> {
    let bipartite = options.bipartite.or(bipartite);
    let (mut collector, mut splitter) = (None, EdgeSplitter::default());
    let (mut count, mut first_weighted, mut first_unweighted) = (0, None, None);
    edges.for_each("an array of edges", |edge| {
        let split = if edge.is_array() { EdgeSplitter::split_array } else { EdgeSplitter::split_object };
        let added = split(&mut splitter, edge, options).and_then(|Parts { ends, weight, separate_sides }| {
            let weight = weight.filter(|_| !options.unweighted);
            splitter.attribute.missing += usize::from(weight.is_none());
            (if weight.is_some() { &mut first_weighted } else { &mut first_unweighted })
                .get_or_insert((count, edge));
            let start = || Collector::new(bipartite.unwrap_or(separate_sides), options);
            add_edge(ends, weight, collector.get_or_insert_with(start))
        });
        added.map_err(|error| error.within(format_args!("edge {count}")))?;
        count += 1;
        Ok(())
    })?;
    let is_networkx = node_link && splitter.attribute.name.is_some();
    if let (false, Some((with, _)), Some((without, edge))) = (is_networkx, first_weighted, first_unweighted) {
        return Err(
            edge.place(invalid(format_args!("edge {without} has no weight, but edge {with} has one")))
        );
    }
    let mut collector = collector.unwrap_or_else(|| Collector::new(false, options));
    let weights = match (&splitter.attribute.name, first_weighted) {
        (None, Some(_)) => "weights third".to_owned(),
        _ => splitter.attribute.describe(options, &mut collector.notes)?,
    };
    let form = if node_link { "a node-link graph" } else { "a list of edges" };
    Ok(collector.finish_list(format!("{form} in JSON ({weights})")))
}

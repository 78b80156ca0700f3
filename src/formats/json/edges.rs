//! Lists of edges in JSON, with or without the nodes of a node-link graph.

use std::{borrow::Cow, cell::RefCell};

use super::nodes::Nodes;
use super::value::{Member, Value, member};
use crate::formats::error::{Result, invalid};
use crate::formats::plan::{Container, Plan};
use crate::formats::table::{Record, Row, Source, Visit, read_records};
use crate::formats::{cell::Cell, options::ReadOptions, reading::Reading};

pub const ARRAY: &str = "[source, target] or [source, target, weight]";

#[derive(Default)]
struct Edge<'a> {
    record: Record<'a>,
    /// The value in each of the record's columns.
    values: Vec<Option<Value<'a>>>,
    /// The ends, unless they are among the columns.
    ends: Option<[Value<'a>; 2]>,
    members: Vec<Member<'a>>,
}

impl<'a> Edge<'a> {
    fn take(&mut self, edge: Value<'a>, container: Container, options: &ReadOptions) -> Result<()> {
        let Self { record, values, ends, members } = self;
        *ends = None;
        if edge.is_array() {
            members.clear();
            edge.for_each("an edge", |part| {
                members.push(("weight".into(), part));
                if members.len() > 3 { Err(edge.unexpected(ARRAY)) } else { Ok(()) }
            })?;
            let [(_, source), (_, target), ..] = members[..] else { return Err(edge.unexpected(ARRAY)) };
            *ends = Some([source, target]);
            members.drain(..2);
            if let Some(&(_, data)) = members.first().filter(|third| third.1.is_object()) {
                data.members("attributes", members)?;
            }
        } else {
            edge.members("an edge", members)?;
            if container == Container::Attributes {
                *ends = member(members, &["source"])?.zip(member(members, &["target"])?).map(Into::into);
                members
                    .retain(|(key, _)| !["source", "target"].iter().any(|end| key.eq_ignore_ascii_case(end)));
            }
        }
        let open = |value: Value<'a>| {
            let mut inner = Vec::new();
            value.is_object().then(|| value.members("attributes", &mut inner).ok().map(|()| inner)).flatten()
        };
        record.clear();
        values.fill(None);
        Record::flatten(members, open, options, |name, value| {
            let column = record.set(name, value.cell()?)?;
            values.resize(values.len().max(column + 1), None);
            values[column] = Some(value);
            Ok(())
        })
    }
}

impl<'a> Row for (&Edge<'a>, &RefCell<Nodes<'a>>) {
    /// Only in a node-link graph does a missing weight have a meaning.
    fn cell(&self, column: usize) -> Cell<'_> {
        match self.0.record.cell(column) {
            Cell::Absent if self.1.borrow().list.is_none() => "".into(),
            cell => cell,
        }
    }

    fn headings(&self) -> &[String] {
        self.0.record.headings()
    }

    fn end(&self, end: usize, column: Option<usize>) -> Result<Cow<'_, str>> {
        let value = self.0.ends.map(|ends| ends[end]).or_else(|| *self.0.values.get(column?)?);
        self.1
            .borrow_mut()
            .name(value.ok_or_else(|| invalid("it needs a source and a target, like the first"))?)
    }
}

pub fn read<'a>(edges: Value<'a>, nodes: Option<Value<'a>>, options: &ReadOptions) -> Result<Reading> {
    let list = nodes.filter(|nodes| nodes.is_array());
    let nodes = RefCell::new(Nodes::new(list));
    // A list that opens with an array has no columns for the ends.
    let container = if edges.opens_with('[') { Container::Attributes } else { Container::Records };
    let rows = |_: Option<&Plan>, visit: Visit<'_>| {
        let (mut edge, mut ids) = (Edge::default(), 0..);
        edges.for_each("an array of edges", |value| {
            let (id, visited) = (
                ids.next().unwrap_or(0),
                edge.take(value, container, options).and_then(|()| visit(&(&edge, &nodes))),
            );
            visited.map_err(|error| error.within(format_args!("edge {id}")))
        })
    };
    let source = Source::new(if list.is_some() { "a node-link graph in JSON" } else { "JSON" }, &rows);
    let read = || read_records(&source, container, options);
    let mut reading = read().or_else(|error| if nodes.borrow().has_floats { read() } else { Err(error) })?;
    reading.notes.extend(nodes.into_inner().finish()?);
    Ok(reading)
}

//! Lists of edges in JSON, with or without the nodes of a node-link graph.

use std::borrow::Cow;

use super::{Member, Value, keys, nodes::Nodes};
use crate::formats::{
    ReadError, ReadOptions, Reading,
    attributes::{WeightAttribute, holds_attributes, is_named_weight, may_be_weight},
    collector::Collector,
    error::{Result, ambiguous, invalid},
    escape::quoted,
    headings::{Ends, find_ends, listed},
    limits::MAX_MEMBERS,
};

/// What the document says beside its list of edges.
#[derive(Default)]
pub(super) struct Context<'a> {
    pub(super) nodes: Option<Value<'a>>,
    pub(super) bipartite: Option<bool>,
    /// The name of a list that may hold the edges' weights.
    pub(super) weights_apart: Option<&'a str>,
}

/// Which members of an edge are what. A file has few sets of keys, so each is worked out once.
struct Roles<'a> {
    keys: Vec<Cow<'a, str>>,
    ends: Ends,
    weight: Option<usize>,
    /// Without a weight: the members that had no number, and would be in doubt with one.
    without_number: Vec<usize>,
}

impl Roles<'_> {
    fn fit(&self, members: &[Member<'_>]) -> bool {
        self.keys.iter().eq(members.iter().map(|(key, _)| key))
            && !self.without_number.iter().any(|&at| may_be_weight(members[at].1.text))
    }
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
    fn split(&mut self, edge: Value<'a>, options: &ReadOptions) -> Result<Parts<'a>> {
        if edge.is_array() { self.split_array(edge, options) } else { self.split_object(edge, options) }
    }

    /// Fills `members` with an object's own, and then with those one level down that may be the weight.
    /// Gives the number of its own.
    fn gather(&mut self, object: Value<'a>, expected: &str, options: &ReadOptions) -> Result<usize> {
        object.members(expected, &mut self.members)?;
        let own = self.members.len();
        if self.members.iter().any(|(key, _)| is_named_weight(key, options)) {
            return Ok(own);
        }
        let mut inner = Vec::new();
        for at in 0..own {
            let value = self.members[at].1;
            if value.is_object() && self.members.len() < MAX_MEMBERS {
                let holds_all = holds_attributes(&self.members[at].0);
                value.members("attributes", &mut inner)?;
                self.members
                    .extend(inner.drain(..).filter(|(key, _)| holds_all || is_named_weight(key, options)));
                if holds_all {
                    // Its numbers are accounted for, so it must not be in doubt for having them.
                    self.members[at].1.text = &value.text[..1];
                }
            }
        }
        Ok(own)
    }

    fn find_weight(&mut self, taken: &[usize], options: &ReadOptions) -> Result<Option<usize>> {
        let members = &self.members;
        self.attribute.find(&keys(members), taken, |at| may_be_weight(members[at].1.text), options)
    }

    fn split_array(&mut self, edge: Value<'a>, options: &ReadOptions) -> Result<Parts<'a>> {
        let (ends, weight) = match edge.short_array()?[..] {
            [source, target] => ([source, target], None),
            [source, target, data] if data.is_object() => {
                self.gather(data, "attributes", options)?;
                ([source, target], self.find_weight(&[], options)?.map(|at| self.members[at].1))
            }
            [source, target, weight] => ([source, target], Some(weight)),
            _ => return Err(edge.unexpected("[source, target] or [source, target, weight]")),
        };
        Ok(Parts { ends, weight, separate_sides: false })
    }

    fn find_roles(&mut self, own: usize, options: &ReadOptions) -> Result<Roles<'a>> {
        let keys = keys(&self.members);
        let ends = match find_ends(&keys[..own], options) {
            Ok(Some(ends)) => Some(ends),
            _ => find_ends(&keys, options)?,
        };
        let ends = ends.ok_or_else(|| {
            invalid(format_args!(
                "the edge needs a source and a target, but has [{}]; --source-column and --target-column name others",
                listed(&keys)
            ))
        })?;
        let weight = self.find_weight(&ends.columns, options)?;
        let lacks_number = |at: &usize| {
            weight.is_none() && !ends.columns.contains(at) && !may_be_weight(self.members[*at].1.text)
        };
        let without_number = (0..self.members.len()).filter(lacks_number).collect();
        Ok(Roles {
            keys: self.members.iter().map(|(key, _)| key.clone()).collect(),
            ends,
            weight,
            without_number,
        })
    }

    fn split_object(&mut self, edge: Value<'a>, options: &ReadOptions) -> Result<Parts<'a>> {
        const MAX_KNOWN: usize = 64;
        let own = self.gather(edge, "an edge", options)?;
        let position = self.known.iter().position(|roles| roles.fit(&self.members));
        if position.is_none() {
            let roles = self.find_roles(own, options)?;
            self.known.truncate(MAX_KNOWN);
            self.known.push(roles);
        }
        let Roles { ends, weight, .. } = self.known[position.unwrap_or(self.known.len() - 1)];
        let value = |at: usize| self.members[at].1;
        Ok(Parts {
            ends: ends.columns.map(value),
            weight: weight.map(value),
            separate_sides: ends.separate_sides,
        })
    }
}

pub(super) fn read<'a>(edges: Value<'a>, context: &Context<'a>, options: &ReadOptions) -> Result<Reading> {
    let mut has_floats = false;
    let reading = read_matched(edges, context, None, &mut has_floats, options);
    // Without a list of nodes, the ends need matching only where 1 may also be written 1.0.
    if has_floats {
        return read_matched(edges, context, Some(Nodes::unlisted()), &mut has_floats, options);
    }
    reading
}

/// Stops with an error, and sets `has_floats`, at an end that needs `nodes` where there are none.
fn read_matched<'a>(
    edges: Value<'a>,
    context: &Context<'a>,
    mut nodes: Option<Nodes<'a>>,
    has_floats: &mut bool,
    options: &ReadOptions,
) -> Result<Reading> {
    let listed_nodes = context.nodes.filter(|nodes| nodes.is_array());
    let (mut collector, mut splitter) = (None, EdgeSplitter::default());
    let (mut count, mut first_weighted, mut first_unweighted) = (0, None, None);
    edges.for_each("an array of edges", |edge| {
        let within = |error: ReadError| error.within(format_args!("edge {count}"));
        let Parts { ends, weight, separate_sides } = splitter.split(edge, options).map_err(within)?;
        if let (0, Some(list)) = (count, listed_nodes) {
            nodes = Some(Nodes::listed(list, Some(ends[0]))?);
        }
        let weight = weight.filter(|_| !options.unweighted);
        splitter.attribute.missing += usize::from(weight.is_none());
        (if weight.is_some() { &mut first_weighted } else { &mut first_unweighted })
            .get_or_insert((count, edge));
        let separate_sides = options.bipartite.or(context.bipartite).unwrap_or(separate_sides);
        let collector = collector.get_or_insert_with(|| Collector::new(separate_sides, options));
        let mut name = |end: Value<'a>| match &mut nodes {
            Some(nodes) => nodes.name(end),
            None if end.has_float() => {
                *has_floats = true;
                Err(invalid("the end needs matching"))
            }
            None => end.name(),
        };
        let mut add = || {
            let weight = weight.map(|weight| weight.scalar("a weight")).transpose()?;
            collector.add_listed(&name(ends[0])?, &name(ends[1])?, weight.as_deref().map(str::trim))
        };
        add().map_err(within)?;
        count += 1;
        Ok(())
    })?;
    if let (0, Some(list)) = (count, listed_nodes) {
        Nodes::listed(list, None)?;
    }
    let is_networkx = context.nodes.is_some() && splitter.attribute.name.is_some();
    match (first_weighted, first_unweighted, context.weights_apart) {
        (Some((with, _)), Some((without, edge)), _) if !is_networkx => {
            let cause = format_args!("edge {without} has no weight, but edge {with} has one");
            return Err(edge.place(invalid(cause)));
        }
        (None, Some(_), Some(list)) if !options.unweighted => {
            return Err(ambiguous(format_args!(
                "the edges have no weights, but {} beside them may; put each weight in its edge, or give --unweighted",
                quoted(list)
            )));
        }
        _ => {}
    }
    let collector = collector.unwrap_or_else(|| Collector::new(false, options));
    let form = if context.nodes.is_some() { "a node-link graph" } else { "a list of edges" };
    if splitter.attribute.name.is_none() && first_weighted.is_some() {
        return Ok(collector.finish_list(format!("{form} in JSON (weights third)")));
    }
    splitter.attribute.finish(collector, |weights| format!("{form} in JSON ({weights})"))
}

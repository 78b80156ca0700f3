//! The nodes of a node-link graph, to which ends are matched as Python would match them.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::value::{Member, Value, member};
use crate::formats::{
    collector::{name, unlisted},
    error::{Result, invalid},
    escape::shortened,
    limits::make_room_to_grow,
    plan::headings::Heading,
};

/// Names the ends. One that is not among the nodes is a node too, named as it is first written.
#[derive(Default)]
pub(super) struct Nodes<'a> {
    pub(super) list: Option<Value<'a>>,
    /// Each node's name by its [`identity`].
    names: HashMap<Cow<'a, str>, Cow<'a, str>>,
    /// Without a list, ends need matching only where 1 may also be written 1.0. Reading then starts again.
    pub(super) has_floats: bool,
    first_unlisted: Option<&'a str>,
}

/// A text that is the same for two values exactly when Python finds them equal: 1, 1.0 and true.
fn identity(value: Value<'_>) -> Result<Cow<'_, str>> {
    Ok(match value.text {
        "true" => "1".into(),
        "false" | "-0" => "0".into(),
        text if text.starts_with('"') && !text.contains('\\') => text.into(),
        text if text.starts_with('"') => format!("\"{}\"", value.scalar("a name")?).into(),
        text if value.is_number() && !value.has_float() => text.into(),
        // Python compares a float with a whole number by its exact value.
        text if value.is_number() => match text.parse::<f64>().map_err(invalid)? {
            0.0 => "0".into(),
            float if float.fract() == 0.0 => format!("{float:.0}").into(),
            float => format!("{float:e}").into(),
        },
        "null" => "null".into(),
        _ => {
            let mut parts = String::from("[");
            value.for_each("a name", |part| {
                let part = identity(part)?;
                parts += &format!("{}:{part}", part.len());
                Ok(())
            })?;
            parts.into()
        }
    })
}

/// Visits the members of each node. A node that is a bare value, or `[value, {…}]`, has it as its id.
fn for_each_node<'a>(nodes: Value<'a>, mut visit: impl FnMut(&[Member<'a>]) -> Result<()>) -> Result<()> {
    let mut members = Vec::new();
    nodes.for_each("an array of nodes", |node| {
        if node.is_object() {
            node.members("a node", &mut members)?;
            // Cytoscape keeps the id one level down.
            if let (None, Some(data)) = (member(&members, &["id"])?, member(&members, &["data"])?)
                && data.is_object()
            {
                data.members("a node", &mut members)?;
            }
            return visit(&members);
        }
        let has_attributes =
            node.is_array() && node.text.trim_end_matches([']', ' ', '\n', '\t']).ends_with('}');
        visit(&[("id".into(), if has_attributes { node.elements(Ok)?[0] } else { node })])
    })
}

/// The member by which edges refer to nodes: `id`, or else one like `name` that has the first end.
fn naming_member<'a>(nodes: Value<'a>, first_end: Value<'a>) -> Result<Option<Cow<'a, str>>> {
    let opening = nodes.text[1..].trim_start().strip_prefix('{').map(str::trim_start);
    if opening.is_some_and(|opening| opening.starts_with("\"id\"")) {
        return Ok(Some("id".into()));
    }
    let (wanted, mut has_ids, mut found) = (identity(first_end)?, false, None);
    for_each_node(nodes, |members| {
        has_ids |= member(members, &["id"])?.is_some();
        let has_end = |(key, value): &&Member<'a>| {
            identity(*value).is_ok_and(|value| value == wanted)
                && (!value.is_number() || Heading::new(key).names_labels() || Heading::new(key).names_index())
        };
        if !has_ids && found.is_none() {
            found = members.iter().find(has_end).map(|(key, _)| key.clone());
        }
        Ok(())
    })?;
    Ok(if has_ids { Some("id".into()) } else { found })
}

impl<'a> Nodes<'a> {
    pub(super) fn new(list: Option<Value<'a>>) -> Self {
        Self { list, ..Self::default() }
    }

    /// A node without an id is known by its position, as in NetworkX and D3.
    fn read_list(&mut self, first_end: Option<Value<'a>>) -> Result<()> {
        let Some(nodes) = self.list.filter(|_| self.names.is_empty()) else { return Ok(()) };
        let key = first_end.map_or(Ok(Some("id".into())), |end| naming_member(nodes, end))?;
        let (names, mut spellings, mut count) = (&mut self.names, HashMap::new(), 0usize);
        for_each_node(nodes, |members| {
            make_room_to_grow(count)?;
            let id = key.as_deref().map(|key| member(members, &[key])).transpose()?.flatten();
            let (identity, written, spelling) = match id {
                Some(id) => (identity(id)?, id.name()?, id.text),
                None => (count.to_string().into(), count.to_string().into(), "without an id"),
            };
            count += 1;
            if names.contains_key(&identity) {
                return Ok(());
            }
            let tidied: Cow<'a, str> = name(&written, "node's id")?.into_owned().into();
            // Python tells the node 1 from the node "1". Names do not.
            if let Some(other) = spellings.insert(tidied.clone(), spelling) {
                return Err(invalid(format_args!(
                    "the nodes {other} and {spelling} would be one vertex; rename one"
                )));
            }
            names.insert(identity, tidied);
            Ok(())
        })
    }

    /// The name of the node that an end refers to.
    pub(super) fn name(&mut self, end: Value<'a>) -> Result<Cow<'a, str>> {
        if self.list.is_none() && !self.has_floats {
            self.has_floats = end.has_float();
            return if self.has_floats { Err(invalid("the end needs matching")) } else { end.name() };
        }
        self.read_list(Some(end))?;
        let identity = identity(end)?;
        if let Some(name) = self.names.get(&identity) {
            return Ok(name.clone());
        }
        make_room_to_grow(self.names.len())?;
        self.first_unlisted.get_or_insert(end.text);
        Ok(self.names.entry(identity).or_insert(end.name()?).clone())
    }

    /// Checks the list if no end has needed it, and gives a note on an end that it lacks.
    pub(super) fn finish(mut self) -> Result<Option<String>> {
        self.read_list(None)?;
        Ok(self.list.and(self.first_unlisted).map(|end| unlisted(&shortened(end, 48))))
    }
}

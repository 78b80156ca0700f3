//! The nodes of a node-link graph, to which ends are matched as Python would match them.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::{Member, Value, member};
use crate::formats::{
    collector::name,
    error::{Result, invalid},
    escape::shortened,
    headings::{names_bookkeeping, names_row_labels},
    limits::make_room_to_grow,
};

/// Each node's name by its [`identity`].
pub(super) struct Nodes<'a> {
    names: HashMap<Cow<'a, str>, Cow<'a, str>>,
    /// Whether the file lists its nodes, so that there are no others.
    is_listed: bool,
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
        visit(&[("id".into(), if has_attributes { node.short_array()?[0] } else { node })])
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
                && (!value.is_number() || names_row_labels(key) || names_bookkeeping(key))
        };
        if !has_ids && found.is_none() {
            found = members.iter().find(has_end).map(|(key, _)| key.clone());
        }
        Ok(())
    })?;
    Ok(if has_ids { Some("id".into()) } else { found })
}

impl<'a> Nodes<'a> {
    /// For a file without a list of nodes: any end is one, named as it is first written.
    pub(super) fn unlisted() -> Self {
        Self { names: HashMap::new(), is_listed: false }
    }

    /// A node without an id is known by its position, as in NetworkX and D3.
    pub(super) fn listed(nodes: Value<'a>, first_end: Option<Value<'a>>) -> Result<Self> {
        let key = first_end.map_or(Ok(Some("id".into())), |end| naming_member(nodes, end))?;
        let (mut names, mut spellings, mut count) = (HashMap::new(), HashMap::new(), 0usize);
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
            let tidied = if name(&written, "node's id")? == written {
                written
            } else {
                name(&written, "")?.into_owned().into()
            };
            // Python tells the node 1 from the node "1". Names do not.
            if let Some(other) = spellings.insert(tidied.clone(), spelling) {
                return Err(invalid(format_args!(
                    "the nodes {other} and {spelling} would be one vertex; rename one"
                )));
            }
            names.insert(identity, tidied);
            Ok(())
        })?;
        Ok(Self { names, is_listed: true })
    }

    /// The name of the node that an end refers to.
    pub(super) fn name(&mut self, end: Value<'a>) -> Result<Cow<'a, str>> {
        let identity = identity(end)?;
        match self.names.get(&identity) {
            Some(name) => Ok(name.clone()),
            None if self.is_listed => {
                Err(invalid(format_args!("the end {} is not among the \"nodes\"", shortened(end.text, 48))))
            }
            None => {
                make_room_to_grow(self.names.len())?;
                Ok(self.names.entry(identity).or_insert(end.name()?).clone())
            }
        }
    }
}

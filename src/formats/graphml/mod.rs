//! GraphML. Each `<graph>` is an instance, and a node's id is its name.

mod xml;

use std::cell::OnceCell;

use hashbrown::HashMap;
use xml::{Element, Walk};

use super::collector::{name, unlisted};
use super::error::{Result, invalid, too_large};
use super::limits::{MAX_MEMBERS, make_room_to_grow};
use super::plan::{Container, Plan};
use super::table::{Record, Source, Visit, read_records};
use super::{cell::Cell, escape::quoted, options::ReadOptions, series::Series};

pub(super) fn has_signature(content: &str) -> bool {
    let is_graphml = |root: Element<'_>| root.name() == "graphml";
    // A file whose prologue is at fault is still GraphML, and is to be refused as such.
    content.trim_start().starts_with('<')
        && Walk::new(content, 0)
            .child()
            .map_or_else(|_| content.contains("<graphml"), |root| root.is_some_and(is_graphml))
}

/// The declaration of an attribute of edges. NetworkX writes one for each type of its values.
struct Key {
    id: String,
    name: String,
    default: Option<String>,
}

fn read_key(key: &Element<'_>, walk: &mut Walk<'_>) -> Result<Option<Key>> {
    let mut default = None;
    while let Some(child) = walk.child()? {
        let text = walk.text()?;
        default = default.or((child.name() == "default").then_some(text));
    }
    let id = key.required("id")?;
    let name = key.attribute("attr.name")?.unwrap_or_else(|| id.clone());
    let is_for_edges = key.attribute("for")?.is_none_or(|kind| kind == "edge" || kind == "all");
    Ok(is_for_edges.then_some(Key { id, name, default }))
}

/// The keys, and an offset shortly before each graph.
fn read_outline(walk: &mut Walk<'_>) -> Result<(Vec<Key>, Vec<usize>)> {
    if walk.child()?.is_none_or(|root| root.name() != "graphml") {
        return Err(invalid("expected the element <graphml>"));
    }
    let (mut keys, mut graphs) = (Vec::new(), Vec::new());
    loop {
        let offset = walk.offset();
        let Some(child) = walk.child()? else { break };
        match child.name() {
            "key" if keys.len() == MAX_MEMBERS => {
                return Err(too_large(format_args!("edges have more than {MAX_MEMBERS} keys")));
            }
            "key" => keys.extend(read_key(&child, walk)?),
            "graph" => {
                make_room_to_grow(graphs.len())?;
                graphs.push(offset);
                walk.skip()?;
            }
            "edge" => return Err(invalid("this <edge> is in no <graph>")),
            _ => walk.skip()?,
        }
    }
    match walk.child()? {
        Some(_) => Err(invalid("there is more after </graphml>")),
        None => Ok((keys, graphs)),
    }
}

/// Passes over what is inside a node, an edge or a graph, unless it would change the graph.
fn skip_detail(child: &Element<'_>, walk: &mut Walk<'_>) -> Result<()> {
    match child.name() {
        "hyperedge" => Err(invalid("the GraphML has a hyperedge, but an edge must have two ends")),
        "graph" | "locator" | "node" | "edge" => {
            Err(invalid("the GraphML has a nested graph; ungroup its nodes and save it again"))
        }
        _ => walk.skip(),
    }
}

/// The ids of a graph's nodes, by the vertex that each becomes.
fn read_nodes(walk: &mut Walk<'_>) -> Result<HashMap<String, String>> {
    let mut nodes = HashMap::new();
    walk.child()?;
    while let Some(child) = walk.child()? {
        match child.name() {
            "node" => {
                let id = child.required("id")?;
                make_room_to_grow(nodes.len())?;
                let other = nodes.insert(name(&id, "node's id")?.into_owned(), id.clone());
                if let Some(other) = other.filter(|other| *other != id) {
                    let [other, id] = [other, id].map(|id| quoted(&id));
                    return Err(invalid(format_args!(
                        "the nodes {other} and {id} would be one vertex; rename one"
                    )));
                }
                while let Some(detail) = walk.child()? {
                    skip_detail(&detail, walk)?;
                }
            }
            "edge" => walk.skip()?,
            _ => skip_detail(&child, walk)?,
        }
    }
    Ok(nodes)
}

/// An edge's attributes by name: its `<data>`, any of its XML attributes, and the keys' defaults.
fn read_attributes(edge: &Element<'_>, keys: &[Key], walk: &mut Walk<'_>) -> Result<Vec<(String, String)>> {
    const STRUCTURE: [&str; 6] = ["id", "source", "target", "directed", "sourceport", "targetport"];
    let mut attributes: Vec<(String, String)> = Vec::new();
    while let Some(child) = walk.child()? {
        if child.name() != "data" {
            skip_detail(&child, walk)?;
            continue;
        }
        let id = child.required("key")?;
        let name = keys.iter().find(|key| key.id == id).map_or(id, |key| key.name.clone());
        if attributes.iter().any(|(known, _)| *known == name) {
            return Err(invalid(format_args!("the edge has {} twice", quoted(&name))));
        }
        if attributes.len() == MAX_MEMBERS {
            return Err(too_large(format_args!("an edge has more than {MAX_MEMBERS} attributes")));
        }
        attributes.push((name, walk.text()?));
    }
    let own = edge.attributes()?;
    let own =
        own.iter().filter(|(name, _)| !STRUCTURE.contains(name)).map(|(name, value)| (*name, value.trim()));
    let defaults = keys.iter().filter_map(|key| Some((key.name.as_str(), key.default.as_deref()?)));
    for (name, value) in own.chain(defaults) {
        if attributes.iter().all(|(known, _)| known != name) {
            attributes.push((name.to_owned(), value.to_owned()));
        }
    }
    Ok(attributes)
}

fn read_edges(
    walk: &mut Walk<'_>,
    keys: &[Key],
    mut visit: impl FnMut(&Record<'_>) -> Result<()>,
) -> Result<()> {
    let mut record = Record::default();
    walk.child()?;
    while let Some(child) = walk.child()? {
        if child.name() != "edge" {
            walk.skip()?;
            continue;
        }
        record.clear();
        record.ends = [child.required("source")?.into(), child.required("target")?.into()];
        for (name, value) in read_attributes(&child, keys, walk)? {
            record.set(name.trim(), Cell::Text(value.into()))?;
        }
        visit(&record)?;
    }
    Ok(())
}

fn walk_from<T>(content: &str, start: usize, read: impl FnOnce(&mut Walk<'_>) -> Result<T>) -> Result<T> {
    let mut walk = Walk::new(content, start);
    read(&mut walk).map_err(|error| walk.place(error))
}

pub(super) fn open<'a>(content: &'a str, options: &'a ReadOptions) -> Result<Series<'a>> {
    let (keys, graphs) = walk_from(content, 0, read_outline)?;
    Ok(Series::new(graphs.len(), move |graph| {
        let nodes = walk_from(content, graphs[graph], read_nodes)?;
        let stranger = OnceCell::new();
        let is_unlisted = |end: &str| {
            !nodes.is_empty()
                && !name(end, "").is_ok_and(|name| nodes.get(&*name).is_some_and(|id| id == end))
        };
        let rows = |_: Option<&Plan>, visit: Visit<'_>| {
            let visit = |edge: &Record<'_>| {
                edge.ends
                    .iter()
                    .filter(|end| is_unlisted(end))
                    .for_each(|end| drop(stranger.set(quoted(end))));
                visit(edge)
            };
            walk_from(content, graphs[graph], |walk| read_edges(walk, &keys, visit))
        };
        let mut reading = read_records(&Source::new("GraphML", &rows), Container::Attributes, options)?;
        reading.notes.extend(stranger.get().map(|end| unlisted(end)));
        Ok(reading)
    }))
}

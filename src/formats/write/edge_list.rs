//! An instance as a clean edge list.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use super::csv::io_error;
use crate::{
    formats::{collector::survives, escape, limits::MAX_NAME_BYTES},
    problem::{Instance, Resources},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Naming {
    Kept,
    Prefixed,
    Numbered,
}

impl Naming {
    fn name(self, instance: &Instance, vertex: u32) -> Cow<'_, str> {
        let side = match (instance.has_separate_sides(), instance.is_receiver(vertex)) {
            (false, _) => 'v',
            (true, false) => 's',
            (true, true) => 'r',
        };
        match self {
            Self::Kept => instance.vertex_name(vertex).into(),
            Self::Prefixed => format!("{side}_{}", instance.vertex_name(vertex)).into(),
            Self::Numbered => format!("{side}{vertex}").into(),
        }
    }
}

fn naming(instance: &Instance) -> Naming {
    let names = || instance.graph.vertices().map(|vertex| instance.vertex_name(vertex));
    let has_room_for_prefix = |name: &str| name.len() + 2 < MAX_NAME_BYTES;
    if !names().all(|name| survives(name) && has_room_for_prefix(name) && escape::terminal(name) == name) {
        return Naming::Numbered;
    }
    let is_shared = instance.shared_name().is_some();
    let is_misread = |name: &str| name.starts_with(['#', '%', '`']) || escape::is_formula(name);
    if is_shared || names().any(is_misread) { Naming::Prefixed } else { Naming::Kept }
}

/// The instance's resources in the names of its edge list, if it has any and those are not its own names.
pub(crate) fn renamed_resources(instance: &Instance) -> Option<Resources> {
    let (resources, naming) = (instance.resources()?, naming(instance));
    ((naming != Naming::Kept || instance.from_conflict_graph) && !instance.is_of_jobs())
        .then(|| resources.renamed(instance, |vertex| naming.name(instance, vertex).into_owned()))
}

/// Writes an instance as CSV with the header `source,target,weight`. It reads back as the same graph,
/// with the same edge ids. A set-up time, a cap on batches and the limits are not written.
///
/// Names are kept if they can be. If a sender and a receiver share a name, or a name would pass for
/// a comment or a formula, every name gets a prefix: `s_` and `r_`, or `v_` without sides. If a name
/// would not survive reading (it is empty, or has control characters or spaces around it), every
/// vertex is numbered instead.
///
/// It fails on jobs, which [`write_jobs`](crate::write_jobs) takes.
pub fn write_edge_list(instance: &Instance, output: impl Write) -> io::Result<()> {
    if instance.is_of_jobs() {
        return Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "jobs have no ends, so they are no edge list",
        ));
    }
    let naming = naming(instance);
    let name = |vertex| naming.name(instance, vertex);
    let mut writer = csv::Writer::from_writer(output);
    writer.write_record(["source", "target", "weight"]).map_err(io_error)?;
    for edge in instance.graph.edges() {
        let [source, target] = instance.graph.ends(edge).map(name);
        let weight = instance.own_weight(instance.graph.weight(edge)).to_string();
        writer.write_record([&*source, &target, &weight]).map_err(io_error)?;
    }
    writer.flush()
}

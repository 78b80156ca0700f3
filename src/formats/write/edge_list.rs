//! An instance as a clean edge list.

use std::{
    borrow::Cow,
    collections::HashSet,
    io::{self, Write},
};

use super::csv::io_error;
use crate::{
    formats::{escape, limits::MAX_NAME_BYTES},
    problem::{Instance, StatedSchedule},
};

#[derive(Clone, Copy)]
enum Naming {
    Kept,
    Prefixed,
    Numbered,
}

fn naming(instance: &Instance) -> Naming {
    let vertices = || instance.graph.vertices();
    let names = || vertices().map(|vertex| instance.vertex_name(vertex));
    let survives = |name: &str| {
        (1..MAX_NAME_BYTES - 2).contains(&name.len())
            && StatedSchedule::tidy_name(name) == name
            && escape::terminal(name) == name
    };
    if !names().all(survives) {
        return Naming::Numbered;
    }
    let is_shared = instance.has_separate_sides() && names().collect::<HashSet<_>>().len() < vertices().len();
    let is_misread = |name: &str| name.starts_with(['#', '%', '`']) || escape::is_formula(name);
    if is_shared || names().any(is_misread) { Naming::Prefixed } else { Naming::Kept }
}

/// Writes an instance as CSV with the header `source,target,weight`. It reads back as the same graph,
/// with the same edge ids. A set-up time and a cap on batches are not written.
///
/// Names are kept if they can be. If a sender and a receiver share a name, or a name would pass for
/// a comment or a formula, every name gets a prefix: `s_` and `r_`, or `v_` without sides. If a name
/// would not survive reading (it is empty, or has control characters or spaces around it), every
/// vertex is numbered instead.
pub fn write_edge_list(instance: &Instance, output: impl Write) -> io::Result<()> {
    let naming = naming(instance);
    let name = |vertex: u32| -> Cow<'_, str> {
        let side = match (instance.has_separate_sides(), instance.is_receiver(vertex)) {
            (false, _) => 'v',
            (true, false) => 's',
            (true, true) => 'r',
        };
        match naming {
            Naming::Kept => instance.vertex_name(vertex).into(),
            Naming::Prefixed => format!("{side}_{}", instance.vertex_name(vertex)).into(),
            Naming::Numbered => format!("{side}{vertex}").into(),
        }
    };
    let mut writer = csv::Writer::from_writer(output);
    writer.write_record(["source", "target", "weight"]).map_err(io_error)?;
    for edge in instance.graph.edges() {
        let [source, target] = instance.graph.ends(edge).map(name);
        let weight = instance.own_weight(instance.graph.weight(edge)).to_string();
        writer.write_record([&*source, &target, &weight]).map_err(io_error)?;
    }
    writer.flush()
}

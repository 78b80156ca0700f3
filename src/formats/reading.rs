//! What a reader returns.

use super::{escape::counted, plan::Plan};
use crate::problem::{Instance, Merge};

/// An instance, with how its file was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// One line for a person: the format, the columns and the size.
    pub description: String,
    /// Whatever was assumed or left out that the user may want to know.
    pub notes: Vec<String>,
    /// The plan by which a table was read, which Python shows.
    #[doc(hidden)]
    pub plan: Option<Plan>,
}

/// How every description ends: what was merged, and the size.
pub fn summary(instance: &Instance, merge: Option<Merge>) -> String {
    let merged = match merge {
        Some(Merge::Max) => ", with the heaviest edge of each pair of ends",
        Some(Merge::Sum) => ", with the edges of each pair of ends added up",
        None => "",
    };
    let edges = counted(instance.edge_count(), "edge");
    if !instance.has_separate_sides() {
        return format!("{merged}: {edges} on {}", counted(instance.vertex_count(), "vertex"));
    }
    let receivers = instance.graph.vertices().filter(|&vertex| instance.is_receiver(vertex)).count();
    let senders = instance.vertex_count() - receivers;
    format!(": {edges} from {} to {}", counted(senders, "sender"), counted(receivers, "receiver"))
}

//! What the problem is: weights, instances, jobs, resources, schedules and the floors. Imports nothing else.

mod builder;
pub(crate) mod certificate;
pub(crate) mod classes;
mod conflicts;
mod distance;
pub(crate) mod graph;
#[cfg(feature = "solvers")]
pub(crate) mod ids;
mod instance;
pub(crate) mod jobs;
#[cfg(feature = "solvers")]
mod levels;
mod limits;
mod merge;
mod names;
pub(crate) mod resources;
mod schedule;
mod settings;
mod solution;
mod stated;
mod stated_resources;
mod weight;

pub(crate) use builder::MAX_EDGES;
pub use builder::{InstanceBuilder, InstanceError};
pub use certificate::Certificate;
pub(crate) use graph::Graph;
pub use instance::{Edge, EdgeId, Instance, VertexId};
pub use jobs::Time;
#[cfg(feature = "solvers")]
pub(crate) use levels::Levels;
pub use merge::Merge;
pub use schedule::Schedule;
pub(crate) use settings::{Setting, Settings};
pub use solution::{Algorithm, Proof, Solution, Status, StopReason, UnknownAlgorithm};
pub(crate) use stated::StatedBound;
pub use stated::{StatedBatch, StatedEdge, StatedSchedule};
pub use stated_resources::{Resource, Resources};
pub use weight::{Weight, WeightError};

//! A schedule as somebody wrote it down, with whatever figures they stated.

use super::Weight;

/// A schedule read from a file, not yet matched to an instance or checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StatedSchedule {
    pub(crate) batches: Vec<StatedBatch>,
    pub(crate) cost: Option<Weight>,
    pub(crate) lower_bound: Option<Weight>,
    pub(crate) status: Option<String>,
    pub(crate) proof: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StatedBatch {
    pub(crate) weight: Option<Weight>,
    pub(crate) edges: Vec<StatedEdge>,
}

/// An edge named by its id, by its two ends, or both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StatedEdge {
    pub(crate) id: Option<usize>,
    pub(crate) source: Option<Box<str>>,
    pub(crate) target: Option<Box<str>>,
    pub(crate) weight: Option<Weight>,
}

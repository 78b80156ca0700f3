//! The reasons to reject a certificate of optimality.

use crate::{check::ScheduleFault, problem::Weight};

/// Why a certificate does not prove its schedule optimal, or its bound.
///
/// Nodes, batches, edges and vertices are counted from 0, as the certificate counts them.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertificateFault {
    /// The schedule itself is invalid.
    #[error(transparent)]
    Schedule(#[from] ScheduleFault),
    /// The text is not a certificate.
    #[error("the certificate is malformed: {0}")]
    Malformed(String),
    /// The certificate is of a format that this release does not know.
    #[error("the certificate's format is {0:?}, and this release reads \"bsec-certificate/1\" to \"/3\"")]
    UnknownFormat(String),
    /// The stated kind is not that of the proof given.
    #[error("the certificate's kind does not match the number of nodes in its tree")]
    WrongKind,
    /// It names a vertex that the instance lacks.
    #[error("the certificate names vertex {0}, which the instance does not have")]
    UnknownVertex(u32),
    /// It names an edge that the instance lacks.
    #[error("the certificate names edge {0}, which the instance does not have")]
    UnknownEdge(u32),
    /// It names a batch beyond those that an optimal schedule can need.
    #[error("the certificate names batch {0}, which is beyond the model's last")]
    UnknownBatch(u32),
    /// A set that should be odd has this even number of vertices.
    #[error("an \"odd\" set of the certificate has {0} vertices")]
    EvenSet(usize),
    /// A set's vertices are repeated or out of order.
    #[error("a set of the certificate does not list its vertices in strictly rising order")]
    UnorderedSet,
    /// The vertex or set behind this batch's floor has too few edges to give it one.
    #[error("the vertices behind the floor of batch {0} have too few edges to fill the batches before it")]
    BaselessFloor(usize),
    /// The floors are the whole proof, and they fall short.
    #[error("the certificate's floors add up to {floors}, which is less than the {cost} that it must prove")]
    #[non_exhaustive]
    FloorsTooLow {
        /// Their sum.
        floors: Weight,
        /// The schedule's cost, or the stated bound.
        cost: Weight,
    },
    /// A multiplier has a minus sign.
    #[error("a multiplier of the certificate is negative")]
    NegativeMultiplier,
    /// A multiplier has more digits than the checker's arithmetic allows for.
    #[error("a multiplier of the certificate has more than 50 digits")]
    MultiplierTooLarge,
    /// The multipliers of the leaf at this node do not rule out a cheaper schedule.
    #[error("the leaf at node {0} of the certificate does not rule out a cheaper schedule")]
    WeakLeaf(usize),
    /// The tree ends while a split still lacks a subtree.
    #[error("the certificate's tree ends before all its cases are covered")]
    MissingLeaf,
    /// This node comes after the tree is complete.
    #[error("node {0} of the certificate comes after the end of its tree")]
    SpareNode(usize),
    /// The tree is deeper than the limit.
    #[error("the certificate's tree is more than 10000 splits deep")]
    TooDeep,
    /// A leaf names a band beyond its last.
    #[error("a leaf of the certificate names band {0}, which it does not have")]
    UnknownBand(u32),
    /// The weights at which a leaf's bands start are repeated or out of order.
    #[error("a leaf of the certificate does not list its bands in strictly rising order of weight")]
    UnorderedBands,
    /// It is for schedules of at most this many batches, and the problem allows more.
    #[error("the certificate holds only for at most {0} batches: check it with --max-batches {0}")]
    Capped(usize),
    /// Checking it would take more work than the limit, so it is neither accepted nor refuted.
    #[error("checking the certificate would take more than the limit of 10^10 steps")]
    TooMuchWork,
    /// It rests on a limit on a batch's size, and the problem has none that binds.
    #[error("the certificate rests on a limit on a batch's size: check it with its --max-batch-size")]
    NoBatchSize,
    /// It rests on the resource at this position, and the problem has none there that binds.
    #[error("the certificate rests on resources[{0}]: check it with its --resources")]
    UnknownResource(u32),
    /// The clause of this step does not follow.
    #[error("step {0} of the certificate does not follow")]
    BrokenStep(usize),
    /// It names a step that does not come before.
    #[error("the certificate names step {0} before it has one")]
    UnknownStep(u32),
    /// It names a clique that it does not list.
    #[error("the certificate names clique {0}, which it does not have")]
    UnknownClique(u32),
    /// This clique is empty, or its edges are repeated or out of order.
    #[error("clique {0} of the certificate does not list its edges heaviest first, with ties by rising id")]
    UnorderedClique(usize),
    /// A clique has two edges that the problem lets share a batch.
    #[error(
        "clique {clique} of the certificate has edges {} and {}, which may share a batch under these limits",
        edges[0], edges[1]
    )]
    #[non_exhaustive]
    FalseClique {
        /// Its position.
        clique: usize,
        /// The two edges.
        edges: [u32; 2],
    },
}

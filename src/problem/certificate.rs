//! A proof of optimality as data. It means nothing until the checker accepts it.
//!
//! models/certificates.md describes the format. Batches, edges and vertices are counted from 0.

use serde::{Deserialize, Serialize};

use super::Graph;

pub(crate) const FORMAT_1: &str = "bsec-certificate/1";
/// Adds the count model's leaves and a cap on the batches.
pub(crate) const FORMAT_2: &str = "bsec-certificate/2";

/// A proof that no schedule of an instance is cheaper than a given one.
///
/// [`verify_optimal`](crate::verify_optimal) checks it. It serialises as `bsec-certificate/1`
/// where that is enough, and otherwise as `bsec-certificate/2`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub(crate) format: String,
    pub(crate) kind: Kind,
    /// It speaks only of the schedules that have at most this many batches.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) max_batches: Option<usize>,
    /// For each batch, the vertex or the odd set that gives it a floor.
    pub(crate) floors: Vec<Vec<u32>>,
    /// Each split is followed by its lower subtree and then by its upper one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) tree: Vec<Node>,
}

impl Certificate {
    pub(crate) fn new(floors: Vec<Vec<u32>>, tree: Vec<Node>, max_batches: Option<usize>) -> Self {
        let mut certificate =
            Self { format: FORMAT_1.to_owned(), kind: Kind::of(&tree), max_batches, floors, tree };
        if certificate.needs_format_2() {
            certificate.format = FORMAT_2.to_owned();
        }
        certificate
    }

    /// For a schedule that meets the vertices' floors.
    pub(crate) fn of_floors(graph: &Graph) -> Self {
        let floors = graph.floor_witnesses().into_iter().map(|(_, vertex)| vec![vertex]);
        Self::new(floors.collect(), Vec::new(), graph.max_batches())
    }

    pub(crate) fn needs_format_2(&self) -> bool {
        self.max_batches.is_some() || self.tree.iter().any(|node| matches!(node, Node::Prices(_)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Floors,
    Duals,
    Tree,
}

impl Kind {
    pub(crate) fn of(tree: &[Node]) -> Self {
        match tree.len() {
            0 => Self::Floors,
            1 => Self::Duals,
            _ => Self::Tree,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Node {
    Split(Split),
    Leaf(Leaf),
    Prices(Prices),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Split {
    pub(crate) on: Question,
    pub(crate) batch: u32,
    pub(crate) edge: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Question {
    /// Lower: the batch is lighter than the edge. Upper: it is not.
    Weight,
    /// Lower: the edge is in an earlier batch than this one. Upper: it is not.
    Place,
}

/// One side of a split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Turn {
    pub(crate) split: Split,
    pub(crate) upper: bool,
}

/// Multipliers for rows of the level model, in units of the weights' common divisor ÷ `scale`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leaf {
    /// 0 makes the leaf a proof of infeasibility.
    pub(crate) scale: u32,
    pub(crate) sets: Vec<SetRows>,
}

/// The rows of one vertex, or of one odd set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SetRows {
    pub(crate) vertices: Vec<u32>,
    /// A batch, the edge whose weight is the row's threshold, and the multiplier's digits.
    pub(crate) rows: Vec<(u32, u32, String)>,
}

/// Multipliers for rows of the count model, in the same units as a [`Leaf`]'s.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Prices {
    pub(crate) scale: u32,
    /// Edges of rising weight. Band 0 starts at the weight 0, and band i + 1 at that of `bands[i]`.
    pub(crate) bands: Vec<u32>,
    pub(crate) groups: Vec<PriceGroup>,
}

/// Vertices or odd sets that each have the same prices.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PriceGroup {
    pub(crate) sets: Vec<Vec<u32>>,
    /// A band and the digits of its price.
    pub(crate) prices: Vec<(u32, String)>,
}

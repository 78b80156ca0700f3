//! A proof of optimality, or of a bound, as data. It means nothing until the checker accepts it.
//!
//! models/certificates.md describes the format. Batches, edges and vertices are counted from 0.

use serde::{Deserialize, Serialize, Serializer, ser::SerializeStruct};

use super::{Graph, resources::Origin};

pub(crate) const FORMAT_1: &str = "bsec-certificate/1";
/// Adds the count model's leaves and a cap on the batches.
pub(crate) const FORMAT_2: &str = "bsec-certificate/2";
/// Adds the sets that are not named by vertices, clauses, stable sets and a stated bound.
pub(crate) const FORMAT_3: &str = "bsec-certificate/3";
/// Each has all that the one before has.
pub(crate) const FORMATS: [&str; 3] = [FORMAT_1, FORMAT_2, FORMAT_3];

/// A proof that no schedule of an instance is cheaper than a given one, or than a bound that it states.
///
/// [`verify_optimal`](crate::verify_optimal) checks the first kind, and [`verify_bound`](crate::verify_bound) the
/// second. It serialises as the earliest version of `bsec-certificate` that can hold it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub(crate) format: String,
    pub(crate) kind: Kind,
    /// The digits of the bound that it proves, if that is not a schedule's cost.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) bound: Option<String>,
    /// It speaks only of the schedules that have at most this many batches.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) max_batches: Option<usize>,
    /// Edges of which no two can share a batch, heaviest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) cliques: Vec<Vec<u32>>,
    /// For each batch, the set that gives it a floor.
    pub(crate) floors: Vec<SetName>,
    /// Each gives a clause, which later steps and the leaves name by its position.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) steps: Vec<Step>,
    /// Each split is followed by its lower subtree and then by its upper one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) tree: Vec<Node>,
}

impl Certificate {
    /// It keeps those of the cliques that it names, and numbers them anew.
    pub(crate) fn new(
        graph: &Graph,
        cliques: &[&[u32]],
        floors: Vec<SetName>,
        steps: Vec<Step>,
        tree: Vec<Node>,
    ) -> Self {
        let (kind, max_batches) = (Kind::of(&tree), graph.max_batches());
        let mut certificate = Self {
            format: String::new(),
            kind,
            bound: None,
            max_batches,
            cliques: Vec::new(),
            floors,
            steps,
            tree,
        };
        let mut numbers = vec![None; cliques.len()];
        let in_tree = certificate.tree.iter_mut().flat_map(Node::names_mut);
        let in_steps = certificate.steps.iter_mut().filter_map(|step| match step {
            Step::Needed { set, .. } => Some(set),
            _ => None,
        });
        for name in certificate.floors.iter_mut().chain(in_steps).chain(in_tree) {
            if let SetName::Clique(number) = name {
                *number = *numbers[*number as usize].get_or_insert_with(|| {
                    certificate.cliques.push(cliques[*number as usize].to_vec());
                    certificate.cliques.len() as u32 - 1
                });
            }
        }
        certificate.format = certificate.least_format().to_owned();
        certificate
    }

    /// For a schedule that meets the resources' floors.
    pub(crate) fn of_floors(graph: &Graph) -> Self {
        let floors = graph.floor_witnesses().into_iter().map(|(_, resource)| SetName::of(graph, resource));
        Self::new(graph, &SetName::cliques(graph), floors.collect(), Vec::new(), Vec::new())
    }

    /// The same as a certificate of this bound.
    #[cfg(feature = "solvers")]
    pub(crate) fn stating(self, bound: super::Weight) -> Self {
        Self { format: FORMAT_3.to_owned(), bound: Some(bound.to_string()), ..self }
    }

    /// The earliest version that can hold it.
    pub(crate) fn least_format(&self) -> &'static str {
        let mut names = self.floors.iter().chain(self.tree.iter().flat_map(Node::names));
        let is_late = |node: &Node| matches!(node, Node::Refuted(_)) || node.is_of_stable_sets();
        let has_late_member = self.bound.is_some() || !self.steps.is_empty() || !self.cliques.is_empty();
        if has_late_member
            || self.tree.iter().any(is_late)
            || names.any(|name| !matches!(name, SetName::Vertices(_)))
        {
            FORMAT_3
        } else if self.max_batches.is_some() || self.tree.iter().any(|node| matches!(node, Node::Prices(_))) {
            FORMAT_2
        } else {
            FORMAT_1
        }
    }
}

/// A set of edges. Its capacity is never stated: the checker takes that from the problem.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", expecting = "a set: a list of vertices, \"all\", a resource or a clique")]
pub(crate) enum SetName {
    All,
    /// The user's resource at this position.
    Resource(u32),
    /// The certificate's clique at this position.
    Clique(u32),
    /// The edges at one vertex, or inside several.
    #[serde(untagged)]
    Vertices(Vec<u32>),
}

impl SetName {
    /// A resource's name, where the first cliques are those of [`cliques`](Self::cliques).
    pub(crate) fn of(graph: &Graph, resource: u32) -> Self {
        match graph.as_further(resource).map(|further| further.origin) {
            None => Self::Vertices(vec![resource]),
            Some(Origin::Size) => Self::All,
            Some(Origin::Stated(position)) => Self::Resource(position),
            Some(Origin::Near) => Self::Clique(resource - graph.vertices().end),
        }
    }

    /// The resources that have no other name. They come first among the further ones.
    pub(crate) fn cliques(graph: &Graph) -> Vec<&[u32]> {
        let near = graph.further().iter().take_while(|further| further.origin == Origin::Near);
        near.map(|further| &further.edges[..]).collect()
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
    Stable(EdgePrices),
    /// A leaf that these steps' clauses rule out.
    Refuted(Vec<u32>),
}

impl Node {
    /// Whether it is of the stable-set model, which alone splits on pairs.
    pub(crate) fn is_of_stable_sets(&self) -> bool {
        matches!(self, Self::Stable(_) | Self::Split(Split::Pair { .. }))
    }

    pub(crate) fn names(&self) -> Vec<&SetName> {
        match self {
            Self::Split(_) | Self::Stable(_) | Self::Refuted(_) => Vec::new(),
            Self::Leaf(leaf) => leaf.sets.iter().map(|rows| &rows.set).collect(),
            Self::Prices(leaf) => leaf.groups.iter().flat_map(|group| &group.sets).collect(),
        }
    }

    fn names_mut(&mut self) -> Vec<&mut SetName> {
        match self {
            Self::Split(_) | Self::Stable(_) | Self::Refuted(_) => Vec::new(),
            Self::Leaf(leaf) => leaf.sets.iter_mut().map(|rows| &mut rows.set).collect(),
            Self::Prices(leaf) => leaf.groups.iter_mut().flat_map(|group| &mut group.sets).collect(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "on", rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum Split {
    /// Lower: the batch is lighter than the edge. Upper: it is not.
    Weight { batch: u32, edge: u32 },
    /// Lower: the edge is in an earlier batch than this one. Upper: it is not.
    Place { batch: u32, edge: u32 },
    /// Lower: the edges are in different batches. Upper: they share one.
    Pair { edges: [u32; 2] },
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

/// The rows of one set.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SetRows {
    #[serde(alias = "vertices")]
    pub(crate) set: SetName,
    /// A batch, the edge whose weight is the row's threshold, and the multiplier's digits.
    pub(crate) rows: Vec<(u32, u32, String)>,
}

/// A list of vertices keeps the member's name that the earlier versions know.
impl Serialize for SetRows {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut members = serializer.serialize_struct("SetRows", 2)?;
        let key = if let SetName::Vertices(_) = self.set { "vertices" } else { "set" };
        members.serialize_field(key, &self.set)?;
        members.serialize_field("rows", &self.rows)?;
        members.end()
    }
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

/// Sets that each have the same prices.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PriceGroup {
    pub(crate) sets: Vec<SetName>,
    /// A band and the digits of its price.
    pub(crate) prices: Vec<(u32, String)>,
}

/// A price for each edge, in the same units as a [`Leaf`]'s multipliers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct EdgePrices {
    pub(crate) scale: u32,
    pub(crate) prices: Vec<u64>,
}

/// A clause that holds for every cheaper plan, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum Step {
    /// The edge is in some batch.
    Placed(u32),
    /// The heaviest edges of a set that need so many batches have one in this batch, or one after those.
    Needed { set: SetName, batches: u32, batch: u32 },
    /// These literals, whose negation the clauses of these earlier steps refute.
    Derived(Vec<Literal>, Vec<u32>),
}

impl Step {
    pub(crate) fn reasons(&self) -> &[u32] {
        if let Self::Derived(_, reasons) = self { reasons } else { &[] }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    /// The edge is in the batch.
    In { batch: u32, edge: u32 },
    /// The batch weighs at least as much as the edge.
    Weighs { batch: u32, edge: u32 },
}

/// With m edges, 2·(batch·m + edge) + 1 for [`Atom::In`], and 1 more for [`Atom::Weighs`]. A minus sign denies it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Literal(i64);

impl Literal {
    pub(crate) fn new(atom: Atom, holds: bool, edge_count: usize) -> Self {
        let (Atom::In { batch, edge } | Atom::Weighs { batch, edge }) = atom;
        let place = i64::from(batch) * edge_count as i64 + i64::from(edge);
        let number = 2 * place + if let Atom::In { .. } = atom { 1 } else { 2 };
        Self(if holds { number } else { -number })
    }

    /// Its atom, and whether it says that this holds.
    pub(crate) fn read(self, edge_count: usize) -> Option<(Atom, bool)> {
        let number = self.0.unsigned_abs().checked_sub(1)?;
        let batch = (number / 2).checked_div(edge_count as u64)?.try_into().ok()?;
        let edge = (number / 2 % edge_count as u64) as u32;
        Some((
            if number % 2 == 0 { Atom::In { batch, edge } } else { Atom::Weighs { batch, edge } },
            self.0 > 0,
        ))
    }
}

//! Checks a certificate of optimality, or of a bound, in integer arithmetic.
//!
//! models/certificates.md proves that what this accepts is true.

mod claim;
mod clauses;
mod fault;
mod leaf;
mod prices;
mod sets;
pub(crate) mod stable;
mod steps;
#[cfg(test)]
mod tests;

pub use fault::CertificateFault;
pub(crate) use {claim::Claim, sets::Sets, steps::MAX_STEPS};
#[cfg(feature = "solvers")]
pub(crate) use {claim::multiplier, sets::EdgeSet};

use self::{clauses::Clauses, steps::spend};
use crate::problem::{
    Certificate, Instance, Schedule, StatedBound, Weight,
    certificate::{FORMATS, Kind, Node, SetName, Turn},
};

pub(crate) const MAX_DEPTH: usize = 10_000;

impl Certificate {
    /// Reads the `certificate` or `bound_certificate` member of a schedule.
    pub fn from_json(text: &str) -> Result<Self, CertificateFault> {
        #[derive(serde::Deserialize)]
        struct Head {
            format: String,
        }
        serde_json::from_str(text).map_err(|error| match serde_json::from_str(text) {
            Ok(Head { format }) if !FORMATS.contains(&&*format) => CertificateFault::UnknownFormat(format),
            _ => CertificateFault::Malformed(error.to_string().escape_debug().to_string()),
        })
    }
}

/// Checks that a schedule is valid and that the certificate proves it optimal, and gives its cost.
///
/// It calls no solver and trusts nothing in the certificate.
///
/// ```
/// use bs_ec::{Certificate, Instance, Schedule, verify_optimal};
///
/// // Vertex 1, which is b, needs one batch of 5 and another of 3.
/// let path = Instance::from_edges([("a", "b", 5), ("b", "c", 3), ("c", "d", 4)])?;
/// let proof = r#"{"format": "bsec-certificate/1", "kind": "floors", "floors": [[1], [1]]}"#;
/// let proof = Certificate::from_json(proof)?;
/// assert_eq!(verify_optimal(&path, &Schedule::from_batch_numbers(&[0, 1, 0]), &proof)?, 8.into());
/// assert!(verify_optimal(&path, &Schedule::from_batch_numbers(&[0, 1, 2]), &proof).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_optimal(
    instance: &Instance,
    schedule: &Schedule,
    certificate: &Certificate,
) -> Result<Weight, CertificateFault> {
    let cost: u128 = super::batch_weights(instance, schedule)?.iter().sum();
    if certificate.bound.is_some() {
        return Err(CertificateFault::Malformed("it states a bound, so it is no proof of optimality".into()));
    }
    rule_out_less(instance, cost, certificate)
}

/// Checks a certificate that states a bound, and gives that bound: no schedule of the instance costs less.
///
/// ```
/// use bs_ec::{Certificate, Instance, verify_bound};
///
/// let path = Instance::from_edges([("a", "b", 5), ("b", "c", 3)])?;
/// let proof = r#"{"format": "bsec-certificate/3", "kind": "floors", "bound": "5", "floors": [[1]]}"#;
/// assert_eq!(verify_bound(&path, &Certificate::from_json(proof)?)?, 5.into());
/// assert!(verify_bound(&path, &Certificate::from_json(&proof.replace('5', "6"))?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_bound(instance: &Instance, certificate: &Certificate) -> Result<Weight, CertificateFault> {
    let stated = certificate.bound.as_deref().and_then(StatedBound::new);
    // Every cost is a multiple of the unit, and the leaves count in units.
    let bound =
        stated.and_then(|bound| bound.least_cost(instance).checked_next_multiple_of(instance.graph.unit()));
    let bound = bound.filter(|&bound| bound <= instance.graph.weights().iter().sum::<u128>());
    let bound = bound.ok_or_else(|| {
        CertificateFault::Malformed("its \"bound\" must be a number of at most the weights' sum".into())
    })?;
    rule_out_less(instance, bound, certificate)
}

/// Checks that no schedule costs less than this multiple of the unit, and gives it as a weight.
fn rule_out_less(
    instance: &Instance,
    cost: u128,
    certificate: &Certificate,
) -> Result<Weight, CertificateFault> {
    check_heading(certificate, instance.graph.max_batches())?;
    let mut steps_left = MAX_STEPS;
    let cliques = certificate.cliques.iter().map(Vec::as_slice).collect();
    let sets = Sets::new(&instance.graph, cliques, &mut steps_left)?;
    spend(&mut steps_left, certificate.floors.iter().map(|name| sets.size(name)).sum::<u128>())?;
    let floors = floors(&sets, &certificate.floors)?;
    if !certificate.tree.is_empty() {
        let claim = Claim::new(sets, &floors, certificate.max_batches);
        if !certificate.tree.iter().all(|node| (..=steps::MAX_COPIES).contains(&claim.copies(node))) {
            return Err(CertificateFault::TooMuchWork);
        }
        spend(&mut steps_left, certificate.tree.iter().map(|node| claim.steps(node)).sum::<u128>())?;
        let mut clauses = Clauses::new(&claim, cost, &certificate.steps, steps_left)?;
        check_tree(&claim, &mut clauses, cost, &certificate.tree)?;
    } else if let Some(sum) = Some(floors.iter().sum()).filter(|&sum| sum < cost) {
        let [floors, cost] = [sum, cost].map(|units| instance.weight(units));
        return Err(CertificateFault::FloorsTooLow { floors, cost });
    }
    Ok(instance.weight(cost))
}

/// What holds for a cap holds for every tighter one, but not for a looser one.
fn check_heading(certificate: &Certificate, max_batches: Option<usize>) -> Result<(), CertificateFault> {
    let version = |format: &str| FORMATS.iter().position(|&known| known == format);
    let (stated, needed) = (&certificate.format, certificate.least_format());
    if version(stated).is_none() {
        return Err(CertificateFault::UnknownFormat(stated.clone()));
    }
    if version(stated) < version(needed) {
        return Err(CertificateFault::Malformed(format!("its cap, its prices or its sets need {needed}")));
    }
    if certificate.kind != Kind::of(&certificate.tree)
        || certificate.tree.is_empty() && !certificate.steps.is_empty()
    {
        return Err(CertificateFault::WrongKind);
    }
    match certificate.max_batches {
        Some(stated) if max_batches.is_none_or(|allowed| allowed > stated) => {
            Err(CertificateFault::Capped(stated))
        }
        _ => Ok(()),
    }
}

/// The floor that each set gives its batch: the weight of its first edge that the earlier batches
/// have no room for. Their sum is at most the cost of any schedule, so it cannot overflow.
fn floors(sets: &Sets<'_>, witnesses: &[SetName]) -> Result<Vec<u128>, CertificateFault> {
    let floor = |(batch, name)| {
        let set = sets.get(name)?;
        let edge = set.edges.get(batch * set.capacity).ok_or(CertificateFault::BaselessFloor(batch))?;
        Ok(sets.graph.weight(*edge))
    };
    witnesses.iter().enumerate().map(floor).collect()
}

fn check_tree(
    claim: &Claim<'_>,
    clauses: &mut Clauses<'_>,
    cost: u128,
    tree: &[Node],
) -> Result<(), CertificateFault> {
    let mut path: Vec<Turn> = Vec::new();
    for (index, node) in tree.iter().enumerate() {
        let bound = match node {
            Node::Split(_) if path.len() == MAX_DEPTH => return Err(CertificateFault::TooDeep),
            Node::Split(split) => {
                path.push(Turn { split: *split, upper: false });
                continue;
            }
            Node::Leaf(leaf) => claim.bound(cost, &path, leaf)?,
            Node::Prices(leaf) => claim.priced_bound(cost, &path, leaf)?,
            Node::Stable(leaf) => claim.stable_bound(cost, &path, leaf, clauses.steps_left())?.0,
            Node::Refuted(reasons) if clauses.rule_out(&path, reasons)? => cost,
            Node::Refuted(_) => return Err(CertificateFault::WeakLeaf(index)),
        };
        if bound < cost {
            return Err(CertificateFault::WeakLeaf(index));
        }
        while path.pop_if(|turn| turn.upper).is_some() {}
        match path.last_mut() {
            Some(turn) => turn.upper = true,
            None if index + 1 == tree.len() => return Ok(()),
            None => return Err(CertificateFault::SpareNode(index + 1)),
        }
    }
    Err(CertificateFault::MissingLeaf)
}

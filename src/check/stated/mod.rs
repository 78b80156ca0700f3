//! Checks a schedule from a file: matches it to the instance, then recomputes all that it states.

mod matching;

use super::{CertificateFault, ScheduleFault, batch_weights, verify_optimal};
use crate::problem::{Certificate, Instance, Proof, Schedule, StatedSchedule, Weight, WeightError};

type Figure = Result<Weight, WeightError>;

/// What is wrong with a [`StatedSchedule`]. Batches are counted from 1 in the order of the file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StatedFault {
    /// The batches are not a schedule of the instance.
    #[error(transparent)]
    Schedule(#[from] ScheduleFault),
    /// A batch names an edge that the instance does not have.
    #[error("in batch {batch}, {description}")]
    #[non_exhaustive]
    NoSuchEdge {
        /// The batch.
        batch: usize,
        /// What it names, in words.
        description: String,
    },
    /// A stated weight, start or cost is not the recomputed one.
    #[error("{figure} is stated as {stated}, but it is {actual}")]
    #[non_exhaustive]
    WrongFigure {
        /// Which figure, in words.
        figure: String,
        /// What the file says.
        stated: String,
        /// What it is.
        actual: Weight,
    },
    /// The stated lower bound is above the cost of this very schedule.
    #[error("the lower bound is stated as {lower_bound}, but this schedule costs less: {cost}")]
    #[non_exhaustive]
    BoundAboveCost {
        /// The stated bound.
        lower_bound: Weight,
        /// The recomputed cost.
        cost: Weight,
    },
    /// The proof is stated to be the floors, and they do not reach the cost.
    #[error("the proof is stated as \"floors\", but the floors add up to {floors}, below the cost {cost}")]
    #[non_exhaustive]
    FloorsBelowCost {
        /// The sum of the floors.
        floors: Weight,
        /// The recomputed cost.
        cost: Weight,
    },
    /// The schedule has a certificate that does not prove it optimal.
    #[error("the certificate is rejected: {0}")]
    Certificate(#[from] CertificateFault),
}

/// What [`verify_stated`] established about a valid schedule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The batches, in the order of the file.
    pub schedule: Schedule,
    /// The recomputed cost.
    pub cost: Weight,
    /// The recomputed sum of the floors and their set-up times, below which no schedule costs.
    pub floors: Weight,
    /// What proves the schedule optimal, if anything that was checked does: a certificate or the floors.
    pub proof: Option<Proof>,
    /// Each statement of the file that was neither confirmed nor refuted, in words.
    pub unchecked: Vec<String>,
}

/// Checks a schedule that was read from a file, with every figure and certificate in it.
///
/// ```
/// use bs_ec::{Instance, Proof, parse_schedule, verify_stated};
///
/// let path = Instance::from_edges([("a", "b", 5), ("b", "c", 3)])?;
/// let stated = parse_schedule(r#"{"cost": 8, "batches": [{"edges": [{"id": 0}]}, {"edges": [{"id": 1}]}]}"#)?;
/// assert_eq!(verify_stated(&path, &stated)?.proof, Some(Proof::Floors));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_stated(instance: &Instance, stated: &StatedSchedule) -> Result<Verdict, StatedFault> {
    let schedule = matching::resolve(instance, stated)?;
    let mut elapsed = 0;
    for ((batch, weight), number) in stated.batches.iter().zip(batch_weights(instance, &schedule)?).zip(1..) {
        check_figures(&batch.weights, instance.own_weight(weight), || {
            format!("the weight of batch {number}")
        })?;
        check_figures(&batch.starts, instance.weight(elapsed), || format!("the start of batch {number}"))?;
        elapsed += weight;
    }
    let cost = instance.weight(elapsed);
    check_figures(stated.cost.as_slice(), cost, || "the cost".to_owned())?;

    let floors = instance.weight(instance.graph.floors().iter().sum());
    let proof = match &stated.certificate {
        Some(json) => {
            verify_optimal(instance, &schedule, &Certificate::from_json(json)?)?;
            Some(Proof::Certificate)
        }
        None => (cost == floors).then_some(Proof::Floors),
    };
    let mut verdict = Verdict { schedule, cost, floors, proof, unchecked: Vec::new() };
    check_claims(stated, &mut verdict)?;
    verdict
        .unchecked
        .extend(stated.unknown.iter().map(|part| format!("{part}, which the format does not have")));
    Ok(verdict)
}

fn check_figures(stated: &[Figure], actual: Weight, figure: impl Fn() -> String) -> Result<(), StatedFault> {
    let stated = match stated.iter().find(|&&stated| stated != Ok(actual)) {
        None => return Ok(()),
        Some(Ok(weight)) => weight.to_string(),
        Some(Err(WeightError::Negative)) => "a negative number".to_owned(),
        Some(Err(_)) => "a number of more than 127 bits".to_owned(),
    };
    Err(StatedFault::WrongFigure { figure: figure(), stated, actual })
}

/// The status, the proof and the bound: each is confirmed, refuted, or listed as unchecked.
fn check_claims(stated: &StatedSchedule, verdict: &mut Verdict) -> Result<(), StatedFault> {
    let Verdict { cost, floors, .. } = *verdict;
    let is_proved = verdict.proof.is_some();
    match stated.status.as_deref() {
        None | Some("feasible") => {}
        Some("optimal") if is_proved => {}
        Some(status) => verdict.unchecked.push(format!("the status {status:?}")),
    }
    match stated.proof.as_deref() {
        Some("floors") if cost > floors => return Err(StatedFault::FloorsBelowCost { floors, cost }),
        Some("certificate") if stated.certificate.is_none() => {
            verdict.unchecked.push("the proof \"certificate\", since the file has none".to_owned());
        }
        Some(proof) if !is_proved => verdict.unchecked.push(format!("the proof {proof:?}")),
        _ => {}
    }
    match stated.lower_bound {
        Some(Ok(lower_bound)) if lower_bound > cost => {
            return Err(StatedFault::BoundAboveCost { lower_bound, cost });
        }
        Some(Ok(lower_bound)) if lower_bound > floors && !is_proved => {
            verdict.unchecked.push(format!("the lower bound {lower_bound}"));
        }
        Some(Err(WeightError::TooManyDigits)) => {
            verdict.unchecked.push("the lower bound, which has more than 127 bits".to_owned());
        }
        _ => {}
    }
    Ok(())
}

//! Checks a schedule from a file: matches it to the instance, then recomputes all that it states.

mod adapt;
mod ends;
mod jobs;
mod matching;

pub use adapt::adapt_schedule;

use super::{CertificateFault, ScheduleFault, batch_weights, verify_bound, verify_optimal};
use crate::problem::{Certificate, Instance, Proof, Schedule, Setting, StatedSchedule, Weight, WeightError};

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
    /// The same, for a bound with too many digits to be a [`Weight`].
    #[error("the lower bound is stated as {lower_bound}, but this schedule costs less: {cost}")]
    #[non_exhaustive]
    LongBoundAboveCost {
        /// The stated bound, shortened if it is very long.
        lower_bound: String,
        /// The recomputed cost.
        cost: Weight,
    },
    /// The file states a set-up time, a cap on batches or a limit that the instance does not have.
    #[error("the schedule is for {flag} {stated}, but it is checked {}", under(flag, *actual))]
    #[non_exhaustive]
    OtherProblem {
        /// The flag that gives it, such as `--setup-time`.
        flag: &'static str,
        /// What the file says.
        stated: String,
        /// What the instance has.
        actual: Option<Weight>,
    },
    /// The file states that it is for [`Resources`](crate::Resources), and the instance has none.
    #[error("the schedule is for a problem with --resources, but it is checked without --resources")]
    MissingResources,
    /// The proof is stated to be the floors, and they do not reach the cost.
    #[error("the proof is stated as \"floors\", but the floors add up to {floors}, below the cost {cost}")]
    #[non_exhaustive]
    FloorsBelowCost {
        /// The sum of the floors.
        floors: Weight,
        /// The recomputed cost.
        cost: Weight,
    },
    /// The schedule has a certificate that does not prove it optimal, or does not prove its bound.
    #[error("the certificate is rejected: {0}")]
    Certificate(#[from] CertificateFault),
}

fn under(flag: &str, value: Option<Weight>) -> String {
    value.map_or_else(|| format!("without {flag}"), |value| format!("with {flag} {value}"))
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
    /// The greatest bound that was checked: the floors, or what a certificate proves.
    pub lower_bound: Weight,
    /// What proves the schedule optimal, if anything that was checked does: a certificate or the floors.
    pub proof: Option<Proof>,
    /// Each statement of the file that was neither confirmed nor refuted, in words.
    pub unchecked: Vec<String>,
}

impl Verdict {
    /// Whether the cost exceeds the checked bound by at most this fraction of that bound.
    pub fn is_within(&self, gap: Weight) -> bool {
        let places = self.cost.places().max(self.lower_bound.places());
        self.cost.floor_units(places) <= gap.above(self.lower_bound.floor_units(places))
    }
}

/// Checks a schedule that was read from a file, with every figure and certificate in it.
///
/// The problem is the instance's. A file that states another set-up time, cap or limit is at fault.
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
    check_problem(instance, stated)?;
    let schedule = matching::resolve(instance, stated)?;
    // A file that is for the plain problem states no set-up time, and shows it only by such figures.
    let with_setup = |figure: String| match instance.setup_time() {
        Some(time) => format!("{figure} with --setup-time {time}"),
        None => figure,
    };
    let mut elapsed = 0;
    for ((batch, weight), number) in stated.batches.iter().zip(batch_weights(instance, &schedule)?).zip(1..) {
        check_figures(&batch.weights, instance.own_weight(weight), || {
            format!("the weight of batch {number}")
        })?;
        check_figures(&batch.starts, instance.weight(elapsed), || {
            with_setup(format!("the start of batch {number}"))
        })?;
        elapsed += weight;
    }
    let cost = instance.weight(elapsed);
    check_figures(stated.cost.as_slice(), cost, || with_setup("the cost".to_owned()))?;
    if let Some(bound) = stated.preemptive_bound {
        check_figures(&[bound], instance.preemptive_bound(), || {
            let under_limits =
                if instance.graph.is_plain() || instance.is_of_jobs() { "" } else { " under the limits" };
            with_setup(format!("the preemptive bound{under_limits}"))
        })?;
    }

    let floors = instance.weight(instance.graph.floors().iter().sum());
    let mut certified = None;
    if let Some(json) = &stated.bound_certificate {
        certified = Some(verify_bound(instance, &Certificate::from_json(json)?)?);
    }
    if let Some(json) = &stated.certificate {
        certified = Some(verify_optimal(instance, &schedule, &Certificate::from_json(json)?)?);
    }
    let proof = if certified == Some(cost) {
        Some(Proof::Certificate)
    } else {
        (cost == floors).then_some(Proof::Floors)
    };
    let lower_bound = certified.map_or(floors, |certified| certified.max(floors));
    let mut verdict = Verdict { schedule, cost, floors, lower_bound, proof, unchecked: Vec::new() };
    check_claims(instance, stated, &mut verdict)?;
    let job_column = stated.job_column.iter().filter(|_| !jobs::are_meant(instance, stated));
    verdict.unchecked.extend(
        stated.unknown.iter().chain(job_column).map(|part| format!("{part}, which the format does not have")),
    );
    Ok(verdict)
}

fn check_problem(instance: &Instance, stated: &StatedSchedule) -> Result<(), StatedFault> {
    for setting in Setting::ALL {
        let actual = instance.setting(setting);
        let Some(stated) = first_other(stated.setting(setting), actual.or(setting.neutral())) else {
            continue;
        };
        match (setting, actual) {
            (Setting::Resources, None) => return Err(StatedFault::MissingResources),
            // The same resources can be written in more entries or fewer, so their count tells nothing.
            (Setting::Resources, Some(_)) => {}
            _ => return Err(StatedFault::OtherProblem { flag: setting.flag(), stated, actual }),
        }
    }
    Ok(())
}

fn check_figures(stated: &[Figure], actual: Weight, figure: impl Fn() -> String) -> Result<(), StatedFault> {
    match first_other(stated, Some(actual)) {
        Some(stated) => Err(StatedFault::WrongFigure { figure: figure(), stated, actual }),
        None => Ok(()),
    }
}

/// The first stated figure that is not the actual one, in words.
fn first_other(stated: &[Figure], actual: Option<Weight>) -> Option<String> {
    Some(match stated.iter().find(|&&stated| Some(stated) != actual.map(Ok))? {
        Ok(weight) => weight.to_string(),
        Err(WeightError::Negative) => "a negative number".to_owned(),
        Err(_) => "a number of more than 127 bits".to_owned(),
    })
}

/// The status, the proof and the bound: each is confirmed, refuted, or listed as unchecked.
fn check_claims(
    instance: &Instance,
    stated: &StatedSchedule,
    verdict: &mut Verdict,
) -> Result<(), StatedFault> {
    let Verdict { cost, floors, lower_bound: checked, .. } = *verdict;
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
    let Some(bound) = &stated.lower_bound else { return Ok(()) };
    let is_above = |weight: Weight| bound.least_cost(instance) > weight.floor_units(instance.places);
    if is_above(cost) {
        return Err(match bound.weight() {
            Some(lower_bound) => StatedFault::BoundAboveCost { lower_bound, cost },
            None => StatedFault::LongBoundAboveCost { lower_bound: bound.to_string(), cost },
        });
    }
    if is_above(checked) {
        verdict.unchecked.push(format!("the lower bound {bound}"));
    }
    Ok(())
}

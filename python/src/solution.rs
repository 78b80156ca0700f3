//! `_core.solve` and its result.

use std::time::Duration;

use bs_ec::{
    Algorithm, Cancel, InstanceBuilder, Progress, Proof, ScheduleFormat, SolveOptions, Status, StopReason,
};
use pyo3::prelude::*;

use crate::{
    errors::{bad_input, bad_schedule, chosen, detached, from_solve, guarded, parsed},
    instance::Instance,
    schedule::{Batches, Stated, from_batches, to_batches},
    task::Task,
};

const FORMATS: [(&str, ScheduleFormat); 5] = [
    ("json", ScheduleFormat::Json),
    ("csv", ScheduleFormat::Csv),
    ("svg", ScheduleFormat::Svg),
    ("html", ScheduleFormat::Html),
    ("txt", ScheduleFormat::Table),
];

const STATUSES: &[Status] = &[
    Status::Optimal(Proof::Floors),
    Status::Optimal(Proof::Certificate),
    Status::Optimal(Proof::Solver),
    Status::Optimal(Proof::Algorithm),
    Status::Feasible(StopReason::TimeLimit),
    Status::Feasible(StopReason::Interrupted),
    Status::Feasible(StopReason::Gap),
    Status::Feasible(StopReason::Heuristic),
    Status::Feasible(StopReason::Precision),
    Status::Feasible(StopReason::TooLarge),
    Status::Feasible(StopReason::WorkLimit),
];

/// The name of the proof, or of the reason for stopping.
fn grounds(status: Status) -> &'static str {
    match status {
        Status::Optimal(proof) => proof.name(),
        Status::Feasible(reason) => reason.name(),
    }
}

pub(crate) fn algorithm(argument: &str, name: &str) -> PyResult<Algorithm> {
    chosen(argument, name, Algorithm::ALL.iter().map(|&algorithm| (algorithm.name(), algorithm)))
}

/// None and infinity are no limit. Python has refused NaN and negative times.
pub(crate) fn duration(seconds: Option<f64>) -> Duration {
    seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).unwrap_or(Duration::MAX)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    algorithm: String,
    time_limit: Option<f64>,
    work_limit: Option<f64>,
    gap: String,
    threads: usize,
    seed: u64,
    certify: bool,
    /// A schedule, after the instance with the names that it uses.
    start: Option<(Py<Instance>, Stated)>,
}

/// The task's requests are news: the cost, the lower bound and the seconds so far.
#[pyfunction]
pub(crate) fn solve(instance: &Instance, settings: Settings) -> PyResult<Task> {
    let (instance, cancel) = (instance.0.clone(), Cancel::new());
    let options = SolveOptions::new()
        .algorithm(algorithm("algorithm", &settings.algorithm)?)
        .time_limit(duration(settings.time_limit))
        .gap(parsed("gap", &settings.gap)?)
        .threads(settings.threads)
        .seed(settings.seed)
        .certify(settings.certify)
        .cancel(cancel.clone());
    let mut options = settings.work_limit.into_iter().fold(options, SolveOptions::work_limit);
    let start = settings.start.map(|(named, stated)| (named.get().0.clone(), stated));
    Task::with_caller(cancel, move |caller| {
        if let Some((named, stated)) = start {
            options = options.start(bs_ec::adapt_schedule(&named, &stated.read()?).map_err(bad_schedule)?);
        }
        let options = options.on_progress(move |Progress { cost, lower_bound, elapsed, .. }| {
            caller.tell((cost.to_string(), lower_bound.to_string(), elapsed.as_secs_f64()));
        });
        bs_ec::solve(&instance, &options).map(Solution).map_err(from_solve)
    })
}

#[pyclass(frozen, module = "bs_ec._core")]
pub(crate) struct Solution(bs_ec::Solution);

/// All of a solution but its batches.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Summary {
    algorithm: String,
    status: String,
    grounds: String,
    cost: String,
    lower_bound: String,
    profile: Vec<String>,
    seconds: f64,
}

#[pymethods]
impl Solution {
    /// Puts a pickled solution together again.
    #[new]
    fn new(
        instance: &Instance,
        summary: Summary,
        batches: Batches,
        certificate: Option<&str>,
    ) -> PyResult<Self> {
        guarded(|| {
            // Only `solve` makes a `Solution`, so the empty instance's is filled in.
            let empty = InstanceBuilder::new().build();
            let mut solution = bs_ec::solve(&empty, &SolveOptions::new()).map_err(from_solve)?;
            solution.algorithm = algorithm("algorithm", &summary.algorithm)?;
            solution.schedule = from_batches(batches);
            solution.cost = bs_ec::verify(&instance.0, &solution.schedule).map_err(bad_schedule)?;
            solution.profile =
                summary.profile.iter().map(|weight| parsed("profile", weight)).collect::<PyResult<_>>()?;
            solution.lower_bound = parsed("lower_bound", &summary.lower_bound)?;
            let statuses = STATUSES.iter().map(|&status| (grounds(status), status));
            solution.status = chosen("status", &summary.grounds, statuses)?;
            let certificate = certificate.map(serde_json::from_str).transpose().map_err(bad_input)?;
            match solution.status {
                Status::Optimal(Proof::Floors | Proof::Certificate) => solution.certificate = certificate,
                _ => solution.bound_certificate = certificate,
            }
            solution.elapsed = Duration::from_secs_f64(summary.seconds);
            Ok(Self(solution))
        })
    }

    fn summary(&self) -> Summary {
        let solution = &self.0;
        Summary {
            algorithm: solution.algorithm.name().into(),
            status: solution.status.name().into(),
            grounds: grounds(solution.status).into(),
            cost: solution.cost.to_string(),
            lower_bound: solution.lower_bound.to_string(),
            profile: solution.profile.iter().map(ToString::to_string).collect(),
            seconds: solution.elapsed.as_secs_f64(),
        }
    }

    fn batches(&self) -> Batches {
        to_batches(&self.0.schedule)
    }

    #[getter]
    fn has_certificate(&self) -> bool {
        self.0.certificate.is_some()
    }

    /// That of optimality, or else that of a bound.
    fn certificate(&self) -> PyResult<Option<String>> {
        self.0
            .certificate
            .as_ref()
            .or(self.0.bound_certificate.as_ref())
            .map(serde_json::to_string)
            .transpose()
            .map_err(bad_input)
    }

    fn render(&self, py: Python<'_>, instance: &Instance, format: &str) -> PyResult<String> {
        self.written(py, instance, chosen("the format", format, FORMATS)?)
    }

    fn small_svg(&self, py: Python<'_>, instance: &Instance) -> PyResult<String> {
        self.written(py, instance, ScheduleFormat::SmallSvg)
    }
}

impl Solution {
    fn written(&self, py: Python<'_>, instance: &Instance, format: ScheduleFormat) -> PyResult<String> {
        detached(py, || {
            let mut text = Vec::new();
            bs_ec::write_schedule(&instance.0, &self.0, format, &mut text)?;
            Ok(String::from_utf8(text)?)
        })
    }
}

//! `compare`, `hunt` and `generate`, with a Python function or a built-in algorithm under test.
//!
//! Without the name of a built-in one, the task's requests are instances for Python to schedule.

use std::panic::resume_unwind;

use bs_ec::{
    Breach, Cancel, CompareOptions, Family, Fraction, GenerateOptions, HuntError, HuntOptions, Judgement,
    Schedule, WeightDistribution,
};
use pyo3::prelude::*;

use crate::{
    errors::{bad_input, chosen, from_compare, parsed, with_keywords},
    instance::Instance,
    problem::Problem,
    schedule::from_batches,
    solution::{algorithm, duration},
    task::{Caller, Task},
};

fn built_in(name: Option<&str>) -> PyResult<Option<bs_ec::Algorithm>> {
    name.map(|name| algorithm("the scheduler", name)).transpose()
}

/// The library takes a closure's panic for a failed check. `resume_unwind` is one that prints nothing.
fn ask(caller: &Caller, instance: &bs_ec::Instance) -> Schedule {
    let answer = caller.ask(Instance::from(instance.clone()));
    from_batches(answer.unwrap_or_else(|cause| resume_unwind(Box::new(cause))))
}

fn reason(breach: &Breach) -> String {
    match breach {
        Breach::Crashed { cause, .. } => cause.trim_start_matches("it panicked: ").to_owned(),
        other => other.to_string(),
    }
}

fn max_ratio(text: &str) -> PyResult<Fraction> {
    let ratio: Fraction = parsed("max_ratio", text)?;
    if ratio < 1.into() {
        return Err(bad_input(format_args!("max_ratio must be at least 1, not {text}")));
    }
    Ok(ratio)
}

fn family(name: &str) -> PyResult<Family> {
    chosen(
        "family",
        name,
        Family::ALL.iter().chain(&[Family::Conflicts]).map(|&family| (family.name(), family)),
    )
}

#[derive(IntoPyObject)]
struct Comparison {
    verdict: &'static str,
    check: Option<&'static str>,
    reason: Option<String>,
    cost: Option<String>,
    batch_count: Option<usize>,
    optimum: Option<String>,
    lower_bound: String,
    upper_bound: String,
    reference: &'static str,
    proof: Option<&'static str>,
    proved_by: Option<&'static str>,
    skipped: Option<&'static str>,
    ratio: Option<String>,
    guarantee: Option<String>,
    seconds: f64,
}

impl From<bs_ec::Comparison> for Comparison {
    fn from(comparison: bs_ec::Comparison) -> Self {
        let (verdict, check, reason) = match &comparison.judgement {
            Judgement::Pass => ("pass", None, None),
            Judgement::Fail(breach) => ("fail", Some(breach.name()), Some(reason(breach))),
            Judgement::Undecided(doubt) => ("undecided", None, Some(with_keywords(doubt))),
        };
        Self {
            verdict,
            check,
            reason,
            cost: comparison.cost.map(|cost| cost.to_string()),
            batch_count: comparison.batches,
            optimum: comparison.optimum.map(|optimum| optimum.to_string()),
            lower_bound: comparison.lower_bound.to_string(),
            upper_bound: comparison.upper_bound.to_string(),
            reference: comparison.reference.name(),
            proof: comparison.proof.map(bs_ec::Proof::name),
            proved_by: comparison.proved_by,
            skipped: comparison.skipped,
            ratio: comparison.ratio.map(|ratio| ratio.to_string()),
            guarantee: comparison.guarantee.map(|ratio| ratio.to_string()),
            seconds: comparison.elapsed.as_secs_f64(),
        }
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct CompareSettings {
    max_ratio: Option<String>,
    time_limit: Option<f64>,
    work_limit: Option<f64>,
    reference: Option<String>,
    certify: bool,
}

#[pyfunction]
pub(crate) fn compare(
    instance: &Instance,
    scheduler: Option<&str>,
    settings: CompareSettings,
) -> PyResult<Task> {
    let (instance, built_in, cancel) = (instance.0.clone(), built_in(scheduler)?, Cancel::new());
    let mut options = CompareOptions::new()
        .time_limit(duration(settings.time_limit))
        .certify(settings.certify)
        .cancel(cancel.clone());
    if let Some(ratio) = &settings.max_ratio {
        options = options.max_ratio(max_ratio(ratio)?);
    }
    if let Some(engine) = &settings.reference {
        options = options.reference(algorithm("reference", engine)?);
    }
    options = settings.work_limit.into_iter().fold(options, CompareOptions::work_limit);
    Task::with_caller(cancel, move |caller| {
        let compared = match built_in {
            Some(algorithm) => bs_ec::compare_algorithm(&instance, algorithm, &options),
            None => bs_ec::compare(&instance, |instance| ask(&caller, instance), &options),
        };
        compared.map(Comparison::from).map_err(from_compare)
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct HuntSettings {
    family: String,
    max_ratio: Option<String>,
    max_edges: Option<usize>,
    max_degree: Option<usize>,
    max_weight: Option<u64>,
    parallel_edges: bool,
    starts: Vec<Py<Instance>>,
    problem: Problem,
    time_limit: Option<f64>,
    max_instances: Option<u64>,
    threads: usize,
    seed: u64,
}

impl HuntSettings {
    fn options(&self) -> PyResult<HuntOptions> {
        let max_ratio = self.max_ratio.as_deref().map(max_ratio).transpose()?;
        let mut options = HuntOptions::new()
            .parallel_edges(self.parallel_edges)
            .time_limit(duration(self.time_limit))
            .threads(self.threads)
            .seed(self.seed);
        options = max_ratio.into_iter().fold(options, HuntOptions::max_ratio);
        options = self.max_edges.into_iter().fold(options, HuntOptions::max_edges);
        options = self.max_degree.into_iter().fold(options, HuntOptions::max_degree);
        options = self.max_weight.into_iter().fold(options, HuntOptions::max_weight);
        options = self.problem.for_hunt(options)?;
        options = self.max_instances.into_iter().fold(options, HuntOptions::max_instances);
        let starts = self.starts.iter().map(|start| bs_ec::Instance::clone(&start.get().0));
        Ok(starts.fold(options, HuntOptions::start))
    }
}

#[derive(IntoPyObject)]
struct HuntReport {
    passed: bool,
    counterexample: Option<(Instance, Comparison)>,
    tried: u64,
    undecided: u64,
    unconfirmed: Option<String>,
    worst_ratio: Option<String>,
    worst_instance: Option<Instance>,
    seconds: f64,
}

impl From<bs_ec::HuntReport> for HuntReport {
    fn from(report: bs_ec::HuntReport) -> Self {
        Self {
            passed: report.passed(),
            counterexample: report
                .counterexample
                .map(|found| (found.instance.into(), found.comparison.into())),
            tried: report.tried,
            undecided: report.undecided,
            unconfirmed: report.unconfirmed.as_ref().map(reason),
            worst_ratio: report.worst_ratio.map(|ratio| ratio.to_string()),
            worst_instance: report.worst_instance.map(Instance::from),
            seconds: report.elapsed.as_secs_f64(),
        }
    }
}

#[pyfunction]
pub(crate) fn hunt(scheduler: Option<&str>, settings: HuntSettings) -> PyResult<Task> {
    let (family, built_in, cancel) = (family(&settings.family)?, built_in(scheduler)?, Cancel::new());
    let options = settings.options()?.cancel(cancel.clone());
    Task::with_caller(cancel, move |caller| {
        let hunted = match built_in {
            Some(algorithm) => bs_ec::hunt_algorithm(family, algorithm, &options),
            None => bs_ec::hunt(family, |instance| ask(&caller, instance), &options),
        };
        hunted.map(HuntReport::from).map_err(|error| match error {
            HuntError::Compare(error) => from_compare(error),
            other => bad_input(other),
        })
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct GenerateSettings {
    family: String,
    edges: usize,
    max_degree: Option<usize>,
    max_weight: u64,
    weights: String,
    seed: u64,
}

#[pyfunction]
pub(crate) fn generate(settings: GenerateSettings) -> PyResult<Task> {
    const DISTRIBUTIONS: [(&str, WeightDistribution); 3] = [
        ("uniform", WeightDistribution::Uniform),
        ("few-valued", WeightDistribution::FewValued),
        ("heavy-tailed", WeightDistribution::HeavyTailed),
    ];
    let family = family(&settings.family)?;
    let options = GenerateOptions::new()
        .edges(settings.edges)
        .max_weight(settings.max_weight)
        .weights(chosen("weights", &settings.weights, DISTRIBUTIONS)?)
        .seed(settings.seed);
    let options = settings.max_degree.into_iter().fold(options, GenerateOptions::max_degree);
    Task::of(move || bs_ec::generate(family, &options).map(Instance::from).map_err(bad_input))
}

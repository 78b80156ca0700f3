//! Checking a schedule. Python states it as JSON, so that one reader and one checker judge all.

use std::path::PathBuf;

use bs_ec::{EdgeId, ReadOptions, Schedule, StatedSchedule, Verdict};
use pyo3::{prelude::*, pybacked::PyBackedBytes};

use crate::{
    errors::{bad_input, bad_schedule, guarded, parsed},
    instance::Instance,
    task::Task,
};

/// Batches of edge ids.
pub(crate) type Batches = Vec<Vec<usize>>;

pub(crate) fn from_batches(batches: Batches) -> Schedule {
    Schedule::from_batches(batches.into_iter().map(|batch| batch.into_iter().map(EdgeId::new)))
}

pub(crate) fn to_batches(schedule: &Schedule) -> Batches {
    schedule.batches().map(|batch| batch.iter().map(|edge| edge.index()).collect()).collect()
}

/// A schedule that is not yet read.
#[derive(FromPyObject)]
pub(crate) enum Stated {
    Json(PyBackedBytes),
    File(PathBuf),
}

impl Stated {
    pub(crate) fn read(&self) -> PyResult<StatedSchedule> {
        match self {
            Self::Json(text) => bs_ec::parse_schedule(text).map_err(bad_schedule),
            Self::File(path) => bs_ec::read_schedule(path, &ReadOptions::new()).map_err(bad_input),
        }
    }

    fn verdict(&self, instance: &bs_ec::Instance) -> PyResult<Verdict> {
        bs_ec::verify_stated(instance, &self.read()?).map_err(bad_schedule)
    }
}

/// It results in the cost, the checked bound, and whether the cost is within the gap of that, if one is given.
#[pyfunction]
pub(crate) fn verify(instance: &Instance, schedule: Stated, gap: Option<&str>) -> PyResult<Task> {
    let (instance, gap) = (instance.0.clone(), gap.map(|gap| parsed("require_gap", gap)).transpose()?);
    Task::of(move || {
        let verdict = schedule.verdict(&instance)?;
        Ok((
            verdict.cost.to_string(),
            verdict.lower_bound.to_string(),
            gap.is_none_or(|gap| verdict.is_within(gap)),
        ))
    })
}

/// The ids of a valid schedule's edges. A hunt calls this often on tiny graphs, so it starts no thread.
#[pyfunction]
pub(crate) fn resolve(instance: &Instance, schedule: Stated) -> PyResult<Batches> {
    guarded(|| Ok(to_batches(&schedule.verdict(&instance.0)?.schedule)))
}

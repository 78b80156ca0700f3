//! Checking a schedule. Python states it as JSON, so that one reader and one checker judge all.

use std::path::PathBuf;

use bs_ec::{EdgeId, ReadOptions, Schedule, StatedSchedule, Verdict};
use pyo3::{prelude::*, pybacked::PyBackedBytes};

use crate::{
    errors::{bad_input, bad_schedule, guarded},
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

/// It results in the cost, and whether the schedule is proved optimal.
#[pyfunction]
pub(crate) fn verify(instance: &Instance, schedule: Stated) -> PyResult<Task> {
    let instance = instance.0.clone();
    Task::of(move || {
        let verdict = schedule.verdict(&instance)?;
        Ok((verdict.cost.to_string(), verdict.proof.is_some()))
    })
}

/// The ids of a valid schedule's edges. A hunt calls this often on tiny graphs, so it starts no thread.
#[pyfunction]
pub(crate) fn resolve(instance: &Instance, schedule: Stated) -> PyResult<Batches> {
    guarded(|| Ok(to_batches(&schedule.verdict(&instance.0)?.schedule)))
}

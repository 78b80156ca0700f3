//! What the problem has beside its edges, as it crosses between Python and Rust.

use std::path::PathBuf;

use bs_ec::{HuntOptions, Instance, InstanceError, Resources, Weight};
use pyo3::prelude::*;

use crate::{
    errors::{bad_input, parsed},
    task::Task,
};

/// A dict, in which None is not given.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Problem {
    setup_time: Option<String>,
    max_batches: Option<usize>,
    ports: Option<usize>,
    max_batch_size: Option<usize>,
    distance: Option<usize>,
    /// In JSON, under the instance's names.
    resources: Option<String>,
}

impl Problem {
    pub(crate) fn of(instance: &Instance) -> Self {
        Self {
            setup_time: instance.setup_time().map(|time| time.to_string()),
            max_batches: instance.max_batches(),
            ports: instance.ports(),
            max_batch_size: instance.max_batch_size(),
            distance: instance.distance(),
            resources: instance.resources().map(to_json),
        }
    }

    fn setup_time(&self) -> PyResult<Option<Weight>> {
        self.setup_time.as_deref().map(|time| parsed("setup_time", time)).transpose()
    }

    /// What is not given stays as the instance has it.
    pub(crate) fn apply(&self, mut instance: Instance) -> PyResult<Instance> {
        // A time of 0 is the plain problem, and its schedules should say no more than that.
        if let Some(time) =
            self.setup_time()?.filter(|&time| time > Weight::ZERO || instance.setup_time().is_some())
        {
            instance = instance
                .with_setup_time(time)
                .map_err(|cause| bad_input(format_args!("setup_time: {cause}")))?;
        }
        let capped = self.max_batches.into_iter().fold(instance, Instance::with_max_batches);
        let resources = self.resources.as_deref().map(from_json).transpose()?;
        self.limit(capped, resources).map_err(bad_input)
    }

    /// Ports and a distance exclude each other. So an earlier distance goes first, and a new one comes last.
    fn limit(&self, instance: Instance, resources: Option<Resources>) -> Result<Instance, InstanceError> {
        let is_replaced = self.distance.is_some() && instance.distance().is_some();
        let instance = if is_replaced { instance.with_distance(1)? } else { instance };
        let instance = self.ports.into_iter().try_fold(instance, Instance::with_ports)?;
        let instance = self.max_batch_size.into_iter().try_fold(instance, Instance::with_max_batch_size)?;
        let instance = resources.into_iter().try_fold(instance, Instance::with_resources)?;
        self.distance.into_iter().try_fold(instance, Instance::with_distance)
    }

    pub(crate) fn for_hunt(&self, options: HuntOptions) -> PyResult<HuntOptions> {
        let options = self.setup_time()?.into_iter().fold(options, HuntOptions::setup_time);
        let options = self.max_batches.into_iter().fold(options, HuntOptions::max_batches);
        let options = self.ports.into_iter().fold(options, HuntOptions::ports);
        let options = self.max_batch_size.into_iter().fold(options, HuntOptions::max_batch_size);
        Ok(self.distance.into_iter().fold(options, HuntOptions::distance))
    }
}

pub(crate) fn to_json(resources: &Resources) -> String {
    let mut json = Vec::new();
    bs_ec::write_resources(resources, &mut json).expect("a vector takes any bytes");
    String::from_utf8(json).expect("JSON is UTF-8")
}

/// The caller never saw this JSON, so its one line is no place to them.
pub(crate) fn from_json(json: &str) -> PyResult<Resources> {
    bs_ec::parse_resources(json).map_err(|error| bad_input(error.to_string().trim_start_matches("line 1: ")))
}

/// It results in a file's resources as plain JSON, in which every name is a string.
#[pyfunction]
pub(crate) fn read_resources(path: PathBuf) -> PyResult<Task> {
    Task::of(|| Ok(to_json(&bs_ec::read_resources(path).map_err(bad_input)?)))
}

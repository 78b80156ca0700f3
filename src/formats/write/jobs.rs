//! Jobs in JSON.

use std::io::{self, BufWriter, Write};

use serde_json::json;

use super::resources;
use crate::{
    formats::{collector::survives, json::JOBS_FORMAT},
    problem::{Instance, jobs::MAX_CONFLICTS},
};

/// Writes jobs as a `bsec-jobs/1` file, with their conflicts and the resources that came with them. It reads back
/// with the same ids. A set-up time, a cap on batches and the limits are not written.
///
/// Intervals are written as the pairs that overlap. It fails on an instance of edges, on more conflicts than can be
/// read, and on a name that would not survive reading: one that is empty, very long, or has spaces around it.
pub fn write_jobs(instance: &Instance, output: impl Write) -> io::Result<()> {
    if let Some(obstacle) = obstacle(instance) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, obstacle));
    }
    let names = Vec::from_iter(instance.edges().map(|job| json!(job.source).to_string()));
    let mut output = BufWriter::new(output);
    let jobs = instance
        .edges()
        .zip(&names)
        .map(|(job, name)| format!(r#"{{"name": {name}, "weight": {}}}"#, job.weight));
    let conflicts = instance
        .conflicts()
        .map(|[first, second]| format!("[{}, {}]", names[first.index()], names[second.index()]));
    let resources =
        instance.job_resources().into_iter().flat_map(|resources| &resources.list).map(resources::entry);
    write!(output, r#"{{"format": "{JOBS_FORMAT}""#)?;
    write_array("jobs", jobs, &mut output)?;
    write_array("conflicts", conflicts, &mut output)?;
    write_array("resources", resources, &mut output)?;
    writeln!(output, "}}")?;
    output.flush()
}

fn obstacle(instance: &Instance) -> Option<String> {
    if !instance.is_of_jobs() {
        return Some("the instance has edges, and not jobs".to_owned());
    }
    if instance.conflicts().nth(MAX_CONFLICTS).is_some() {
        return Some(format!("a file of jobs cannot hold more than {MAX_CONFLICTS} conflicts"));
    }
    let job = instance.graph.edges().find(|&job| !survives(instance.job_name(job)))?;
    Some(format!("the name of {} would not be read back as it is", instance.describe_edge(job)))
}

fn write_array(member: &str, items: impl Iterator<Item = String>, output: &mut impl Write) -> io::Result<()> {
    write!(output, ",\n \"{member}\": [")?;
    for (position, item) in items.enumerate() {
        write!(output, "{}\n  {item}", if position > 0 { "," } else { "" })?;
    }
    write!(output, "]")
}

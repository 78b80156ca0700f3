//! Writers of instances, resources and schedules.

mod csv;
mod edge_list;
mod html;
mod jobs;
mod json;
mod picture;
mod report;
mod resources;
mod table;

use std::io::{self, BufWriter, Write};

pub use edge_list::write_edge_list;
pub use jobs::write_jobs;
pub use resources::write_resources;
#[cfg(feature = "solvers")]
pub(crate) use {edge_list::renamed_resources, report::describe_limits};

use crate::problem::{Instance, Solution};

/// Writes an edge list, or a file of jobs.
#[cfg(feature = "solvers")]
pub(crate) fn write_instance(instance: &Instance, output: impl Write) -> io::Result<()> {
    if instance.is_of_jobs() { write_jobs(instance, output) } else { write_edge_list(instance, output) }
}

/// A way to write a schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScheduleFormat {
    /// `bsec-schedule/1` in JSON, with the certificate if there is one.
    Json,
    /// One edge a row.
    Csv,
    /// A Gantt chart, or a summary chart on a huge instance.
    Svg,
    /// One self-contained page with the chart and the batches.
    Html,
    /// Plain text for a person, shortened on a huge instance. Its layout may change.
    Table,
    /// For the Python package: a picture of at most 200 kB.
    #[doc(hidden)]
    SmallSvg,
}

/// Writes a solution of this instance. The output is buffered here.
///
/// ```
/// # #[cfg(feature = "solvers")] {
/// use bs_ec::{Instance, ScheduleFormat, SolveOptions, solve, write_schedule};
///
/// let path = Instance::from_edges([("a", "b", 5), ("b", "c", 3)])?;
/// let mut json = Vec::new();
/// write_schedule(&path, &solve(&path, &SolveOptions::new())?, ScheduleFormat::Json, &mut json)?;
/// assert!(String::from_utf8(json)?.contains(r#""cost": 8"#));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_schedule(
    instance: &Instance,
    solution: &Solution,
    format: ScheduleFormat,
    output: impl Write,
) -> io::Result<()> {
    let batches = || solution.schedule.batches();
    if batches().len() != solution.profile.len()
        || batches().flatten().any(|edge| edge.index() >= instance.edge_count())
    {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "the solution is not one of this instance"));
    }
    let mut output = BufWriter::with_capacity(1 << 16, output);
    let report = report::Report { instance, solution };
    match format {
        ScheduleFormat::Json => json::write(report, &mut output),
        ScheduleFormat::Csv => csv::write(report, &mut output),
        ScheduleFormat::Svg => picture::write(report, &mut output),
        ScheduleFormat::SmallSvg => picture::write_small(report, &mut output),
        ScheduleFormat::Html => html::write(report, &mut output),
        ScheduleFormat::Table => table::write(report, &mut output),
    }?;
    output.flush()
}

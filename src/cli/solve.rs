//! `bsec solve`.

use std::{
    io::IsTerminal,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use super::{
    exit::{Exit, Failure, rewrite_line, say},
    input::InputFlags,
    limits,
    output::OutputFlags,
    problem::ProblemFlags,
};
use crate::{
    Algorithm, Instance, Progress, Schedule, ScheduleFault, SolveError, SolveOptions, Status, StopReason,
    Weight, adapt_schedule,
    formats::{
        escape::{counted, file_name, terminal},
        is_standard_input,
    },
    read_schedule, solve, verify,
};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  bsec solve traffic.csv
  bsec solve traffic.csv --certify --output schedule.json
  bsec solve matrix.txt --gap 0.001 --time-limit 5 --output schedule.html
  bsec solve traffic.csv --setup-time 0.5 --max-batches 12 --start earlier.json
  bsec solve traffic.csv --ports 2 --max-batch-size 8 --resources racks.json

Exit: 0 a schedule was written, 1 none is within --max-batches, 2 bad input, 3 undecided.")]
pub(super) struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// How to search
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = limits::algorithm())]
    algorithm: Algorithm,
    /// Write the best schedule so far after this much wall time; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = limits::seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Stop after this much counted work, a unit being about a second on one core. The result then
    /// does not depend on the load, --threads or the clock, unless --time-limit strikes first
    #[arg(long, value_name = "N", value_parser = limits::work, allow_negative_numbers = true)]
    work_limit: Option<f64>,
    /// Begin from this JSON or CSV schedule, which may be one for an earlier version of the instance
    #[arg(long, value_name = "SCHEDULE")]
    start: Option<PathBuf>,
    /// Stop once the cost exceeds the bound by at most this fraction of the bound
    #[arg(long, value_name = "FRACTION", default_value = "0", allow_negative_numbers = true)]
    gap: Weight,
    /// Threads that search; with 1, a seed always gives the same schedule [default: the cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// The seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Add a proof of optimality, or else of a bound, to the JSON schedule, for `verify`
    #[arg(long)]
    certify: bool,
    /// Exit with 3 unless the schedule is proved optimal, and certified if that is asked for
    #[arg(long)]
    require_optimal: bool,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    input: InputFlags,
}

pub(super) fn run(arguments: Arguments, started: Instant) -> Result<Exit, Failure> {
    arguments
        .output
        .check(&Vec::from_iter(arguments.problem.resources_file().into_iter().chain([&*arguments.file])))?;
    if is_standard_input(&arguments.file) && arguments.start.as_deref().is_some_and(is_standard_input) {
        return Err(Failure::new("the instance and --start cannot both be standard input"));
    }
    let problem = arguments.problem.load(&arguments.input)?;
    let instance = problem.apply(arguments.input.read_beside(&arguments.file, arguments.start.is_some())?)?;
    let start = arguments.start.as_deref().map(|path| read_start(&instance, path, &arguments.input));
    let start = start.transpose()?;
    let mut options = SolveOptions::new()
        .algorithm(arguments.algorithm)
        .time_limit(arguments.time_limit.saturating_sub(started.elapsed()))
        .gap(arguments.gap)
        .threads(arguments.threads.map_or(0, usize::from))
        .seed(arguments.seed)
        .certify(arguments.certify)
        .cancel(limits::cancel_on_interrupt());
    options = start.into_iter().fold(options, SolveOptions::start);
    options = arguments.work_limit.into_iter().fold(options, SolveOptions::work_limit);
    let shows_progress = std::io::stderr().is_terminal();
    if shows_progress {
        options = options.on_progress(move |Progress { cost, lower_bound, .. }| {
            let seconds = started.elapsed().as_secs_f64();
            rewrite_line(&format!("best {cost}, bound {lower_bound}, {seconds:.1} s"));
        });
    }
    let solved = solve(&instance, &options);
    if shows_progress {
        rewrite_line("");
    }
    let is_late = started.elapsed() >= arguments.time_limit;
    let solution = match solved {
        Err(answer @ SolveError::Impossible { .. }) => {
            return Ok(without_schedule(&answer, Exit::CheckFailed));
        }
        Err(answer @ SolveError::NoSchedule { .. }) => return Ok(without_schedule(&answer, Exit::Undecided)),
        solved => solved?,
    };
    arguments.output.emit(&instance, &solution)?;

    if arguments.work_limit.is_some() && is_late && solution.status != Status::Feasible(StopReason::WorkLimit)
    {
        say("note: --time-limit struck before --work-limit, so another run may give another result");
    }
    let lacks_certificate = arguments.certify && solution.certificate.is_none();
    if lacks_certificate {
        let cause = if solution.is_optimal() {
            "it was not built within the limits"
        } else {
            "the schedule is not proved optimal"
        };
        say(format_args!("note: there is no certificate of optimality, only one of a bound: {cause}"));
    }
    if arguments.certify && !arguments.output.has_json() {
        say("note: the certificate was checked but not saved; --json or --output FILE.json keeps it");
    }
    let is_undecided = arguments.require_optimal && (lacks_certificate || !solution.is_optimal());
    Ok(if is_undecided { Exit::Undecided } else { Exit::Done })
}

fn without_schedule(answer: &SolveError, exit: Exit) -> Exit {
    say(format_args!("{}{answer}", if exit == Exit::Undecided { "undecided: " } else { "" }));
    exit
}

/// The start in the instance's own edges. What does not carry over is said on standard error.
fn read_start(instance: &Instance, path: &Path, input: &InputFlags) -> Result<Schedule, Failure> {
    let stated = read_schedule(path, &input.options());
    let stated = stated.map_err(|error| Failure::new(format_args!("--start: {error}")))?;
    let start = adapt_schedule(instance, &stated).map_err(|fault| {
        let fault = fault.to_string();
        Failure::new(format_args!("--start: {} is not a schedule: {}", file_name(path), terminal(&fault)))
    })?;
    let kept: usize = start.batches().map(<[_]>::len).sum();
    let gone = stated.batches.iter().map(|batch| batch.edges.len()).sum::<usize>() - kept;
    if gone > 0 {
        say(format_args!("note: the start has {} that the instance lacks", counted(gone, instance.noun())));
    }
    if kept < instance.edge_count() {
        let edges = counted(instance.edge_count(), instance.noun());
        say(format_args!("note: the start has {kept} of the instance's {edges}; the rest are placed anew"));
    }
    let batches = start.batches().filter(|batch| !batch.is_empty()).count();
    if instance.max_batches().is_some_and(|cap| batches > cap) {
        say(format_args!(
            "note: the start's {batches} batches are over the cap, so the result may be dearer"
        ));
    }
    if let Err(ScheduleFault::Conflict { .. } | ScheduleFault::OverCapacity { .. }) = verify(instance, &start)
    {
        let broken = if instance.is_of_jobs() { "a conflict or a limit" } else { "the limits" };
        say(format_args!("note: the start breaks {broken} and is repaired, so the result may be dearer"));
    }
    Ok(start)
}

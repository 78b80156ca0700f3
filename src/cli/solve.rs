//! `bsec solve`.

use std::{
    io::IsTerminal,
    path::PathBuf,
    time::{Duration, Instant},
};

use super::{
    exit::{Exit, Failure, rewrite_line, say},
    input::InputFlags,
    limits,
    output::OutputFlags,
    problem::ProblemFlags,
};
use crate::{Algorithm, Progress, SolveOptions, Weight, solve};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  bsec solve traffic.csv
  bsec solve traffic.csv --certify --output schedule.json
  bsec solve matrix.txt --gap 0.001 --time-limit 5 --output schedule.html")]
pub(super) struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// How to search
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = limits::algorithm())]
    algorithm: Algorithm,
    /// Write the best schedule so far after this much wall time; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = limits::seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Stop once the cost exceeds the bound by at most this fraction of the bound
    #[arg(long, value_name = "FRACTION", default_value = "0", allow_negative_numbers = true)]
    gap: Weight,
    /// Threads that search; with 1, a seed always gives the same schedule [default: the cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// The seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Add a proof of optimality to the JSON schedule, for `verify --require-optimal`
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
    arguments.output.check(&arguments.file)?;
    let instance = arguments.problem.apply(arguments.input.read(&arguments.file)?)?;
    let mut options = SolveOptions::new()
        .algorithm(arguments.algorithm)
        .time_limit(arguments.time_limit.saturating_sub(started.elapsed()))
        .gap(arguments.gap)
        .threads(arguments.threads.map_or(0, usize::from))
        .seed(arguments.seed)
        .certify(arguments.certify)
        .cancel(limits::cancel_on_interrupt());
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
    let solution = solved?;
    arguments.output.emit(&instance, &solution)?;

    let lacks_certificate = arguments.certify && solution.certificate.is_none();
    if lacks_certificate {
        let cause = if solution.is_optimal() {
            "it was not built within the limits"
        } else {
            "the schedule is not proved optimal"
        };
        say(format_args!("note: there is no certificate: {cause}"));
    }
    if solution.certificate.is_some() && !arguments.output.has_json() {
        say("note: the certificate was checked but not saved; --json or --output FILE.json keeps it");
    }
    let is_undecided = arguments.require_optimal && (lacks_certificate || !solution.is_optimal());
    Ok(if is_undecided { Exit::Undecided } else { Exit::Done })
}

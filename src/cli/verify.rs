//! `bsec verify`.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

use serde_json::json;

use super::{
    exit::{self, Exit, Failure},
    input::InputFlags,
    problem::ProblemFlags,
};
use crate::{
    CertificateFault::{TooMuchWork, UnknownFormat},
    Instance, Proof, StatedFault, StatedSchedule, Verdict, Weight,
    formats::{
        escape::{counted, terminal},
        is_standard_input,
    },
    read_schedule, verify_stated,
};

const EXAMPLES: &str = "\
Examples:
  bsec verify traffic.csv schedule.json
  my-scheduler traffic.csv | bsec verify traffic.csv -
  bsec solve traffic.csv --certify --json | bsec verify traffic.csv - --require-optimal
  bsec verify traffic.csv schedule.json --require-gap 0.003

Exit: 0 valid, 1 a fault, 2 unreadable input, 3 valid but short of --require-optimal or --require-gap.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// The schedule in JSON or CSV, or - for standard input
    schedule: PathBuf,
    /// Exit 3 unless a certificate or the floors prove the schedule optimal
    #[arg(long)]
    require_optimal: bool,
    /// Exit 3 unless the cost exceeds a checked bound by at most this fraction of that bound
    #[arg(long, value_name = "FRACTION", allow_negative_numbers = true)]
    require_gap: Option<Weight>,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    input: InputFlags,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Failure> {
    refuse_shared_input(&arguments.file, &arguments.schedule)?;
    let problem = arguments.problem.load(&arguments.input)?;
    let instance = problem.apply(arguments.input.read_beside(&arguments.file, true)?)?;
    let checked = check(&instance, &read_schedule(&arguments.schedule, &arguments.input.options())?)?;
    exit::print(
        |output| if arguments.json { write_json(&checked, output) } else { write_text(&checked, output) },
    )?;
    Ok(match checked {
        Err(_) => Exit::CheckFailed,
        Ok(verdict) if arguments.require_optimal && verdict.proof.is_none() => Exit::Undecided,
        Ok(verdict) if arguments.require_gap.is_some_and(|gap| !verdict.is_within(gap)) => Exit::Undecided,
        Ok(_) => Exit::Done,
    })
}

pub(super) fn refuse_shared_input(instance: &Path, schedule: &Path) -> Result<(), Failure> {
    if is_standard_input(instance) && is_standard_input(schedule) {
        return Err(Failure::new("the instance and the schedule cannot both be standard input"));
    }
    Ok(())
}

/// A certificate that was not checked is not refuted either, so it is no fault of the schedule.
pub(super) fn check(
    instance: &Instance,
    stated: &StatedSchedule,
) -> Result<Result<Verdict, StatedFault>, Failure> {
    match verify_stated(instance, stated) {
        Err(StatedFault::Certificate(refusal @ (UnknownFormat(_) | TooMuchWork))) => {
            Err(Failure::new(refusal))
        }
        checked => Ok(checked),
    }
}

fn write_text(checked: &Result<Verdict, StatedFault>, output: &mut dyn Write) -> io::Result<()> {
    let verdict = match checked {
        Ok(verdict) => verdict,
        Err(fault) => return writeln!(output, "invalid: {}", terminal(&fault.to_string())),
    };
    writeln!(output, "valid: {}, cost {}", counted(verdict.schedule.batches().len(), "batch"), verdict.cost)?;
    match verdict.proof {
        Some(Proof::Certificate) => writeln!(output, "optimal: proved by its certificate"),
        Some(_) => writeln!(output, "optimal: the cost equals the sum of the floors"),
        None if verdict.lower_bound > verdict.floors => {
            writeln!(output, "not proved optimal: its certificate proves the bound {}", verdict.lower_bound)
        }
        None => writeln!(
            output,
            "not proved optimal: there is no certificate of that, and the floors add up to {}",
            verdict.floors
        ),
    }?;
    verdict.unchecked.iter().try_for_each(|statement| writeln!(output, "unchecked: {}", terminal(statement)))
}

fn write_json(checked: &Result<Verdict, StatedFault>, output: &mut dyn Write) -> io::Result<()> {
    let verdict = checked.as_ref().ok();
    let proof = verdict.and_then(|verdict| verdict.proof);
    // Weights go in as their digits: serde_json's numbers would round them.
    let figure = |figure: fn(&Verdict) -> String| verdict.map_or("null".to_owned(), figure);
    let members = [
        ("format", json!("bsec-verdict/1").to_string()),
        ("valid", verdict.is_some().to_string()),
        ("fault", json!(checked.as_ref().err().map(StatedFault::to_string)).to_string()),
        ("cost", figure(|verdict| verdict.cost.to_string())),
        ("floors", figure(|verdict| verdict.floors.to_string())),
        ("lower_bound", figure(|verdict| verdict.lower_bound.to_string())),
        ("proved_optimal", proof.is_some().to_string()),
        ("proof", json!(proof.map(Proof::name)).to_string()),
        ("unchecked", json!(verdict.map_or(&[][..], |verdict| &verdict.unchecked)).to_string()),
    ];
    writeln!(output, "{{{}}}", members.map(|(name, value)| format!("\"{name}\": {value}")).join(", "))
}

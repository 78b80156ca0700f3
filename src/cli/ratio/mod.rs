//! `bsec ratio`, and `bsec ratio check`, which needs no solver.

#[cfg(feature = "solvers")]
mod derive;
mod explain;
#[cfg(feature = "solvers")]
mod table;

use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};

use super::exit::{self, Exit, Failure};
use crate::{Fraction, RatioCertificate, RatioError, ratio::CAVEAT, verify_ratio};

/// Several times the largest certificate that `derive` writes.
const MAX_FILE_BYTES: u64 = 16 << 20;

const EXAMPLES: &str = "\
Examples:
  bsec ratio derive --degree 4
  bsec ratio check models/ratio/degree-4.json
  bsec ratio table";

const CHECK_EXAMPLES: &str = "\
Examples:
  bsec ratio check models/ratio/degree-12.json
  bsec ratio check --degree 4 --multipliers 44/458,66/458,99/458,138/458 --ratio 458/347

Exit codes: 0 accepted, 1 rejected, 2 unreadable.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Find the least ratio that follows from Lemma 2, or from your own inequalities
    #[cfg(feature = "solvers")]
    Derive(derive::Arguments),
    /// Check a certificate in exact arithmetic, with no solver
    Check(CheckArguments),
    /// List the computed ratios beside the printed and the earlier ones
    #[cfg(feature = "solvers")]
    Table(table::Arguments),
}

#[derive(clap::Args)]
#[command(after_help = CHECK_EXAMPLES)]
struct CheckArguments {
    /// A certificate, or - for standard input
    #[arg(value_name = "CERTIFICATE.json", required_unless_present = "degree")]
    #[arg(conflicts_with_all = ["degree", "multipliers", "ratio"])]
    certificate: Option<PathBuf>,
    /// Use Lemma 2 at this maximum degree, with the built-in certificates of the smaller ratios
    #[arg(long, value_name = "N", requires_all = ["multipliers", "ratio"])]
    degree: Option<usize>,
    /// One for each inequality, at any positive scale: the first term, then q = 1, 2, …
    #[arg(long, value_name = "A,B,...", allow_hyphen_values = true)]
    multipliers: Option<String>,
    /// The ratio claimed, as a fraction or a decimal
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    ratio: Option<String>,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Failure> {
    match arguments.command {
        #[cfg(feature = "solvers")]
        Command::Derive(arguments) => derive::run(arguments),
        Command::Check(arguments) => check(arguments),
        #[cfg(feature = "solvers")]
        Command::Table(arguments) => table::run(arguments),
    }
}

fn check(arguments: CheckArguments) -> Result<Exit, Failure> {
    let certificate = match &arguments.certificate {
        Some(path) => read(path, RatioCertificate::from_json)?,
        None => {
            let listed = arguments.multipliers.as_deref().unwrap_or_default().split(',').zip(1..);
            let multipliers = listed.map(|(text, place)| number(text, &format!("multiplier {place}")));
            RatioCertificate::from_multipliers(
                arguments.degree.unwrap_or_default(),
                multipliers.collect::<Result<_, _>>()?,
                number(arguments.ratio.as_deref().unwrap_or_default(), "--ratio")?,
            )?
        }
    };
    let verdict = verify_ratio(&certificate);
    exit::print(|output| {
        if !arguments.json {
            return explain::write(output, &certificate, &verdict);
        }
        let report = serde_json::json!({
            "format": "bsec-ratio-check/1",
            "accepted": verdict.is_ok(),
            "fault": verdict.as_ref().err().map(ToString::to_string),
            "degree": certificate.degree(),
            "ratio": certificate.ratio().to_string(),
            "exact": verdict.is_ok() && certificate.is_exact(),
            "note": CAVEAT,
        });
        writeln!(output, "{report}")
    })?;
    Ok(if verdict.is_ok() { Exit::Done } else { Exit::CheckFailed })
}

/// Parsed here, because clap would echo an enormous number in full.
fn number(text: &str, place: &str) -> Result<Fraction, Failure> {
    text.parse().map_err(|cause| Failure::new(format_args!("cannot read {place}: {cause}")))
}

/// Reads a file, or standard input for `-`, and names it in any error.
fn read<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, RatioError>) -> Result<T, Failure> {
    let failure = |cause: &dyn std::fmt::Display| Failure::new(format_args!("{}: {cause}", path.display()));
    let source: Box<dyn Read> = match path.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ => Box::new(File::open(path).map_err(|cause| failure(&cause))?),
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|cause| failure(&cause))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(failure(&format_args!("the file is larger than {} MiB", MAX_FILE_BYTES >> 20)));
    }
    parse(str::from_utf8(&bytes).map_err(|cause| failure(&cause))?).map_err(|cause| failure(&cause))
}

/// The extension of `--output` in lower case, or `None` for standard output.
#[cfg(feature = "solvers")]
fn extension(path: Option<&Path>) -> Option<String> {
    path.filter(|path| path.as_os_str() != "-").map(super::output::extension)
}

#[cfg(feature = "solvers")]
fn deliver(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>,
) -> Result<(), Failure> {
    match path.filter(|path| path.as_os_str() != "-") {
        Some(path) => super::output::write_atomically(path, write),
        None => exit::print(write),
    }
}

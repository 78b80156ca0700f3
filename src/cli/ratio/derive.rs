//! `bsec ratio derive`.

use std::path::PathBuf;

use super::{Exit, Failure, deliver, explain, extension, read};
use crate::{
    RatioSystem,
    cli::{exit, output::check_writable},
    derive_ratio, derive_system_ratio,
};

const EXAMPLES: &str = r#"Examples:
  bsec ratio derive --degree 4
  bsec ratio derive --degree 12 --output degree-12.json
  bsec ratio derive system.json --json

A system lists the coefficients of w1, w2, … in each inequality. For W ≤ 2·w1 and W ≤ w1 + 7/6·w2:
  {"format": "bsec-system/1", "inequalities": [{"coefficients": [2]}, {"coefficients": [1, "7/6"]}]}"#;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Your own inequalities, or - for standard input
    #[arg(value_name = "SYSTEM.json", required_unless_present = "degree", conflicts_with = "degree")]
    system: Option<PathBuf>,
    /// Use Lemma 2 at this maximum degree: exact through 12, rounded upward to 128
    #[arg(long, value_name = "N")]
    degree: Option<usize>,
    /// Print the certificate as JSON
    #[arg(long)]
    json: bool,
    /// Also write the certificate to a .json file, or the calculation to a .txt file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Failure> {
    let file_is_json = match extension(arguments.output.as_deref()).as_deref() {
        None => None,
        Some("json") => Some(true),
        Some("txt") => Some(false),
        Some(_) => return Err(Failure::new("--output must end in .json or .txt")),
    };
    if let Some(path) = arguments.output.as_deref().filter(|_| file_is_json.is_some()) {
        check_writable(path, arguments.system.as_deref().as_slice())?;
    }
    let certificate = match &arguments.system {
        Some(path) => read(path, |text| derive_system_ratio(&RatioSystem::from_json(text)?))?,
        None => derive_ratio(arguments.degree.unwrap_or_default())?,
    };
    let write = |output: &mut dyn std::io::Write, json: bool| match json {
        true => output.write_all(certificate.to_json().as_bytes()),
        false => explain::write(output, &certificate, &Ok(())),
    };
    if let Some(json) = file_is_json {
        deliver(arguments.output.as_deref(), |output| write(output, json))?;
    }
    exit::print(|output| write(output, arguments.json))?;
    Ok(Exit::Done)
}

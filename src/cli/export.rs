//! `bsec export`.

use std::path::PathBuf;

use super::{
    exit::{Exit, Failure},
    input::InputFlags,
    output,
};
use crate::exact::{self, ModelFormat};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  bsec export traffic.csv --output model.lp && glpsol --lp model.lp
  bsec export traffic.csv --output model.wcnf")]
pub(super) struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// The model's file: .lp (CPLEX LP), .mps (free MPS) or .wcnf (MaxSAT)
    #[arg(long, short, value_name = "MODEL")]
    output: PathBuf,
    #[command(flatten)]
    input: InputFlags,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Failure> {
    let path = &arguments.output;
    let format = match output::extension(path).as_str() {
        "lp" => ModelFormat::Lp,
        "mps" => ModelFormat::Mps,
        "wcnf" => ModelFormat::Wcnf,
        _ => {
            return Err(Failure::new(format_args!(
                "{path:?}: a model's file must end in .lp, .mps or .wcnf"
            )));
        }
    };
    output::check_writable(path, &[&arguments.file])?;
    let instance = arguments.input.read(&arguments.file)?;
    output::write_atomically(path, |file| exact::export(&instance, format, file))?;
    Ok(Exit::Done)
}

//! `bsec export`.

use std::path::{Path, PathBuf};

use super::{
    exit::{Exit, Failure, say},
    input::InputFlags,
    output,
    problem::ProblemFlags,
    verify,
};
use crate::{
    exact::{self, ModelFormat},
    formats::{escape::terminal, read_schedule},
    problem::{Certificate, Instance, Proof},
    veripb::{Model, Translation},
};

const EXAMPLES: &str = "\
Examples:
  bsec export traffic.csv --output model.lp && glpsol --lp model.lp
  bsec export traffic.csv --output model.wcnf

  bsec solve traffic.csv --certify --output schedule.json
  bsec export traffic.csv --output model.opb
  bsec export traffic.csv --schedule schedule.json --output proof.pbp
  veripb model.opb proof.pbp

Exit: 0 written, 1 the schedule has a fault, 2 unreadable or too large, 3 the schedule has no proof.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// The file to write: a model in .lp (CPLEX LP), .mps (free MPS), .wcnf (MaxSAT) or .opb
    /// (pseudo-Boolean), or a .pbp (VeriPB proof for the .opb model)
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// For a .pbp: the schedule to prove optimal, from `solve --certify`, or - for standard input
    #[arg(long, value_name = "SCHEDULE")]
    schedule: Option<PathBuf>,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    input: InputFlags,
}

/// What the output's extension asks for.
enum Product<'a> {
    LevelModel(ModelFormat),
    PlainModel,
    Proof { schedule: &'a Path },
}

impl Arguments {
    fn product(&self) -> Result<Product<'_>, Failure> {
        let refuse = |cause| Err(Failure::new(format_args!("{:?}: {cause}", self.output)));
        match (output::extension(&self.output).as_str(), &self.schedule) {
            ("lp", None) => Ok(Product::LevelModel(ModelFormat::Lp)),
            ("mps", None) => Ok(Product::LevelModel(ModelFormat::Mps)),
            ("wcnf", None) => Ok(Product::LevelModel(ModelFormat::Wcnf)),
            ("opb", None) => Ok(Product::PlainModel),
            ("pbp", Some(schedule)) => Ok(Product::Proof { schedule }),
            ("pbp", None) => refuse("a proof needs --schedule, with a schedule from `bsec solve --certify`"),
            (_, Some(_)) => refuse("with --schedule the output is a proof, whose file must end in .pbp"),
            (_, None) => refuse("a model's file must end in .opb, .lp, .mps or .wcnf"),
        }
    }

    fn instance(&self) -> Result<Instance, Failure> {
        self.problem.load(&self.input)?.apply(self.input.read_beside(&self.file, self.schedule.is_some())?)
    }
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Failure> {
    let (product, path) = (arguments.product()?, &arguments.output);
    let inputs = [Some(&*arguments.file), arguments.schedule.as_deref(), arguments.problem.resources_file()];
    output::check_writable(path, &Vec::from_iter(inputs.into_iter().flatten()))?;
    match product {
        Product::LevelModel(format) => {
            let instance = arguments.instance()?;
            output::write_atomically(path, |file| exact::export(&instance, format, file))?;
        }
        Product::PlainModel => {
            let instance = arguments.instance()?;
            let model = Model::new(&instance)?;
            output::write_atomically(path, |file| model.write(file))?;
        }
        Product::Proof { schedule } => return write_proof(&arguments, schedule),
    }
    Ok(Exit::Done)
}

/// Refuses what `verify --require-optimal` refuses, with the same exit code.
fn write_proof(arguments: &Arguments, schedule: &Path) -> Result<Exit, Failure> {
    verify::refuse_shared_input(&arguments.file, schedule)?;
    let instance = arguments.instance()?;
    let stated = read_schedule(schedule, &arguments.input.options())?;
    let verdict = match verify::check(&instance, &stated)? {
        Ok(verdict) if verdict.proof.is_some() => verdict,
        Ok(verdict) => {
            say(format_args!(
                "not proved optimal: there is no certificate of that, and the floors add up to {}, below the cost {}; \
                 `bsec solve --certify` makes one",
                verdict.floors, verdict.cost
            ));
            return Ok(Exit::Undecided);
        }
        Err(fault) => {
            say(format_args!("invalid: {}", terminal(&fault.to_string())));
            return Ok(Exit::CheckFailed);
        }
    };
    let json =
        stated.certificate.or(stated.bound_certificate.filter(|_| verdict.proof == Some(Proof::Certificate)));
    let certificate = json.as_deref().map(Certificate::from_json).transpose()?;
    let certificate = certificate.unwrap_or_else(|| Certificate::of_floors(&instance.graph));
    let model = Model::new(&instance)?;
    let translation = Translation::new(&model, &verdict.schedule, &certificate)?;
    output::write_atomically(&arguments.output, |file| translation.write(file))?;
    Ok(Exit::Done)
}

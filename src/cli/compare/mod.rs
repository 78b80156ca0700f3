//! `bsec compare`.

mod files;

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    slice,
    time::Duration,
};

use files::{File, Shard};

use super::{
    exit::{Exit, Failure, print, say},
    input::InputFlags,
    limits,
    output::{check_writable, extension, write_atomically},
};
use crate::{
    Algorithm, CompareError, CompareOptions, Fraction, FractionError, Instance, SolveError,
    formats::escape::terminal,
    oracle::compare::{
        ExternalCommand, Subject, compare_all,
        report::{self, FileReport, Row, RowResult, Shape, Verdict},
    },
    ratio::CAVEAT,
};

const EXAMPLES: &str = "\
Examples:
  bsec compare instances/                     every algorithm that applies, on every file
  bsec compare star.csv --algorithms star,star-printed
  bsec compare instances/ --external 'python3 scheduler.py {}' --max-ratio 3/2
  bsec compare instances/ --shard 2/4 --junit results.xml --output results.html

Exit: 0 every check passed, 1 a check failed, 2 bad input or no check ran, 3 undecided.";

const USUAL: [Algorithm; 7] = {
    use Algorithm::*;
    [Kempe, Greedy, Konig, DegreeTwo, Tree, Star, Bipartite]
};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Instances, or folders of them; - is standard input
    #[arg(required = true, value_name = "FILE|DIR")]
    paths: Vec<PathBuf>,
    /// The algorithms to check [default: those that apply of kempe, greedy, konig, degree-two, tree,
    /// star and bipartite; none with --external]
    #[arg(long, alias = "algorithm", value_name = "A,B", value_delimiter = ',', value_parser = limits::algorithm())]
    algorithms: Vec<Algorithm>,
    /// Check a program. {} becomes the path of a CSV edge list (source,target,weight). It prints a
    /// JSON schedule, or each edge's batch number on a line
    #[arg(long, value_name = "COMMAND {}")]
    external: Option<ExternalCommand>,
    /// The most that cost / optimum may be, such as 1.5 or 7/6, for the program and for algorithms
    /// that do not prove optima
    #[arg(long, value_name = "R", value_parser = max_ratio)]
    max_ratio: Option<Fraction>,
    /// Wall time for each instance; inf is no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = limits::seconds)]
    time_limit: Duration,
    /// Pass only against optima that are proved in exact arithmetic
    #[arg(long)]
    certify: bool,
    /// Take only part I of N of the files, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Print one JSON object a line, for each instance and algorithm
    #[arg(long)]
    json: bool,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the results as .html (with charts), .json, .jsonl or .csv
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
}

/// Reads `--max-ratio`.
pub(super) fn max_ratio(text: &str) -> Result<Fraction, String> {
    let ratio: Fraction = text.parse().map_err(|error: FractionError| error.to_string())?;
    if ratio < 1.into() {
        return Err("no schedule beats the optimum, so the ratio must be 1 or more".to_owned());
    }
    Ok(ratio)
}

type Writer = fn(&[FileReport], &mut dyn Write) -> io::Result<()>;

pub(super) fn run(arguments: Arguments) -> Result<Exit, Failure> {
    let mut files = files::list(&arguments.paths);
    let destinations = arguments.destinations(&files)?;
    if let Some(shard) = arguments.shard {
        files = shard.select(files);
    }
    let cancel = limits::cancel_on_interrupt();
    let mut options = CompareOptions::new().time_limit(arguments.time_limit).certify(arguments.certify);
    if let Some(ratio) = &arguments.max_ratio {
        options = options.max_ratio(ratio.clone());
    }
    let options = options.cancel(cancel.clone());

    let mut reports = Vec::new();
    for file in &files {
        let report = if cancel.is_cancelled() {
            unread(file, Verdict::Undecided, "the run was interrupted first")
        } else {
            arguments.check(file, &options)
        };
        if arguments.json {
            print(|output| report::write_json_lines(slice::from_ref(&report), output))?;
        } else {
            print(|output| report::write_table(&report, output))?;
        }
        reports.push(report);
    }
    let mut exit = arguments.conclude(&reports)?;
    for (path, write) in destinations {
        if let Err(failure) = write_atomically(path, |output| write(&reports, output)) {
            say(format_args!("error: {}", failure.message()));
            exit = exit.max(Exit::Error);
        }
    }
    Ok(exit)
}

fn unread(file: &File, verdict: Verdict, cause: impl ToString) -> FileReport {
    let row = Row { algorithm: None, result: RowResult::NotCompared(verdict, cause.to_string()) };
    FileReport { file: file.path.display().to_string(), shape: None, rows: vec![row] }
}

impl Arguments {
    /// Refuses a destination before the work is done, not after.
    fn destinations(&self, files: &[File]) -> Result<Vec<(&Path, Writer)>, Failure> {
        let mut destinations: Vec<(&Path, Writer)> = Vec::new();
        if let Some(path) = &self.output {
            let write: Writer = match extension(path).as_str() {
                "html" | "htm" => report::write_html,
                "json" => report::write_json,
                "jsonl" => report::write_json_lines,
                "csv" => report::write_csv,
                _ => return Err(Failure::new("--output must end in .html, .json, .jsonl or .csv")),
            };
            destinations.push((path, write));
        }
        if let Some(path) = &self.junit {
            if self.junit == self.output {
                return Err(Failure::new("--junit and --output name the same file"));
            }
            destinations.push((path, report::write_junit));
        }
        let inputs: Vec<&Path> = files.iter().map(|file| file.path.as_path()).collect();
        destinations.iter().try_for_each(|(path, _)| check_writable(path, &inputs))?;
        Ok(destinations)
    }

    fn subjects(&self, instance: &Instance) -> Vec<Subject> {
        if self.algorithms.is_empty() && self.external.is_none() {
            let usual = USUAL.into_iter().map(Subject::BuiltIn);
            return usual.filter(|subject| subject.obstacle(instance).is_none()).collect();
        }
        let named =
            self.algorithms.iter().enumerate().filter(|&(at, name)| !self.algorithms[..at].contains(name));
        named
            .map(|(_, &name)| Subject::BuiltIn(name))
            .chain(self.external.clone().map(Subject::External))
            .collect()
    }

    fn check(&self, file: &File, options: &CompareOptions) -> FileReport {
        let read = match &file.error {
            Some(error) => Err(Failure::new(format_args!("cannot list the folder: {error}"))),
            None => self.input.read(&file.path),
        };
        let instance = match read {
            Ok(instance) => instance,
            Err(failure) => return unread(file, Verdict::Error, failure.message()),
        };
        let subjects = self.subjects(&instance);
        let results = compare_all(&instance, &Vec::from_iter(&subjects), options);
        let rows = subjects.iter().zip(results).map(|(subject, result)| {
            let result = match result {
                Ok(comparison) => RowResult::Compared(Box::new(comparison)),
                Err(error @ CompareError::Solve(SolveError::NotApplicable { .. })) if file.is_from_folder => {
                    RowResult::NotCompared(Verdict::Skipped, error.to_string())
                }
                Err(error) => RowResult::NotCompared(Verdict::Error, error.to_string()),
            };
            Row { algorithm: Some(subject.name()), result }
        });
        FileReport {
            file: file.path.display().to_string(),
            shape: Some(Shape::of(&instance)),
            rows: rows.collect(),
        }
    }

    /// Prints the summary, and gives the exit code.
    fn conclude(&self, reports: &[FileReport]) -> Result<Exit, Failure> {
        let rows = report::rows(reports).map(|(_, row)| row);
        let exits = rows.clone().map(|row| match row.verdict() {
            Verdict::Pass | Verdict::Skipped => Exit::Done,
            Verdict::Undecided => Exit::Undecided,
            Verdict::Error => Exit::Error,
            Verdict::Fail => Exit::CheckFailed,
        });
        let mut exit = exits.max().unwrap_or(Exit::Done);
        for row in rows.clone().filter(|row| row.verdict() == Verdict::Error) {
            say(format_args!("error: {}", terminal(&row.reason().unwrap_or_default())));
        }

        let ran = |name: &str| {
            rows.clone().any(|row| row.algorithm == Some(name) && row.verdict() != Verdict::Skipped)
        };
        // One shard may well hold no graph of some class.
        let unused = self.algorithms.iter().find(|algorithm| self.shard.is_none() && !ran(algorithm.name()));
        let complaint = match unused {
            _ if reports.is_empty() => Some("no check ran: there are no instance files to take".to_owned()),
            _ if rows.clone().all(|row| row.comparison().is_none()) => Some("no check ran".to_owned()),
            Some(algorithm) => Some(format!("`{algorithm}` was checked on no instance")),
            None => None,
        };
        if let Some(complaint) = complaint {
            say(format_args!("error: {complaint}"));
            exit = exit.max(Exit::Error);
        }
        if self.max_ratio.is_none() && (ran("bipartite") || ran("bipartite-printed")) {
            say(format_args!("note: Algorithm 5's guarantee rests on Lemma 2. {CAVEAT}"));
        }
        if self.json {
            say(report::summary(reports));
        } else {
            print(|output| writeln!(output, "{}", report::summary(reports)))?;
        }
        Ok(exit)
    }
}

//! `bsec ratio table`.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use serde::Serialize;

use super::{Exit, Failure, deliver, extension};
use crate::ratio::{
    CAVEAT, MAX_DEGREE,
    table::{self, FIRST_DEGREE, Row},
};

const EXAMPLES: &str = "\
Examples:
  bsec ratio table
  bsec ratio table --max-degree 64 --json
  bsec ratio table --output ratios.tex";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The last degree in the table
    #[arg(long, value_name = "N", default_value_t = 13)]
    #[arg(value_parser = clap::value_parser!(u64).range(FIRST_DEGREE as u64..=MAX_DEGREE as u64))]
    max_degree: u64,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// How to write the table [default: text, or by the extension of --output]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to a .txt, .json, .md or .tex file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
    Latex,
}

pub(super) fn run(arguments: Arguments) -> Result<Exit, Failure> {
    let path = arguments.output.as_deref();
    let format = match (arguments.format, extension(path).as_deref()) {
        (Some(format), _) => format,
        _ if arguments.json => Format::Json,
        (_, None | Some("txt")) => Format::Text,
        (_, Some("json")) => Format::Json,
        (_, Some("md")) => Format::Markdown,
        (_, Some("tex")) => Format::Latex,
        _ => {
            return Err(Failure::new(
                "--output must end in .txt, .json, .md or .tex, unless --format is given",
            ));
        }
    };
    let rows = table::rows(arguments.max_degree as usize)?;
    deliver(path, |output| match format {
        Format::Text => write_text(output, &rows),
        Format::Json => write_json(output, &rows),
        Format::Markdown => write_markdown(output, &rows),
        Format::Latex => write_latex(output, &rows),
    })?;
    Ok(Exit::Done)
}

const HEADINGS: [&str; 7] = ["Δ", "computed", "fraction", "printed", "earlier", "(2Δ−1)/3 [5]", "remark"];

const LEGEND: &str = "The computed ratios are from Lemma 2. Numbers in brackets are the paper's references.";

fn cells(row: &Row) -> [String; 7] {
    let fraction = match (row.exact, row.ratio.is_short()) {
        (true, true) => row.ratio.to_string(),
        (true, false) => format!("{} digits", row.ratio.0.numer().to_string().len()),
        (false, _) => "rounded upward".to_owned(),
    };
    let remark = match (row.is_printed_low(), row.greedy_wins()) {
        (true, _) => "the paper rounds down",
        (_, true) => "greedy's 2 wins",
        _ => "",
    };
    [
        row.degree.to_string(),
        row.ratio.decimal(6),
        fraction,
        row.printed.as_ref().map_or_else(|| "-".to_owned(), |printed| printed.decimal(2)),
        format!("{} [{}]", row.earlier.decimal(2), row.earlier_reference),
        row.linear.decimal(2),
        remark.to_owned(),
    ]
}

fn write_text(output: &mut dyn Write, rows: &[Row]) -> io::Result<()> {
    let lines: Vec<_> = [HEADINGS.map(str::to_owned)].into_iter().chain(rows.iter().map(cells)).collect();
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..HEADINGS.len() - 1).map(width).chain([0]).collect();
    for line in &lines {
        let padded: Vec<_> =
            line.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).collect();
        writeln!(output, "{}", padded.join("  ").trim_end())?;
    }
    writeln!(output, "\n{LEGEND}\n{CAVEAT}")
}

fn write_markdown(output: &mut dyn Write, rows: &[Row]) -> io::Result<()> {
    writeln!(output, "| {} |\n|{}---|", HEADINGS.join(" | "), "--:|".repeat(HEADINGS.len() - 1))?;
    for row in rows {
        writeln!(output, "| {} |", cells(row).join(" | "))?;
    }
    writeln!(output, "\n{LEGEND}\n{CAVEAT}")
}

fn write_latex(output: &mut dyn Write, rows: &[Row]) -> io::Result<()> {
    let headings = HEADINGS.join(" & ").replace("(2Δ−1)/3", r"$(2\Delta-1)/3$").replace('Δ', r"$\Delta$");
    writeln!(output, "\\begin{{tabular}}{{rrrrrrl}}\n\\hline\n{headings} \\\\\n\\hline")?;
    for row in rows {
        writeln!(output, "{} \\\\", cells(row).join(" & "))?;
    }
    writeln!(output, "\\hline\n\\end{{tabular}}\n\n{LEGEND}\n{CAVEAT}")
}

#[derive(Serialize)]
struct JsonTable {
    format: &'static str,
    note: &'static str,
    rows: Vec<JsonRow>,
}

#[derive(Serialize)]
struct JsonRow {
    degree: usize,
    ratio: String,
    decimal: String,
    exact: bool,
    printed: Option<String>,
    printed_rounds_down: bool,
    earlier: String,
    earlier_reference: u8,
    linear: String,
    greedy_wins: bool,
}

fn write_json(output: &mut dyn Write, rows: &[Row]) -> io::Result<()> {
    let json_row = |row: &Row| JsonRow {
        degree: row.degree,
        ratio: row.ratio.to_string(),
        decimal: row.ratio.decimal(6),
        exact: row.exact,
        printed: row.printed.as_ref().map(|printed| printed.decimal(2)),
        printed_rounds_down: row.is_printed_low(),
        earlier: row.earlier.decimal(2),
        earlier_reference: row.earlier_reference,
        linear: row.linear.to_string(),
        greedy_wins: row.greedy_wins(),
    };
    let table =
        JsonTable { format: "bsec-ratio-table/1", note: CAVEAT, rows: rows.iter().map(json_row).collect() };
    serde_json::to_writer_pretty(&mut *output, &table)?;
    writeln!(output)
}

//! Rows as people read them.

use std::io::{self, Write};

use super::{FileReport, Row};
use crate::{Fraction, Proof, formats::escape::terminal};

pub(super) const HEADINGS: [&str; 8] =
    ["algorithm", "cost", "optimum", "proof", "ratio", "guarantee", "time", "verdict"];

/// A guarantee with a longer denominator is shown as a decimal alone.
const MOST_GUARANTEE_BITS: u64 = 20;

/// A ratio, exactly and as a decimal.
pub(super) fn ratio_text(ratio: &Fraction) -> String {
    if ratio.0.is_integer() { ratio.to_string() } else { format!("{ratio} ({})", ratio.decimal(3)) }
}

pub(super) fn guarantee_text(ratio: &Fraction) -> String {
    if ratio.0.denom().bits() > MOST_GUARANTEE_BITS {
        format!("≈{}", ratio.decimal(6))
    } else {
        ratio_text(ratio)
    }
}

/// The text under each of the [`HEADINGS`], unescaped.
pub(super) fn cells(row: &Row) -> [String; HEADINGS.len()] {
    let found = row.comparison();
    let verdict = row.verdict().name();
    [
        row.algorithm.map(str::to_owned),
        found.and_then(|found| found.cost).map(|cost| cost.to_string()),
        found.map(|found| match found.optimum {
            Some(optimum) => optimum.to_string(),
            None => format!("{} to {}", found.lower_bound, found.upper_bound),
        }),
        found.and_then(|found| found.proof).map(Proof::name).map(str::to_owned),
        found.and_then(|found| found.ratio.as_ref()).map(ratio_text),
        found.and_then(|found| found.guarantee.as_ref()).map(guarantee_text),
        found.map(|found| format!("{:.3} s", found.elapsed.as_secs_f64())),
        Some(row.reason().map_or_else(|| verdict.to_owned(), |reason| format!("{verdict}: {reason}"))),
    ]
    .map(|cell| cell.unwrap_or_else(|| "-".to_owned()))
}

pub(crate) fn write_table(report: &FileReport, output: &mut dyn Write) -> io::Result<()> {
    let file = terminal(&report.file);
    let lines: Vec<_> = report.rows.iter().map(cells).collect();
    let Some(shape) = &report.shape else {
        return lines
            .iter()
            .try_for_each(|[.., verdict]| writeln!(output, "{file}: {}\n", terminal(verdict)));
    };
    writeln!(output, "{file}: {shape}")?;
    let lines = [vec![HEADINGS.map(str::to_owned)], lines].concat();
    for [figures @ .., verdict] in &lines {
        for (column, cell) in figures.iter().enumerate() {
            let width = lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0);
            write!(output, "  {cell:width$}")?;
        }
        writeln!(output, "  {}", terminal(verdict))?;
    }
    writeln!(output)
}

//! JUnit XML: a suite for each instance and a case for each algorithm.

use std::{
    io::{self, Write},
    slice,
};

use super::{
    FileReport, Row, RowResult, Verdict, count, rows,
    table::{HEADINGS, cells},
};
use crate::formats::escape::markup;

pub(crate) fn write_junit(files: &[FileReport], output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(output, r#"<testsuites name="bsec compare" {}>"#, totals(files))?;
    for report in files {
        let file = markup(&report.file);
        writeln!(output, r#"  <testsuite name="{file}" {}>"#, totals(slice::from_ref(report)))?;
        report.rows.iter().try_for_each(|row| write_case(&file, row, output))?;
        writeln!(output, "  </testsuite>")?;
    }
    writeln!(output, "</testsuites>")
}

fn seconds(row: &Row) -> f64 {
    row.comparison().map_or(0.0, |found| found.elapsed.as_secs_f64())
}

fn totals(files: &[FileReport]) -> String {
    format!(
        r#"tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3}""#,
        rows(files).count(),
        count(files, Verdict::Fail),
        count(files, Verdict::Error) + count(files, Verdict::Undecided),
        count(files, Verdict::Skipped),
        rows(files).fold(0.0, |total, (_, row)| total + seconds(row)),
    )
}

fn write_case(file: &str, row: &Row, output: &mut dyn Write) -> io::Result<()> {
    let name =
        row.algorithm.unwrap_or(if matches!(row.result, RowResult::RunFailed(_)) { "run" } else { "input" });
    writeln!(output, r#"    <testcase classname="{file}" name="{name}" time="{:.3}">"#, seconds(row))?;
    let message = format!(r#"message="{}""#, markup(&row.reason().unwrap_or_default()));
    let kind = row.failed_check().unwrap_or(row.verdict().name());
    match row.verdict() {
        Verdict::Pass => {}
        Verdict::Fail => writeln!(output, r#"      <failure type="{kind}" {message}/>"#)?,
        // CI servers show a skipped case as green, and undecided is never a pass.
        Verdict::Error | Verdict::Undecided => writeln!(output, r#"      <error type="{kind}" {message}/>"#)?,
        Verdict::Skipped => writeln!(output, "      <skipped {message}/>")?,
    }
    let figures = HEADINGS.iter().zip(cells(row)).map(|(heading, cell)| format!("{heading}: {cell}"));
    writeln!(output, "      <system-out>{}</system-out>", markup(&Vec::from_iter(figures).join("; ")))?;
    writeln!(output, "    </testcase>")
}

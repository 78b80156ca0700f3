//! JUnit XML: a suite for each instance and a case for each algorithm.

use std::io::{self, Write};

use super::{
    FileReport, Row, RowResult,
    table::{HEADINGS, cells},
};
use crate::oracle::junit::{self, Case, Suite};

pub(crate) fn write_junit(files: &[FileReport], output: &mut dyn Write) -> io::Result<()> {
    let suite = |report: &FileReport| Suite {
        name: report.file.clone(),
        cases: report.rows.iter().map(case).collect(),
    };
    junit::write("bsec compare", &Vec::from_iter(files.iter().map(suite)), output)
}

fn case(row: &Row) -> Case {
    let figures = HEADINGS.iter().zip(cells(row)).map(|(heading, cell)| format!("{heading}: {cell}"));
    Case {
        name: row.algorithm.unwrap_or(if matches!(row.result, RowResult::RunFailed(_)) {
            "run"
        } else {
            "input"
        }),
        seconds: row.comparison().map_or(0.0, |found| found.elapsed.as_secs_f64()),
        verdict: row.verdict(),
        failed_check: row.failed_check(),
        message: row.reason().unwrap_or_default(),
        output_lines: vec![Vec::from_iter(figures).join("; ")],
    }
}

//! One self-contained page: a chart for each algorithm, and then every row, failures first.

use std::io::{self, Write};

use super::{
    FileReport, Row, Verdict,
    chart::write_chart,
    rows, summary,
    table::{HEADINGS, cells, ratio_text},
};
use crate::{formats::escape::markup, ratio::CAVEAT};

pub(crate) fn write_html(files: &[FileReport], output: &mut dyn Write) -> io::Result<()> {
    writeln!(
        output,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>bsec compare</title>
<style>
{}</style>
</head>
<body>
<h1>Ratios against guarantees</h1>
<p><strong>{}.</strong></p>
<p>Each mark is one instance: its cost divided by the optimum, in the column of its greatest degree or of jobs.
<span class="pass">● passed</span>, <span class="fail">✕ failed</span>,
<span class="undecided">○ undecided</span>, <span class="guarantee">━ guarantee</span>.
A failure under the line broke another claim, which the table names.</p>
<div class="charts">"#,
        include_str!("page.css"),
        summary(files)
    )?;
    let mut algorithms: Vec<&str> = Vec::new();
    for algorithm in rows(files).filter_map(|(_, row)| row.comparison().and(row.algorithm)) {
        if !algorithms.contains(&algorithm) {
            algorithms.push(algorithm);
        }
    }
    for &algorithm in &algorithms {
        let compared =
            rows(files).filter(|(_, row)| row.algorithm == Some(algorithm) && row.comparison().is_some());
        write_figure(algorithm, &Vec::from_iter(compared), output)?;
    }
    writeln!(output, "</div>")?;
    if algorithms.iter().any(|name| name.starts_with("bipartite")) {
        writeln!(output, r#"<p class="note">Algorithm 5's guarantee ϱ rests on Lemma 2. {CAVEAT}</p>"#)?;
    }
    write_rows(files, output)?;
    writeln!(output, "</body>\n</html>")
}

fn write_figure(algorithm: &str, rows: &[(&FileReport, &Row)], output: &mut dyn Write) -> io::Result<()> {
    let ratios: Vec<_> = rows.iter().filter_map(|(_, row)| row.comparison()?.ratio.as_ref()).collect();
    let passed = rows.iter().filter(|(_, row)| row.verdict() == Verdict::Pass).count();
    let worst_verdict = rows.iter().map(|(_, row)| row.verdict()).min().unwrap_or(Verdict::Pass).name();
    write!(output, r#"<figure><figcaption><h2>{algorithm}</h2><span class="{worst_verdict}">"#)?;
    write!(output, "{passed} of {} passed</span>", rows.len())?;
    if let Some(worst) = ratios.iter().max() {
        write!(output, "; worst ratio {}", ratio_text(worst))?;
    }
    if rows.iter().all(|(_, row)| row.comparison().is_some_and(|found| found.guarantee.is_none())) {
        write!(output, "; no ratio is claimed")?;
    }
    if ratios.len() < rows.len() {
        write!(output, "; {} not drawn, for want of a cost or an optimum", rows.len() - ratios.len())?;
    }
    writeln!(output, "</figcaption>")?;
    write_chart(algorithm, rows, output)?;
    writeln!(output, "</figure>")
}

fn write_rows(files: &[FileReport], output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "<h2>Every check</h2>\n<div class=\"rows\"><table>")?;
    writeln!(output, "<tr><th>instance</th><th>graph</th><th>{}</th></tr>", HEADINGS.join("</th><th>"))?;
    let mut rows = Vec::from_iter(rows(files));
    rows.sort_by_key(|(_, row)| row.verdict());
    for (report, row) in rows {
        let shape = report.shape.as_ref().map_or_else(|| "-".to_owned(), ToString::to_string);
        let [figures @ .., verdict] = cells(row);
        writeln!(
            output,
            r#"<tr><td>{}</td><td>{shape}</td><td>{}</td><td class="{}">{}</td></tr>"#,
            markup(&report.file),
            figures.join("</td><td>"),
            row.verdict().name(),
            markup(&verdict)
        )?;
    }
    writeln!(output, "</table></div>")
}

//! A schedule in JSON. Weights are written from their digits, never through a float.

use std::io::{self, Write};

use super::report::Report;
use crate::{
    formats::json::SCHEDULE_FORMAT,
    problem::{Edge, Status, Weight},
};

pub(super) fn write(report: Report<'_>, output: &mut impl Write) -> io::Result<()> {
    let solution = report.solution;
    write!(output, r#"{{"format": "{SCHEDULE_FORMAT}", "algorithm": "{}", "#, solution.algorithm)?;
    write!(output, r#""status": "{}", "#, solution.status.name())?;
    match solution.status {
        Status::Optimal(proof) => writeln!(output, r#""proof": "{}","#, proof.name()),
        Status::Feasible(reason) => writeln!(output, r#""proof": null, "stop_reason": "{}","#, reason.name()),
    }?;
    for (name, value) in report.problem() {
        write!(output, r#" "{name}": {value},"#)?;
    }
    write!(output, r#" "cost": {}, "lower_bound": {}, "#, solution.cost, solution.lower_bound)?;
    write!(output, r#""preemptive_bound": {}, "#, report.instance.preemptive_bound())?;
    writeln!(
        output,
        r#""seconds": {}.{:06},"#,
        solution.elapsed.as_secs(),
        solution.elapsed.subsec_micros()
    )?;
    output.write_all(br#" "batches": ["#)?;
    let mut edges = report.edges();
    for batch in report.batches() {
        output.write_all(if batch.number > 1 { b",\n  {\"weight\": " } else { b"\n  {\"weight\": " })?;
        write_weight(batch.weight, output)?;
        output.write_all(br#", "edges": ["#)?;
        for (position, edge) in edges.by_ref().take(batch.edges().len()).enumerate() {
            output.write_all(if position > 0 { b",\n   " } else { b"\n   " })?;
            write_edge(report, edge, output)?;
        }
        output.write_all(b"]}")?;
    }
    output.write_all(b"]")?;
    for (name, certificate) in
        [("certificate", &solution.certificate), ("bound_certificate", &solution.bound_certificate)]
    {
        if let Some(certificate) = certificate {
            write!(output, ",\n \"{name}\": ")?;
            serde_json::to_writer(&mut *output, certificate)?;
        }
    }
    output.write_all(b"}\n")
}

/// This runs millions of times, and `write!` would take twice as long.
fn write_edge(report: Report<'_>, edge: Edge<'_>, output: &mut impl Write) -> io::Result<()> {
    output.write_all(br#"{"id": "#)?;
    serde_json::to_writer(&mut *output, &edge.id.index())?;
    if report.instance.is_of_jobs() {
        output.write_all(br#", "name": "#)?;
    } else {
        output.write_all(br#", "source": "#)?;
        serde_json::to_writer(&mut *output, edge.source)?;
        output.write_all(br#", "target": "#)?;
    }
    serde_json::to_writer(&mut *output, edge.target)?;
    if let Some(vertex) = report.dimacs_vertex(edge.id) {
        write!(output, r#", "dimacs_vertex": {vertex}"#)?;
    }
    output.write_all(br#", "weight": "#)?;
    write_weight(edge.weight, output)?;
    output.write_all(b"}")
}

fn write_weight(weight: Weight, output: &mut impl Write) -> io::Result<()> {
    match u64::try_from(weight.digits()) {
        Ok(whole) if weight.places() == 0 => Ok(serde_json::to_writer(output, &whole)?),
        _ => write!(output, "{weight}"),
    }
}

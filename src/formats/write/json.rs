//! A schedule in JSON. Weights are written from their digits, never through a float.

use std::io::{self, Write};

use super::report::Report;
use crate::{formats::json::SCHEDULE_FORMAT, problem::Status};

pub(super) fn write(report: Report<'_>, output: &mut impl Write) -> io::Result<()> {
    let solution = report.solution;
    write!(output, r#"{{"format": "{SCHEDULE_FORMAT}", "algorithm": "{}", "#, solution.algorithm)?;
    write!(output, r#""status": "{}", "#, solution.status.name())?;
    match solution.status {
        Status::Optimal(proof) => writeln!(output, r#""proof": "{}","#, proof.name()),
        Status::Feasible(reason) => writeln!(output, r#""proof": null, "stop_reason": "{}","#, reason.name()),
    }?;
    write!(output, r#" "cost": {}, "lower_bound": {}, "#, solution.cost, solution.lower_bound)?;
    writeln!(
        output,
        r#""seconds": {}.{:06},"#,
        solution.elapsed.as_secs(),
        solution.elapsed.subsec_micros()
    )?;
    output.write_all(br#" "batches": ["#)?;
    for batch in report.batches() {
        let comma = if batch.number > 1 { "," } else { "" };
        write!(output, "{comma}\n  {{\"weight\": {}, \"edges\": [", batch.weight)?;
        for (position, edge) in batch.edges().enumerate() {
            let comma = if position > 0 { "," } else { "" };
            write!(output, "{comma}\n   {{\"id\": {}, \"source\": ", edge.id)?;
            serde_json::to_writer(&mut *output, edge.source)?;
            output.write_all(br#", "target": "#)?;
            serde_json::to_writer(&mut *output, edge.target)?;
            if let Some(vertex) = report.dimacs_vertex(edge.id) {
                write!(output, r#", "dimacs_vertex": {vertex}"#)?;
            }
            write!(output, r#", "weight": {}}}"#, edge.weight)?;
        }
        output.write_all(b"]}")?;
    }
    output.write_all(b"]")?;
    if let Some(certificate) = &solution.certificate {
        output.write_all(b",\n \"certificate\": ")?;
        serde_json::to_writer(&mut *output, certificate)?;
    }
    output.write_all(b"}\n")
}

//! A schedule as an SVG picture. Floating point places the shapes; every figure shown is exact.

mod canvas;
mod columns;
mod floors;
mod gantt;
mod lifetimes;

use std::io::{self, Write};

use canvas::{Canvas, MARGIN, text_width};

use super::report::{Report, describe_limits};
use crate::formats::escape::{counted, markup};

/// Past either of these, the ports are left out and the batches are drawn as a curve.
const MAX_PORTS: usize = 130;
const MAX_BATCHES: usize = 70;

/// A notebook keeps every picture in its file.
const MAX_SMALL_BYTES: usize = 200_000;

const HEADING_HEIGHT: f64 = 64.0;

const STYLE: &str = "\
svg.bsec{font:11px system-ui,'Segoe UI',Helvetica,Arial,sans-serif}\
.bsec text{fill:#1f2933}.bsec .title{font-size:16px;font-weight:600}.bsec .part{font-size:12px;font-weight:600}\
.bsec .soft{fill:#52606d}.bsec .end{text-anchor:end}.bsec .middle{text-anchor:middle}\
.bsec .page{fill:#fff}.bsec .odd{fill:#f4f6f8}.bsec .even{fill:#e7ebef}.bsec .rule{fill:#9aa5b1}\
.bsec .edge{fill:#9cc7ea}.bsec .longest{fill:#f5a623;stroke:#7a4a00;stroke-width:1}\
.bsec .floor{fill:#7b8794}.bsec .excess{fill:#d1342f}.bsec .over{fill:#b3201b;font-weight:600}\
.bsec .named{pointer-events:none}";
const SETUP_STYLE: &str = ".bsec .setup{fill:#b9a3dc}";

pub(super) fn write(report: Report<'_>, output: &mut impl Write) -> io::Result<()> {
    write_with(report, draw_in_full, output)
}

/// The same picture if it is small enough, and otherwise the summary, whose size is bounded.
pub(super) fn write_small(report: Report<'_>, output: &mut impl Write) -> io::Result<()> {
    let mut full = Vec::new();
    write(report, &mut full)?;
    if full.len() <= MAX_SMALL_BYTES {
        return output.write_all(&full);
    }
    write_with(report, draw_in_short, output)
}

fn draw_in_full(report: Report<'_>, canvas: &mut Canvas) {
    let (graph, batches) = (&report.instance.graph, report.batches().len());
    let is_of_jobs = report.instance.is_of_jobs();
    lifetimes::draw(report, canvas);
    if !is_of_jobs && graph.vertices().map(|vertex| graph.capacity(vertex)).sum::<usize>() > MAX_PORTS
        || batches > MAX_BATCHES
    {
        floors::draw_curve(report, canvas);
    } else if batches > 0 {
        let draw = if is_of_jobs { columns::draw } else { gantt::draw };
        draw(report, canvas);
        floors::draw_bars(report, canvas);
    }
}

fn draw_in_short(report: Report<'_>, canvas: &mut Canvas) {
    floors::draw_curve(report, canvas);
    canvas.caption("soft", [MARGIN, canvas.top + 8.0], "Written to an SVG file, the picture shows more.");
    canvas.top += 16.0;
}

/// The heading, and below it what `draw` adds.
fn write_with(
    report: Report<'_>,
    draw: fn(Report<'_>, &mut Canvas),
    output: &mut impl Write,
) -> io::Result<()> {
    let mut canvas = Canvas { shapes: String::new(), width: 900.0, top: HEADING_HEIGHT };
    let (edges, batches) = (report.instance.edge_count(), report.batches().len());
    let (cost, bound) = (report.solution.cost, report.solution.lower_bound);
    let (gap, status) = (report.gap(), report.status());
    let title =
        format!("{} in {}, cost {cost}", counted(edges, report.instance.noun()), counted(batches, "batch"));
    canvas.width = canvas.width.max(text_width(&title) * 1.5 + 2.0 * MARGIN);
    canvas.text("title", [MARGIN, 28.0], &title);
    canvas.caption("soft", [MARGIN, 47.0], &format!("Lower bound {bound}, gap {gap}. Status {status}."));
    let cap = report.instance.max_batches().map(|cap| format!("At most {}.", counted(cap, "batch")));
    let limits = describe_limits(report.instance).map(|limits| format!("Limits: {limits}."));
    let problem = Vec::from_iter(
        limits.into_iter().chain(cap).chain(report.setup().map(|setup| format!("Set-up {setup}."))),
    );
    if !problem.is_empty() {
        canvas.caption("soft", [MARGIN, canvas.top], &problem.join(" "));
        canvas.top += 17.0;
    }
    draw(report, &mut canvas);
    let (width, height) = (canvas.width.ceil(), (canvas.top + MARGIN / 2.0).ceil());
    write!(output, r#"<svg xmlns="http://www.w3.org/2000/svg" class="bsec" role="img" "#)?;
    writeln!(output, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#)?;
    let setup_style = if report.setup_time().is_some() { SETUP_STYLE } else { "" };
    writeln!(output, "<title>{}</title>\n<style>{STYLE}{setup_style}</style>", markup(&title))?;
    writeln!(output, r#"<rect class="page" width="100%" height="100%"/>"#)?;
    writeln!(output, "{}</svg>", canvas.shapes)
}

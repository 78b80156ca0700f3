//! A schedule as an SVG picture. Floating point places the shapes; every figure shown is exact.

mod floors;
mod gantt;

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::report::Report;
use crate::{
    formats::escape::{counted, markup},
    problem::Weight,
};

/// Past either of these, the ports are left out and the batches are drawn as a curve.
const MAX_PORTS: usize = 130;
const MAX_BATCHES: usize = 70;

const MARGIN: f64 = 20.0;
const HEADING_HEIGHT: f64 = 64.0;
/// About the width of a character at the picture's font size.
const CHARACTER: f64 = 6.8;

const STYLE: &str = "\
svg.bsec{font:11px system-ui,'Segoe UI',Helvetica,Arial,sans-serif}\
.bsec text{fill:#1f2933}.bsec .title{font-size:16px;font-weight:600}.bsec .part{font-size:12px;font-weight:600}\
.bsec .soft{fill:#52606d}.bsec .end{text-anchor:end}.bsec .middle{text-anchor:middle}\
.bsec .page{fill:#fff}.bsec .odd{fill:#f4f6f8}.bsec .even{fill:#e7ebef}.bsec .rule{fill:#9aa5b1}\
.bsec .edge{fill:#9cc7ea}.bsec .longest{fill:#f5a623;stroke:#7a4a00;stroke-width:1}\
.bsec .floor{fill:#7b8794}.bsec .excess{fill:#d1342f}.bsec .over{fill:#b3201b;font-weight:600}\
.bsec .named{pointer-events:none}";
const SETUP_STYLE: &str = ".bsec .setup{fill:#b9a3dc}";

/// Shapes so far, and how far they reach.
struct Canvas {
    shapes: String,
    width: f64,
    /// Where the next part starts.
    top: f64,
}

fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER
}

impl Canvas {
    fn rectangle(&mut self, class: &str, [x, y, width, height]: [f64; 4], tip: Option<&str>) {
        let end = tip.map_or("/>".to_owned(), |tip| format!("><title>{}</title></rect>", markup(tip)));
        self.shapes += &format!(
            r#"<rect class="{class}" x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}"{end}"#
        );
        self.shapes.push('\n');
    }

    fn text(&mut self, class: &str, [x, y]: [f64; 2], text: &str) {
        self.shapes +=
            &format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", markup(text));
    }

    /// Text from the left, for which the picture widens if it must.
    fn caption(&mut self, class: &str, [x, y]: [f64; 2], text: &str) {
        self.width = self.width.max(x + text_width(text) * 0.95 + MARGIN);
        self.text(class, [x, y], text);
    }

    /// Starts a part of the picture with its title and its key of `(class, meaning)`.
    fn part(&mut self, title: &str, key: &[(&str, &str)]) {
        let y = self.top + 12.0;
        self.text("part", [MARGIN, y], title);
        let mut x = MARGIN + text_width(title) * 1.15 + 20.0;
        for (class, meaning) in key {
            self.rectangle(class, [x, y - 9.0, 14.0, 10.0], None);
            self.caption("soft", [x + 19.0, y], meaning);
            x += text_width(meaning) * 0.95 + 36.0;
        }
        self.top += 26.0;
    }
}

impl Report<'_> {
    /// The set-up time, if there is any to draw.
    fn setup_time(self) -> Option<Weight> {
        self.instance.setup_time().filter(|&time| time > Weight::ZERO)
    }

    /// `part` as a share of `whole`; 0 if both are nothing.
    fn share(self, part: Weight, whole: Weight) -> f64 {
        self.units(part) as f64 / self.units(whole).max(1) as f64
    }
}

pub(super) fn write(report: Report<'_>, output: &mut impl Write) -> io::Result<()> {
    let mut canvas = Canvas { shapes: String::new(), width: 900.0, top: HEADING_HEIGHT };
    let (edges, batches) = (report.instance.edge_count(), report.batches().len());
    let (cost, bound) = (report.solution.cost, report.solution.lower_bound);
    let (gap, status) = (report.gap(), report.status());
    let title = format!("{} in {}, cost {cost}", counted(edges, "edge"), counted(batches, "batch"));
    canvas.width = canvas.width.max(text_width(&title) * 1.5 + 2.0 * MARGIN);
    canvas.text("title", [MARGIN, 28.0], &title);
    canvas.caption("soft", [MARGIN, 47.0], &format!("Lower bound {bound}, gap {gap}. Status {status}."));
    let cap = report.instance.max_batches().map(|cap| format!("At most {}.", counted(cap, "batch")));
    let problem =
        Vec::from_iter(cap.into_iter().chain(report.setup().map(|setup| format!("Set-up {setup}."))));
    if !problem.is_empty() {
        canvas.caption("soft", [MARGIN, canvas.top], &problem.join(" "));
        canvas.top += 17.0;
    }

    if report.instance.vertex_count() > MAX_PORTS || batches > MAX_BATCHES {
        floors::draw_curve(report, &mut canvas);
    } else if batches > 0 {
        gantt::draw(report, &mut canvas);
        floors::draw_bars(report, &mut canvas);
    }
    let (width, height) = (canvas.width.ceil(), (canvas.top + MARGIN / 2.0).ceil());
    write!(output, r#"<svg xmlns="http://www.w3.org/2000/svg" class="bsec" role="img" "#)?;
    writeln!(output, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#)?;
    let setup_style = if report.setup_time().is_some() { SETUP_STYLE } else { "" };
    writeln!(output, "<title>{}</title>\n<style>{STYLE}{setup_style}</style>", markup(&title))?;
    writeln!(output, r#"<rect class="page" width="100%" height="100%"/>"#)?;
    writeln!(output, "{}</svg>", canvas.shapes)
}

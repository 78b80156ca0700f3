//! One algorithm's ratios over Δ, on which the guarantee depends, as inline SVG.

use std::{
    cmp::Reverse,
    collections::BTreeMap,
    io::{self, Write},
};

use num_traits::ToPrimitive;

use super::{
    FileReport, Row, Verdict,
    table::{guarantee_text, ratio_text},
};
use crate::{Fraction, formats::escape::markup};

const WIDTH: f64 = 400.0;
const HEIGHT: f64 = 230.0;
const LEFT: f64 = 46.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = HEIGHT - 30.0;
const MOST_DEGREE_LABELS: usize = 12;
const MOST_GRID_STEPS: f64 = 5.0;

fn above_one(ratio: &Fraction) -> f64 {
    ratio.0.to_f64().map_or(0.0, |ratio| ratio - 1.0)
}

/// The least of 1, 2 and 5 times a power of ten with which the grid reaches `span`.
fn grid_step(span: f64) -> f64 {
    let power = 10f64.powf((span / MOST_GRID_STEPS).log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power);
    steps.find(|step| step * MOST_GRID_STEPS >= span).unwrap_or(10.0 * power)
}

/// One column for each degree, and one for jobs, which have none.
#[derive(Default)]
struct Column<'a> {
    guarantee: Option<&'a Fraction>,
    marks: Vec<(Verdict, &'a Fraction, &'a str)>,
}

pub(super) fn write_chart(
    algorithm: &str,
    rows: &[(&FileReport, &Row)],
    output: &mut dyn Write,
) -> io::Result<()> {
    let mut columns: BTreeMap<Option<usize>, Column> = BTreeMap::new();
    let mut span: f64 = 0.01;
    for (report, row) in rows {
        let Some((shape, found)) = report.shape.as_ref().zip(row.comparison()) else { continue };
        let column = columns.entry(shape.max_degree).or_default();
        column.guarantee = found.guarantee.as_ref();
        column.marks.extend(found.ratio.iter().map(|ratio| (row.verdict(), ratio, report.file.as_str())));
        // A guarantee may be past what a double holds.
        let guarantee = column.guarantee.map_or(0.0, above_one).min(1e6);
        span = found.ratio.iter().map(above_one).fold(span.max(guarantee), f64::max);
    }
    let step = grid_step(span);
    let steps = (span / step - 1e-9).ceil();
    let y = |excess: f64| BOTTOM - (BOTTOM - TOP) * (excess / (steps * step)).min(1.0);

    writeln!(
        output,
        r#"<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="Ratios of {algorithm}">"#
    )?;
    let places = (-step.log10().floor()).max(0.0) as usize;
    for excess in (0..=steps as u32).map(|line| f64::from(line) * step) {
        let (y, ratio, x) = (y(excess), 1.0 + excess, LEFT - 6.0);
        writeln!(output, r#"<path class="grid" d="M{LEFT} {y:.1}H{WIDTH}"/>"#)?;
        writeln!(output, r#"<text x="{x}" y="{y:.1}" dy="4" text-anchor="end">{ratio:.places$}</text>"#)?;
    }
    let label_y = HEIGHT - 8.0;
    if columns.keys().any(Option::is_some) {
        writeln!(output, r#"<text x="{}" y="{label_y}" text-anchor="end">Δ</text>"#, LEFT - 6.0)?;
    }
    let width = (WIDTH - LEFT) / columns.len() as f64;
    let label_every = columns.len().div_ceil(MOST_DEGREE_LABELS);
    for (position, (degree, mut column)) in columns.into_iter().enumerate() {
        let scope = degree.map_or("on jobs".to_owned(), |degree| format!("at Δ = {degree}"));
        let degree = degree.map_or("jobs".to_owned(), |degree| degree.to_string());
        let left = LEFT + width * position as f64;
        if position % label_every == 0 {
            let x = left + width / 2.0;
            writeln!(output, r#"<text x="{x:.1}" y="{label_y}" text-anchor="middle">{degree}</text>"#)?;
        }
        if let Some(guarantee) = column.guarantee {
            let (y, title) = (y(above_one(guarantee)), guarantee_text(guarantee));
            write!(output, r#"<path class="guarantee" d="M{left:.1} {y:.1}h{width:.1}">"#)?;
            writeln!(output, "<title>guarantee {scope}: {title}</title></path>")?;
        }
        let spacing = 0.7 * width / column.marks.len() as f64;
        let first_x = left + 0.15 * width + spacing / 2.0;
        // Failures are drawn last, on top.
        column.marks.sort_by_key(|&(verdict, ..)| Reverse(verdict));
        for (place, (verdict, ratio, file)) in column.marks.into_iter().enumerate() {
            let (x, y) = (first_x + spacing * place as f64, y(above_one(ratio)));
            let outline = match verdict {
                Verdict::Fail => "m-5-5l10 10m0-10l-10 10",
                _ => "m-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0",
            };
            write!(output, r#"<path class="{}" d="M{x:.1} {y:.1}{outline}">"#, verdict.name())?;
            writeln!(output, "<title>{}: {}</title></path>", markup(file), ratio_text(ratio))?;
        }
    }
    writeln!(output, "</svg>")
}

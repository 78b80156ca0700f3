//! What the parts of a picture draw on.

use unicode_width::UnicodeWidthStr;

use crate::{
    formats::{escape::markup, write::report::Report},
    problem::Weight,
};

pub(super) const MARGIN: f64 = 20.0;
/// About the width of a character at the picture's font size.
pub(super) const CHARACTER: f64 = 6.8;

/// Shapes so far, and how far they reach.
pub(super) struct Canvas {
    pub(super) shapes: String,
    pub(super) width: f64,
    /// Where the next part starts.
    pub(super) top: f64,
}

pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER
}

impl Canvas {
    pub(super) fn rectangle(&mut self, class: &str, [x, y, width, height]: [f64; 4], tip: Option<&str>) {
        let end = tip.map_or("/>".to_owned(), |tip| format!("><title>{}</title></rect>", markup(tip)));
        self.shapes += &format!(
            r#"<rect class="{class}" x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}"{end}"#
        );
        self.shapes.push('\n');
    }

    pub(super) fn text(&mut self, class: &str, [x, y]: [f64; 2], text: &str) {
        self.shapes +=
            &format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", markup(text));
    }

    /// Text from the left, for which the picture widens if it must.
    pub(super) fn caption(&mut self, class: &str, [x, y]: [f64; 2], text: &str) {
        self.width = self.width.max(x + text_width(text) * 0.95 + MARGIN);
        self.text(class, [x, y], text);
    }

    /// Starts a part of the picture with its title and its key of `(class, meaning)`.
    pub(super) fn part(&mut self, title: &str, key: &[(&str, &str)]) {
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
    pub(super) fn setup_time(self) -> Option<Weight> {
        self.instance.setup_time().filter(|&time| time > Weight::ZERO)
    }

    /// `part` as a share of `whole`; 0 if both are nothing.
    pub(super) fn share(self, part: Weight, whole: Weight) -> f64 {
        self.units(part) as f64 / self.units(whole).max(1) as f64
    }
}

//! One value of a table, with the type that its container gave it.

use std::borrow::Cow;

use crate::problem::{Weight, WeightError};

/// One value of a table. A float stands for its shortest decimal, as NumPy prints it.
#[derive(Clone, Debug)]
pub enum Cell<'a> {
    /// A record lacks the member.
    Absent,
    /// As it was written: a name, a number, a list or a dictionary, or nothing.
    Text(Cow<'a, str>),
    /// An integer.
    Whole(i128),
    /// A 32-bit float.
    Single(f32),
    /// A 64-bit float.
    Double(f64),
}

impl<'a> Cell<'a> {
    /// Floats are dense up to their mantissa, so a whole one below that is its own shortest decimal.
    fn whole(&self) -> Option<i128> {
        let (float, mantissa) = match *self {
            Self::Whole(whole) => return Some(whole),
            Self::Single(float) => (f64::from(float), f32::MANTISSA_DIGITS),
            Self::Double(float) => (float, f64::MANTISSA_DIGITS),
            _ => return None,
        };
        let whole = float as i64;
        (whole as f64 == float && whole.unsigned_abs() <= 1 << mantissa).then_some(whole.into())
    }

    /// The value as a name, or for a message.
    #[inline]
    pub fn text(self) -> Cow<'a, str> {
        match self {
            Self::Text(text) => text,
            _ => self.printed().into(),
        }
    }

    fn printed(&self) -> String {
        match (self.whole(), self) {
            (Some(whole), _) => whole.to_string(),
            (_, Self::Single(float)) => ryu::Buffer::new().format(*float).to_owned(),
            (_, Self::Double(float)) => ryu::Buffer::new().format(*float).to_owned(),
            _ => String::new(),
        }
    }

    /// The value of a typed number, or of text that is a plain decimal.
    pub fn weight(&self) -> Result<Weight, WeightError> {
        match (self.whole().map(u64::try_from), self) {
            (Some(Ok(whole)), _) => Ok(whole.into()),
            (_, Self::Single(float)) => ryu::Buffer::new().format(*float).parse(),
            (_, Self::Double(float)) => ryu::Buffer::new().format(*float).parse(),
            _ => self.clone().text().parse(),
        }
    }

    /// Whether a matrix has no message here. Spreadsheets show zero as a dash.
    pub(super) fn is_blank(&self) -> bool {
        matches!(self, Self::Absent) || matches!(self, Self::Text(text) if is_blank(text))
    }

    pub(super) fn is_typed_zero(&self) -> bool {
        self.whole() == Some(0)
    }
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

pub(super) fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—")
}

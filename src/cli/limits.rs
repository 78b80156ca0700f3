//! Values that several searching commands take.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

pub(super) use super::signals::cancel_on_interrupt;
use crate::Algorithm;

/// Reads `--time-limit`; `inf` is no limit.
pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, 0 or more".to_owned()),
    }
}

pub(super) fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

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

/// Reads `--work-limit`.
pub(super) fn work(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&units| units >= 0.0).ok_or("expected a number of units of work, 0 or more")
}

pub(super) fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    algorithm_among(Algorithm::ALL)
}

pub(super) fn algorithm_among(choices: &[Algorithm]) -> impl TypedValueParser<Value = Algorithm> + use<> {
    PossibleValuesParser::new(choices.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

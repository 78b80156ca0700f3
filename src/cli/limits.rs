//! Values that several searching commands take, and Ctrl-C.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::{Algorithm, Cancel};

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

/// A flag that the first Ctrl-C or termination signal raises. A second one ends the process.
pub(super) fn cancel_on_interrupt() -> Cancel {
    const EXIT_ON_SIGINT: i32 = 130;
    let cancel = Cancel::new();
    let flag = cancel.clone();
    // Without a handler the signal ends the process, which is still safe: files are written whole.
    let _ = ctrlc::set_handler(move || {
        if flag.is_cancelled() {
            std::process::exit(EXIT_ON_SIGINT);
        }
        flag.cancel();
    });
    cancel
}

//! `bsec hunt`.

use super::exit::{Exit, Failure};

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_arguments: Arguments, _started: std::time::Instant) -> Result<Exit, Failure> {
    Err(Failure::new("`hunt` is not implemented"))
}

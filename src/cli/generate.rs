//! `bsec generate`.

use super::exit::{Exit, Failure};

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn run(_arguments: Arguments) -> Result<Exit, Failure> {
    Err(Failure::new("`generate` is not implemented"))
}

//! What the race asks of an engine, and what engines share.

mod best;
mod context;
mod fault;
mod prover;

pub(crate) use {best::Standing, fault::EngineFault, prover::Prover};
pub(super) use {
    best::{BestKnown, Hold},
    context::Context,
};

use crate::problem::StopReason;

#[derive(Clone, Copy)]
pub(super) enum Advance {
    /// The work done, in steps of the chain-swap search or their rough equal in time.
    Worked(u64),
    /// The same, by a heuristic that has just found a much better schedule, and may well again.
    Improved(u64),
    /// The same, by an engine that is unlikely to finish the proof.
    Stalled(u64),
    /// The engine has nothing more to find.
    Finished,
    Retired(StopReason),
}

pub(super) trait Engine {
    /// Does a slice of work. Nothing but the race's end may make it depend on the clock.
    fn advance(&mut self) -> Result<Advance, EngineFault>;
}

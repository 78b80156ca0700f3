//! The checkers. They import `problem` alone: no solver, and no floating point.

pub(crate) mod optimality;
pub(crate) mod ratio;
mod schedule;
pub(crate) mod stated;

pub use optimality::{CertificateFault, verify_bound, verify_optimal};
pub(crate) use schedule::batch_weights;
pub use schedule::{ScheduleFault, verify};

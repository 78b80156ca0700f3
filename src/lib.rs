//! Batch scheduling by edge colouring (max edge colouring): split a weighted graph's edges into
//! matchings so that the sum of each matching's heaviest edge is least.

#![warn(missing_docs)]
#![deny(unsafe_code)]
// The checkers use only part of what `problem` and `formats` offer the solvers.
#![cfg_attr(not(feature = "solvers"), allow(dead_code))]

#[cfg(feature = "solvers")]
mod algorithms;
mod check;
mod cli;
#[cfg(feature = "solvers")]
mod exact;
mod formats;
#[cfg(feature = "solvers")]
mod oracle;
mod problem;
mod ratio;
#[cfg(feature = "solvers")]
mod solve;

pub use check::{CertificateFault, ScheduleFault, ratio::*, stated::*, verify, verify_optimal};
#[doc(hidden)]
pub use cli::main as run_command;
pub use formats::*;
#[cfg(feature = "proptest")]
pub use oracle::strategies;
pub use problem::{
    Algorithm, Certificate, Edge, EdgeId, Instance, InstanceBuilder, InstanceError, Proof, Schedule,
    Solution, Status, StopReason, UnknownAlgorithm, VertexId, Weight, WeightError,
};
pub use ratio::*;
#[cfg(feature = "solvers")]
pub use {
    algorithms::*,
    oracle::{compare::*, generate::*, hunt::*},
    solve::{Progress, SolveError, SolveOptions, solve},
};

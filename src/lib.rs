//! Batch scheduling by edge colouring (max edge colouring): split a weighted graph's edges into
//! matchings so that the sum of each matching's heaviest edge is least.
//!
//! | To | Call |
//! |---|---|
//! | Make an instance | [`Instance::from_edges`], [`InstanceBuilder`], [`read_instance`], `generate` |
//! | Make one of jobs with any conflicts | [`Instance::from_jobs`], [`Instance::from_conflicts`], [`Instance::from_intervals`] |
//! | Find an optimal schedule | `solve` |
//! | Check a schedule or its proof | [`verify`], [`verify_optimal`], [`verify_stated`] |
//! | Hold a scheduler to the optimum | `compare`, `hunt` |
//! | Derive or check a ratio certificate | `derive_ratio`, [`verify_ratio`] |
//!
//! With default features off, the crate is the readers and checkers alone, in pure Rust. The
//! feature `proptest` adds strategies that draw instances.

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
#[cfg(feature = "solvers")]
mod veripb;

pub use check::{
    CertificateFault, ScheduleFault,
    ratio::{Fraction, FractionError, RatioCertificate, RatioFault, verify_ratio},
    stated::{StatedFault, Verdict, adapt_schedule, verify_stated},
    verify, verify_bound, verify_optimal,
};
#[doc(hidden)]
pub use cli::{main as run_command, run as run_command_with};
#[doc(hidden)]
pub use formats::planner;
pub use formats::{
    DecimalMark, InputFormat, ReadError, ReadErrorKind, ReadOptions, Reading, ScheduleFormat, StatedSchedule,
    parse_instance, parse_resources, parse_schedule, read_instance, read_resources, read_schedule,
    write_edge_list, write_jobs, write_resources, write_schedule,
};
#[cfg(feature = "proptest")]
pub use oracle::strategies;
pub use problem::{
    Algorithm, Certificate, Edge, EdgeId, Instance, InstanceBuilder, InstanceError, Merge, Proof, Resource,
    Resources, Schedule, Solution, Status, StopReason, Time, UnknownAlgorithm, VertexId, Weight, WeightError,
};
pub use ratio::{RatioError, RatioSystem};
#[cfg(feature = "solvers")]
pub use {
    algorithms::{Cancel, Feasibility, NotAForest, feasible},
    oracle::{
        compare::{
            Breach, CompareError, CompareOptions, Comparison, Doubt, Judgement, compare, compare_algorithm,
        },
        generate::{Family, GenerateError, GenerateOptions, UnknownFamily, WeightDistribution, generate},
        hunt::{Counterexample, HuntError, HuntOptions, HuntReport, hunt, hunt_algorithm},
    },
    ratio::{derive_ratio, derive_system_ratio},
    solve::{Progress, SolveError, SolveOptions, solve},
};

#[cfg(all(doctest, feature = "solvers"))]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

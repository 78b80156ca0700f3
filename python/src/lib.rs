//! `bs_ec._core`: the Rust library as the Python package calls it. Users never import it.
//!
//! Python checks the arguments and keeps the caller's objects. Exact numbers cross as text.

#![forbid(unsafe_code)]

mod columns;
mod errors;
mod exit;
mod instance;
mod jobs;
mod oracle;
mod plan;
mod problem;
mod ratio;
mod read;
mod schedule;
mod solution;
mod task;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        exit::{end_calls, forget_calls},
        instance::Instance,
        oracle::{compare, generate, hunt},
        plan::{Plan, interval_columns, names_ends, names_quantity, names_total},
        problem::read_resources,
        ratio::RatioCertificate,
        read::read,
        schedule::{resolve, verify},
        solution::{Solution, solve},
        task::Task,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const ROWS_SEEN: usize = bs_ec::planner::ROWS_SEEN;

    /// Runs the `bsec` command and gives its exit code.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
        crate::errors::detached(py, || Ok(bs_ec::run_command_with(arguments)))
    }
}

//! Turns Rust's errors and panics into the exceptions of `bs_ec.errors`.

use std::{
    fmt::Display,
    panic::{AssertUnwindSafe, catch_unwind},
    str::FromStr,
};

use bs_ec::{CompareError, SolveError};
use pyo3::{import_exception, prelude::*};

use crate::exit::Call;

import_exception!(bs_ec.errors, ImpossibleError);
import_exception!(bs_ec.errors, InputError);
import_exception!(bs_ec.errors, InternalError);
import_exception!(bs_ec.errors, NotApplicableError);
import_exception!(bs_ec.errors, RatioError);
import_exception!(bs_ec.errors, ScheduleError);
import_exception!(bs_ec.errors, UndecidedError);

/// PyO3 would raise a panic as a `BaseException`, which passes every `except Exception`.
pub(crate) fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Err(InternalError::new_err(format!("BUG: bsec panicked: {message}")))
    })
}

/// Does short work without the GIL. Long work belongs in a [`Task`](crate::task::Task).
pub(crate) fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    let _call = Call::begin()?;
    py.detach(|| guarded(work))
}

pub(crate) fn bad_input(cause: impl Display) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub(crate) fn bad_schedule(cause: impl Display) -> PyErr {
    ScheduleError::new_err(with_keywords(cause))
}

/// Rust's messages name flags, which the functions take as keywords.
pub(crate) fn with_keywords(cause: impl Display) -> String {
    const FLAGS: [&str; 7] = [
        "--setup-time",
        "--max-batches",
        "--ports",
        "--max-batch-size",
        "--distance",
        "--resources",
        "--max-ratio",
    ];
    let message = cause.to_string();
    match FLAGS.iter().find(|&flag| message.contains(flag)) {
        Some(flag) => format!("{message} (in Python, {flag} is the keyword {})", flag[2..].replace('-', "_")),
        None => message,
    }
}

pub(crate) fn parsed<T: FromStr<Err: Display>>(argument: &str, text: &str) -> PyResult<T> {
    text.parse().map_err(|cause| bad_input(format_args!("{argument}: {cause}")))
}

/// The one of `choices` that has this name.
pub(crate) fn chosen<T>(
    argument: &str,
    name: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> PyResult<T> {
    let mut names = Vec::new();
    for (known, choice) in choices {
        if known == name {
            return Ok(choice);
        }
        names.push(known);
    }
    Err(bad_input(format_args!("{argument} must be one of {}, not {name:?}", names.join(", "))))
}

pub(crate) fn from_solve(error: SolveError) -> PyErr {
    let message = error.to_string();
    match error {
        SolveError::NotApplicable { .. } => NotApplicableError::new_err(with_keywords(message)),
        SolveError::Impossible { .. } => ImpossibleError::new_err(message),
        SolveError::NoSchedule { .. } => UndecidedError::new_err(message),
        _ => InternalError::new_err(message),
    }
}

pub(crate) fn from_compare(error: CompareError) -> PyErr {
    match error {
        CompareError::Solve(error) => from_solve(error),
        unfit @ CompareError::UnfitReference { .. } => bad_input(unfit),
        other => InternalError::new_err(other.to_string()),
    }
}

//! Ends the calls on daemon threads before the interpreter does.
//!
//! Python would end such a thread with `pthread_exit`, whose unwinding crashes in the wheel's frames:
//! they are linked with Zig's unwinder, not the system's.

use std::{
    sync::{
        OnceLock,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    thread::{self, ThreadId},
    time::{Duration, Instant},
};

use pyo3::{exceptions::PySystemExit, prelude::*};

/// A callback may never return, and a forked child counts calls whose threads it lacks.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

static EXITING_THREAD: OnceLock<ThreadId> = OnceLock::new();
static CALLS: AtomicUsize = AtomicUsize::new(0);

/// A call that gives up the GIL, for as long as it lasts.
pub(crate) struct Call(());

impl Call {
    pub(crate) fn begin() -> PyResult<Self> {
        CALLS.fetch_add(1, SeqCst);
        let call = Self(());
        call.may_go_on().map(|()| call)
    }

    /// `SystemExit` ends a thread without a word.
    pub(crate) fn may_go_on(&self) -> PyResult<()> {
        match EXITING_THREAD.get() {
            Some(&exiting) if exiting != thread::current().id() => Err(PySystemExit::new_err(())),
            _ => Ok(()),
        }
    }
}

impl Drop for Call {
    fn drop(&mut self) {
        CALLS.fetch_sub(1, SeqCst);
    }
}

/// For `atexit`, which runs once only daemon threads are left.
#[pyfunction]
pub(crate) fn end_calls(py: Python<'_>) {
    let _ = EXITING_THREAD.set(thread::current().id());
    let started = Instant::now();
    py.detach(|| {
        while CALLS.load(SeqCst) > 0 && started.elapsed() < LONGEST_WAIT {
            thread::sleep(Duration::from_millis(1));
        }
    });
}

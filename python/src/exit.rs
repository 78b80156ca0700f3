//! Gets daemon threads out of Rust before the interpreter ends them.
//!
//! Python ends such a thread with `pthread_exit` when it next asks for the GIL, and that unwinding
//! crashes in Rust's frames. So no callback is called from Rust, and whatever gives up the GIL is a
//! [`Call`]: it ends by itself, and the exit waits for it.

use std::{
    sync::{
        OnceLock,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    thread::{self, ThreadId},
    time::Duration,
};

use pyo3::{exceptions::PySystemExit, prelude::*};

/// PyO3 too gives up the GIL for an instant, and so does a thread that ends its progress line.
const LAST_PAUSE: Duration = Duration::from_millis(10);

static EXITING_THREAD: OnceLock<ThreadId> = OnceLock::new();
static CALLS: AtomicUsize = AtomicUsize::new(0);

/// A call that may give up the GIL, for as long as it lasts.
pub(crate) struct Call(());

impl Call {
    /// Once Python is exiting, other threads get `SystemExit`, which ends them without a word.
    pub(crate) fn begin() -> PyResult<Self> {
        CALLS.fetch_add(1, SeqCst);
        let call = Self(());
        match EXITING_THREAD.get() {
            Some(&exiting) if exiting != thread::current().id() => Err(PySystemExit::new_err(())),
            _ => Ok(call),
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
    py.detach(|| {
        while CALLS.load(SeqCst) > 0 {
            thread::sleep(Duration::from_millis(1));
        }
        thread::sleep(LAST_PAUSE);
    });
}

/// For a forked child, which lacks the threads that were making calls.
#[pyfunction]
pub(crate) fn forget_calls() {
    CALLS.store(0, SeqCst);
}

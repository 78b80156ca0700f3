//! Long work runs on a thread of its own, which never touches Python.
//!
//! The caller's thread waits without the GIL. It wakes to let Python handle signals, and to serve
//! the work's requests, so that every Python callback runs on the thread that made the call. No
//! thread is kept between calls, and so a forked child misses none.

use std::{
    convert::Infallible,
    sync::mpsc::{self, RecvTimeoutError, SyncSender},
    thread,
    time::Duration,
};

use bs_ec::Cancel;
use pyo3::prelude::*;

use crate::{
    errors::{InternalError, guarded},
    exit::Call,
};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);

/// What the command has on its main thread.
const STACK_BYTES: usize = 8 << 20;

enum Message<Request, T> {
    Request(Request),
    Done(PyResult<T>),
}

/// The work's line to the thread that waits for it.
pub(crate) struct Caller<Request, T>(SyncSender<Message<Request, T>>);

impl<Request, T> Caller<Request, T> {
    /// Waits its turn. The request is dropped if the caller has gone.
    pub(crate) fn ask(&self, request: Request) {
        let _ = self.0.send(Message::Request(request));
    }

    /// The request is dropped if the caller is busy with an earlier one.
    pub(crate) fn offer(&self, request: Request) {
        let _ = self.0.try_send(Message::Request(request));
    }
}

/// Runs `work`. An exception from a signal or from `serve` raises `cancel` and is returned at once.
pub(crate) fn run_serving<Request: Send + 'static, T: Send + 'static>(
    py: Python<'_>,
    cancel: &Cancel,
    work: impl FnOnce(Caller<Request, T>) -> PyResult<T> + Send + 'static,
    mut serve: impl FnMut(Request) -> PyResult<()>,
) -> PyResult<T> {
    let call = Call::begin()?;
    let (sender, mut receiver) = mpsc::sync_channel(1);
    let worker = thread::Builder::new().name("bsec".into()).stack_size(STACK_BYTES).spawn(move || {
        let result = guarded(|| work(Caller(sender.clone())));
        let _ = sender.send(Message::Done(result));
    })?;
    loop {
        let receiver = &mut receiver;
        let served = match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(Message::Done(result)) => {
                // Python warns of a fork while another thread is alive.
                let _ = worker.join();
                return result;
            }
            Ok(Message::Request(request)) => guarded(|| serve(request)),
            Err(RecvTimeoutError::Timeout) => Ok(()),
            Err(RecvTimeoutError::Disconnected) => {
                Err(InternalError::new_err("BUG: the search gave no result"))
            }
        };
        served
            .and_then(|()| py.check_signals())
            .and_then(|()| call.may_go_on())
            .inspect_err(|_| cancel.cancel())?;
    }
}

/// Runs work that makes no requests and cannot be cancelled. After Ctrl-C it ends unheeded.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    run_serving(py, &Cancel::new(), |_| work(), |never: Infallible| match never {})
}

//! Long work runs on a thread of its own, which never touches Python.
//!
//! Python polls the [`Task`], and runs signal handlers and callbacks between polls. So they run on
//! the thread that made the call, with no Rust frame beneath them: see [`exit`](crate::exit). No
//! thread is kept between calls, and so a forked child misses none.

use std::{
    sync::{
        Mutex, PoisonError,
        mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use bs_ec::Cancel;
use pyo3::{IntoPyObjectExt, prelude::*};

use crate::{
    errors::{InternalError, guarded},
    exit::Call,
};

const LONGEST_POLL: Duration = Duration::from_millis(25);

/// What the command has on its main thread.
const STACK_BYTES: usize = 8 << 20;

/// A value on its way to the thread that can make an object of it.
type Parcel = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

pub(crate) trait Deliverable: for<'py> IntoPyObject<'py> + Send + 'static {
    fn parcel(self) -> Parcel {
        Box::new(|py| self.into_py_any(py))
    }
}

impl<T: for<'py> IntoPyObject<'py> + Send + 'static> Deliverable for T {}

/// Batches of edge ids, or why there are none.
pub(crate) type Answer = Result<Vec<Vec<usize>>, String>;

/// The work's line to the thread that polls it.
pub(crate) struct Caller {
    requests: SyncSender<Parcel>,
    answers: Mutex<Receiver<Answer>>,
}

impl Caller {
    /// Waits its turn, and then for the answer.
    pub(crate) fn ask(&self, question: impl Deliverable) -> Answer {
        let answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = self.requests.send(question.parcel()).ok().and_then(|()| answers.recv().ok());
        answer.unwrap_or_else(|| Err("the caller has gone".into()))
    }

    /// The news is dropped if the caller has yet to take the last.
    pub(crate) fn tell(&self, news: impl Deliverable) {
        let _ = self.requests.try_send(news.parcel());
    }
}

/// The other end of a [`Caller`].
struct Line {
    /// The mutex only makes it `Sync`, as a class must be.
    requests: Mutex<Receiver<Parcel>>,
    answers: Sender<Answer>,
}

#[pyclass(module = "bs_ec._core")]
pub(crate) struct Task {
    cancel: Cancel,
    line: Option<Line>,
    worker: Option<JoinHandle<PyResult<Parcel>>>,
}

impl Task {
    /// Starts work that heeds `cancel`.
    pub(crate) fn with_caller<T: Deliverable>(
        cancel: Cancel,
        work: impl FnOnce(Caller) -> PyResult<T> + Send + 'static,
    ) -> PyResult<Self> {
        let ((asking, requests), (answers, answered)) = (mpsc::sync_channel(1), mpsc::channel());
        let caller = Caller { requests: asking, answers: answered.into() };
        let builder = thread::Builder::new().name("bsec".into()).stack_size(STACK_BYTES);
        let worker = builder.spawn(move || {
            // The line stays open until the end, since its closing says that the work is done.
            let _line = caller.requests.clone();
            guarded(|| work(caller)).map(T::parcel)
        })?;
        Ok(Self { cancel, line: Some(Line { requests: requests.into(), answers }), worker: Some(worker) })
    }

    /// Starts work that makes no requests and cannot be stopped. After Ctrl-C it ends unheeded.
    pub(crate) fn of<T: Deliverable>(work: impl FnOnce() -> PyResult<T> + Send + 'static) -> PyResult<Self> {
        Self::with_caller(Cancel::new(), |_| work())
    }
}

#[pymethods]
impl Task {
    #[getter]
    fn is_running(&self) -> bool {
        self.line.is_some()
    }

    /// Waits a moment without the GIL, and gives the work's request if it has one.
    fn poll(&mut self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let _call = Call::begin()?;
        let Some(line) = &mut self.line else { return Ok(None) };
        let requests = line.requests.get_mut().unwrap_or_else(PoisonError::into_inner);
        match py.detach(move || requests.recv_timeout(LONGEST_POLL)) {
            Ok(request) => return request(py).map(Some),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => self.line = None,
        }
        Ok(None)
    }

    fn answer(&self, batches: Vec<Vec<usize>>, failure: Option<String>) {
        if let Some(line) = &self.line {
            let _ = line.answers.send(failure.map_or(Ok(batches), Err));
        }
    }

    /// Asks the work to end soon, with what it has.
    fn stop(&self) {
        self.cancel.cancel();
    }

    /// Stops the work, and frees it from waiting for answers.
    fn abandon(&mut self) {
        self.stop();
        self.line = None;
    }

    /// For a task that is no longer running. It joins the thread, since Python warns of a fork beside one.
    fn result(&mut self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let _call = Call::begin()?;
        let joined = self.worker.take().and_then(|worker| py.detach(|| worker.join().ok()));
        joined.ok_or_else(|| InternalError::new_err("BUG: the work gave no result"))??(py)
    }
}

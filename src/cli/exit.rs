//! How a command ends.

use std::{fmt, fs::File, io, sync::OnceLock};

/// The exit codes, in order of rank: over several files the greatest one stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    /// Done, and every check asked for holds.
    Done,
    /// A check needed an optimum that was not proved.
    Undecided,
    /// Bad usage or input, or a failure to run.
    Error,
    /// A check failed.
    CheckFailed,
}

impl Exit {
    pub(super) fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::CheckFailed => 1,
            Self::Error => 2,
            Self::Undecided => 3,
        }
    }
}

/// What ends a command with exit code 2. Any error converts to it with `?`.
#[derive(Debug)]
pub(super) struct Failure(String);

impl Failure {
    pub(super) fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string())
    }

    pub(super) fn message(&self) -> &str {
        &self.0
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

/// The standard output that the process began with, once it has been reserved.
static RESULTS: OnceLock<File> = OnceLock::new();

/// Keeps standard output for [`print`] alone. What anything else prints there, such as a complaint
/// of HiGHS or CaDiCaL, goes to standard error.
///
/// It is never undone, since C's buffers are flushed only at exit.
pub(super) fn reserve_standard_output() {
    #[cfg(all(unix, feature = "solvers"))]
    if let Ok(original) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()
        && RESULTS.set(original.into()).is_ok()
    {
        let _ = rustix::stdio::dup2_stdout(io::stderr());
    }
}

/// Writes to standard output. A closed pipe is not an error, and leaves the verdict standing.
pub(super) fn print(write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> Result<(), Failure> {
    use io::Write;
    let output: Box<dyn Write> = match RESULTS.get() {
        Some(reserved) => Box::new(reserved),
        None => Box::new(io::stdout().lock()),
    };
    let mut output = io::BufWriter::with_capacity(1 << 16, output);
    match write(&mut output).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic when that is closed.
pub(super) fn say(line: impl fmt::Display) {
    use io::Write;
    let _ = writeln!(io::stderr(), "{line}");
}

/// Replaces the line of progress on standard error, which must be a terminal.
pub(super) fn rewrite_line(text: &str) {
    use io::Write;
    let _ = write!(io::stderr(), "\r\x1b[K{text}");
}

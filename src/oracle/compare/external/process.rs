//! Runs a program under a deadline, and leaves none of its processes behind.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom},
    process::{Child, Command},
    sync::{
        PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use crate::{StopReason, algorithms::Stop};

/// Each output stream may hold this many bytes, and so many more for each byte of input.
const OUTPUT_ALLOWANCE: u64 = 64 << 20;
const OUTPUT_PER_INPUT_BYTE: u64 = 64;
const LAST_WORDS_BYTES: u64 = 400;
const LAST_WORDS_LINES: usize = 3;
const SHORTEST_NAP: Duration = Duration::from_micros(200);
const LONGEST_NAP: Duration = Duration::from_millis(20);

/// Held for reading by each run, from before it makes its folder until that is removed.
static RUNS: RwLock<()> = RwLock::new(());
static IS_EXITING: AtomicBool = AtomicBool::new(false);

/// Marks a run that [`end_all`] must wait for.
pub(super) fn begin() -> RwLockReadGuard<'static, ()> {
    RUNS.read().unwrap_or_else(PoisonError::into_inner)
}

/// For a process that is about to exit: ends each running program, and waits until its folder is gone.
/// No other starts while the result is held.
pub(crate) fn end_all() -> RwLockWriteGuard<'static, ()> {
    IS_EXITING.store(true, Ordering::Relaxed);
    RUNS.write().unwrap_or_else(PoisonError::into_inner)
}

pub(super) enum Ending {
    /// It succeeded, with this standard output.
    Printed(Vec<u8>),
    /// It printed more than this many bytes.
    Flooded(u64),
    Crashed(String),
    TimedOut,
    Interrupted,
}

/// A child that leads a process group, all of which ends when this is dropped.
struct Group(Child);

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub(super) fn run(mut command: Command, input_bytes: u64, stop: &Stop) -> io::Result<Ending> {
    // Unlike a pipe, a file never fills, and a child left running cannot hold it open against us.
    let (mut output, mut errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdout(output.try_clone()?).stderr(errors.try_clone()?);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);

    let most_bytes = OUTPUT_ALLOWANCE + OUTPUT_PER_INPUT_BYTE * input_bytes;
    let started = Instant::now();
    let mut group = Group(command.spawn()?);
    let status = loop {
        let status = group.0.try_wait()?;
        if output.metadata()?.len().max(errors.metadata()?.len()) > most_bytes {
            return Ok(Ending::Flooded(most_bytes));
        }
        match (status, stop.reason()) {
            (Some(status), _) => break status,
            _ if IS_EXITING.load(Ordering::Relaxed) => return Ok(Ending::Interrupted),
            (None, Some(StopReason::TimeLimit)) => return Ok(Ending::TimedOut),
            (None, Some(_)) => return Ok(Ending::Interrupted),
            (None, None) => std::thread::sleep((started.elapsed() / 16).clamp(SHORTEST_NAP, LONGEST_NAP)),
        }
    };
    drop(group);
    if status.success() {
        return Ok(Ending::Printed(last_bytes(&mut output, most_bytes)?));
    }
    let last_words = last_bytes(&mut errors, LAST_WORDS_BYTES)?;
    let last_words = String::from_utf8_lossy(&last_words);
    let lines: Vec<&str> = last_words.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    Ok(Ending::Crashed(match &lines[lines.len().saturating_sub(LAST_WORDS_LINES)..] {
        [] => status.to_string(),
        last => format!("{status}; its standard error ends: {}", last.join(" | ")),
    }))
}

fn last_bytes(file: &mut File, count: u64) -> io::Result<Vec<u8>> {
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(count)))?;
    let mut bytes = Vec::new();
    file.take(count).read_to_end(&mut bytes)?;
    Ok(bytes)
}

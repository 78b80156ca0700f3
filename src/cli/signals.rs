//! Ctrl-C and the termination signals: the first ends a search, and the next ends the process.

use std::{
    path::{Path, PathBuf},
    sync::{Mutex, Once, OnceLock, PoisonError},
};

use crate::{Cancel, oracle::compare::end_external_programs};

const EXIT_ON_SECOND_SIGNAL: i32 = 130;

/// The search that a signal ends, in a command that has one.
static SEARCH: OnceLock<Cancel> = OnceLock::new();
/// The last file that was begun beside its destination.
static UNFINISHED: Mutex<Option<PathBuf>> = Mutex::new(None);

/// A flag that the first Ctrl-C or termination signal raises.
pub(super) fn cancel_on_interrupt() -> Cancel {
    let cancel = SEARCH.get_or_init(Cancel::new).clone();
    listen_once();
    cancel
}

/// Removes this temporary file, if it is still there when a signal ends the process.
pub(super) fn remove_on_exit(path: &Path) {
    *UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner) = Some(path.to_owned());
    listen_once();
}

fn listen_once() {
    static LISTENING: Once = Once::new();
    // Without a listener a signal ends the process, which is still safe: files are written whole.
    LISTENING.call_once(|| drop(listen()));
}

/// `die` ends the process as the signal itself would have.
fn on_signal(die: impl FnOnce()) {
    match SEARCH.get() {
        Some(search) if !search.is_cancelled() => search.cancel(),
        search => {
            let _none_starts = end_external_programs();
            let unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
            let _ = unfinished.as_ref().map(std::fs::remove_file);
            if search.is_none() {
                die();
            }
            std::process::exit(EXIT_ON_SECOND_SIGNAL);
        }
    }
}

#[cfg(not(unix))]
fn listen() -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(|| on_signal(|| ()))
}

#[cfg(unix)]
fn listen() -> std::io::Result<()> {
    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGTERM},
        iterator::Signals,
        low_level::emulate_default_handler,
    };

    // What `nohup` or a shell's `&` has set to be ignored stays so. Where the system does not tell,
    // SIGHUP is left as it is.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let mut signals = Signals::new([0; 0])?;
    let handle = signals.handle();
    std::thread::Builder::new().name("bsec signals".into()).spawn(move || {
        signals.forever().for_each(|signal| on_signal(|| drop(emulate_default_handler(signal))));
    })?;
    // Only now, since a signal that is caught with no thread to hear it would be lost.
    let mut heeded = [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    heeded.try_for_each(|signal| handle.add_signal(signal))
}

/// Bit n − 1 is set if signal n is ignored. Asking `sigaction` would take unsafe code.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

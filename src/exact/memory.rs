//! How much memory the engines may take: the budget, or less under a resource limit or a cgroup.

use std::{
    cell::Cell,
    fs,
    path::{Path, PathBuf},
    sync::LazyLock,
    time::{Duration, Instant},
};

use super::tuning;

const TIME_BETWEEN_READINGS: Duration = Duration::from_millis(10);

/// The bytes that the process could still take when a search began, if there is a limit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Memory(Option<u64>);

impl Memory {
    pub(super) const UNLIMITED: Self = Self(None);

    pub(super) fn now() -> Self {
        Self(addresses_left().into_iter().chain(cgroup_left()).min())
    }

    fn share(self) -> f64 {
        self.0.map_or(1.0, |bytes| (bytes as f64 * tuning::PLANNED_SHARE / tuning::MEMORY_BUDGET).min(1.0))
    }

    /// Scales down a limit that is meant for the whole budget.
    pub(super) fn fit(self, limit: usize) -> usize {
        (limit as f64 * self.share()) as usize
    }

    pub(super) fn is_below_budget(self) -> bool {
        self.share() < 1.0
    }
}

/// Whether a thread can have a heap of its own, for which glibc reserves 128 MB of addresses.
pub(super) fn has_addresses_for_threads() -> bool {
    addresses_left().is_none_or(|bytes| bytes > 1 << 30)
}

/// Notices when memory runs low. Learnt clauses and search trees grow without a size known in advance.
pub(super) struct Gauge {
    reserve: Option<u64>,
    next_reading: Cell<Instant>,
    is_low: Cell<bool>,
}

impl Gauge {
    pub(super) fn new(memory: Memory) -> Self {
        let reserve =
            memory.0.map(|bytes| ((bytes as f64).min(tuning::MEMORY_BUDGET) * tuning::RESERVED_SHARE) as u64);
        Self { reserve, next_reading: Cell::new(Instant::now()), is_low: Cell::new(false) }
    }

    /// Once true, it stays so.
    pub(super) fn is_low(&self) -> bool {
        if let Some(reserve) = self.reserve.filter(|_| !self.is_low.get())
            && Instant::now() >= self.next_reading.get()
        {
            self.is_low.set(Memory::now().0.is_some_and(|bytes| bytes < reserve));
            self.next_reading.set(Instant::now() + TIME_BETWEEN_READINGS);
        }
        self.is_low.get()
    }
}

/// What `ulimit -v` and `ulimit -d` leave.
#[cfg(target_os = "linux")]
fn addresses_left() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    let left = |(resource, name)| {
        let limit = getrlimit(resource).current?;
        let kilobytes = figure(Path::new("/proc/self/status"), name).unwrap_or(0);
        Some(limit.saturating_sub(1024 * kilobytes))
    };
    [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")].into_iter().filter_map(left).min()
}

#[cfg(not(target_os = "linux"))]
fn addresses_left() -> Option<u64> {
    None
}

fn cgroup_left() -> Option<u64> {
    static LIMITS: LazyLock<Vec<Cgroup>> = LazyLock::new(|| {
        let membership = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        limited_cgroups(Path::new("/sys/fs/cgroup"), &membership)
    });
    LIMITS.iter().map(Cgroup::left).min()
}

struct Cgroup {
    folder: PathBuf,
    limit: u64,
    /// The line of `memory.stat` for what the kernel cannot reclaim.
    usage_name: &'static str,
}

impl Cgroup {
    fn left(&self) -> u64 {
        self.limit.saturating_sub(figure(&self.folder.join("memory.stat"), self.usage_name).unwrap_or(0))
    }
}

/// The process's cgroup and those above it, in either version of the interface, that have a limit.
fn limited_cgroups(mount: &Path, membership: &str) -> Vec<Cgroup> {
    /// Version 1 writes "no limit" as a number near 2⁶³.
    const NO_LIMIT: u64 = 1 << 60;
    let mut found = Vec::new();
    for line in membership.lines() {
        let (root, path, limit_file, usage_name) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", path] => (mount.to_owned(), path, "memory.max", "anon"),
            [_, "memory", path] => (mount.join("memory"), path, "memory.limit_in_bytes", "total_rss"),
            _ => continue,
        };
        for folder in Path::new(path.trim_start_matches('/')).ancestors().map(|path| root.join(path)) {
            let limit =
                fs::read_to_string(folder.join(limit_file)).ok().and_then(|text| text.trim().parse().ok());
            found.extend(limit.filter(|&limit| limit < NO_LIMIT).map(|limit| Cgroup {
                folder,
                limit,
                usage_name,
            }));
        }
    }
    found
}

/// The number after a name in one of the kernel's tables.
fn figure(file: &Path, name: &str) -> Option<u64> {
    let text = fs::read_to_string(file).ok()?;
    text.split_whitespace().skip_while(|&word| word != name).nth(1)?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_cgroup_above_the_process_counts() {
        let mount = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("pod/memory.max", "900\n"),
            ("pod/memory.stat", "inactive_anon 7\nanon 400\nfile 450\n"),
            ("pod/job/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("memory/old/memory.limit_in_bytes", "300\n"),
            ("memory/old/memory.stat", "rss 1\ntotal_rss 100\n"),
        ] {
            let path = mount.path().join(file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let left = |membership| {
            limited_cgroups(mount.path(), membership).iter().map(Cgroup::left).collect::<Vec<_>>()
        };
        assert_eq!(left("0::/pod/job\n"), [500]);
        assert_eq!(left("5:cpu:/pod\n4:memory:/old\n"), [200]);
        assert!(left("0::/\n4:memory:/\n").is_empty());
    }
}

//! What the tests share.

use std::path::{Path, PathBuf};

use proptest::test_runner::{Config, RngSeed};

/// The `bsec` binary, run from the project's root.
pub fn bsec() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bsec"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// A path inside the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path inside the corpus. Tests that call this are `#[ignore]`d, and fail without the corpus.
pub fn corpus(path: &str) -> PathBuf {
    let root = std::env::var_os("BSEC_CORPUS").map_or_else(|| project("../shared/corpus"), PathBuf::from);
    assert!(root.is_dir(), "there is no corpus at {}", root.display());
    root.join(path)
}

/// The same `cases` on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2008), failure_persistence: None, ..Config::default() }
}

//! What a search leaves behind, and what it does when it is short of memory.

#[path = "../../../benches/soak.rs"]
#[expect(dead_code, reason = "its `main` is the benchmark's")]
mod soak;

use std::{env, fmt::Write, process::Command, time::Duration};

use serde_json::{Value, json};

use crate::support::bsec;

/// Every algorithm meets every ending once. Other tests have threads, so it runs in a process of its own.
#[test]
fn searches_that_are_cut_off_leave_nothing_behind() {
    const ALONE: &str = "BSEC_TEST_IS_ALONE";
    if env::var_os(ALONE).is_some() {
        return soak::Soak {
            solves: 24,
            longest: Duration::from_millis(100),
            grace: Duration::from_secs(60),
        }
        .run();
    }
    let mut alone = assert_cmd::Command::new(env::current_exe().unwrap());
    alone.env(ALONE, "1").args([std::thread::current().name().unwrap(), "--exact", "--nocapture"]);
    let run = alone.assert().success();
    assert!(String::from_utf8_lossy(&run.get_output().stdout).contains("24 solves"));
}

#[test]
fn short_of_memory_the_best_schedule_so_far_is_written() {
    let generate = "generate complete --edges 1275 --max-weight 1000000 --seed 1";
    let instance = bsec().args(generate.split(' ')).output().unwrap().stdout;
    for kilobytes in ["160000", "120000"] {
        let mut limited = Command::new("sh");
        limited.args(["-c", r#"ulimit -v "$0" && exec "$@""#, kilobytes, env!("CARGO_BIN_EXE_bsec")]);
        limited.args("solve - --algorithm ilp --threads 1 --json --time-limit inf".split(' '));
        let run = assert_cmd::Command::from(limited).write_stdin(instance.clone()).assert().success();
        let result: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
        assert_eq!(result["stop_reason"], "too-large");
    }
}

#[test]
fn a_certificate_that_asks_for_too_much_work_is_refused_unchecked() {
    const EDGES: usize = 3000;
    let mut star = String::new();
    (0..EDGES).for_each(|leaf| writeln!(star, "hub,v{leaf},{}", leaf + 1).unwrap());
    let split = json!({"split": {"on": "place", "batch": 1, "edge": 0}});
    let leaf = json!({"leaf": {"scale": 1, "sets": []}});
    let tree = Vec::from_iter((0..1000).flat_map(|_| [&split, &leaf]).chain([&leaf]));
    let certificate = json!({"format": "bsec-certificate/1", "kind": "tree", "floors": [], "tree": tree});
    let schedule =
        json!({"batches": Vec::from_iter((0..EDGES).map(|edge| [edge])), "certificate": certificate});

    let file = tempfile::Builder::new().suffix(".json").tempfile().unwrap();
    std::fs::write(&file, schedule.to_string()).unwrap();
    let run = bsec().args(["verify", "-"]).arg(file.path()).write_stdin(star).assert().code(2).stdout("");
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("more than the limit"));
}

//! `--work-limit`: the same result on every run.

use std::{thread, time::Duration};

use bs_ec::{Algorithm, Family, SolveOptions, Status, StopReason, solve};

use super::{ENGINES, Folder, generated};
use crate::support::bsec;

#[test]
fn runs_at_once_on_different_threads_give_the_same_batches() {
    let hard =
        [generated(Family::Complete, 300, 1), generated(Family::Complete, 171, 2).with_max_batches(19)];
    for instance in &hard {
        for algorithm in ENGINES.into_iter().chain([Algorithm::Exhaustive]) {
            let options = SolveOptions::new().algorithm(algorithm).work_limit(0.03).seed(5);
            let run = |threads, seconds| {
                let options = options.clone().threads(threads).time_limit(Duration::from_secs(seconds));
                let solution = solve(instance, &options).unwrap();
                (solution.schedule, solution.lower_bound, solution.status)
            };
            let results = thread::scope(|scope| {
                let running = [(1, 600), (2, 6000), (4, u64::MAX)]
                    .map(|(threads, seconds)| scope.spawn(move || run(threads, seconds)));
                running.map(|thread| thread.join().unwrap())
            });
            assert!(results.iter().all(|result| *result == results[0]), "{algorithm}");
            assert_eq!(results[0].2, Status::Feasible(StopReason::WorkLimit), "{algorithm}");
        }
    }
}

#[test]
fn the_result_says_which_limit_struck() {
    let folder = Folder::new();
    let generated = bsec().args(["generate", "complete", "--edges", "465"]).output().unwrap().stdout;
    folder.write("hard.csv", &String::from_utf8(generated).unwrap());
    let counted = folder.run("solve hard.csv --json --work-limit 0.001");
    assert_eq!(counted.json()["stop_reason"], "work-limit");
    assert!(!counted.stderr.contains("note"), "{}", counted.stderr);

    let timed = folder.run("solve hard.csv --json --work-limit 1000 --time-limit 0");
    assert_eq!(timed.json()["stop_reason"], "time-limit");
    timed.assert(0, "--time-limit struck before --work-limit");
    folder.run("solve hard.csv --work-limit 0 --require-optimal").assert(3, "");
}

#[test]
fn a_bad_limit_is_refused() {
    for command in ["solve", "compare"] {
        for limit in ["-1", "nan", "1s"] {
            Folder::new().run(&format!("{command} path.csv --work-limit {limit}")).assert(2, "0 or more");
        }
    }
}

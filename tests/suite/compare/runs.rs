//! Which checks a run makes, and how it exits.

use super::{Folder, PATH, TRIANGLE};
use crate::support::{bsec, corpus};

const BAD: &str = "source,target,weight\na,b,-1\n";

#[test]
fn every_algorithm_that_applies_is_run() {
    let run = Folder::with(&[("in/path.csv", PATH), ("in/more/triangle.csv", TRIANGLE)]).run("in --json");
    run.assert(0, "2 instances: 10 passed, 0 failed, 0 undecided, 0 skipped, 0 errors");
    let names = "kempe greedy degree-two kempe greedy konig degree-two tree star bipartite";
    assert_eq!(run.column("algorithm").join(" "), names);
    assert_eq!(run.column("reference"), ["ilp"; 10]);
}

#[test]
fn weights_too_fine_for_highs_are_still_decided() {
    let fine = "source,target,weight\na,b,3.000000000000000001\nb,c,2\nc,d,2.000000000000000002\nd,e,3\n";
    let run = Folder::with(&[("fine.csv", fine)]).run("fine.csv --algorithms degree-two,sat --json");
    run.assert(0, r#""optimum": 6.000000000000000001"#);
}

#[test]
fn certify_reports_what_each_optimum_rests_on() {
    let folder = Folder::with(&[("claw.csv", "source,target,weight\nu,a,2\nu,b,1\n"), ("path.csv", PATH)]);
    let run = folder.run(". --algorithms tree --certify --json");
    run.assert(0, "2 passed");
    assert_eq!(run.column("proof"), ["floors", "certificate"]);
    folder.run("path.csv --algorithms greedy --certify --time-limit 0").assert(3, "not certified");
}

#[test]
fn an_open_optimum_is_decided_by_bounds_or_not_at_all() {
    let run =
        Folder::with(&[("path.csv", PATH)]).run("path.csv --algorithms greedy,tree --time-limit 0 --json");
    run.assert(3, r#""optimum": null, "lower_bound": 5"#);
    assert_eq!(run.column("verdict"), ["pass", "undecided"]);
}

#[test]
fn a_bad_file_is_reported_and_the_rest_still_run() {
    let folder = Folder::with(&[("a.csv", BAD), ("b.csv", PATH), ("README.md", "# Not an instance")]);
    let run = folder.run(". missing.csv --algorithms greedy --json");
    run.assert(2, "--abs");
    assert_eq!(run.column("verdict"), ["error", "pass", "error"]);
}

#[test]
fn a_failure_outranks_an_error_which_outranks_undecided() {
    let folder = Folder::with(&[("a.csv", BAD), ("b.csv", PATH)]);
    folder
        .run(". --algorithms greedy --max-ratio 1.1")
        .assert(1, "1 failed, 0 undecided, 0 skipped, 1 error");
    folder.run(". --algorithms tree --time-limit 0").assert(2, "1 undecided, 0 skipped, 1 error");
}

#[test]
fn a_run_that_checks_nothing_is_no_pass() {
    let folder =
        Folder::with(&[("cyclic/triangle.csv", TRIANGLE), ("none/notes.md", ""), ("path.csv", PATH)]);
    folder.run("none").assert(2, "no check ran");
    folder.run("cyclic --algorithms tree").assert(2, "no check ran");
    folder.run("cyclic --algorithms tree,greedy").assert(2, "`tree` was checked on no instance");
    folder.run("path.csv --shard 2/2").assert(2, "no check ran");
    folder.run(". --algorithms tree").assert(0, "1 passed, 0 failed, 0 undecided, 1 skipped");
}

#[test]
fn an_instance_without_an_edge_checks_nothing() {
    let files =
        [("in/empty.csv", ""), ("header.csv", "source,target,weight\n"), ("in/triangle.csv", TRIANGLE)];
    let folder = Folder::with(&files);
    folder.run("in/empty.csv header.csv").assert(2, "no instance has an edge");
    if cfg!(unix) {
        folder.run("in/empty.csv --external true").assert(2, "no instance has an edge");
    }
    folder.run("in --algorithms tree").assert(2, "no check ran");
    folder.run("in --algorithms tree,greedy").assert(2, "`tree` was checked on no instance");
    folder.run("in --algorithms greedy").assert(0, "2 passed");
}

#[test]
fn shards_take_each_file_once() {
    let folder = Folder::with(&["e.csv", "b.csv", "c/d.csv", "a.csv", "f.csv"].map(|name| (name, PATH)));
    let shard = |shard| folder.run(&format!(". --algorithms greedy --json --shard {shard}"));
    assert_eq!(shard("1/2").column("instance"), ["./a.csv", "./c/d.csv", "./f.csv"]);
    assert_eq!(shard("2/2").column("instance"), ["./b.csv", "./e.csv"]);
    for bad in ["0/2", "3/2", "1/0", "2"] {
        shard(bad).assert(2, "I from 1 to N");
    }
}

#[test]
fn the_ratio_is_exact_and_equality_passes() {
    let folder = Folder::with(&[("path.csv", PATH)]);
    let greedy = |ratio| folder.run(&format!("path.csv --algorithms greedy --max-ratio {ratio}"));
    greedy("7/6").assert(0, "7/6 (1.167)");
    greedy("1.16666666666666666666666666666666666666666").assert(1, "it costs 7");
    greedy("0.9").assert(2, "1 or more");
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn every_claim_holds_on_the_published_instances() {
    let algorithms = "kempe,greedy,konig,bipartite,bipartite-printed";
    let run =
        bsec().arg("compare").arg(corpus("published")).args(["--algorithms", algorithms]).assert().success();
    assert!(
        String::from_utf8_lossy(&run.get_output().stdout)
            .contains(" passed, 0 failed, 0 undecided, 0 skipped")
    );
}

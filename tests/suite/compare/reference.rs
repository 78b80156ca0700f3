//! Where the optimum comes from, and what a cap or a work limit makes of a comparison.

use std::fmt::Write;

use bs_ec::{Algorithm, CompareError, CompareOptions, Instance, compare_algorithm};

use super::{Folder, PATH, TRIANGLE};
use crate::support::bsec;

/// Too many edges for `ilp` to go first. The optimum is that of [`PATH`].
fn many_paths() -> String {
    let mut text = "source,target,weight\n".to_owned();
    for copy in 0..50 {
        for (step, weight) in [3, 2, 2, 3].into_iter().enumerate() {
            writeln!(text, "v{copy}.{step},v{copy}.{},{weight}", step + 1).unwrap();
        }
    }
    text
}

/// A flower snark, for an odd number of petals: it needs four batches, and no LP says so without branching.
fn flower(petals: usize) -> String {
    let mut text = "source,target,weight\n".to_owned();
    for at in 0..petals {
        let (across, next) = (at + petals, (at + 1) % petals);
        writeln!(text, "a{at},b{at},1\na{at},c{at},1\na{at},c{across},1\nb{at},b{next},1").unwrap();
    }
    for at in 0..2 * petals {
        writeln!(text, "c{at},c{},1", (at + 1) % (2 * petals)).unwrap();
    }
    text
}

#[test]
fn sat_s_proof_is_no_reference_for_an_algorithm_that_rests_on_sat() {
    let folder = Folder::with(&[("flower.csv", &flower(7))]);
    let run = |flags: &str| folder.run(&format!("flower.csv {flags} --work-limit 1 --time-limit inf --json"));
    // Within this much work only SAT proves it.
    assert_eq!(run("--algorithms greedy --reference ilp").column("proved_by"), ["sat"]);
    for flags in ["sat --reference ilp", "ilp --reference sat", "sat", "ilp", "auto"] {
        run(&format!("--algorithms {flags}")).assert(3, "1 undecided");
    }
}

#[test]
fn the_reference_searches_again_if_it_has_repeated_the_proof_under_test() {
    let folder = Folder::with(&[("flower.csv", &flower(3))]);
    let prover = |flags: &str| {
        let run = folder.run(&format!("flower.csv --algorithms {flags} --work-limit 30 --json"));
        run.assert(0, r#""optimum": 4,"#);
        run.column("proved_by").remove(0)
    };
    assert_eq!(prover("sat --reference ilp"), "lp");
    // `count` cannot colour its own optimum here, so it too rests on the LP engine.
    assert_eq!(prover("greedy --reference count"), "lp");
    assert_eq!(prover("count --reference ilp"), "sat");
    // The checker confirms a certificate, whoever wrote it.
    assert_eq!(prover("count --reference ilp --certify"), "lp");
}

#[test]
fn each_row_names_the_engine_that_proved_the_optimum() {
    let folder = Folder::with(&[("path.csv", PATH), ("edge.csv", "source,target,weight\na,b,1\n")]);
    let prover = |flags: &str| folder.run(&format!("{flags} --algorithms greedy --json")).column("proved_by");
    for (engine, expected) in [
        ("auto", "degree-two"),
        ("ilp", "lp"),
        ("sat", "sat"),
        ("count", "count"),
        ("exhaustive", "exhaustive"),
    ] {
        assert_eq!(prover(&format!("path.csv --reference {engine}")), [expected]);
        assert_eq!(prover(&format!("edge.csv --reference {engine}")), ["floors"]);
    }
    assert_eq!(prover("path.csv --reference sat --certify"), ["count"]);
}

#[test]
fn the_reference_is_never_the_engine_under_test() {
    let folder = Folder::with(&[("path.csv", PATH), ("paths.csv", &many_paths())]);
    let small = folder.run("path.csv --algorithms ilp,sat,ilp,auto,count --json");
    small.assert(0, "4 passed");
    assert_eq!(small.column("reference"), ["sat", "ilp", "ilp", "ilp"]);

    let large = folder.run("paths.csv --algorithms auto --work-limit 30 --json");
    large.assert(0, r#""optimum": 6,"#);
    assert_eq!(large.column("reference"), ["count"]);
}

#[test]
fn an_algorithm_s_own_theorem_is_not_its_reference() {
    let folder = Folder::with(&[("paths.csv", &many_paths())]);
    let run = folder.run("paths.csv --algorithms greedy,degree-two,tree --json");
    run.assert(0, "3 passed");
    assert_eq!(run.column("reference"), ["auto"; 3]);
    assert_eq!(run.column("proof"), ["algorithm", "solver", "solver"]);
    // Algorithm 5 hands paths to `degree-two`.
    assert_eq!(folder.run("paths.csv --algorithms bipartite --json").column("proof"), ["solver"]);
}

#[test]
fn an_engine_can_be_pinned_unless_it_is_under_test() {
    let folder = Folder::with(&[("path.csv", PATH)]);
    for engine in ["auto", "ilp", "sat", "count", "exhaustive"] {
        let run = folder.run(&format!("path.csv --algorithms greedy --reference {engine} --json"));
        run.assert(0, r#""optimum": 6,"#);
        assert_eq!(run.column("reference"), [engine]);
        folder.run(&format!("path.csv --algorithms {engine} --reference {engine}")).assert(2, "under test");
    }
    folder.run("path.csv --reference kempe").assert(2, "possible values");

    let edge = Instance::from_edges([("a", "b", 1)]).unwrap();
    let refused =
        compare_algorithm(&edge, Algorithm::Tree, &CompareOptions::new().reference(Algorithm::Greedy));
    assert!(matches!(refused, Err(CompareError::UnfitReference { engine: Algorithm::Greedy, .. })));
}

#[test]
fn a_work_limit_leaves_the_optimum_open_and_says_so() {
    let generated = bsec().args(["generate", "complete", "--edges", "465"]).output().unwrap().stdout;
    let folder = Folder::with(&[("hard.csv", &String::from_utf8(generated).unwrap())]);
    let run = folder.run("hard.csv --algorithms sat --work-limit 0.001 --time-limit inf --json");
    run.assert(3, r#""stopped": "work-limit""#);
    assert!(run.rows()[0]["optimum"].is_null() && run.rows()[0]["proved_by"].is_null());
}

#[test]
fn under_a_cap_only_the_algorithms_that_honour_it_are_run() {
    let folder = Folder::with(&[("path.csv", PATH)]);
    let run = folder.run("path.csv --max-batches 2 --json");
    run.assert(0, "2 passed");
    assert_eq!(run.column("algorithm"), ["kempe", "konig"]);
    folder.run("path.csv --max-batches 2 --algorithms greedy").assert(2, "cannot honour a cap");
}

#[test]
fn an_impossible_cap_fails_in_every_report() {
    let folder = Folder::with(&[("triangle.csv", TRIANGLE)]);
    for cap in [1, 2] {
        let run = folder
            .run(&format!("triangle.csv --max-batches {cap} --algorithms kempe,sat --json --junit out.xml"));
        run.assert(1, "impossible: there is no schedule");
        assert_eq!(run.column("check"), ["impossible"; 2]);
        assert!(folder.read("out.xml").contains(r#"tests="2" failures="2""#));
    }
}

#[test]
fn hunt_does_not_blame_a_scheduler_for_an_impossible_cap() {
    let hunt = "hunt --algorithm sat --family complete --max-batches 2 --max-instances 30 --threads 1 --json";
    let run = bsec().args(hunt.split(' ')).assert().success();
    let report: serde_json::Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert!(report["impossible"].as_u64() > Some(0), "{report}");
}

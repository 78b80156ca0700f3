//! Certificates of a bound that falls short of the cost.

use bs_ec::{Algorithm, Instance, SolveOptions, solve, verify_bound};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use serde_json::{Value, json};

use super::{counted, edges, instance, optimum};
use crate::support::{bsec, project, seeded};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_certified_bound_is_true_and_within_the_gap(
        edges in edges(13),
        algorithm in proptest::sample::select(&[Algorithm::Auto, Algorithm::Count, Algorithm::Sat, Algorithm::Ilp, Algorithm::Greedy]),
    ) {
        let instance = instance(&edges);
        let options = SolveOptions::new().algorithm(algorithm).threads(1).gap("0.03".parse().unwrap());
        let solution = solve(&instance, &options.certify(true)).unwrap();
        prop_assert_ne!(solution.certificate.is_some(), solution.bound_certificate.is_some());
        if let Some(certificate) = solution.bound_certificate {
            let bound = verify_bound(&instance, &certificate).unwrap();
            prop_assert!(bound <= solution.lower_bound && solution.lower_bound <= optimum(&instance));
            prop_assert!(algorithm == Algorithm::Greedy || 100 * solution.cost.digits() <= 103 * bound.digits());
        }
    }
}

/// Each edge weighs the lesser of its ends' masses, which leaves the floors far below the optimum.
#[test]
fn far_from_the_floors_a_large_graph_ends_within_two_percent_of_a_certified_bound() {
    let random = &mut Pcg64Mcg::seed_from_u64(1);
    let masses: Vec<u64> = (0..150).map(|_| random.random_range(10..50u64).pow(2)).collect();
    let bipartite = (0..75).flat_map(|one| (75..150).map(move |other| (one, other)));
    let complete = (0..105).flat_map(|one| (0..one).map(move |other| (one, other)));
    for pairs in [Vec::from_iter(bipartite), Vec::from_iter(complete)] {
        let edge = |(one, other): (usize, usize)| {
            (one.to_string(), other.to_string(), masses[one].min(masses[other]))
        };
        let instance = Instance::from_edges(pairs.into_iter().map(edge)).unwrap();
        let solution = solve(&instance, &counted(10).gap("0.02".parse().unwrap()).certify(true)).unwrap();
        let bound = verify_bound(&instance, &solution.bound_certificate.unwrap()).unwrap();
        let floors = solve(&instance, &SolveOptions::new().algorithm(Algorithm::Greedy)).unwrap().lower_bound;
        assert!(
            100 * solution.cost.digits() <= 102 * bound.digits()
                && 105 * floors.digits() < 100 * bound.digits()
        );
    }
}

const JOBS: &str = "tests/data/frozen/certificate-3-stable.jobs.json";

fn verify(schedule: &Value, flags: &[&str]) -> (Option<i32>, String) {
    let output =
        bsec().args(["verify", JOBS, "-"]).args(flags).write_stdin(schedule.to_string()).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

fn frozen(name: &str) -> Value {
    serde_json::from_slice(
        &std::fs::read(project(&format!("tests/data/frozen/certificate-3-{name}.json"))).unwrap(),
    )
    .unwrap()
}

/// The frozen schedule costs 8, its certificate proves 6, and the floors are 4.
#[test]
fn a_required_gap_is_met_by_a_checked_bound_alone() {
    let mut schedule = frozen("bound");
    let gaps = |schedule: &Value| {
        ["0.33", "0.34", "1"].map(|gap| verify(schedule, &["--require-gap", gap]).0.unwrap())
    };
    assert_eq!(gaps(&schedule), [3, 0, 0]);
    assert_eq!(verify(&schedule, &["--require-optimal"]).0, Some(3));
    assert!(verify(&schedule, &[]).1.ends_with("its certificate proves the bound 6\n"));
    assert!(verify(&schedule, &["--json"]).1.contains(r#""lower_bound": 6"#));

    schedule["lower_bound"] = json!(8);
    assert_eq!(gaps(&schedule), [3, 0, 0]);
    assert!(verify(&schedule, &[]).1.contains("unchecked: the lower bound 8"));
    schedule["bound_certificate"]["bound"] = json!("8");
    assert_eq!(gaps(&schedule), [1, 1, 1]);
    schedule.as_object_mut().unwrap().remove("bound_certificate");
    assert_eq!(gaps(&schedule), [3, 3, 0]);
}

#[test]
fn stable_sets_prove_an_optimum_but_not_to_veripb() {
    assert_eq!(verify(&frozen("stable"), &["--require-optimal", "--require-gap", "0"]).0, Some(0));
    let folder = tempfile::tempdir().unwrap();
    let export = ["export", JOBS, "--schedule", "tests/data/frozen/certificate-3-stable.json", "--output"];
    let output = bsec().args(export).arg(folder.path().join("proof.pbp")).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("stable sets"));
}

use bs_ec::{
    Algorithm, Certificate, CertificateFault, Instance, Proof, Schedule, Solution, SolveOptions, Status,
    solve, verify, verify_optimal,
};
use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};
use serde_json::{Value, json};

use super::{edges, fine_edges, generated, instance, optimum, read, run};
use crate::support::{bsec, project, seeded};

/// On small graphs the first writes the level model's leaves, and the second the count model's.
const EACH_MODEL: [Algorithm; 2] = [Algorithm::Auto, Algorithm::Count];

fn certified(instance: &Instance, algorithm: Algorithm) -> (Solution, Certificate) {
    let solution =
        solve(instance, &SolveOptions::new().algorithm(algorithm).threads(1).certify(true)).unwrap();
    assert!(matches!(solution.status, Status::Optimal(Proof::Floors | Proof::Certificate)), "{instance:?}");
    let certificate = Certificate::from_json(&serde_json::to_string(&solution.certificate).unwrap()).unwrap();
    assert_eq!(verify_optimal(instance, &solution.schedule, &certificate), Ok(solution.cost));
    (solution, certificate)
}

/// Accepted only if the schedule is optimal.
fn assert_sound(instance: &Instance, schedule: &Schedule, certificate: &Certificate) {
    if let Ok(cost) = verify_optimal(instance, schedule, certificate) {
        assert_eq!(cost, optimum(instance), "{certificate:?}");
    }
}

fn numbers<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| numbers(item, found)),
        Value::Object(members) => members.values_mut().for_each(|member| numbers(member, found)),
        Value::String(text) if text.parse::<u128>().is_err() => {}
        _ => found.push(value),
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_optimum_gets_a_certificate(
        edges in prop_oneof![edges(13), fine_edges(12)],
        algorithm in proptest::sample::select(&[Algorithm::Auto, Algorithm::Sat, Algorithm::Ilp, Algorithm::Count, Algorithm::Exhaustive]),
    ) {
        let instance = instance(&edges);
        prop_assert_eq!(certified(&instance, algorithm).0.cost, optimum(&instance));
    }

    #[test]
    fn a_certificate_never_proves_a_dearer_schedule(
        edges in edges(12),
        edits in proptest::collection::vec((any::<usize>(), 0..12u64), 0..40),
        algorithm in proptest::sample::select(&EACH_MODEL),
    ) {
        let instance = instance(&edges);
        let (_, certificate) = certified(&instance, algorithm);
        let apart = Schedule::from_batch_numbers(&(0..edges.len()).collect::<Vec<_>>());
        let dearer = [run(&instance, Algorithm::Greedy).schedule, apart];
        let mut proof = serde_json::to_value(&certificate).unwrap();
        dearer.iter().for_each(|schedule| assert_sound(&instance, schedule, &certificate));
        for (at, number) in edits {
            let mut found = Vec::new();
            numbers(&mut proof, &mut found);
            let Some(value) = at.checked_rem(found.len()).map(|at| &mut *found[at]) else { break };
            *value = if value.is_string() { (number * 500_000).to_string().into() } else { (number % 4).into() };
            let edited = Certificate::from_json(&proof.to_string()).unwrap();
            dearer.iter().for_each(|schedule| assert_sound(&instance, schedule, &edited));
        }
    }

    #[test]
    fn a_certificate_does_not_outlive_a_lighter_edge(
        edges in edges(11),
        by in 1..4u128,
        algorithm in proptest::sample::select(&EACH_MODEL),
    ) {
        let (solution, certificate) = certified(&instance(&edges), algorithm);
        for edge in 0..edges.len() {
            let mut lighter = edges.clone();
            lighter[edge].2 = lighter[edge].2.saturating_sub(by);
            assert_sound(&instance(&lighter), &solution.schedule, &certificate);
        }
    }
}

/// Otherwise the properties above would say nothing about one of the formats.
#[test]
fn each_model_often_writes_its_own_format_and_floors_need_only_the_first() {
    let mut runner = TestRunner::deterministic();
    let mut counts = [0, 0];
    for _ in 0..300 {
        let instance = instance(&edges(12).new_tree(&mut runner).unwrap().current());
        for (model, algorithm) in EACH_MODEL.into_iter().enumerate() {
            let proof = serde_json::to_value(certified(&instance, algorithm).1).unwrap();
            let has_prices = proof["tree"].to_string().contains("prices");
            assert_eq!(proof["format"], if has_prices { "bsec-certificate/2" } else { "bsec-certificate/1" });
            counts[model] += usize::from(proof["kind"] != "floors" && has_prices == (model == 1));
        }
    }
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn larger_instances_are_certified_by_each_kind() {
    let mut kinds = std::collections::BTreeSet::new();
    for seed in 0..12 {
        for (family, edges) in [("matrix", 64), ("regular", 60), ("complete", 36)] {
            let instance = generated(family, edges, seed);
            let (solution, certificate) = certified(&instance, Algorithm::Auto);
            assert_eq!(solution.cost, run(&instance, Algorithm::Ilp).cost);
            kinds.insert(serde_json::to_value(certificate).unwrap()["kind"].as_str().unwrap().to_owned());
        }
    }
    assert_eq!(Vec::from_iter(kinds), ["duals", "floors", "tree"]);
}

/// Without refined multipliers a double could not tell these costs apart, and it would take a tree.
#[test]
fn multipliers_are_refined_beyond_a_double() {
    let large = 10u128.pow(30);
    let path = vec![
        (0, 1, 3 * large + 7),
        (1, 2, 2 * large + 5),
        (2, 3, 2 * large + 1),
        (3, 4, 3 * large + 2),
        (1, 5, 0),
    ];
    let (solution, certificate) = certified(&instance(&path), Algorithm::Sat);
    assert_eq!(solution.cost, super::weight(6 * large + 9));
    assert_eq!(serde_json::to_value(certificate).unwrap()["kind"], "duals");
}

#[test]
fn stored_certificates_of_each_kind_still_prove_their_schedules() {
    for kind in ["floors", "duals", "tree"] {
        let [instance, schedule] =
            ["csv", "json"].map(|end| format!("tests/data/frozen/certificate-1-{kind}.{end}"));
        assert_eq!(stored(&schedule)["certificate"]["kind"], kind);
        bsec().args(["verify", &instance, &schedule, "--require-optimal"]).assert().code(0);
    }
}

fn stored(path: &str) -> Value {
    serde_json::from_slice(&std::fs::read(project(path)).unwrap()).unwrap()
}

#[test]
fn a_damaged_tree_gets_its_own_rejection() {
    let instance = read(&project("tests/data/frozen/certificate-1-tree.csv"));
    let schedule = run(&instance, Algorithm::Auto).schedule;
    let proof = stored("tests/data/frozen/certificate-1-tree.json")["certificate"].take();
    let damaged = |damage: &dyn Fn(&mut Vec<Value>)| {
        let mut proof = proof.clone();
        damage(proof["tree"].as_array_mut().unwrap());
        verify_optimal(&instance, &schedule, &Certificate::from_json(&proof.to_string()).unwrap())
    };
    let with_rows = |node: &Value| node["leaf"]["sets"][0].is_object();
    let at = proof["tree"].as_array().unwrap().iter().position(with_rows).unwrap();
    let toll =
        |digits: String| damaged(&|tree| tree[at]["leaf"]["sets"][0]["rows"][0][2] = digits.clone().into());
    assert_eq!(damaged(&|_| {}).ok(), verify(&instance, &schedule).ok());
    assert_eq!(damaged(&|tree| drop(tree.pop())), Err(CertificateFault::MissingLeaf));
    assert_eq!(toll("-5".into()), Err(CertificateFault::NegativeMultiplier));
    assert_eq!(toll("9".repeat(80)), Err(CertificateFault::MultiplierTooLarge));
    let emptied = |tree: &mut Vec<Value>| tree[at]["leaf"]["sets"] = Value::Array(Vec::new());
    assert_eq!(damaged(&emptied), Err(CertificateFault::WeakLeaf(at)));
    let even = |tree: &mut Vec<Value>| tree[at]["leaf"]["sets"][0]["vertices"] = vec![0, 1, 2, 3].into();
    assert_eq!(damaged(&even), Err(CertificateFault::EvenSet(4)));
    assert_eq!(damaged(&|tree| *tree = vec![tree[0].clone(); 200_000]), Err(CertificateFault::TooDeep));
}

#[test]
fn stored_certificates_of_version_2_still_prove_their_schedules() {
    for (name, flags) in [("prices", &[][..]), ("capped", &["--max-batches", "4"])] {
        let [instance, schedule] =
            ["csv", "json"].map(|end| format!("tests/data/frozen/certificate-2-{name}.{end}"));
        assert_eq!(stored(&schedule)["certificate"]["format"], "bsec-certificate/2");
        bsec().args(["verify", &instance, &schedule, "--require-optimal"]).args(flags).assert().code(0);
    }
}

#[test]
fn a_damaged_tree_of_prices_gets_its_own_rejection() {
    let instance = read(&project("tests/data/frozen/certificate-2-prices.csv"));
    let schedule = run(&instance, Algorithm::Auto).schedule;
    let proof = stored("tests/data/frozen/certificate-2-prices.json")["certificate"].take();
    let damaged = |damage: &dyn Fn(&mut Vec<Value>)| {
        let mut proof = proof.clone();
        damage(proof["tree"].as_array_mut().unwrap());
        verify_optimal(&instance, &schedule, &Certificate::from_json(&proof.to_string()).unwrap())
    };
    let with_prices = |node: &Value| node["prices"]["groups"][0].is_object();
    let at = proof["tree"].as_array().unwrap().iter().position(with_prices).unwrap();
    let edited = |place: &str, value: Value| {
        damaged(&|tree| *tree[at]["prices"].pointer_mut(place).unwrap() = value.clone()).unwrap_err()
    };
    assert_eq!(damaged(&|_| {}).ok(), verify(&instance, &schedule).ok());
    assert_eq!(damaged(&|tree| drop(tree.pop())), Err(CertificateFault::MissingLeaf));
    assert_eq!(edited("/groups/0/prices/0/1", json!("-5")), CertificateFault::NegativeMultiplier);
    assert_eq!(edited("/groups/0/prices/0/1", json!("9".repeat(80))), CertificateFault::MultiplierTooLarge);
    assert_eq!(edited("/groups/0/prices/0/0", json!(999)), CertificateFault::UnknownBand(999));
    assert_eq!(edited("/groups/0/sets/0", json!([0, 1, 2, 3])), CertificateFault::EvenSet(4));
    assert_eq!(edited("/groups", json!([])), CertificateFault::WeakLeaf(at));
    assert_eq!(edited("/bands", json!([0, 0])), CertificateFault::UnorderedBands);
}

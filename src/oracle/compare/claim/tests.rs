//! Each check catches a scheduler that is broken in just that way.

use super::*;
use crate::{Schedule, Weight};

/// Four edges of 1 at one vertex, and lone edges of 10, 6, 1 and 0. The optimal profile is (10, 1, 1, 1).
fn instance() -> Instance {
    let claw = ["a", "b", "c", "d"].map(|leaf| ("u", leaf, 1));
    let lone = [
        ("e", "f", 10),
        ("g", "h", 6),
        ("i", "j", 1),
        ("k", "l", 0),
        ("m", "n", 0),
        ("o", "p", 0),
        ("q", "r", 0),
    ];
    Instance::from_edges(claw.into_iter().chain(lone)).unwrap()
}

const OPTIMAL: [usize; 11] = [0, 1, 2, 3, 0, 0, 0, 0, 0, 0, 0];
const COSTS_14: [usize; 11] = [0, 1, 2, 3, 0, 0, 4, 0, 0, 0, 0];
const COSTS_15: [usize; 11] = [1, 2, 3, 4, 0, 0, 5, 0, 0, 0, 0];
const COSTS_18: [usize; 11] = [0, 1, 2, 3, 0, 1, 0, 0, 0, 0, 0];
const EIGHT_BATCHES: [usize; 11] = [0, 1, 2, 3, 0, 0, 0, 4, 5, 6, 7];

fn optimum() -> Reference {
    Reference::optimal(Algorithm::Exhaustive, vec![10, 1, 1, 1])
}

fn open(profile: &[u128], lower_bound: u128) -> Reference {
    let proof = Err(Doubt::OptimumOpen(StopReason::TimeLimit));
    Reference { profile: profile.to_vec(), lower_bound, proof, ..optimum() }
}

fn attempt(batches: &[usize]) -> Attempt {
    Attempt::of_closure(&instance(), |_| Schedule::from_batch_numbers(batches))
}

fn verdict(algorithm: Algorithm, attempt: &Attempt, reference: &Reference) -> String {
    let claim = Claim::of_algorithm(algorithm, 4, &CompareOptions::new()).unwrap();
    claim
        .judge(&instance(), attempt, reference)
        .map_or_else(|error| error.to_string(), |found| found.to_string())
}

#[test]
fn an_optimal_schedule_passes_every_claim() {
    for &algorithm in Algorithm::ALL {
        assert_eq!(verdict(algorithm, &attempt(&OPTIMAL), &optimum()), "pass");
    }
}

#[test]
fn an_invalid_schedule_fails() {
    let found = verdict(Algorithm::Kempe, &attempt(&[0; 11]), &optimum());
    assert!(found.starts_with("fail: the schedule is invalid: in batch 1, edge 0"), "{found}");
}

#[test]
fn an_exact_algorithm_fails_by_one_unit() {
    use Algorithm::*;
    for algorithm in [Auto, Ilp, Sat, Exhaustive, DegreeTwo, Tree, Star, StarPrinted] {
        assert_eq!(
            verdict(algorithm, &attempt(&COSTS_14), &optimum()),
            "fail: it costs 14, but the optimum is 13"
        );
    }
}

#[test]
fn greedy_is_held_to_twice_the_optimum() {
    let lone = Instance::from_edges([("a", "b", 4), ("c", "d", 4), ("e", "f", 1)]).unwrap();
    let claim = Claim::of_algorithm(Algorithm::Greedy, 2, &CompareOptions::new()).unwrap();
    let verdict = |batches: &[usize]| {
        let attempt = Attempt::of_closure(&lone, |_| Schedule::from_batch_numbers(batches));
        claim.judge(&lone, &attempt, &Reference::optimal(Algorithm::Exhaustive, vec![4])).unwrap().to_string()
    };
    assert_eq!(verdict(&[0, 1, 1]), "pass");
    assert_eq!(verdict(&[0, 1, 2]), "fail: it costs 9, more than 2 times the optimum 4");
}

#[test]
fn algorithm_5_is_held_to_its_ratio_and_then_to_lemma_2() {
    for algorithm in [Algorithm::Bipartite, Algorithm::BipartitePrinted] {
        assert_eq!(
            verdict(algorithm, &attempt(&COSTS_18), &optimum()),
            "fail: it costs 18, more than 458/347 times the optimum 13"
        );
        assert_eq!(
            verdict(algorithm, &attempt(&COSTS_15), &optimum()),
            "fail: it costs 15, which breaks Lemma 2 (q = 1: W ≤ w1 + 3·w2 + 3·w5): \
             the bound is 13 on the optimal profile (10, 1, 1, 1)"
        );
    }
}

#[test]
fn batches_are_counted_even_when_they_cost_nothing() {
    let attempt = attempt(&EIGHT_BATCHES);
    assert_eq!(
        verdict(Algorithm::Greedy, &attempt, &optimum()),
        "fail: it uses 8 batches, more than the 7 allowed"
    );
    assert_eq!(
        verdict(Algorithm::Konig, &attempt, &optimum()),
        "fail: it uses 8 batches, more than the 4 allowed"
    );
}

#[test]
fn bounds_decide_only_what_they_can() {
    let undecided = "undecided: the optimum was not proved (time-limit)";
    let loose = open(&[10, 6, 1, 1], 13);
    assert_eq!(verdict(Algorithm::Tree, &attempt(&OPTIMAL), &loose), "pass");
    assert_eq!(verdict(Algorithm::Greedy, &attempt(&COSTS_18), &loose), "pass");
    assert_eq!(verdict(Algorithm::Tree, &attempt(&COSTS_18), &loose), undecided);
    assert_eq!(verdict(Algorithm::Bipartite, &attempt(&COSTS_15), &loose), undecided);
    let tight = open(&[10, 1, 1, 1], 12);
    assert_eq!(
        verdict(Algorithm::Tree, &attempt(&COSTS_14), &tight),
        "fail: it costs 14, but another schedule costs 13"
    );
    assert_eq!(verdict(Algorithm::Bipartite, &attempt(&COSTS_15), &tight), undecided);
}

#[test]
fn an_uncertified_reference_refutes_but_never_passes() {
    let reference = Reference { proof: Err(Doubt::NotCertified), ..optimum() };
    assert_eq!(
        verdict(Algorithm::Greedy, &attempt(&OPTIMAL), &reference),
        "undecided: the optimum was not certified"
    );
    assert!(verdict(Algorithm::Tree, &attempt(&COSTS_14), &reference).starts_with("fail"));
}

fn stating(batches: &[usize], bound: u64, reason: Option<StopReason>) -> Attempt {
    let mut attempt = attempt(batches);
    if let Answer::Valid { stated_bound, cut_short, .. } = &mut attempt.answer {
        (*stated_bound, *cut_short) = (Weight::from(bound), reason);
    }
    attempt
}

#[test]
fn an_algorithm_that_runs_out_of_time_is_not_blamed() {
    let undecided = "undecided: it did not finish (time-limit)";
    let late = |batches| stating(batches, 0, Some(StopReason::TimeLimit));
    assert_eq!(verdict(Algorithm::Tree, &late(&OPTIMAL), &optimum()), undecided);
    assert_eq!(verdict(Algorithm::Bipartite, &late(&COSTS_18), &optimum()), undecided);
    assert_eq!(verdict(Algorithm::Bipartite, &late(&OPTIMAL), &optimum()), "pass");
}

#[test]
fn a_false_bound_fails_even_within_the_ratio() {
    assert_eq!(verdict(Algorithm::Greedy, &stating(&COSTS_14, 13, None), &optimum()), "pass");
    assert_eq!(
        verdict(Algorithm::Greedy, &stating(&COSTS_14, 14, None), &optimum()),
        "fail: it says that no schedule costs less than 14, but one costs 13"
    );
}

#[test]
fn a_reference_that_is_beaten_is_an_error() {
    let wrong = Reference::optimal(Algorithm::Exhaustive, vec![10, 1, 1, 1, 1]);
    assert!(verdict(Algorithm::Tree, &attempt(&OPTIMAL), &wrong).starts_with("CONTRADICTION"));
}

#[test]
fn past_the_derived_ratios_only_the_optimum_passes() {
    let claim = Claim::of_algorithm(Algorithm::Bipartite, MAX_DEGREE + 1, &CompareOptions::new()).unwrap();
    let judge = |batches| claim.judge(&instance(), &attempt(batches), &optimum()).unwrap();
    assert_eq!(judge(&OPTIMAL), Judgement::Pass);
    assert_eq!(judge(&COSTS_14), Judgement::Undecided(Doubt::DegreeTooLarge));
}

//! What a hunt finds. Each is bounded by a count of instances, so none depends on the machine's speed.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::Duration,
};

use bs_ec::{
    Algorithm, Breach, Cancel, CompareOptions, Counterexample, Family, HuntError, HuntOptions, Instance,
    Judgement, Schedule, compare_algorithm, hunt, hunt_algorithm,
};

use super::{all_in_one, is_member, schedule_by, within};

#[test]
fn the_printed_star_algorithm_is_caught_unaided() {
    for seed in 1..=5 {
        let report =
            hunt_algorithm(Family::Star, Algorithm::StarPrinted, &within(STAR_BUDGET).seed(seed)).unwrap();
        let Counterexample { instance, .. } = report.counterexample.unwrap();
        assert!(
            instance.edge_count() <= 8 && is_member(Family::Star, &instance),
            "seed {seed}: {instance:?}"
        );
        assert!(
            !compare_algorithm(&instance, Algorithm::StarPrinted, &CompareOptions::new()).unwrap().passed()
        );
    }
}

/// Enough to catch the printed star algorithm, so also a fair test of the exact ones.
const STAR_BUDGET: u64 = 20_000;

#[test]
fn the_exact_algorithms_are_not_caught() {
    for (algorithm, family) in [
        (Algorithm::Star, Family::Star),
        (Algorithm::Tree, Family::Tree),
        (Algorithm::DegreeTwo, Family::DegreeTwo),
    ] {
        let report = hunt_algorithm(family, algorithm, &within(STAR_BUDGET).max_edges(12)).unwrap();
        assert!(report.passed(), "{report:?}");
        assert_eq!((report.tried, report.worst_ratio), (STAR_BUDGET, Some(1.into())));
    }
}

#[test]
fn greedy_breaks_three_halves_but_not_two() {
    let options = within(20_000).max_ratio("3/2".parse().unwrap());
    let found =
        hunt_algorithm(Family::Bipartite, Algorithm::Greedy, &options).unwrap().counterexample.unwrap();
    assert!(found.comparison.ratio.unwrap() > "3/2".parse().unwrap());

    let report = hunt_algorithm(Family::Bipartite, Algorithm::Greedy, &within(5_000)).unwrap();
    assert!(report.passed() && report.worst_ratio > Some("5/4".parse().unwrap()));
    let worst = compare_algorithm(&report.worst_instance.unwrap(), Algorithm::Greedy, &CompareOptions::new());
    assert_eq!(worst.unwrap().ratio, report.worst_ratio);
}

#[test]
fn a_hunt_stays_within_its_family_and_limits() {
    for &family in Family::ALL {
        let watchful = |instance: &Instance| {
            assert!(is_member(family, instance) && instance.edge_count() <= 10 && instance.max_degree() <= 3);
            assert!(instance.edges().all(|edge| (1..=7).contains(&edge.weight.digits())));
            schedule_by(Algorithm::Greedy, instance)
        };
        let options = within(1_000).max_edges(10).max_degree(3).max_weight(7).max_ratio(2.into());
        let report = hunt(family, watchful, &options).unwrap();
        assert!(report.passed(), "{family}: {report:?}");
    }
}

#[test]
fn an_invalid_schedule_shrinks_to_the_least_member_with_a_conflict() {
    for &family in Family::ALL {
        let found = hunt(family, all_in_one, &within(1_000)).unwrap().counterexample.unwrap();
        assert!(matches!(found.comparison.judgement, Judgement::Fail(Breach::Invalid(_))));
        let least = if matches!(family, Family::Regular | Family::Complete) { 3 } else { 2 };
        let weights: Vec<u128> = found.instance.edges().map(|edge| edge.weight.digits()).collect();
        assert_eq!(weights, vec![1; least], "{family}");
    }
}

#[test]
fn parallel_edges_are_tried_only_when_asked_for() {
    let simple_only = |instance: &Instance| match is_member(Family::General, instance) {
        true => schedule_by(Algorithm::Exhaustive, instance),
        false => all_in_one(instance),
    };
    let options = within(1_000).max_edges(8);
    assert!(hunt(Family::General, simple_only, &options).unwrap().passed());
    let found =
        hunt(Family::General, simple_only, &options.parallel_edges(true)).unwrap().counterexample.unwrap();
    assert_eq!((found.instance.vertex_count(), found.instance.edge_count()), (2, 2));
}

#[test]
fn a_failure_that_does_not_come_again_is_neither_a_find_nor_a_pass() {
    let is_first = AtomicBool::new(true);
    let flaky = |instance: &Instance| match is_first.swap(false, Ordering::Relaxed) {
        true => Schedule::default(),
        false => schedule_by(Algorithm::Exhaustive, instance),
    };
    let report = hunt(Family::Tree, flaky, &within(100).max_edges(6)).unwrap();
    assert!(report.counterexample.is_none() && !report.passed());
    assert!(matches!(report.unconfirmed, Some(Breach::Invalid(_))));
}

#[test]
fn a_hunt_that_tried_nothing_or_was_cancelled_is_no_pass() {
    let cancel = Cancel::new();
    cancel.cancel();
    for options in [within(0), within(u64::MAX).cancel(cancel), within(u64::MAX).time_limit(Duration::ZERO)] {
        let report = hunt_algorithm(Family::Tree, Algorithm::Tree, &options).unwrap();
        assert_eq!((report.tried, report.passed()), (0, false));
    }
}

#[test]
fn one_thread_repeats_itself_and_several_share_the_count() {
    let worst = |options: HuntOptions| {
        let report = hunt_algorithm(Family::General, Algorithm::Greedy, &options.max_edges(10)).unwrap();
        assert_eq!(report.tried, 2_000);
        report.worst_instance.unwrap()
    };
    assert_eq!(worst(within(2_000).seed(1)), worst(within(2_000).seed(1)));
    assert_ne!(worst(within(2_000).seed(1)), worst(within(2_000).seed(2).threads(3)));
}

#[test]
fn a_start_outside_the_family_is_refused() {
    let triangle = Instance::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "a", 1)]).unwrap();
    let refused = hunt_algorithm(Family::Bipartite, Algorithm::Greedy, &within(10).start(triangle));
    assert!(matches!(refused, Err(HuntError::Start { index: 0, reason: "it is not in the family", .. })));
}

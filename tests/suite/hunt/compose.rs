//! What a hunt finds by composing. Each scheduler is a closure, so the hunt cannot tell which it is.

use std::sync::Mutex;

use bs_ec::{Algorithm, Breach, Cancel, Family, Fraction, Instance, Judgement, hunt};

use super::{all_in_one, is_member, schedule_by, within};

#[test]
fn greedy_is_driven_to_its_worst_at_degree_four() {
    let ratio: Fraction = "1.7".parse().unwrap();
    for seed in 1..=2 {
        let options = within(2_000).max_edges(60).max_degree(4).max_ratio(ratio.clone()).seed(seed);
        let greedy = |instance: &Instance| schedule_by(Algorithm::Greedy, instance);
        let found = hunt(Family::Bipartite, greedy, &options).unwrap().counterexample.unwrap();
        assert!(found.comparison.proof.is_some() && found.comparison.ratio.unwrap() > ratio);
        assert!(found.instance.edge_count() <= 20, "seed {seed}: {:?}", found.instance);
    }
}

#[test]
fn the_printed_algorithm_5_is_driven_past_seven_sixths() {
    let (ratio, cancel, runs) = ("7/6".parse::<Fraction>().unwrap(), Cancel::new(), Mutex::new(0));
    let printed = |instance: &Instance| {
        let mut runs = runs.lock().unwrap();
        *runs += 1;
        // Shrinking to the end would take many times as long as the search.
        if *runs == 2_000 {
            cancel.cancel();
        }
        schedule_by(Algorithm::BipartitePrinted, instance)
    };
    let options = within(2_000).max_edges(80).max_degree(3).max_ratio(ratio.clone()).seed(1);
    let report = hunt(Family::Bipartite, printed, &options.cancel(cancel.clone())).unwrap();
    let found = report.counterexample.unwrap().comparison;
    assert!(found.proof.is_some() && found.ratio.unwrap() > ratio);
}

#[test]
fn composed_instances_stay_within_the_family_and_limits() {
    for family in [Family::DegreeTwo, Family::Bipartite, Family::General] {
        for (degree, weight) in [(1, 5), (3, 1), (4, 7), (1000, 1000)] {
            let watchful = |instance: &Instance| {
                assert!(is_member(family, instance) && instance.edge_count() <= 20);
                assert!(instance.max_degree() <= degree);
                assert!(instance.edges().all(|edge| (1..=weight).contains(&edge.weight.digits())));
                schedule_by(Algorithm::Greedy, instance)
            };
            let options = within(300).max_edges(20).max_degree(degree).max_weight(weight as u64);
            let report = hunt(family, watchful, &options.max_ratio(2.into())).unwrap();
            assert!(report.passed() && report.tried == 300 && report.screened > 0, "{family}: {report:?}");
        }
    }
}

#[test]
fn other_families_and_small_instances_are_only_climbed() {
    let greedy = |instance: &Instance| schedule_by(Algorithm::Greedy, instance);
    for (family, edges) in [(Family::Tree, 30), (Family::Matrix, 30), (Family::Bipartite, 16)] {
        let report = hunt(family, greedy, &within(200).max_edges(edges).max_ratio(2.into())).unwrap();
        assert_eq!((report.tried, report.screened), (200, 0));
    }
}

#[test]
fn every_run_is_counted_and_one_thread_repeats_itself() {
    let seen = |seed| {
        let seen = Mutex::new(Vec::new());
        let noting = |instance: &Instance| {
            seen.lock().unwrap().push(instance.clone());
            schedule_by(Algorithm::Greedy, instance)
        };
        let report =
            hunt(Family::General, noting, &within(150).max_edges(24).max_ratio(2.into()).seed(seed)).unwrap();
        let seen = seen.into_inner().unwrap();
        assert!(report.screened > 0 && report.tried + report.screened == seen.len() as u64);
        seen
    };
    assert!(seen(1) == seen(1) && seen(1) != seen(2));
}

#[test]
fn an_invalid_schedule_is_caught_whichever_search_meets_it() {
    let options = within(150).max_edges(24).max_ratio(2.into());
    // The first run that is not held to the claim is the first that a shorter hunt screens.
    let greedy = |instance: &Instance| schedule_by(Algorithm::Greedy, instance);
    let run = |instances| hunt(Family::General, greedy, &options.clone().max_instances(instances)).unwrap();
    let climbed = (1..).find(|&instances| run(instances + 1).screened > 0).unwrap();

    let runs = Mutex::new(0);
    let worn_out = |instance: &Instance| {
        let mut runs = runs.lock().unwrap();
        *runs += 1;
        if *runs > climbed { all_in_one(instance) } else { greedy(instance) }
    };
    let report = hunt(Family::General, worn_out, &options.max_instances(climbed + 1)).unwrap();
    assert!(report.screened > 0);
    assert!(matches!(
        report.counterexample.unwrap().comparison.judgement,
        Judgement::Fail(Breach::Invalid(_))
    ));
}

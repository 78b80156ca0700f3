use std::time::Duration;

use bs_ec::{Algorithm, Cancel, Instance, Proof, SolveOptions, Status, StopReason, solve, verify};
use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};

use super::{edges, fine_edges, generated, instance, optimum, run, weight};
use crate::support::seeded;

const ENGINES: [Algorithm; 4] = [Algorithm::Auto, Algorithm::Ilp, Algorithm::Sat, Algorithm::Count];

fn assert_engines_prove(instance: &Instance, optimum: bs_ec::Weight) {
    for algorithm in ENGINES {
        let solution = run(instance, algorithm);
        assert!(solution.is_optimal(), "{algorithm}: {:?} on {instance:?}", solution.status);
        assert_eq!((solution.cost, solution.lower_bound), (optimum, optimum), "{algorithm} on {instance:?}");
        assert_eq!(verify(instance, &solution.schedule), Ok(optimum));
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_engine_agrees_with_enumeration(edges in edges(13)) {
        let instance = instance(&edges);
        assert_engines_prove(&instance, optimum(&instance));
    }

    #[test]
    fn weights_beyond_a_double_get_the_exact_optimum(edges in fine_edges(12)) {
        let instance = instance(&edges);
        assert_engines_prove(&instance, optimum(&instance));
    }

    #[test]
    fn the_heuristic_is_valid_and_claims_only_the_floors(edges in edges(12)) {
        let instance = instance(&edges);
        let (solution, optimum) = (run(&instance, Algorithm::Kempe), optimum(&instance));
        prop_assert!(solution.lower_bound <= optimum && optimum <= solution.cost);
        prop_assert!(matches!(solution.status, Status::Optimal(Proof::Floors) | Status::Feasible(StopReason::Heuristic)));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn renaming_and_reordering_change_nothing(
        (edges, shuffled) in edges(18).prop_flat_map(|edges| (Just(edges.clone()), Just(edges).prop_shuffle())),
    ) {
        let renamed = shuffled.iter().map(|&(source, target, weight)| (99 - target, 99 - source, weight)).collect();
        prop_assert_eq!(run(&instance(&edges), Algorithm::Ilp).cost, run(&instance(&renamed), Algorithm::Ilp).cost);
    }

    #[test]
    fn the_optimum_scales_with_the_weights(edges in edges(18), factor in 2..10u128.pow(25)) {
        let scaled = edges.iter().map(|&(source, target, weight)| (source, target, weight * factor)).collect();
        let solution = run(&instance(&scaled), Algorithm::Ilp);
        prop_assert!(solution.is_optimal());
        prop_assert_eq!(solution.cost, weight(run(&instance(&edges), Algorithm::Ilp).cost.digits() * factor));
    }
}

/// Most small graphs meet their floors, and would test no engine.
#[test]
fn the_random_graphs_often_need_an_engine() {
    let mut runner = TestRunner::deterministic();
    let drawn = (0..300).map(|_| instance(&edges(13).new_tree(&mut runner).unwrap().current()));
    let open =
        drawn.filter(|instance| run(instance, Algorithm::Auto).status == Status::Optimal(Proof::Solver));
    assert!(open.count() > 45);
}

#[test]
fn the_engines_agree_beyond_the_reach_of_enumeration() {
    for seed in 0..8 {
        for (family, edges) in [("matrix", 49), ("regular", 60), ("complete", 28), ("general", 50)] {
            let instance = generated(family, edges, seed);
            assert_engines_prove(&instance, run(&instance, Algorithm::Ilp).cost);
        }
    }
}

#[test]
fn a_bound_is_honest_wherever_the_run_stops() {
    for (family, edges) in [("matrix", 100), ("complete", 36)] {
        let instance = generated(family, edges, 3);
        let optimum = run(&instance, Algorithm::Ilp).cost;
        for (algorithm, microseconds) in
            ENGINES.into_iter().flat_map(|name| (0..8).map(move |step| (name, 1 << (2 * step))))
        {
            let options =
                SolveOptions::new().algorithm(algorithm).time_limit(Duration::from_micros(microseconds));
            let solution = solve(&instance, &options).unwrap();
            assert!(solution.lower_bound <= optimum && optimum <= solution.cost);
            assert_eq!(solution.is_optimal(), solution.lower_bound == solution.cost);
            assert!(solution.is_optimal() || solution.status == Status::Feasible(StopReason::TimeLimit));
        }
    }
}

#[test]
fn a_cancelled_search_gives_a_valid_schedule() {
    let (instance, cancel) = (generated("matrix", 2500, 1), Cancel::new());
    cancel.cancel();
    for algorithm in ENGINES.into_iter().chain([Algorithm::Kempe]) {
        let solution =
            solve(&instance, &SolveOptions::new().algorithm(algorithm).cancel(cancel.clone())).unwrap();
        assert_eq!(solution.status, Status::Feasible(StopReason::Interrupted));
        assert_eq!(verify(&instance, &solution.schedule), Ok(solution.cost));
    }
}

#[test]
fn the_search_ends_at_the_gap() {
    let instance = generated("complete", 465, 1);
    let solution = solve(&instance, &SolveOptions::new().gap("0.05".parse().unwrap())).unwrap();
    assert_eq!(solution.status, Status::Feasible(StopReason::Gap));
    assert!(solution.cost.digits() * 100 <= solution.lower_bound.digits() * 105);
}

#[test]
fn one_thread_and_one_seed_give_one_schedule() {
    for seed in 0..4 {
        let instance = generated("matrix", 144, seed);
        let schedule = || solve(&instance, &SolveOptions::new().threads(1).seed(seed)).unwrap().schedule;
        let first = schedule();
        assert!((0..3).all(|_| schedule() == first));
    }
}

#[test]
fn many_threads_solve_at_once() {
    let instance = generated("complete", 21, 5);
    let optimum = optimum(&instance);
    std::thread::scope(|scope| {
        for threads in 1..=6 {
            let instance = &instance;
            scope.spawn(move || {
                assert_engines_prove(instance, optimum);
                assert_eq!(solve(instance, &SolveOptions::new().threads(threads)).unwrap().cost, optimum);
            });
        }
    });
}

#[test]
fn the_largest_weights_do_not_overflow() {
    let large = i128::MAX as u128 / 11;
    let edges = vec![
        (0, 1, 3 * large),
        (1, 2, 2 * large + 1),
        (2, 3, 2 * large),
        (3, 4, 3 * large - 1),
        (1, 5, 1),
        (5, 2, 0),
    ];
    assert_engines_prove(&instance(&edges), optimum(&instance(&edges)));
}

/// HiGHS's own branch and cut has ended on each of these with "optimal" and a dearer schedule.
#[test]
fn a_wrong_answer_from_highs_is_corrected() {
    for (file, optimum) in [("highs-wrong-optimum", 760_000_006), ("highs-early-stop", 6167)] {
        let instance = super::read(&crate::support::project(&format!("tests/data/{file}.csv")));
        for seed in 0..25 {
            let solution =
                solve(&instance, &SolveOptions::new().algorithm(Algorithm::Ilp).seed(seed)).unwrap();
            assert_eq!(
                (solution.is_optimal(), solution.cost),
                (true, weight(optimum)),
                "{file}, seed {seed}"
            );
        }
        assert_engines_prove(&instance, weight(optimum));
    }
}

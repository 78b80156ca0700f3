//! Deep and wide graphs, extreme weights, and searches that are stopped.

use std::time::Duration;

use bs_ec::{
    Algorithm, Feasibility, Instance, SolveOptions, Status, StopReason, Weight, feasible, solve, verify,
};

use super::{numbered, run};

const PAPER_S: [Algorithm; 7] = {
    use Algorithm::*;
    [Konig, DegreeTwo, Tree, Star, StarPrinted, Bipartite, BipartitePrinted]
};

/// Chains that weigh 1, 9, 1, 1, 9, 1, … from the centre, so that no schedule meets the floors.
fn star(chains: usize, length: usize) -> Instance {
    numbered((0..chains * length).map(|edge| {
        let step = edge % length;
        ([if step == 0 { 0 } else { edge }, edge + 1], if step % 3 == 1 { 9 } else { 1 })
    }))
}

#[test]
fn deep_graphs_need_no_deep_stack() {
    let star = star(3, 50_000);
    for algorithm in [Algorithm::Tree, Algorithm::Star, Algorithm::StarPrinted] {
        assert_eq!(run(algorithm, &star).profile, [9, 1, 1, 1].map(Weight::from), "{algorithm}");
    }
    assert_eq!(run(Algorithm::Konig, &star).profile.len(), 3);
}

#[test]
fn wide_graphs_need_no_table_of_vertices_by_batches() {
    let star = star(50_000, 2);
    assert_eq!(run(Algorithm::Konig, &star).profile.len(), 50_000);
    let limits = |count| [vec![Weight::from(9)], vec![Weight::from(1); count]].concat();
    assert!(matches!(feasible(&star, &limits(49_999)), Ok(Feasibility::Infeasible(_))));
    let Ok(Feasibility::Feasible(schedule)) = feasible(&star, &limits(50_000)) else { panic!("it fits") };
    assert_eq!(verify(&star, &schedule), Ok(50_009.into()));
}

#[test]
fn a_stopped_search_gives_a_schedule_and_a_true_bound() {
    let star = star(50, 800);
    for algorithm in PAPER_S.into_iter().filter(|&algorithm| algorithm != Algorithm::DegreeTwo) {
        let stopped =
            solve(&star, &SolveOptions::new().algorithm(algorithm).time_limit(Duration::ZERO)).unwrap();
        assert_eq!(stopped.status, Status::Feasible(StopReason::TimeLimit), "{algorithm}");
        assert!(stopped.lower_bound <= 59.into(), "{algorithm}");
    }
}

#[test]
fn no_edges_and_the_largest_weights_are_handled() {
    let huge: Weight = "17e37".parse().unwrap();
    let path = [("u", "a", huge), ("u", "b", 1.into()), ("b", "c", 1.into())];
    let claw = [&path[..], &[("u", "d", 1.into())]].concat();
    for algorithm in PAPER_S {
        assert_eq!(run(algorithm, &numbered([])).cost, Weight::ZERO);
        assert_eq!(run(algorithm, &Instance::from_edges(path).unwrap()).profile, [huge, 1.into()]);
        if algorithm != Algorithm::DegreeTwo {
            let found = run(algorithm, &Instance::from_edges(claw.clone()).unwrap());
            assert_eq!(found.profile, [huge, 1.into(), 1.into()]);
        }
    }
}

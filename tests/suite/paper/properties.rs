//! Each algorithm keeps its claim on random instances of its class.

use bs_ec::{
    Algorithm, CompareOptions, Family, Feasibility, Instance, Weight, compare_algorithm, feasible,
    strategies::instances, verify,
};
use proptest::{collection::vec, prelude::*};

use super::{
    enumeration::{edges_of, for_each_schedule, profile},
    numbered, run,
};
use crate::support::seeded;

/// Against `ilp`, and again with every weight lowered by one, which makes some of them 0.
fn keep_their_claims(algorithms: &[Algorithm], instance: &Instance) -> Result<(), TestCaseError> {
    let lowered = numbered(edges_of(instance).into_iter().map(|(ends, weight)| (ends, weight - 1)));
    for instance in [instance, &lowered] {
        for &algorithm in algorithms {
            let comparison = compare_algorithm(instance, algorithm, &CompareOptions::new())?;
            prop_assert!(comparison.passed(), "{algorithm} on {instance:?}: {comparison}");
            prop_assert_eq!(comparison.reference, Algorithm::Ilp);
        }
    }
    Ok(())
}

/// Makes a matching far heavier than the rest. Uniform weights nearly always meet the floors; these do not.
fn with_heavy_matching(instance: Instance) -> Instance {
    let mut is_used = vec![false; instance.vertex_count()];
    numbered(edges_of(&instance).into_iter().rev().map(|(ends, weight)| {
        let is_heavy = ends.iter().all(|&end| !is_used[end]);
        ends.iter().for_each(|&end| is_used[end] |= is_heavy);
        (ends, if is_heavy { 300 + weight } else { weight })
    }))
}

fn varied(family: Family, max_edges: usize) -> impl Strategy<Value = Instance> {
    let plain = || instances(family, max_edges);
    prop_oneof![plain(), plain().prop_map(with_heavy_matching)]
}

fn fits_by_enumeration(edges: &[([usize; 2], u64)], limits: &[u64]) -> bool {
    let mut limits = limits.to_vec();
    limits.sort_by(|left, right| right.cmp(left));
    let mut fits = false;
    for_each_schedule(edges, &mut |batches| {
        fits |=
            batches.len() <= limits.len() && profile(edges, batches).iter().zip(&limits).all(|(a, b)| a <= b);
    });
    fits
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn degree_two_is_optimal(graph in varied(Family::DegreeTwo, 30)) {
        keep_their_claims(&[Algorithm::DegreeTwo], &graph)?;
    }

    #[test]
    fn tree_is_optimal(tree in varied(Family::Tree, 40)) {
        keep_their_claims(&[Algorithm::Tree], &tree)?;
    }

    #[test]
    fn star_is_optimal(star in varied(Family::Star, 25)) {
        keep_their_claims(&[Algorithm::Star], &star)?;
    }

    #[test]
    fn greedy_and_kempe_keep_their_claims(graph in varied(Family::General, 14)) {
        keep_their_claims(&[Algorithm::Greedy, Algorithm::Kempe], &graph)?;
    }

    #[test]
    fn konig_and_algorithm_5_keep_their_claims(graph in varied(Family::Bipartite, 20)) {
        keep_their_claims(&[Algorithm::Konig, Algorithm::Bipartite], &graph)?;
    }

    /// Rare instances break its claim, and tests/data/findings has them. These are not among them.
    #[test]
    fn algorithm_5_as_printed_keeps_its_claim_on_ordinary_instances(graph in instances(Family::Bipartite, 20)) {
        keep_their_claims(&[Algorithm::BipartitePrinted], &graph)?;
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// The flaw in print shows too rarely for the cases above to be a test of its repair.
    #[test]
    fn star_agrees_with_tree(star in varied(Family::Star, 30)) {
        let optimum = run(Algorithm::Tree, &star).cost;
        prop_assert_eq!(run(Algorithm::Star, &star).cost, optimum);
        let printed = run(Algorithm::StarPrinted, &star);
        prop_assert!(printed.cost == optimum || printed.cost > optimum && !printed.is_optimal());
    }

    #[test]
    fn feasible_gives_a_schedule_or_a_subtree_that_has_none(
        tree in instances(Family::Tree, 8).max_weight(4),
        limits in vec(0..5u64, 0..7),
    ) {
        let edges: Vec<_> = edges_of(&tree).into_iter().map(|(ends, weight)| (ends, weight - 1)).collect();
        let tree = numbered(edges.clone());
        match feasible(&tree, &Vec::from_iter(limits.iter().copied().map(Weight::from)))? {
            Feasibility::Feasible(schedule) => {
                verify(&tree, &schedule)?;
                prop_assert_eq!(schedule.batches().len(), limits.len());
                for (batch, &limit) in schedule.batches().zip(&limits) {
                    prop_assert!(batch.iter().all(|edge| edges[edge.index()].1 <= limit));
                }
            }
            Feasibility::Infeasible(subtree) => {
                let subtree: Vec<_> = subtree.iter().map(|edge| edges[edge.index()]).collect();
                prop_assert!(!fits_by_enumeration(&subtree, &limits));
                prop_assert_eq!(numbered(subtree.clone()).vertex_count(), subtree.len() + 1);
            }
        }
    }
}

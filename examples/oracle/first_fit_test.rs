use std::{cmp::Reverse, collections::HashSet};

use bs_ec::{CompareOptions, Family, Instance, Schedule, compare, strategies::instances};
use proptest::{prelude::*, test_runner::RngSeed};

fn first_fit(instance: &Instance) -> Schedule {
    let mut edges: Vec<_> = instance.edges().collect();
    edges.sort_by_key(|edge| Reverse(edge.weight));
    let mut busy = HashSet::new();
    let mut batches = vec![0; edges.len()];
    for edge in edges {
        let batch = &mut batches[edge.id.index()];
        while edge.ends.iter().any(|&end| busy.contains(&(end, *batch))) {
            *batch += 1;
        }
        busy.extend(edge.ends.map(|end| (end, *batch)));
    }
    Schedule::from_batch_numbers(&batches)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(64) })]

    #[test]
    fn first_fit_is_within_twice_the_optimum(instance in instances(Family::Bipartite, 12)) {
        let comparison = compare(&instance, first_fit, &CompareOptions::new().max_ratio(2.into()))?;
        prop_assert!(comparison.passed(), "{comparison}");
    }
}

//! Workloads with structure: shuffles, whose vertices are alike, and weights in clusters.

use bs_ec::{Algorithm, Instance, Proof, Status, solve};
use proptest::prelude::*;
use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg64Mcg;

use super::{counted, generated, optimum, run};
use crate::support::seeded;

/// Sender, receiver and size.
type Transfers = Vec<(usize, usize, u64)>;

fn bipartite(transfers: &Transfers) -> Instance {
    let named = transfers.iter().map(|(from, to, size)| (format!("s{from}"), format!("r{to}"), *size));
    Instance::from_edges(named).unwrap()
}

/// Each of the first racks sends each other rack its share, which is about a multiple of one block.
fn shuffle(mappers: usize, racks: usize, random: &mut Pcg64Mcg) -> Transfers {
    let mut share = || 23 * u64::from(1 + random.random::<u8>().trailing_zeros()) + random.random_range(0..2);
    let shares: Vec<u64> = (0..racks).map(|_| share()).collect();
    let to_each = |from| shares.iter().enumerate().map(move |(to, &share)| (from, to, share));
    (0..mappers).flat_map(to_each).filter(|(from, to, _)| from != to).collect()
}

fn certified_cost(transfers: &Transfers, algorithm: Algorithm) -> bs_ec::Weight {
    certified_with_seed(transfers, algorithm, 0)
}

fn certified_with_seed(transfers: &Transfers, algorithm: Algorithm, seed: u64) -> bs_ec::Weight {
    let options = counted(20).algorithm(algorithm).seed(seed).certify(true);
    let solution = solve(&bipartite(transfers), &options).unwrap();
    assert_eq!(solution.status, Status::Optimal(Proof::Certificate), "{algorithm}");
    solution.cost
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn merging_like_vertices_loses_no_schedule(mappers in 2..4usize, racks in 4..7usize, seed: u64) {
        let instance = bipartite(&shuffle(mappers, racks, &mut Pcg64Mcg::seed_from_u64(seed)));
        let solution = run(&instance, Algorithm::Count);
        prop_assert_eq!((solution.is_optimal(), solution.cost), (true, optimum(&instance)));
    }
}

#[test]
fn a_shuffle_is_certified_however_it_is_written() {
    let random = &mut Pcg64Mcg::seed_from_u64(1);
    let plain = shuffle(20, 70, random);
    let mut names = Vec::from_iter(0..70);
    names.shuffle(random);
    let mut disguised: Transfers = plain.iter().map(|&(from, to, size)| (names[to], from, size)).collect();
    disguised.shuffle(random);
    let cost = certified_cost(&plain, Algorithm::Count);
    assert_eq!(certified_cost(&disguised, Algorithm::Count), cost);
    assert_eq!(certified_cost(&disguised, Algorithm::Auto), cost);

    disguised.iter_mut().take(4).for_each(|(_, _, size)| *size = random.random_range(1..60));
    assert_eq!(certified_cost(&disguised, Algorithm::Auto), certified_cost(&disguised, Algorithm::Count));
}

#[test]
fn the_sum_of_two_shuffles_is_certified() {
    let random = &mut Pcg64Mcg::seed_from_u64(2);
    let mut sum = shuffle(16, 60, random);
    sum.iter_mut().zip(shuffle(6, 60, random)).for_each(|(total, more)| total.2 += more.2);
    let cost = certified_cost(&sum, Algorithm::Auto);
    (0..5).for_each(|seed| assert_eq!(certified_with_seed(&sum, Algorithm::Count, seed), cost));
}

/// A fifth heavy batch would cost a tenth more.
#[test]
fn four_heavy_permutations_take_four_heavy_batches() {
    for seed in 0..3 {
        let random = &mut Pcg64Mcg::seed_from_u64(seed);
        let (mut transfers, mut receivers) = (Transfers::new(), Vec::from_iter(0..500));
        for size in [1750; 4].into_iter().chain([250; 12]) {
            receivers.shuffle(random);
            let noisy = |(from, &to)| (from, to, size + random.random_range(0..90));
            transfers.extend(receivers.iter().enumerate().map(noisy));
        }
        let solution = solve(&bipartite(&transfers), &counted(1).gap("0.05".parse().unwrap())).unwrap();
        assert_eq!(solution.profile.iter().filter(|&&weight| weight > 1000.into()).count(), 4);
        assert!(solution.cost.digits() * 100 <= solution.lower_bound.digits() * 105);
    }
}

#[test]
fn auto_is_no_dearer_than_the_heuristics() {
    for (seed, (family, edges)) in (0..).zip([("bipartite", 20_000), ("matrix", 6400), ("regular", 6000)]) {
        let instance = generated(family, edges, seed);
        let cost = solve(&instance, &counted(1)).unwrap().cost;
        for heuristic in [Algorithm::Greedy, Algorithm::Konig, Algorithm::Kempe] {
            match solve(&instance, &counted(1).algorithm(heuristic)) {
                Ok(solution) => assert!(cost <= solution.cost, "{heuristic} on {family}"),
                Err(_) => assert_eq!((heuristic, family), (Algorithm::Konig, "regular")),
            }
        }
    }
}

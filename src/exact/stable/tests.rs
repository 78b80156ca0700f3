//! The engine on its own, against enumeration.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::StableExplorer;
use crate::{
    Certificate, Instance, Schedule, Weight,
    algorithms::{Stop, exhaustive, greedy},
    exact::{
        engine::{Advance, BestKnown, Context, Engine, Hold},
        problem::Problem,
        tree::TreeSearch,
    },
    problem::certificate::{Node, Split},
    verify_bound, verify_optimal,
};

fn draw(random: &mut Pcg64Mcg) -> (Vec<u64>, Vec<(usize, usize)>) {
    let (count, heaviest) =
        (random.random_range(8..17), [1, 3, 20, 1_000_000_000][random.random_range(0..4)]);
    let share = random.random_range(0.2..0.7);
    let weights =
        (0..count).map(|_| random.random_range(0..=heaviest).max(random.random_range(0..2))).collect();
    let pairs = (0..count).flat_map(|one| (0..one).map(move |other| (one, other)));
    (weights, pairs.filter(|_| random.random_bool(share)).collect())
}

fn optimum(instance: &Instance) -> u128 {
    instance.graph.cost(&exhaustive::solve(&instance.graph, &Stop::default()).colouring)
}

/// It starts with each job in a batch of its own.
fn certify(instance: &Instance) -> (Schedule, Certificate) {
    let (graph, problem) = (&instance.graph, Problem::new(instance.graph.clone()));
    let best = BestKnown::new(graph, Stop::default(), Weight::ZERO, Hold::Certificate);
    best.offer(graph, &Vec::from_iter(graph.edges()));
    let context = Context { problem: &problem, best: &best, halt: &|| false, seed: 0, callers_seed: 0 };
    let mut engine = TreeSearch::<StableExplorer>::new(context);
    while matches!(engine.advance().unwrap(), Advance::Worked(_) | Advance::Stalled(_)) {}
    let standing = best.result().unwrap();
    let certificate = standing.certificate.filter(|_| standing.cost > problem.floor_cost());
    let certificate =
        certificate.map_or_else(|| problem.certificate(Vec::new(), Vec::new()), |built| (*built).clone());
    (Schedule::from_colouring(graph, &standing.colouring.unwrap()), certificate)
}

#[test]
fn it_certifies_the_optimum_and_no_change_to_its_certificate_proves_more() {
    let random = &mut Pcg64Mcg::seed_from_u64(1);
    let mut with_prices = 0;
    for _ in 0..600 {
        let (weights, mut pairs) = draw(random);
        let instance = Instance::from_conflicts(weights.clone(), pairs.clone()).unwrap();
        let (least, (schedule, mut certificate)) = (optimum(&instance), certify(&instance));
        assert_eq!(
            verify_optimal(&instance, &schedule, &certificate),
            Ok(instance.weight(least)),
            "{weights:?} {pairs:?}"
        );
        with_prices += usize::from(certificate.tree.iter().any(|node| matches!(node, Node::Stable(_))));

        pairs.retain(|_| random.random_ratio(9, 10));
        let looser = Instance::from_conflicts(weights, pairs).unwrap();
        if let Ok(cost) = verify_optimal(&looser, &schedule, &certificate) {
            assert_eq!(cost, looser.weight(optimum(&looser)));
        }
        for node in &mut certificate.tree {
            if let Node::Stable(leaf) = node {
                leaf.prices.iter_mut().for_each(|price| *price += random.random_range(0..=*price / 8));
            }
        }
        assert!(verify_bound(&instance, &certificate.stating(instance.weight(least + 1))).is_err());
    }
    assert!(with_prices > 50, "{with_prices}");
}

/// Graphs that enumeration can do hardly ever need a split on a pair.
#[test]
fn with_splits_on_pairs_it_agrees_with_sat() {
    let random = &mut Pcg64Mcg::seed_from_u64(3);
    let mut with_pairs = 0;
    for _ in 0..40 {
        let pairs = (0..32).flat_map(|one| (0..one).map(move |other| (one, other)));
        let pairs = Vec::from_iter(pairs.filter(|_| random.random_bool(0.35)));
        let instance =
            Instance::from_conflicts((0..32).map(|_| random.random_range(4..7u64)), pairs).unwrap();
        let (schedule, certificate) = certify(&instance);
        let by_sat =
            crate::solve(&instance, &crate::SolveOptions::new().algorithm(crate::Algorithm::Sat)).unwrap();
        assert_eq!(verify_optimal(&instance, &schedule, &certificate), Ok(by_sat.lower_bound));
        with_pairs +=
            usize::from(certificate.tree.iter().any(|node| matches!(node, Node::Split(Split::Pair { .. }))));
    }
    assert!(with_pairs > 2, "{with_pairs}");
}

#[test]
fn easy_edges_fit_wherever_the_others_are() {
    let random = &mut Pcg64Mcg::seed_from_u64(2);
    let mut easy_count = 0;
    for _ in 0..600 {
        let (weights, pairs) = draw(random);
        let problem = Problem::new(Instance::from_conflicts(weights, pairs).unwrap().graph);
        let (graph, easy) =
            (&*problem.graph.0, Vec::from_iter(problem.easy_edges().iter().map(|edge| edge.number())));
        let mut hard = Vec::from_iter(graph.edges().filter(|edge| !easy.contains(edge)));
        rand::seq::SliceRandom::shuffle(&mut hard[..], random);
        let (mut colouring, mut profile) =
            (vec![crate::algorithms::UNPLACED; graph.edge_count()], problem.floor_weights());
        greedy::complete(graph, hard.iter().chain(&easy).copied(), &mut colouring);
        for &edge in &hard {
            profile[..=colouring[edge as usize] as usize]
                .iter_mut()
                .for_each(|weight| *weight = graph.weight(edge).max(*weight));
        }
        assert!(easy.iter().all(|&edge| graph.weight(edge) <= profile[colouring[edge as usize] as usize]));
        easy_count += easy.len();
    }
    assert!(easy_count > 1000, "{easy_count}");
}

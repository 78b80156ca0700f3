//! Holds the exact engines and their certificates to an enumeration that shares no code with them.

use bs_ec::{
    Algorithm, Certificate, Instance, Schedule, SolveError, SolveOptions, Weight, solve, verify,
    verify_optimal,
};
use proptest::{collection::vec, option, prelude::*, strategy::ValueTree, test_runner::TestRunner};
use serde_json::Value;

use super::ENGINES;
use crate::support::seeded;

#[derive(Clone, Debug)]
pub(super) struct Problem {
    pub(super) edges: Vec<(u8, u8, u64)>,
    pub(super) setup_time: u64,
    pub(super) cap: Option<usize>,
}

/// Small multigraphs with ties, zero weights and odd cycles, under caps from Δ − 1 to Δ + 2.
pub(super) fn problems(most_edges: usize) -> impl Strategy<Value = Problem> {
    // A cap bites where most vertices have the greatest degree, and a few edges are far heavier than the rest.
    let edges = (3..14u8, 2..5usize).prop_flat_map(move |(vertices, degree)| {
        let weight = prop_oneof![2 => 0..3u64, 1 => 0..30u64, 2 => 90..100u64];
        vec((0..vertices, 1..vertices, weight), 2 * most_edges).prop_map(move |drawn| {
            let mut degrees = [0; 14];
            let edges =
                drawn.into_iter().map(|(source, step, weight)| (source, (source + step) % vertices, weight));
            let has_room = |&(source, target, _): &(u8, u8, u64)| {
                let ends = [source, target].map(usize::from);
                let fits = ends.iter().all(|&end| degrees[end] < degree);
                ends.iter().for_each(|&end| degrees[end] += usize::from(fits));
                fits
            };
            Vec::from_iter(edges.filter(has_room).take(most_edges))
        })
    });
    let spare = prop_oneof![1 => Just(-1), 8 => Just(0), 2 => Just(1), 1 => Just(2)];
    let setup_time = prop_oneof![Just(0), 1..4u64, 1..100u64];
    (edges, setup_time, option::weighted(0.85, spare)).prop_map(|(edges, setup_time, spare)| {
        let plain = Problem { edges, setup_time, cap: None };
        let cap = spare.map(|spare| plain.instance().max_degree().saturating_add_signed(spare));
        Problem { cap, ..plain }
    })
}

impl Problem {
    pub(super) fn instance(&self) -> Instance {
        let named = self
            .edges
            .iter()
            .map(|&(source, target, weight)| (source.to_string(), target.to_string(), weight));
        let instance = Instance::from_edges(named).unwrap().with_setup_time(self.setup_time.into()).unwrap();
        self.cap.into_iter().fold(instance, Instance::with_max_batches)
    }

    /// The least cost over all partitions of the edges into matchings, by subsets. None if none is within the cap.
    pub(super) fn optimum(&self) -> Option<Weight> {
        let batch_cost = |set: usize| {
            let (mut busy, mut heaviest) = (0u32, 0);
            for (_, &(source, target, weight)) in
                self.edges.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1)
            {
                let ends = 1 << source | 1 << target;
                (busy & ends == 0).then_some(())?;
                (busy, heaviest) = (busy | ends, weight.max(heaviest));
            }
            Some(heaviest + self.setup_time)
        };
        let sets = 1 << self.edges.len();
        let batches: Vec<(usize, u64)> = (1..sets).filter_map(|set| Some((set, batch_cost(set)?))).collect();
        let mut least: Vec<Option<u64>> = (0..sets).map(|set| (set == 0).then_some(0)).collect();
        // Each round allows one batch more. Going downward, it reads only the last round's entries.
        for _ in 0..self.cap.unwrap_or(self.edges.len()) {
            for set in (1..sets).rev() {
                let within = batches.iter().filter(|&&(batch, _)| batch & !set == 0);
                least[set] = within.filter_map(|&(batch, cost)| Some(least[set ^ batch]? + cost)).min();
            }
        }
        least[sets - 1].map(Weight::from)
    }
}

/// The proved optimum, or None if the cap is proved impossible.
fn answer(instance: &Instance, options: &SolveOptions) -> Option<Weight> {
    match solve(instance, options) {
        Err(SolveError::Impossible { .. }) => None,
        solved => {
            let solution = solved.unwrap_or_else(|error| panic!("{error}: {options:?}"));
            assert!(solution.is_optimal(), "{:?}: {options:?}", solution.status);
            assert_eq!(verify(instance, &solution.schedule), Ok(solution.cost));
            Some(solution.cost)
        }
    }
}

fn by(algorithm: Algorithm) -> SolveOptions {
    SolveOptions::new().algorithm(algorithm)
}

/// The certificate as it is, and with its cap rewritten to suit another problem.
fn disguises(certificate: &Certificate, cap: Option<usize>) -> [Certificate; 2] {
    let mut json = serde_json::to_value(certificate).unwrap();
    json["max_batches"] = cap.map_or(Value::Null, Value::from);
    [certificate.clone(), Certificate::from_json(&json.to_string()).unwrap()]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn exhaustive_agrees_with_an_independent_enumeration(problem in problems(9)) {
        prop_assert_eq!(answer(&problem.instance(), &by(Algorithm::Exhaustive)), problem.optimum());
    }

    #[test]
    fn every_engine_agrees_with_exhaustive(problem in problems(14), seed in 0..9u64, threads in 1..3usize) {
        let instance = problem.instance();
        let optimum = answer(&instance, &by(Algorithm::Exhaustive));
        for engine in ENGINES {
            prop_assert_eq!(answer(&instance, &by(engine).seed(seed).threads(threads)), optimum, "{}", engine);
        }
    }

    #[test]
    fn no_certificate_passes_where_a_cheaper_schedule_exists(problem in problems(12), other_time in 0..20u64) {
        let instance = problem.instance();
        let looser = problem.cap.map(|cap| cap + 1);
        let others = [(problem.setup_time, looser), (problem.setup_time, None), (0, None), (other_time, problem.cap)]
            .map(|(setup_time, cap)| Problem { setup_time, cap, ..problem.clone() }.instance());
        let optima = others.each_ref().map(|other| answer(other, &by(Algorithm::Exhaustive)));
        for engine in ENGINES.into_iter().chain([Algorithm::Exhaustive]) {
            let solution = match solve(&instance, &by(engine).certify(true)) {
                Err(SolveError::Impossible { .. }) => continue,
                solved => solved?,
            };
            let certificate = solution.certificate.unwrap_or_else(|| panic!("{engine} gave no certificate"));
            prop_assert_eq!(verify_optimal(&instance, &solution.schedule, &certificate), Ok(solution.cost));
            // The last release reads version 1 alone, and knows no cap.
            prop_assert!(problem.cap.is_none() || serde_json::to_value(&certificate)?["format"] != "bsec-certificate/1");

            let singly = Schedule::from_batch_numbers(&Vec::from_iter(0..instance.edge_count()));
            for (other, optimum) in others.iter().zip(optima) {
                for disguise in disguises(&certificate, other.max_batches()) {
                    for schedule in [&solution.schedule, &singly] {
                        let proved = verify_optimal(other, schedule, &disguise).ok();
                        prop_assert!(proved.is_none() || proved == optimum, "{other:?}: {disguise:?}");
                    }
                }
            }
        }
    }
}

#[test]
fn the_random_problems_are_of_every_kind() {
    let mut runner = TestRunner::new(seeded(1));
    let [mut impossible, mut cap_costs, mut setup_matters] = [0; 3];
    for _ in 0..300 {
        let problem = problems(12).new_tree(&mut runner).unwrap().current();
        let best = |problem: Problem| solve(&problem.instance(), &by(Algorithm::Exhaustive)).ok();
        let free = best(Problem { cap: None, ..problem.clone() }).unwrap();
        let plain = best(Problem { cap: None, setup_time: 0, ..problem.clone() }).unwrap();
        setup_matters += usize::from(free.profile.len() < plain.profile.len());
        match best(problem.clone()) {
            None => impossible += usize::from(problem.cap >= Some(problem.instance().max_degree())),
            Some(capped) => cap_costs += usize::from(capped.cost > free.cost),
        }
    }
    let counts = [impossible, cap_costs, setup_matters];
    assert!(counts.iter().all(|&count| count >= 10), "{counts:?}");
}

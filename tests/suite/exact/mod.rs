//! The exact engines, their certificates, and the commands `solve` and `export`.

mod bounds;
mod certificates;
mod command;
mod corpus;
mod engines;
mod export;
mod workloads;

use bs_ec::{Algorithm, Instance, Solution, SolveOptions, Weight, solve};
use proptest::{collection::vec, prelude::*};

/// Ends and weight.
type Edges = Vec<(u8, u8, u128)>;

/// Small multigraphs, with ties, zero weights, odd cycles and several components.
fn edges(most: usize) -> impl Strategy<Value = Edges> {
    (3..9u8, prop_oneof![Just(3u128), Just(10), Just(1000)]).prop_flat_map(move |(vertices, heaviest)| {
        let edge = (0..vertices, 1..vertices, 0..=heaviest);
        vec(
            edge.prop_map(move |(source, step, weight)| (source, (source + step) % vertices, weight)),
            0..=most,
        )
    })
}

/// The same with weights that agree in all the digits that a double has.
fn fine_edges(most: usize) -> impl Strategy<Value = Edges> {
    (edges(most), vec(0..4u128, most), 15..34u32).prop_map(|(mut edges, specks, digits)| {
        for ((_, _, weight), speck) in edges.iter_mut().zip(specks) {
            *weight = *weight % 4 * 10u128.pow(digits) + speck;
        }
        edges
    })
}

fn weight(whole: u128) -> Weight {
    whole.to_string().parse().unwrap()
}

fn instance(edges: &Edges) -> Instance {
    let named =
        edges.iter().map(|&(source, target, whole)| (source.to_string(), target.to_string(), weight(whole)));
    Instance::from_edges(named).unwrap()
}

fn run(instance: &Instance, algorithm: Algorithm) -> Solution {
    solve(instance, &SolveOptions::new().algorithm(algorithm)).unwrap()
}

/// A limit that does not depend on the machine's speed.
fn counted(units: u64) -> SolveOptions {
    SolveOptions::new().work_limit(units as f64).time_limit(std::time::Duration::MAX)
}

fn optimum(instance: &Instance) -> Weight {
    let solution = run(instance, Algorithm::Exhaustive);
    assert!(solution.is_optimal());
    solution.cost
}

fn generated(family: &str, edges: usize, seed: u64) -> Instance {
    bs_ec::generate(family.parse().unwrap(), &bs_ec::GenerateOptions::new().edges(edges).seed(seed)).unwrap()
}

fn read(path: &std::path::Path) -> Instance {
    bs_ec::read_instance(path, &bs_ec::ReadOptions::default()).unwrap().instance
}

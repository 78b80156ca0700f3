//! The paper's algorithms and statements, against enumeration and the ILP.

mod commands;
#[cfg(feature = "proptest")]
mod enumeration;
#[cfg(feature = "proptest")]
mod properties;
mod scale;
mod small_graphs;
#[cfg(feature = "proptest")]
mod statements;

use bs_ec::{Algorithm, Instance, Solution, SolveOptions, solve};

fn run(algorithm: Algorithm, instance: &Instance) -> Solution {
    solve(instance, &SolveOptions::new().algorithm(algorithm).threads(1)).unwrap()
}

/// An instance whose vertices are named by their numbers.
fn numbered(edges: impl IntoIterator<Item = ([usize; 2], u64)>) -> Instance {
    let named =
        edges.into_iter().map(|([source, target], weight)| (source.to_string(), target.to_string(), weight));
    Instance::from_edges(named).unwrap()
}

//! What is known of an instance's optimum, from a source that is not under test.

use std::{sync::OnceLock, time::Instant};

use super::{CompareOptions, Doubt};
use crate::{Algorithm, Instance, Proof, Solution, SolveError, Status, solve};

/// The optimum lies from `lower_bound` to the cost of `profile`, in the instance's units.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub(super) algorithm: Algorithm,
    /// The batch weights of a valid schedule, heaviest first.
    pub(super) profile: Vec<u128>,
    pub(super) lower_bound: u128,
    /// What the optimum rests on, or why it is open.
    pub(super) proof: Result<Proof, Doubt>,
}

impl Reference {
    /// An optimum that the caller vouches for, by its batch weights, heaviest first.
    pub(crate) fn optimal(algorithm: Algorithm, profile: Vec<u128>) -> Self {
        Self { algorithm, lower_bound: profile.iter().sum(), profile, proof: Ok(Proof::Algorithm) }
    }

    pub(crate) fn of_solution(instance: &Instance, solution: &Solution) -> Self {
        Self {
            algorithm: solution.algorithm,
            profile: solution.profile.iter().map(|&weight| instance.batch_cost(weight)).collect(),
            lower_bound: solution.lower_bound.floor_units(instance.places),
            proof: match solution.status {
                Status::Optimal(proof) => Ok(proof),
                Status::Feasible(reason) => Err(Doubt::OptimumOpen(reason)),
            },
        }
    }

    pub(crate) fn cost(&self) -> u128 {
        self.profile.iter().sum()
    }
}

/// Finds each engine's answer at most once, within one time limit.
pub(super) struct References<'a> {
    instance: &'a Instance,
    options: &'a CompareOptions,
    started: Instant,
    /// By whether the engine is `sat`.
    found: [OnceLock<Result<Reference, SolveError>>; 2],
}

impl<'a> References<'a> {
    pub(super) fn new(instance: &'a Instance, options: &'a CompareOptions) -> Self {
        Self { instance, options, started: Instant::now(), found: Default::default() }
    }

    /// The answer of `ilp`, or of `sat` when `ilp` is under test.
    pub(super) fn independent_of(&self, tested: Option<Algorithm>) -> Result<Reference, SolveError> {
        let engine = if tested == Some(Algorithm::Ilp) { Algorithm::Sat } else { Algorithm::Ilp };
        let mut reference = self.find(engine)?;
        if self.options.certify && !matches!(reference.proof, Ok(Proof::Floors | Proof::Certificate)) {
            reference.lower_bound = self.instance.graph.floors().iter().sum();
            reference.proof = Err(Doubt::NotCertified);
        }
        Ok(reference)
    }

    fn find(&self, engine: Algorithm) -> Result<Reference, SolveError> {
        let search = || {
            let time_left = self.options.time_limit.saturating_sub(self.started.elapsed());
            let options = self.options.for_solve(engine).time_limit(time_left).certify(self.options.certify);
            Ok(Reference::of_solution(self.instance, &solve(self.instance, &options)?))
        };
        self.found[usize::from(engine == Algorithm::Sat)].get_or_init(search).clone()
    }
}

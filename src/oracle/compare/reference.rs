//! What is known of an instance's optimum, from a source that is not under test.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, OnceLock, PoisonError},
    thread,
    time::{Duration, Instant},
};

use super::{Answer, Attempt, CompareError, CompareOptions, Doubt, joined};
use crate::{
    Algorithm::{self, Auto, Count, Exhaustive, Ilp, Sat},
    Cancel, Instance, Proof, Solution, SolveError, SolveOptions, Status,
    exact::Prover,
    solve::solve_with_prover,
};

/// The algorithms that are exact on every instance.
pub(crate) const ENGINES: [Algorithm; 5] = [Auto, Ilp, Sat, Count, Exhaustive];

/// Up to this size HiGHS's model goes first, since it has least in common with the paper's algorithms.
const MOST_EDGES_FOR_ILP: usize = 150;
/// The units of work after which the other engines take over from it.
const WORK_FOR_ILP: f64 = 0.4;

const TIME_BETWEEN_CANCEL_CHECKS: Duration = Duration::from_millis(5);

/// The optimum lies from `lower_bound` to the cost of `profile`, in the instance's units.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub(super) algorithm: Algorithm,
    /// The batch weights of a valid schedule, heaviest first.
    pub(super) profile: Vec<u128>,
    pub(super) lower_bound: u128,
    /// The source of the bound.
    pub(super) prover: Prover,
    /// What the optimum rests on, or why it is open.
    pub(super) proof: Result<Proof, Doubt>,
}

impl Reference {
    /// An optimum that the caller vouches for, by its batch weights, heaviest first.
    pub(crate) fn optimal(algorithm: Algorithm, profile: Vec<u128>) -> Self {
        let prover = Prover::Algorithm(algorithm);
        Self { algorithm, lower_bound: profile.iter().sum(), profile, prover, proof: Ok(Proof::Algorithm) }
    }

    pub(crate) fn of_solution(instance: &Instance, solution: &Solution, prover: Prover) -> Self {
        Self {
            algorithm: solution.algorithm,
            profile: solution.profile.iter().map(|&weight| instance.batch_cost(weight)).collect(),
            lower_bound: solution.lower_bound.floor_units(instance.places),
            prover,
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

/// Refuses a pinned reference that would prove nothing about the algorithm under test.
pub(super) fn check_pinned(options: &CompareOptions, tested: Option<Algorithm>) -> Result<(), CompareError> {
    let (engine, cause) = match options.reference {
        Some(engine) if !ENGINES.contains(&engine) => (engine, "it is not exact on every instance"),
        Some(engine) if Some(engine) == tested => (engine, "it is under test"),
        _ => return Ok(()),
    };
    Err(CompareError::UnfitReference { engine, cause })
}

/// How one engine's search for the optimum ended.
#[derive(Clone)]
pub(super) struct Finding {
    engine: Algorithm,
    result: Result<Reference, SolveError>,
}

impl Finding {
    /// The proof that no schedule is within the cap.
    pub(super) fn impossibility(&self) -> Option<SolveError> {
        self.result.clone().err().filter(|error| matches!(error, SolveError::Impossible { .. }))
    }

    /// The reference for an attempt. Where the engine found nothing within the cap, the attempt's own
    /// schedule bounds the optimum.
    pub(super) fn with(self, instance: &Instance, attempt: &Attempt) -> Result<Reference, SolveError> {
        match (self.result, &attempt.answer) {
            (Err(SolveError::NoSchedule { reason, .. }), Answer::Valid { profile, .. }) => {
                let lower_bound = instance.graph.floors().iter().sum();
                let meets_floors = attempt.cost() == Some(lower_bound);
                let proof = if meets_floors { Ok(Proof::Floors) } else { Err(Doubt::OptimumOpen(reason)) };
                let (algorithm, profile) = (self.engine, profile.clone());
                Ok(Reference { algorithm, profile, lower_bound, prover: Prover::Floors, proof })
            }
            (Err(SolveError::Impossible { .. }), Answer::Valid { .. }) => Err(SolveError::Engine {
                engine: self.engine.name(),
                cause: "CONTRADICTION: it ruled out every schedule within the cap, but there is one"
                    .to_owned(),
            }),
            (result, _) => result,
        }
    }

    /// Whether it only repeats the attempt's own proof. The checker does not care who wrote a certificate.
    pub(super) fn repeats(&self, attempt: &Attempt) -> bool {
        self.result.as_ref().is_ok_and(|reference| {
            attempt.prover() == Some(reference.prover)
                && attempt.cost() == Some(reference.lower_bound)
                && reference.proof != Ok(Proof::Certificate)
        })
    }

    /// How far the optimum is still open. There is nothing left to find at `None`.
    fn doubt(&self) -> Option<u128> {
        match &self.result {
            Ok(reference) => reference.proof.err().map(|_| reference.cost() - reference.lower_bound),
            Err(SolveError::NoSchedule { .. }) => Some(u128::MAX),
            Err(_) => None,
        }
    }
}

/// A search for the optimum.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Search {
    Alone(Algorithm),
    /// With little work, on a small instance.
    Brief(Algorithm),
    SideBySide([Algorithm; 2]),
}

/// The provers that a search must do without.
type Barred = Vec<Prover>;
type SharedFinding = Arc<OnceLock<Finding>>;

/// Makes each search at most once, within one time limit.
pub(super) struct References<'a> {
    instance: &'a Instance,
    options: &'a CompareOptions,
    started: Instant,
    found: Mutex<HashMap<(Search, Barred), SharedFinding>>,
}

impl<'a> References<'a> {
    pub(super) fn new(instance: &'a Instance, options: &'a CompareOptions) -> Self {
        Self { instance, options, started: Instant::now(), found: Mutex::default() }
    }

    /// The first proof from the engines that are not under test, or else their bounds. `own` is the
    /// engine that the algorithm under test turned out to rest on.
    pub(super) fn independent_of(&self, tested: Option<Algorithm>, own: Option<Prover>) -> Finding {
        let barred: Barred = tested.and_then(Prover::behind).into_iter().chain(own).collect();
        let others = match own {
            _ if tested != Some(Auto) => Search::Alone(Auto),
            Some(Prover::Sat) => Search::SideBySide([Count, Ilp]),
            Some(Prover::Count) => Search::SideBySide([Sat, Ilp]),
            _ => Search::SideBySide([Count, Sat]),
        };
        let brief = match own {
            _ if tested != Some(Ilp) => Ilp,
            Some(Prover::Sat) => Count,
            _ => Sat,
        };
        match self.options.reference {
            Some(engine) => self.find(Search::Alone(engine), &barred),
            None if self.instance.edge_count() <= MOST_EDGES_FOR_ILP => {
                let first = self.find(Search::Brief(brief), &barred);
                let is_over = self.time_left().is_zero() || self.options.cancel.is_cancelled();
                if first.doubt().is_none() || is_over { first } else { self.find(others, &barred) }
            }
            None => self.find(others, &barred),
        }
    }

    fn time_left(&self) -> Duration {
        self.options.time_limit.saturating_sub(self.started.elapsed())
    }

    fn find(&self, search: Search, barred: &[Prover]) -> Finding {
        // Only `auto` calls on the paper's algorithms, so the other searches can be shared more widely.
        let matters =
            |prover: &Prover| search == Search::Alone(Auto) || !matches!(prover, Prover::Algorithm(_));
        let barred: Barred = barred.iter().copied().filter(matters).collect();
        let run = || match search {
            Search::Alone(engine) => self.run(engine, &barred, |options| options),
            Search::Brief(engine) => {
                let units = self.options.work_limit.map_or(WORK_FOR_ILP, |units| units.min(WORK_FOR_ILP));
                self.run(engine, &barred, |options| options.work_limit(units))
            }
            Search::SideBySide(engines) => self.side_by_side(engines, &barred),
        };
        let key = (search, barred.clone());
        let slot =
            Arc::clone(self.found.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default());
        slot.get_or_init(run).clone()
    }

    fn side_by_side(&self, engines: [Algorithm; 2], barred: &[Prover]) -> Finding {
        let end = Cancel::new();
        let run = |engine| {
            let finding = self.run(engine, barred, |options| options.cancel(end.clone()));
            // Under a work limit, the result must not depend on which is the faster.
            if finding.doubt().is_none() && (engine == engines[0] || self.options.work_limit.is_none()) {
                end.cancel();
            }
            finding
        };
        thread::scope(|scope| {
            let running = engines.map(|engine| scope.spawn(move || run(engine)));
            while !running.iter().all(|thread| thread.is_finished()) {
                if self.options.cancel.is_cancelled() {
                    end.cancel();
                }
                thread::sleep(TIME_BETWEEN_CANCEL_CHECKS);
            }
            let [first, second] = running.map(joined);
            if second.doubt() < first.doubt() { second } else { first }
        })
    }

    fn run(
        &self,
        engine: Algorithm,
        barred: &[Prover],
        adjust: impl FnOnce(SolveOptions) -> SolveOptions,
    ) -> Finding {
        let certify = self.options.certify;
        let options = adjust(self.options.for_solve(engine).time_limit(self.time_left()).certify(certify));
        let options = options.without(barred.iter().copied());
        let result = solve_with_prover(self.instance, &options).map(|(solution, prover)| {
            let mut reference = Reference::of_solution(self.instance, &solution, prover);
            if certify && !matches!(reference.proof, Ok(Proof::Floors | Proof::Certificate)) {
                reference.lower_bound = self.instance.graph.floors().iter().sum();
                reference.proof = Err(Doubt::NotCertified);
            }
            reference
        });
        Finding { engine, result }
    }
}

//! Where the engines share their schedules and bounds.

use std::{
    sync::{
        Arc, Condvar, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use super::{fault::EngineFault, prover::Prover};
use crate::{
    algorithms::{Stop, heaviest_first_numbers, is_within_cap},
    problem::{Certificate, Graph, StopReason, Weight},
};

/// The best that is known so far.
#[derive(Clone, Debug)]
pub(crate) struct Standing {
    /// Its batches are numbered heaviest first. Under a cap there may be none.
    pub(crate) colouring: Option<Arc<Vec<u32>>>,
    /// With no colouring, more than any schedule costs. A bound that meets it shows that there is none.
    pub(crate) cost: u128,
    pub(crate) bound: u128,
    /// That no schedule costs less than `certified`. It is not yet checked as a whole.
    pub(crate) certificate: Option<Arc<Certificate>>,
    pub(crate) certified: u128,
    /// Why the last engine that gave up did so.
    pub(crate) retired: Option<StopReason>,
    /// The process may use less than the engines' budget, and every engine that could prove a bound gave up.
    pub(crate) lacks_memory: bool,
    /// The work of all engines.
    pub(crate) work: u64,
    /// The source of the certificate, or else of the bound.
    pub(crate) prover: Prover,
}

/// What a race waits for once its bound is enough.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::exact) enum Hold {
    Nothing,
    Certificate,
    /// The end of HiGHS's own search.
    Ilp,
}

struct State {
    standing: Standing,
    hold: Hold,
    fault: Option<EngineFault>,
    /// How many more engines must retire for `lacks_memory`, where it can be.
    provers_short_of_memory: Option<usize>,
}

pub(in crate::exact) struct BestKnown {
    state: Mutex<State>,
    ended: Condvar,
    is_over: AtomicBool,
    stop: Stop,
    gap: Weight,
}

impl State {
    /// The bound as far as it counts: where a certificate is wanted, only the certified one does.
    fn accepted_bound(&self) -> u128 {
        if self.hold == Hold::Certificate { self.standing.certified } else { self.standing.bound }
    }
}

impl BestKnown {
    pub(in crate::exact) fn new(graph: &Graph, stop: Stop, gap: Weight, hold: Hold) -> Self {
        let heaviest = graph.heaviest_first().iter().take(graph.max_batches().unwrap_or(usize::MAX));
        let standing = Standing {
            colouring: None,
            cost: heaviest.map(|&edge| graph.weight(edge)).sum::<u128>() + graph.unit(),
            bound: 0,
            certificate: None,
            certified: 0,
            retired: None,
            lacks_memory: false,
            work: 0,
            prover: Prover::Floors,
        };
        let state = Mutex::new(State { standing, hold, fault: None, provers_short_of_memory: None });
        Self { state, ended: Condvar::new(), is_over: AtomicBool::new(false), stop, gap }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(in crate::exact) fn standing(&self) -> Standing {
        self.state().standing.clone()
    }

    pub(in crate::exact) fn cost(&self) -> u128 {
        self.state().standing.cost
    }

    pub(in crate::exact) fn bound(&self) -> u128 {
        self.state().standing.bound
    }

    /// The engine that gave the bound.
    pub(in crate::exact) fn leader(&self) -> Prover {
        self.state().standing.prover
    }

    /// The cost at which the race ends, given the bound as it stands.
    pub(in crate::exact) fn goal(&self) -> u128 {
        self.gap.above(self.accepted_bound())
    }

    pub(in crate::exact) fn accepted_bound(&self) -> u128 {
        self.state().accepted_bound()
    }

    pub(in crate::exact) fn is_over(&self) -> bool {
        self.is_over.load(Ordering::Relaxed) || self.stop.reason().is_some()
    }

    pub(in crate::exact) fn wants_certificate(&self) -> bool {
        self.state().hold == Hold::Certificate
    }

    pub(in crate::exact) fn wants_certificate_of(&self, bound: u128) -> bool {
        let state = self.state();
        state.hold == Hold::Certificate && bound > state.standing.certified
    }

    /// Whether the race would end with this bound.
    pub(in crate::exact) fn is_enough(&self, bound: u128) -> bool {
        self.cost() <= self.gap.above(bound)
    }

    pub(in crate::exact) fn time_left(&self) -> Option<Duration> {
        self.stop.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Keeps a whole colouring if it is within the cap and the cheapest so far.
    pub(in crate::exact) fn offer(&self, graph: &Graph, colouring: &[u32]) {
        let cost = graph.cost(colouring);
        if cost < self.cost() && is_within_cap(graph, colouring) {
            let colouring = Some(Arc::new(heaviest_first_numbers(graph, colouring)));
            self.change(|State { standing, .. }| {
                if cost < standing.cost {
                    (standing.colouring, standing.cost) = (colouring, cost);
                }
            });
        }
    }

    /// Records that no schedule costs less than `bound`.
    pub(in crate::exact) fn raise(&self, prover: Prover, bound: u128) {
        self.change(|State { standing, .. }| {
            if bound > standing.bound {
                (standing.bound, standing.prover) = (bound, prover);
            }
        });
    }

    /// Keeps a certificate that no schedule costs less than `bound`, if it is the best so far.
    pub(in crate::exact) fn certify(&self, prover: Prover, bound: u128, certificate: Certificate) {
        self.change(|State { standing, .. }| {
            if bound > standing.certified || standing.certificate.is_none() {
                (standing.certificate, standing.certified) = (Some(Arc::new(certificate)), bound);
                if bound >= standing.bound {
                    (standing.bound, standing.prover) = (bound, prover);
                }
            }
        });
    }

    pub(in crate::exact) fn release(&self) {
        self.change(|state| state.hold = Hold::Nothing);
    }

    pub(in crate::exact) fn spend(&self, work: u64) {
        self.change(|state| state.standing.work = state.standing.work.saturating_add(work));
    }

    pub(in crate::exact) fn enter_provers(&self, count: usize, are_short_of_memory: bool) {
        self.state().provers_short_of_memory = are_short_of_memory.then_some(count);
    }

    pub(in crate::exact) fn note_retirement(&self, reason: StopReason) {
        let State { standing, provers_short_of_memory: left, .. } = &mut *self.state();
        *left = left.map(|left| left.saturating_sub(1));
        (standing.retired, standing.lacks_memory) = (Some(reason), *left == Some(0));
    }

    pub(in crate::exact) fn fail(&self, fault: EngineFault) {
        self.change(|state| state.fault = state.fault.take().or(Some(fault)));
    }

    fn change(&self, edit: impl FnOnce(&mut State)) {
        let mut state = self.state();
        // The result must not depend on how long an engine takes to notice the end.
        if self.is_over.load(Ordering::Relaxed) && state.standing.colouring.is_some() {
            return;
        }
        edit(&mut state);
        let Standing { cost, bound, prover, work, .. } = state.standing;
        if bound > cost {
            state.fault.get_or_insert(EngineFault::Contradiction {
                engine: prover.description(),
                bound,
                cost,
            });
        }
        let is_done = match state.standing.colouring {
            None => cost == bound,
            Some(_) if cost == bound && state.hold == Hold::Ilp => false,
            Some(_) => cost <= self.gap.above(state.accepted_bound()),
        };
        if is_done || state.fault.is_some() || self.stop.work_limit.is_some_and(|limit| work >= limit) {
            self.is_over.store(true, Ordering::Relaxed);
            self.ended.notify_all();
        }
    }

    pub(in crate::exact) fn end(&self) {
        let _state = self.state();
        self.is_over.store(true, Ordering::Relaxed);
        self.ended.notify_all();
    }

    /// Waits at most this long for the race to end.
    pub(in crate::exact) fn wait(&self, longest: Duration) {
        drop(self.ended.wait_timeout_while(self.state(), longest, |_| !self.is_over()));
    }

    pub(in crate::exact) fn result(&self) -> Result<Standing, EngineFault> {
        let state = self.state();
        state.fault.clone().map_or_else(|| Ok(state.standing.clone()), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_above_a_schedule_is_a_contradiction_in_either_order() {
        let path = Graph::new(4, vec![[0, 1], [1, 2], [2, 3]], vec![5, 3, 4]);
        let (dear, cheap) = ([0, 1, 2], [0, 1, 0]);
        let contradiction = Some(EngineFault::Contradiction { engine: "CaDiCaL", bound: 9, cost: 8 });

        let best = BestKnown::new(&path, Stop::default(), Weight::ZERO, Hold::Nothing);
        best.offer(&path, &cheap);
        best.raise(Prover::Sat, 9);
        assert_eq!(best.result().err(), contradiction);

        let best = BestKnown::new(&path, Stop::default(), Weight::ZERO, Hold::Nothing);
        best.offer(&path, &dear);
        best.raise(Prover::Sat, 9);
        assert!(!best.is_over());
        best.offer(&path, &cheap);
        assert!(best.is_over());
        assert_eq!(best.result().err(), contradiction);
    }
}

//! Where the engines share their schedules and bounds.

use std::{
    cmp::Reverse,
    sync::{
        Arc, Condvar, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use num_bigint::BigUint;

use crate::{
    algorithms::Stop,
    problem::{Certificate, Graph, StopReason, Weight},
};

/// Why a race has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EngineFault {
    /// An engine's bound is above the cost of a schedule.
    Contradiction {
        engine: &'static str,
        bound: u128,
        cost: u128,
    },
    Failed {
        engine: &'static str,
        cause: String,
    },
}

/// The best that is known so far.
#[derive(Clone, Debug)]
pub(crate) struct Standing {
    /// Its batches are numbered heaviest first.
    pub(crate) colouring: Arc<Vec<u32>>,
    pub(crate) cost: u128,
    pub(crate) bound: u128,
    /// Not yet checked as a whole.
    pub(crate) certificate: Option<Arc<Certificate>>,
    /// Why the last engine that gave up did so.
    pub(crate) retired: Option<StopReason>,
    bound_from: &'static str,
}

struct State {
    standing: Standing,
    /// The race goes on after the optimum is proved, until an engine releases it.
    held: bool,
    fault: Option<EngineFault>,
}

pub(in crate::exact) struct BestKnown {
    state: Mutex<State>,
    ended: Condvar,
    is_over: AtomicBool,
    stop: Stop,
    gap: Weight,
}

/// The greatest cost that is within the relative `gap` of a bound.
pub(crate) fn within(gap: Weight, bound: u128) -> u128 {
    let allowance = BigUint::from(bound) * gap.digits() / BigUint::from(10u8).pow(gap.places());
    bound.saturating_add(allowance.try_into().unwrap_or(u128::MAX))
}

impl BestKnown {
    pub(in crate::exact) fn new(
        graph: &Graph,
        colouring: &[u32],
        stop: Stop,
        gap: Weight,
        held: bool,
    ) -> Self {
        let standing = Standing {
            colouring: heaviest_first(graph, colouring),
            cost: graph.cost(colouring),
            bound: 0,
            certificate: None,
            retired: None,
            bound_from: "",
        };
        let state = Mutex::new(State { standing, held, fault: None });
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

    /// The cost at which the race ends, given the bound as it stands.
    pub(in crate::exact) fn goal(&self) -> u128 {
        within(self.gap, self.bound())
    }

    pub(in crate::exact) fn is_over(&self) -> bool {
        self.is_over.load(Ordering::Relaxed) || self.stop.reason().is_some()
    }

    /// Keeps a whole colouring if it is the cheapest so far.
    pub(in crate::exact) fn offer(&self, graph: &Graph, colouring: &[u32]) {
        let cost = graph.cost(colouring);
        if cost < self.cost() {
            let colouring = heaviest_first(graph, colouring);
            self.change(|State { standing, .. }| {
                if cost < standing.cost {
                    (standing.colouring, standing.cost) = (colouring, cost);
                }
            });
        }
    }

    /// Records that no schedule costs less than `bound`.
    pub(in crate::exact) fn raise(&self, engine: &'static str, bound: u128) {
        self.change(|State { standing, .. }| {
            if bound > standing.bound {
                (standing.bound, standing.bound_from) = (bound, engine);
            }
        });
    }

    pub(in crate::exact) fn release(&self, certificate: Option<Certificate>) {
        self.change(|state| {
            state.standing.certificate = certificate.map(Arc::new);
            state.held = false;
        });
    }

    pub(in crate::exact) fn note_retirement(&self, reason: StopReason) {
        self.state().standing.retired = Some(reason);
    }

    pub(in crate::exact) fn fail(&self, fault: EngineFault) {
        self.change(|state| state.fault = state.fault.take().or(Some(fault)));
    }

    fn change(&self, edit: impl FnOnce(&mut State)) {
        let mut state = self.state();
        edit(&mut state);
        let Standing { cost, bound, bound_from: engine, .. } = state.standing;
        if bound > cost {
            state.fault.get_or_insert(EngineFault::Contradiction { engine, bound, cost });
        }
        let is_done = if cost == bound { !state.held } else { cost <= within(self.gap, bound) };
        if is_done || state.fault.is_some() {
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

/// Renumbers the batches. Empty ones go last, so that no number exceeds the count of batches.
pub(in crate::exact) fn heaviest_first(graph: &Graph, colouring: &[u32]) -> Arc<Vec<u32>> {
    let weights = graph.batch_weights(colouring);
    let mut is_used = vec![false; weights.len()];
    colouring.iter().for_each(|&batch| is_used[batch as usize] = true);
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by_key(|&batch| Reverse((weights[batch], is_used[batch])));
    let mut numbers = vec![0; order.len()];
    (0..).zip(order).for_each(|(number, batch)| numbers[batch] = number);
    Arc::new(colouring.iter().map(|&batch| numbers[batch as usize]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_above_a_schedule_is_a_contradiction_in_either_order() {
        let path = Graph::new(4, vec![[0, 1], [1, 2], [2, 3]], vec![5, 3, 4]);
        let (dear, cheap) = ([0, 1, 2], [0, 1, 0]);
        let contradiction = Some(EngineFault::Contradiction { engine: "it", bound: 9, cost: 8 });

        let best = BestKnown::new(&path, &cheap, Stop::default(), Weight::ZERO, false);
        best.raise("it", 9);
        assert_eq!(best.result().err(), contradiction);

        let best = BestKnown::new(&path, &dear, Stop::default(), Weight::ZERO, false);
        best.raise("it", 9);
        assert!(!best.is_over());
        best.offer(&path, &cheap);
        assert!(best.is_over());
        assert_eq!(best.result().err(), contradiction);
    }

    #[test]
    fn the_gap_is_rounded_down() {
        let gap = "0.0005".parse().unwrap();
        assert_eq!([1999, 2000, u128::MAX].map(|bound| within(gap, bound)), [1999, 2001, u128::MAX]);
    }
}

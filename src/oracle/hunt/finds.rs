//! What becomes of an instance on which the claim broke: it is shrunk, and confirmed by `compare`.

use std::time::Instant;

use super::{
    Counterexample, moves,
    shared::{Phase, Shared, State},
    shrink,
};
use crate::{
    Breach, CompareError, Judgement,
    oracle::generate::{Dice, Draft},
};

/// Shrinking stops at local minima, so the smallest of this many finds is kept.
const ENOUGH_FINDS: usize = 12;

/// How many neighbours of a shrunk find are tried for one that fails too and shrinks further.
const SIDESTEPS: usize = 1500;

/// Shrinks a find, and keeps it if it is the smallest so far and `compare` fails on it too.
pub(super) fn pursue(
    shared: &Shared,
    found: Draft,
    breach: &Breach,
    dice: &mut Dice,
) -> Result<(), CompareError> {
    let Shared { space, scheduler, searching, shrinking, .. } = shared;
    let fails = |draft: &Draft, phase: &Phase| -> Result<bool, CompareError> {
        let trial = scheduler.try_on(&space.instance(draft), &phase.options)?;
        Ok(trial.is_some_and(|trial| trial.breach().is_some_and(|other| other.name() == breach.name())))
    };
    let shrunk = |draft: Draft| -> Result<Draft, CompareError> {
        let trail = shrink::trail(space, draft, &shrinking.end, |draft| fails(draft, shrinking))?;
        keep_smallest(shared, &trail, breach)?;
        Ok(trail[trail.len() - 1].clone())
    };
    let mut walker = shrunk(found)?;
    let mut fewest = walker.edges.len();
    for _ in (0..SIDESTEPS).take_while(|_| !searching.end.is_cancelled()) {
        let next = moves::neighbour(space, &walker, dice);
        if next.edges.len() <= fewest + 1 && fails(&next, searching)? {
            walker = next;
            if walker.edges.len() < fewest {
                walker = shrunk(walker)?;
                fewest = walker.edges.len();
            }
        }
    }
    let mut state = shared.state();
    state.finds += usize::from(state.smallest.is_some());
    if state.finds >= ENOUGH_FINDS {
        searching.end.cancel();
    }
    Ok(())
}

/// Lemma 2 is judged on one optimal profile, and shrinking tends to make several. So where
/// `compare` passes the end of a trail, earlier places are tried, at growing distances.
fn keep_smallest(shared: &Shared, trail: &[Draft], breach: &Breach) -> Result<(), CompareError> {
    let distances =
        std::iter::successors(Some(1), |&back| (back < trail.len()).then(|| trail.len().min(2 * back)));
    for draft in distances.map(|back| &trail[trail.len() - back]) {
        let size = shrink::size(draft);
        let is_smallest = |state: &State| state.smallest.is_none_or(|smallest| size < smallest);
        if !is_smallest(&shared.state()) {
            return Ok(());
        }
        let instance = shared.space.instance(draft);
        let comparison = shared.scheduler.confirm(&instance, &shared.shrinking.options)?;
        if matches!(comparison.judgement, Judgement::Fail(_)) {
            let mut state = shared.state();
            if is_smallest(&state) {
                state.smallest = Some(size);
                state.first_find.get_or_insert_with(Instant::now);
                state.report.counterexample = Some(Counterexample { instance, comparison });
            }
            // Nothing is smaller than one edge.
            if draft.edges.len() == 1 {
                shared.end();
            }
            return Ok(());
        }
    }
    shared.state().report.unconfirmed = Some(breach.clone());
    Ok(())
}

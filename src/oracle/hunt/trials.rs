//! How a search runs the scheduler. Each run is counted, and a breach ends the search.

use super::{
    scheduler::{Bearings, MOST_EDGES_TO_ENUMERATE},
    shared::Shared,
};
use crate::{
    Breach, CompareError, Fraction, Instance, Judgement,
    oracle::{compare::Answer, generate::Draft},
};

/// Why a search cannot go on.
pub(super) enum Ended {
    Found(Draft, Box<Breach>),
    /// The hunt has reached a limit.
    Over,
    Failed(CompareError),
}

impl From<CompareError> for Ended {
    fn from(error: CompareError) -> Self {
        Self::Failed(error)
    }
}

/// What a composition steers by. No verdict rests on it.
#[derive(Default)]
pub(super) struct Screening {
    /// In the draft's weights.
    pub(super) cost: f64,
    pub(super) misses_floors: bool,
    /// Each edge's batch.
    pub(super) batches: Vec<usize>,
}

/// The runs of one kind of search on one thread.
pub(super) struct Trials<'a> {
    shared: &'a Shared<'a>,
    /// A rough count of their work. It stands in for the clock, so that a hunt can repeat exactly.
    pub(super) effort: u64,
}

impl<'a> Trials<'a> {
    pub(super) fn new(shared: &'a Shared<'a>) -> Self {
        Self { shared, effort: 0 }
    }

    fn admitted(&self, draft: Draft) -> (Instance, Draft) {
        let draft = self.shared.space.admit(draft).expect("a composition keeps to the space");
        (self.shared.space.instance(&draft), draft)
    }

    /// Holds the scheduler to its claim on a member of the space.
    pub(super) fn judge(&mut self, draft: &Draft) -> Result<Bearings, Ended> {
        let Shared { space, scheduler, searching, .. } = self.shared;
        if !self.shared.begin_trial() {
            return Err(Ended::Over);
        }
        let (instance, edges) = (space.instance(draft), draft.edges.len());
        self.effort += if edges > MOST_EDGES_TO_ENUMERATE { edges * edges / 2 } else { 2 * edges } as u64;
        let Some(trial) = scheduler.try_on(&instance, &searching.options)? else {
            self.shared.state().report.impossible += 1;
            return Ok(Bearings::default());
        };
        if searching.end.is_cancelled() && trial.breach().is_none() {
            return Err(Ended::Over);
        }
        let ratio = trial.costs.map(|(cost, optimum)| Fraction::of(cost.max(1), optimum.max(1)));
        let report = &mut self.shared.state().report;
        report.tried += 1;
        report.undecided += u64::from(matches!(trial.judgement, Judgement::Undecided(_)));
        if ratio > report.worst_ratio {
            (report.worst_ratio, report.worst_instance) = (ratio, Some(instance));
        }
        match trial.judgement {
            Judgement::Fail(breach) => Err(Ended::Found(draft.clone(), Box::new(breach))),
            _ => Ok(trial.bearings),
        }
    }

    /// The same, for a draft whose vertices are not yet numbered as the space numbers them.
    pub(super) fn judge_composed(&mut self, draft: Draft) -> Result<(), Ended> {
        self.judge(&self.admitted(draft).1).map(drop)
    }

    /// Runs the scheduler with no reference. That can show only that it gave no valid schedule.
    pub(super) fn screen(&mut self, draft: Draft) -> Result<Screening, Ended> {
        if !self.shared.is_searching() {
            return Err(Ended::Over);
        }
        let (instance, draft) = self.admitted(draft);
        self.effort += draft.edges.len() as u64;
        let attempt = self.shared.scheduler.attempt(&instance, &self.shared.searching.options)?;
        self.shared.state().report.screened += 1;
        match attempt.answer {
            Answer::Valid { profile, schedule, .. } => {
                let mut batches = vec![0; instance.edge_count()];
                for (batch, edges) in schedule.batches().enumerate() {
                    edges.iter().for_each(|edge| batches[edge.index()] = batch);
                }
                let units: u128 = profile.iter().sum();
                let misses_floors = units > instance.graph.floors().iter().sum::<u128>();
                Ok(Screening {
                    cost: units as f64 / 10f64.powi(instance.places as i32),
                    misses_floors,
                    batches,
                })
            }
            Answer::Broken(breach) => Err(Ended::Found(draft, Box::new(breach))),
            Answer::Interrupted => Err(Ended::Over),
        }
    }
}

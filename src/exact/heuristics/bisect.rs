//! Colours the graph afresh under profiles between the best schedule's and the floors.
//!
//! Where every batch is a nearly perfect matching, chain swaps hardly lower a schedule, but a sweep
//! often fits a much lighter profile at the first try.

use crate::{
    algorithms::kempe::{self, Search},
    exact::{
        engine::{Advance, Context, Engine, EngineFault},
        tuning,
    },
};

pub(in crate::exact) struct Bisector<'a> {
    context: Context<'a>,
    search: Option<Search<'a>>,
    failures: usize,
}

impl<'a> Bisector<'a> {
    pub(in crate::exact) fn new(context: Context<'a>) -> Self {
        Self { context, search: None, failures: 0 }
    }
}

impl Engine for Bisector<'_> {
    fn advance(&mut self) -> Result<Advance, EngineFault> {
        let Context { problem, best, .. } = self.context;
        let standing = best.standing();
        let Some(colouring) = standing.colouring.filter(|_| standing.bound < standing.cost) else {
            return Ok(Advance::Finished);
        };
        let search = self.search.get_or_insert_with(|| self.context.search());
        let (start, patience) = (search.work(), kempe::patience(&problem.graph));
        let [proved, all] = [standing.bound, standing.cost].map(|cost| (cost - problem.floor_cost()) as f64);
        search.adopt(&colouring, &problem.floors);
        search.aim_lower(
            &problem.floors,
            (proved
                + tuning::BISECTION_SHARES[self.failures % tuning::BISECTION_SHARES.len()] * (all - proved))
                / all,
        );
        let fits = search.fit(&[], 10 * patience) || search.complete_under(standing.cost, patience);
        let work = search.work() - start + 1;
        if fits && search.cost() < standing.cost {
            self.context.offer(search);
            return Ok(Advance::Improved(work));
        }
        self.failures += 1;
        Ok(Advance::Worked(work))
    }
}

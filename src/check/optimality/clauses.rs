//! Clauses that every plan cheaper than the schedule satisfies, each given outright or derived by unit propagation.
//!
//! An *atom* says that an edge is in a batch, or that a batch weighs at least as much as an edge.
//! models/certificates.md has the rules, under "Clauses".

use std::ops::Range;

use super::{CertificateFault, claim::Claim, steps::spend};
use crate::problem::certificate::{Atom, Literal, Step, Turn};

/// These two keep the memory to about 2 GB, whatever the certificate.
const MAX_PLACES: usize = 100_000_000;
const STEPS_TO_KEEP: usize = 100;

/// What is known of a plan while one step is checked.
struct Knowledge<'a> {
    claim: &'a Claim<'a>,
    /// The levels open to each batch. Both ends fall from batch to batch.
    heights: Vec<Range<usize>>,
    /// For each batch and edge, whether the edge is in the batch, where that is known.
    places: Vec<Option<bool>>,
    /// The places that are known, so that they can be forgotten.
    trail: Vec<usize>,
    steps_left: u128,
}

/// What is known cannot hold of any plan.
struct Conflict;

/// The clauses of a certificate's steps, all confirmed.
pub(super) struct Clauses<'a> {
    clauses: Vec<Vec<(Atom, bool)>>,
    knowledge: Knowledge<'a>,
    cost: u128,
}

impl<'a> Clauses<'a> {
    pub(super) fn new(
        claim: &'a Claim<'a>,
        cost: u128,
        steps: &[Step],
        steps_left: u128,
    ) -> Result<Self, CertificateFault> {
        let size = if steps.is_empty() { 0 } else { claim.batch_count().saturating_mul(claim.level.len()) };
        if size > MAX_PLACES {
            return Err(CertificateFault::TooMuchWork);
        }
        let knowledge =
            Knowledge { claim, heights: Vec::new(), places: vec![None; size], trail: Vec::new(), steps_left };
        let mut clauses = Self { clauses: Vec::new(), knowledge, cost };
        let root = if steps.is_empty() { Vec::new() } else { claim.ranges(cost, &[])?.heights };
        for (index, step) in steps.iter().enumerate() {
            let clause = claim.clause(step, index)?;
            let listing = if let Step::Needed { set, .. } = step { claim.sets.size(set) as usize } else { 0 };
            clauses.knowledge.spend(STEPS_TO_KEEP * clause.len() + listing + root.len())?;
            if let Step::Derived(_, reasons) = step
                && !clauses.is_refuted(root.clone(), &clause, reasons)?
            {
                return Err(CertificateFault::BrokenStep(index));
            }
            clauses.clauses.push(clause);
        }
        Ok(clauses)
    }

    /// The whole certificate has one allowance.
    pub(super) fn steps_left(&mut self) -> &mut u128 {
        &mut self.knowledge.steps_left
    }

    /// Whether these steps' clauses rule out every cheaper plan on this path of the tree.
    pub(super) fn rule_out(&mut self, path: &[Turn], reasons: &[u32]) -> Result<bool, CertificateFault> {
        self.is_refuted(self.knowledge.claim.ranges(self.cost, path)?.heights, &[], reasons)
    }

    /// Whether no plan within the heights breaks the clause. Each reason in turn must then force its last open literal.
    fn is_refuted(
        &mut self,
        heights: Vec<Range<usize>>,
        clause: &[(Atom, bool)],
        reasons: &[u32],
    ) -> Result<bool, CertificateFault> {
        let knowledge = &mut self.knowledge;
        knowledge.forget(heights);
        let reason = |&step: &u32| self.clauses.get(step as usize).ok_or(CertificateFault::UnknownStep(step));
        let reasons = reasons.iter().map(reason).collect::<Result<Vec<_>, _>>()?;
        if knowledge.heights.iter().any(Range::is_empty) {
            return Ok(true);
        }
        for &(atom, holds) in clause {
            if knowledge.learn(atom, !holds)?.is_err() {
                return Ok(true);
            }
        }
        for reason in reasons {
            knowledge.spend(reason.len())?;
            let mut open = reason.iter().filter(|&&(atom, holds)| knowledge.value(atom) != Some(!holds));
            let Some(&(atom, holds)) = open.next() else { return Ok(true) };
            if open.all(|&other| other == (atom, holds)) && knowledge.learn(atom, holds)?.is_err() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Claim<'_> {
    /// A step's literals, each as an atom and whether it says that this holds.
    pub(crate) fn clause(&self, step: &Step, index: usize) -> Result<Vec<(Atom, bool)>, CertificateFault> {
        match step {
            &Step::Placed(edge) => {
                self.level_of(edge)?;
                Ok((0..self.batch_count() as u32).map(|batch| (Atom::In { batch, edge }, true)).collect())
            }
            &Step::Needed { ref set, batches, batch } => {
                let set = self.sets.get(set)?;
                let count = (batches as usize).saturating_sub(1).saturating_mul(set.capacity);
                let edges = set.edges.get(..=count).filter(|_| batch < batches);
                let edges = edges.ok_or(CertificateFault::BrokenStep(index))?;
                let escape = Atom::Weighs { batch: batches, edge: edges[count] };
                let places = edges.iter().map(|&edge| Atom::In { batch, edge });
                Ok(places.chain([escape]).map(|atom| (atom, true)).collect())
            }
            Step::Derived(literals, _) => {
                let read = |literal: &Literal| {
                    literal.read(self.level.len()).ok_or(CertificateFault::BrokenStep(index))
                };
                literals.iter().map(read).collect()
            }
        }
    }
}

impl Knowledge<'_> {
    fn spend(&mut self, steps: usize) -> Result<(), CertificateFault> {
        spend(&mut self.steps_left, steps)
    }

    fn forget(&mut self, heights: Vec<Range<usize>>) {
        self.heights = heights;
        self.trail.drain(..).for_each(|place| self.places[place] = None);
    }

    /// A batch past the last is empty, and weighs 0.
    fn value(&self, atom: Atom) -> Option<bool> {
        let (Atom::In { batch, edge } | Atom::Weighs { batch, edge }) = atom;
        let (height, level) = (self.heights.get(batch as usize), self.claim.level[edge as usize]);
        match (atom, height) {
            (Atom::Weighs { .. }, _) if level <= height.map_or(0, |height| height.start) => Some(true),
            (Atom::Weighs { .. }, Some(height)) if level < height.end => None,
            (Atom::In { .. }, Some(height)) if level < height.end => self.places[self.place(batch, edge)],
            _ => Some(false),
        }
    }

    fn place(&self, batch: u32, edge: u32) -> usize {
        batch as usize * self.claim.level.len() + edge as usize
    }

    /// Takes an atom's value, with all that follows from it at once.
    fn learn(&mut self, atom: Atom, holds: bool) -> Result<Result<(), Conflict>, CertificateFault> {
        if let Some(known) = self.value(atom) {
            return Ok(if known == holds { Ok(()) } else { Err(Conflict) });
        }
        let graph = self.claim.sets.graph;
        self.spend(self.heights.len())?;
        let (Atom::In { batch, edge } | Atom::Weighs { batch, edge }) = atom;
        let level = self.claim.level[edge as usize];
        match (atom, holds) {
            (Atom::Weighs { .. }, false) => {
                self.heights[batch as usize..]
                    .iter_mut()
                    .for_each(|height| height.end = level.min(height.end));
            }
            (_, true) => {
                self.heights[..=batch as usize]
                    .iter_mut()
                    .for_each(|height| height.start = level.max(height.start));
            }
            (Atom::In { .. }, false) => {}
        }
        if let Atom::In { .. } = atom {
            self.note(batch, edge, holds);
            for resource in
                graph.resources_of(edge).filter(|&resource| holds && graph.capacity(resource) == 1)
            {
                self.spend(graph.members(resource).len())?;
                // None of them is in the batch, or this edge would have been ruled out.
                graph.members(resource).iter().for_each(|&other| self.note(batch, other, false));
            }
        }
        Ok(Ok(()))
    }

    /// Keeps what was known before.
    fn note(&mut self, batch: u32, edge: u32, is_in: bool) {
        let place = self.place(batch, edge);
        if self.places[place].is_none() {
            self.places[place] = Some(is_in);
            self.trail.push(place);
        }
    }
}

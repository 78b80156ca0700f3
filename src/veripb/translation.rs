//! A whole proof: the reaches, the floors, the schedule, and then the tree, leaf by leaf.

use std::io::{self, Write};

use super::{
    Refusal,
    branch::{Branch, Costs},
    clauses,
    count_leaf::CountLeaf,
    leaf::{self, LeastToll, Refutation, Tolls},
    lemmas::{Proof, Set},
    level_leaf::LevelLeaf,
    model::Model,
    reach, solution,
    steps::Steps,
    syntax::{Constraint, Id, Literal, Sum, Variable},
};
use crate::{
    check::optimality::{Claim, MAX_STEPS, Sets},
    problem::{
        Certificate, EdgeId, Schedule,
        certificate::{Node, Split, Step, Turn},
    },
};

pub(super) const MAX_BYTES: u64 = 1_000_000_000;

pub(crate) struct Translation<'a> {
    model: &'a Model<'a>,
    claim: Claim<'a>,
    steps: &'a [Step],
    optimum: u128,
    costs: Costs,
    solution: Vec<Literal>,
    /// For each batch that has a floor, the set behind it.
    floor_sets: Vec<Set<'a>>,
    /// For each batch, the level of its floor.
    floors: Vec<usize>,
    tree: &'a [Node],
    /// The edges whose reach some leaf rests on. Deriving the others' would only take space.
    confined: Vec<u32>,
}

/// The upper side of a split.
enum Upper {
    Always,
    Never,
    When(Variable),
}

impl<'a> Translation<'a> {
    /// The checker must have accepted the certificate for this schedule.
    pub(crate) fn new(
        model: &'a Model<'a>,
        schedule: &Schedule,
        certificate: &'a Certificate,
    ) -> Result<Self, Refusal> {
        if certificate.tree.iter().any(Node::is_of_stable_sets) {
            return Err(Refusal::StableSets);
        }
        let weight = |batch: &[EdgeId]| batch.iter().map(|id| model.graph.weights()[id.index()]).max();
        let optimum = schedule.batches().filter_map(weight).sum();
        let cliques = certificate.cliques.iter().map(Vec::as_slice).collect();
        let sets = Sets::new(model.graph, cliques, &mut { MAX_STEPS })?;
        let floor_sets = certificate.floors.iter().map(|name| Set::new(&sets, name));
        let floor_sets = floor_sets.collect::<Result<Vec<_>, _>>()?;
        let floor =
            |batch: usize| floor_sets.get(batch)?.overflow(batch).last().map(|&edge| model.level(edge));
        let mut translation = Self {
            model,
            claim: Claim::new(sets, &[], model.graph.max_batches()),
            steps: &certificate.steps,
            optimum,
            costs: Costs::new(model, optimum),
            solution: solution::literals(model, schedule),
            floors: model.batches().map(|batch| floor(batch).unwrap_or(0)).collect(),
            floor_sets,
            tree: &certificate.tree,
            confined: Vec::new(),
        };
        translation.confined = translation.edges_to_confine().map_err(Refusal::Failed)?;
        translation.check_size(MAX_BYTES)?;
        Ok(translation)
    }

    /// Writes the proof to nowhere, so that one that is too large is refused before it fills a disk.
    fn check_size(&self, max_bytes: u64) -> Result<(), Refusal> {
        self.write(&mut Allowance(max_bytes)).map_err(|error| match error.kind() {
            io::ErrorKind::FileTooLarge => Refusal::ProofTooLarge {
                leaves: self.tree.len().div_ceil(2),
                edges: self.model.graph.edge_count(),
                batches: self.model.batch_count,
            },
            _ => Refusal::Failed(error),
        })
    }

    /// Visits the leaves in order, each with the turns that lead to it, and with its multipliers if it has any.
    fn each_leaf(
        &self,
        mut visit: impl FnMut(&[Turn], Option<&dyn Tolls>) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut path = Vec::new();
        for node in self.tree {
            match node {
                Node::Split(split) => {
                    path.push(Turn { split: *split, upper: false });
                    continue;
                }
                Node::Stable(_) | Node::Refuted(_) => visit(&path, None)?,
                Node::Leaf(leaf) => visit(
                    &path,
                    Some(&LevelLeaf::new(self.model, &self.claim.sets, leaf).map_err(io::Error::other)?),
                )?,
                Node::Prices(leaf) => visit(
                    &path,
                    Some(&CountLeaf::new(self.model, &self.claim.sets, leaf).map_err(io::Error::other)?),
                )?,
            }
            if let Some(lower) = path.iter().rposition(|turn| !turn.upper) {
                path.truncate(lower + 1);
                path[lower].upper = true;
            }
        }
        Ok(())
    }

    fn branch(&self, path: &[Turn]) -> Option<Branch> {
        Branch::new(self.model, &self.floors, &self.costs, path)
    }

    fn edges_to_confine(&self) -> io::Result<Vec<u32>> {
        let mut is_needed = vec![false; self.model.graph.edge_count()];
        self.each_leaf(|path, leaf| {
            let tolls = self
                .branch(path)
                .zip(leaf)
                .map(|(branch, leaf)| LeastToll::of_edges(self.model, &branch, leaf));
            for (is_needed, toll) in is_needed.iter_mut().zip(tolls.unwrap_or_default()) {
                *is_needed |= toll.rests_on_reach();
            }
            Ok(())
        })?;
        Ok(self.model.graph.edges().filter(|&edge| is_needed[edge as usize]).collect())
    }

    pub(crate) fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        let mut proof = Proof::new(self.model, Steps::start(output, self.model.id_count())?);
        proof
            .steps
            .comment(format_args!("This proof is for a model in the format {}.", self.model.format()))?;
        self.confined.iter().try_for_each(|&edge| reach::derive(self.model, edge, &mut proof.steps))?;
        self.write_floors(&mut proof)?;

        proof.steps.comment("The schedule. From here on, suppose that a solution is cheaper.")?;
        let cheaper = proof.steps.improve_on(&self.solution)?;
        let budget = proof.steps.divide(&Sum::of([cheaper]), &[], self.costs.unit)?;
        if let Some(root) = self.branch(&[]).filter(|_| !self.steps.is_empty()) {
            proof.steps.comment("The clauses.")?;
            leaf::prune(self.model, &mut proof.steps, &root)?;
            clauses::derive(&mut proof, &self.claim, self.steps, self.tree)?;
        }
        self.each_leaf(|path, leaf| self.write_leaf(&mut proof, path, leaf, budget))?;
        let contradiction = proof.steps.propagate(&Constraint::contradiction())?;
        proof.steps.conclude(self.optimum, contradiction)
    }

    /// From the last batch, since a floor passes to the earlier ones.
    fn write_floors(&self, proof: &mut Proof<'_>) -> io::Result<()> {
        proof.steps.comment("The floors.")?;
        let mut reached = 0;
        for (batch, (set, &level)) in self.floor_sets.iter().zip(&self.floors).enumerate().rev() {
            if level > reached {
                proof.floor(set, batch, level)?;
                reached = level;
            }
        }
        Ok(())
    }

    /// Derives that one of the path's lower turns is wrong. Given them, its upper turns follow by
    /// propagation from the earlier leaves, so the last leaf, which has no lower turn, ends the proof.
    fn write_leaf(
        &self,
        proof: &mut Proof<'_>,
        path: &[Turn],
        leaf: Option<&dyn Tolls>,
        budget: Id,
    ) -> io::Result<()> {
        proof.steps.comment(format_args!("A leaf at depth {}.", path.len()))?;
        let mut alternatives = Vec::new();
        for turn in path.iter().filter(|turn| !turn.upper) {
            match self.upper(turn.split) {
                Upper::Always => return Ok(()),
                Upper::Never => {}
                Upper::When(variable) => alternatives.push(variable),
            }
        }
        for &variable in &alternatives {
            if let Variable::From { edge, batch } = variable {
                proof.define_from(edge, batch)?;
            }
        }
        let clause = Constraint::clause(alternatives);
        let Some(branch) = self.branch(path) else { return proof.steps.propagate(&clause).map(drop) };
        let refutation =
            leaf.map_or(Ok(None), |leaf| Refutation::new(proof, &branch, leaf, &self.costs, budget))?;
        leaf::refute(proof, &clause, &branch, refutation.as_ref()).map(drop)
    }

    fn upper(&self, split: Split) -> Upper {
        let is_in_model = |batch: u32| (batch as usize) < self.model.batch_count;
        match split {
            Split::Weight { edge, .. } if self.model.level(edge) == 0 => Upper::Always,
            Split::Place { batch: 0, .. } => Upper::Always,
            Split::Weight { batch, edge } if is_in_model(batch) => {
                Upper::When(self.model.weighs(batch as usize, self.model.level(edge)))
            }
            Split::Place { batch, edge } if is_in_model(batch) => {
                Upper::When(Variable::From { edge, batch: batch as usize })
            }
            _ => Upper::Never,
        }
    }
}

/// Takes this many more bytes, and keeps none.
struct Allowance(u64);

impl Write for Allowance {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len() as u64).ok_or(io::ErrorKind::FileTooLarge)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Instance;

    #[test]
    fn a_proof_is_refused_just_when_it_passes_the_limit() {
        let path = Instance::from_edges([("a", "b", 5), ("b", "c", 3)]).unwrap();
        let floors = r#"{"format": "bsec-certificate/1", "kind": "floors", "floors": [[1], [1]]}"#;
        let (model, floors) = (Model::new(&path).unwrap(), Certificate::from_json(floors).unwrap());
        let translation = Translation::new(&model, &Schedule::from_batch_numbers(&[0, 1]), &floors).unwrap();
        let mut text = Vec::new();
        translation.write(&mut text).unwrap();
        assert!(translation.check_size(text.len() as u64).is_ok());
        let refusal = translation.check_size(text.len() as u64 - 1);
        assert!(matches!(refusal, Err(Refusal::ProofTooLarge { leaves: 0, edges: 2, batches: 2 })));
    }
}

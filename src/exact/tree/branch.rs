//! A branch as a model sees it, and the only way to a bound for it.

use super::heights::Heights;
use crate::{
    check::{
        CertificateFault,
        optimality::{Claim, stable::StableSet},
    },
    exact::{engine::EngineFault, highs::failed},
    problem::certificate::{EdgePrices, Leaf, Node, Prices, Turn},
};

pub(in crate::exact) struct Branch<'a> {
    pub(super) claim: &'a Claim<'a>,
    /// The turns that lead to it, last first.
    pub(in crate::exact) path: Vec<Turn>,
    /// The cost of the best schedule. A bound that reaches it closes the branch.
    pub(in crate::exact) cost: u128,
    /// What is known of it so far.
    pub(in crate::exact) bound: u128,
    /// There are none if no profile on the path costs less.
    pub(in crate::exact) heights: Option<Heights>,
}

/// A leaf, and the bound that the checker found it to prove, unless that is SAT's word.
pub(in crate::exact) struct CheckedLeaf {
    pub(super) node: Node,
    pub(super) bound: u128,
}

impl CheckedLeaf {
    pub(in crate::exact) fn bound(&self) -> u128 {
        self.bound
    }
}

impl Branch<'_> {
    pub(in crate::exact) fn is_root(&self) -> bool {
        self.path.is_empty()
    }

    pub(in crate::exact) fn check_rows(&self, leaf: Leaf) -> Result<CheckedLeaf, EngineFault> {
        let bound = self.claim.bound(self.cost, &self.path, &leaf).map_err(failed)?;
        Ok(CheckedLeaf { node: Node::Leaf(leaf), bound })
    }

    pub(in crate::exact) fn check_prices(&self, prices: Prices) -> Result<CheckedLeaf, EngineFault> {
        let bound = self.claim.priced_bound(self.cost, &self.path, &prices).map_err(failed)?;
        Ok(CheckedLeaf { node: Node::Prices(prices), bound })
    }

    /// It also gives the stable sets that the check met. There is nothing if that takes more steps than are left.
    pub(in crate::exact) fn check_stable(
        &self,
        prices: EdgePrices,
        steps_left: &mut u128,
    ) -> Result<Option<(CheckedLeaf, Vec<StableSet>)>, EngineFault> {
        match self.claim.stable_bound(self.cost, &self.path, &prices, steps_left) {
            Ok((bound, sets)) => Ok(Some((CheckedLeaf { node: Node::Stable(prices), bound }, sets))),
            Err(CertificateFault::TooMuchWork) => Ok(None),
            Err(fault) => Err(failed(fault)),
        }
    }

    /// Closes it by a clause of SAT's, or with none for having no heights. Only the whole certificate is checked.
    pub(in crate::exact) fn refuted_by(&self, clause: Option<u32>) -> CheckedLeaf {
        CheckedLeaf { node: Node::Refuted(clause.into_iter().collect()), bound: self.cost }
    }

    /// Bounds it by the cost of its lowest profile.
    pub(in crate::exact) fn at_its_lowest(&self, cost: u128) -> CheckedLeaf {
        CheckedLeaf { node: Node::Refuted(Vec::new()), bound: cost }
    }

    pub(in crate::exact) fn steps_to_check(&self, leaf: &CheckedLeaf) -> u64 {
        self.claim.steps(&leaf.node) as u64
    }
}

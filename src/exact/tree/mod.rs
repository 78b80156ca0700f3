//! Branch and bound, for both models. A finished tree is a certificate.
//!
//! [`TreeSearch`] picks the branch, and a model's [`Explorer`] solves a [`Relaxation`] there. HiGHS only
//! suggests: the tree takes a bound only as a [`CheckedLeaf`], which is what the certificate checker
//! makes of the LP's duals. So each bound is exact for weights of any size.

mod branch;
mod choice;
mod heights;
mod nodes;
mod relaxation;
mod search;
mod splits;

pub(super) use {
    branch::{Branch, CheckedLeaf},
    choice::{TOLERANCE, best, scored_steps},
    heights::Heights,
    relaxation::{MULTIPLIER_SCALE, Relaxation, SPAN, Scale},
    search::{Explorer, Next, TreeSearch, conclude},
    splits::{split, turns},
};

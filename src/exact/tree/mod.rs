//! Branch and bound, for every model. A finished tree is a certificate.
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
    choice::{TOLERANCE, best, scored_steps, split_on_counts},
    heights::Heights,
    relaxation::{MULTIPLIER_SCALE, Relaxation, SPAN, Scale},
    search::{Explorer, Next, TreeSearch},
    splits::{place_split, place_turns, weight_split, weight_turns},
};

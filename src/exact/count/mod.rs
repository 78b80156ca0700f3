//! The count engine: branch and bound over how many batches have each weight.
//!
//! Its LP starts coarse, with a few groups of vertices and bands of weights, and is made finer
//! where its solution shows the need. Every grain gives a true bound, so the tree is kept throughout.
//! models/count-model.md has the mathematics.

mod ascent;
mod bands;
mod candidates;
mod explorer;
mod grain;
mod groups;
mod lp;
mod model;

pub(super) use {
    ascent::{Ascent, Diver},
    explorer::CountExplorer,
    grain::has_like_vertices,
};

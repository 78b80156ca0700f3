//! The engines that offer schedules and prove nothing.

mod baselines;
mod bisect;
mod climb;
mod extract;
mod improve;
mod recolour;

pub(super) use {
    baselines::{Baselines, Heuristic},
    bisect::Bisector,
    climb::Climber,
    extract::Extractor,
    improve::Improver,
    recolour::Recolourer,
};

//! The engines that offer schedules and prove nothing.

mod baselines;
mod bisect;
mod improve;

pub(super) use {baselines::Baselines, bisect::Bisector, improve::Improver};

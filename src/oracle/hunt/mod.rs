//! Searches for an instance that breaks a claim.

pub(crate) mod shrink;
mod space;

pub(crate) use space::Space;

//! Holding schedulers to the optimum: on given instances, and on instances made for the purpose.

pub(crate) mod compare;
pub(crate) mod generate;
pub(crate) mod hunt;
pub(crate) mod junit;
mod shard;
#[cfg(feature = "proptest")]
pub mod strategies;

pub(crate) use shard::Shard;

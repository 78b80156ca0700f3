//! A proof of optimality as data. It means nothing until the checker accepts it.

use serde::{Deserialize, Serialize};

/// A proof that no schedule of an instance is cheaper than a given one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Certificate {
    pub(crate) format: String,
    pub(crate) floors: Vec<u32>,
}

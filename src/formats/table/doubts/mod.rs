//! Signs that a table means something other than its likeliest reading.
//!
//! Each ends in a refusal that names the sign and the flag that settles it. None changes a reading.

pub(super) mod ends;
pub(super) mod matrix;
pub(super) mod rows;
pub(super) mod weights;

//! The one way in for tables. A container gives its rows as typed cells, `plan` says what they mean,
//! and `edges` or `matrix` holds every row to that.

mod edges;
mod matrix;
mod read;
mod record;
mod source;

pub use read::{flat_side, read, read_flat, read_grid, read_records};
pub use record::Record;
pub use source::{Row, Source, Visit};

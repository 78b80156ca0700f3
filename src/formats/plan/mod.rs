//! Decides what a table means, wherever it comes from. A plan accounts for every column.
//!
//! `profile` says what each column holds, and `headings` what its heading says. `choose` lists the
//! plans that fit, and ranks them by `rules`, whose longer tests are in `case`, `shape` and `ends`.
//! `roles` is the result. Nothing here computes a weight, so floating point will do.

mod case;
mod chance;
mod choose;
mod ends;
pub mod headings;
mod profile;
mod roles;
mod rules;
mod shape;
mod vocabulary;

pub use choose::{choose, has_header, header_in_doubt, heading_says, names_ends};
pub use profile::{
    Container, Profile, ROWS_SEEN, are_distinct, counts_from, is_dictionary, is_text, is_value,
};
pub use roles::{Layout, Plan, Role};

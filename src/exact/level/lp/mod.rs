//! The LP engine: branch and bound over the profile, with the chain-swap search for the colouring.

mod choice;
mod cuts;
mod explorer;
mod programme;

pub(in crate::exact) use explorer::LevelExplorer;

//! Ratio certificates.

mod command;
mod corrupt;
mod derive;

use serde_json::Value;

use crate::support::project;

fn shipped(degree: usize) -> String {
    std::fs::read_to_string(project(&format!("models/ratio/degree-{degree}.json"))).unwrap()
}

fn shipped_json(degree: usize) -> Value {
    serde_json::from_str(&shipped(degree)).unwrap()
}

//! This compiles only while every released item, field, variant and trait keeps its name and its type.

#![cfg(feature = "proptest")]
// It is never run, and has an arm for each variant and a bound for each trait.
#![allow(dead_code, clippy::all)]

include!("data/frozen/interface-1.rs");

//! Checks ratio certificates in exact arithmetic.

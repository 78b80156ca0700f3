//! The exact engines.

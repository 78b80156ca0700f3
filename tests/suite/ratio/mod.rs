//! Tests of ratio.

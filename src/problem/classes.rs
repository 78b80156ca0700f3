//! Graph classes.

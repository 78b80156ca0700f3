//! Holds algorithms to their claims.

//! Searches for instances that break a claim.

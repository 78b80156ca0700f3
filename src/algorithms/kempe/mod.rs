//! The chain-swap heuristic.

//! Checks a schedule as somebody wrote it down.

//! Bisection with a test that can be stopped.

use std::ops::Range;

use crate::problem::StopReason;

/// Bisects for the first value that passes a monotone test; the range's end if none does.
pub(super) fn first_true(
    mut range: Range<usize>,
    mut test: impl FnMut(usize) -> Result<bool, StopReason>,
) -> Result<usize, StopReason> {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if test(middle)? { range.start..middle } else { middle + 1..range.end };
    }
    Ok(range.end)
}

//! Rows that may be square matrices, flattened as series of traffic matrices are published.

use crate::formats::{
    ReadError,
    error::{Result, ambiguous},
    grid::side,
};

/// Refuses a matrix whose rows look like flattened matrices. If they only could be, it gives a note.
///
/// `is_idle` says whether a column is all zeros, if it is among those that were looked at.
pub(in crate::formats) fn doubt(
    height: usize,
    width: usize,
    is_idle: impl Fn(usize) -> Option<bool>,
) -> Result<Option<String>> {
    let Some(side) = side(width).ok().filter(|&side| side >= 2 && height > 0) else { return Ok(None) };
    let is_lopsided = |factor: usize| height.max(width) > factor * height.min(width);
    // Matrices of their own come in such widths; one of 144 or 484 columns hardly does.
    let is_round = width.is_power_of_two() || width.is_multiple_of(100);
    let has_telling_shape = match side {
        2 => false,
        3 => height == 1,
        4 => is_lopsided(4),
        _ => is_lopsided(2) || (height != width && !is_round),
    };
    if has_telling_shape || has_idle_diagonal(height, side, is_idle) {
        return Err(in_doubt(height, side));
    }
    Ok((side > 2 && height != width)
        .then(|| format!("if each row is a flattened {side}×{side} matrix, give --format flat")))
}

/// As [`doubt`] for a matrix whose labels speak for it, so that its shape alone is no sign.
pub(in crate::formats) fn doubt_labelled(
    height: usize,
    width: usize,
    is_idle: impl Fn(usize) -> Option<bool>,
) -> Result<()> {
    match side(width) {
        Ok(side @ 3..) if height != width && has_idle_diagonal(height, side, is_idle) => {
            Err(in_doubt(height, side))
        }
        _ => Ok(()),
    }
}

/// Whether the columns that would be the diagonal are empty, and not just because most are.
fn has_idle_diagonal(height: usize, side: usize, is_idle: impl Fn(usize) -> Option<bool>) -> bool {
    let width = side * side;
    let seen: Vec<bool> = (0..width).map_while(is_idle).collect();
    let idle = seen.iter().filter(|&&is_idle| is_idle).count();
    seen.len() >= width.min(4 * side)
        && seen.iter().step_by(side + 1).all(|&is_idle| is_idle)
        && match side {
            2 => height != width && idle == side,
            _ if height == width => idle == side || (side > 3 && 4 * idle < 3 * seen.len()),
            3 => idle == side || (height > 3 && idle <= 2 * side),
            _ => idle < seen.len(),
        }
}

fn in_doubt(height: usize, side: usize) -> ReadError {
    let select = if height > 1 { " with --select K" } else { "" };
    ambiguous(format_args!(
        "each row may be a flattened {side}×{side} matrix; give --format flat{select}, \
         or --format matrix if it is one matrix of {height}×{}",
        side * side
    ))
}

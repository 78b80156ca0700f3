//! How large an input may be.

use super::{
    error::{ReadError, Result, invalid, too_large},
    escape::quoted,
};

pub(super) use crate::problem::MAX_EDGES;
/// The rows or columns that a header may claim.
pub(super) const MAX_SIDE: usize = 2 * MAX_EDGES;
/// One byte under 4 GiB, so that positions in a file fit 32 bits.
pub(super) const MAX_FILE_BYTES: u64 = u32::MAX as u64;
/// JSON and GraphML are exempt: they often have no line ends at all.
pub(super) const MAX_LINE_BYTES: usize = 16 << 20;
pub(super) const MAX_NAME_BYTES: usize = 4096;
/// Enough to write out any double in full.
pub(super) const MAX_NUMBER_BYTES: usize = 2000;
/// How deep JSON or XML may be nested.
pub(super) const MAX_DEPTH: usize = 64;
/// The members of a JSON object, or the attributes of an edge.
pub(super) const MAX_MEMBERS: usize = 1000;

pub(super) fn check_file_size(size: u64) -> Result<()> {
    if size > MAX_FILE_BYTES {
        return Err(too_large("the file has 4 GiB or more, which is past the limit"));
    }
    Ok(())
}

pub(super) fn no_memory() -> ReadError {
    too_large("there is not enough memory to hold the file")
}

/// Refuses a number of edges that is past the limit, or for which there is plainly no memory.
///
/// A failed allocation aborts the process, so the memory is asked for here, where it can be refused.
pub(super) fn make_room(edges: usize) -> Result<()> {
    const BYTES_PER_EDGE: usize = 96;
    if edges > MAX_EDGES {
        return Err(too_large(format_args!("there are more than {MAX_EDGES} edges, which is the limit")));
    }
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(edges.saturating_mul(BYTES_PER_EDGE));
    std::hint::black_box(&probe);
    reserved.map_err(|_| too_large(format_args!("there is not enough memory for {edges} edges or more")))
}

/// Calls [`make_room`] whenever a list of `count` edges is about to double, or to pass the limit.
pub(super) fn make_room_to_grow(count: usize) -> Result<()> {
    if count == MAX_EDGES || (count >= 1 << 14 && count.is_power_of_two()) {
        return make_room(count + 1);
    }
    Ok(())
}

/// Reads a count that a header claims.
pub(super) fn claimed(text: &str, what: &str, limit: usize) -> Result<usize> {
    let shown = quoted(text);
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(invalid(format_args!("the number of {what}, {shown}, is not a whole number")));
    }
    let count = text.parse().ok().filter(|&count| count <= limit);
    count.ok_or_else(|| too_large(format_args!("the header claims {shown} {what}; the limit is {limit}")))
}

/// Reads the number of a vertex, a row or a column, of which the header claims `count`.
pub(super) fn numbered(text: &str, what: &str, count: usize) -> Result<usize> {
    let number = text.parse().ok().filter(|number| (1..=count).contains(number));
    number.ok_or_else(|| invalid(format_args!("the {what} {} is not between 1 and {count}", quoted(text))))
}

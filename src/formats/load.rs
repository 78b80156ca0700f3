//! From a file to its bytes, unpacked if they are compressed with gzip.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use flate2::read::MultiGzDecoder;

use super::{
    error::{ReadError, ReadErrorKind, Result, invalid},
    foreign, is_standard_input,
    limits::{MAX_FILE_BYTES, check_file_size, no_memory},
    npy,
    text::{OPENING, refuse_binary},
};

const GZIP: &[u8] = b"\x1f\x8b";

pub(super) fn file(path: &Path) -> Result<Vec<u8>> {
    if is_standard_input(path) {
        return unpacked(io::stdin().lock(), 0);
    }
    if path.is_dir() {
        return Err(ReadError::new(ReadErrorKind::Io, "this is a folder, not a file"));
    }
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    unpacked(file, size)
}

pub(super) fn content(bytes: &[u8]) -> Result<Vec<u8>> {
    unpacked(bytes, bytes.len() as u64)
}

/// `size` is 0 if it is not known.
fn unpacked(mut input: impl Read, size: u64) -> Result<Vec<u8>> {
    check_file_size(size)?;
    let opening = read_opening(&mut input).map_err(unreadable)?;
    if !opening.starts_with(GZIP) {
        return read_rest(opening, input, size, unreadable);
    }
    let mut decoder = MultiGzDecoder::new(opening.as_slice().chain(input));
    read_opening(&mut decoder)
        .map_err(damaged)
        .and_then(|opening| read_rest(opening, decoder, 0, damaged))
        .map_err(|error| error.within("unpacking gzip"))
}

fn read_opening(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut opening = Vec::with_capacity(OPENING);
    input.take(OPENING as u64).read_to_end(&mut opening)?;
    Ok(opening)
}

/// Reads on after the opening, unless that shows already that the file is of no use.
fn read_rest(
    mut bytes: Vec<u8>,
    input: impl Read,
    size: u64,
    failed: fn(io::Error) -> ReadError,
) -> Result<Vec<u8>> {
    if npy::has_signature(&bytes) {
        npy::check_header(&bytes)?;
    } else {
        foreign::refuse_bytes(&bytes)?;
        refuse_binary(&bytes)?;
    }
    bytes.try_reserve_exact((size as usize).saturating_sub(bytes.len())).map_err(|_| no_memory())?;
    let room = MAX_FILE_BYTES + 1 - bytes.len() as u64;
    input.take(room).read_to_end(&mut bytes).map_err(failed)?;
    check_file_size(bytes.len() as u64)?;
    bytes.shrink_to_fit();
    Ok(bytes)
}

fn unreadable(error: io::Error) -> ReadError {
    match error.kind() {
        io::ErrorKind::OutOfMemory => no_memory(),
        _ => ReadError::new(ReadErrorKind::Io, format_args!("cannot read it: {error}")),
    }
}

fn damaged(error: io::Error) -> ReadError {
    match error.kind() {
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => {
            invalid(format_args!("the file is damaged or cut short ({error})"))
        }
        _ => unreadable(error),
    }
}

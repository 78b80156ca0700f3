//! From a file to its bytes, unpacked if they are compressed with gzip.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

use flate2::bufread::GzDecoder;

use super::{
    error::{ReadError, ReadErrorKind, Result, invalid},
    foreign,
    limits::{MAX_FILE_BYTES, check_file_size, no_memory},
    npy,
    paths::is_standard_input,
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
    let mut decoder = Members(Some(GzDecoder::new(BufReader::new(opening.as_slice().chain(input)))));
    read_opening(&mut decoder)
        .map_err(damaged)
        .and_then(|opening| read_rest(opening, decoder, 0, damaged))
        .map_err(|error| error.within("unpacking gzip"))
}

/// The members of a gzip file, one after another. Tapes and `dd` pad them with zeros, which `gzip` passes over.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let rest = member.get_mut();
            while let zeros @ 1.. = rest.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                rest.consume(zeros);
            }
            let has_more = !rest.fill_buf()?.is_empty();
            self.0 = self.0.take().filter(|_| has_more).map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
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

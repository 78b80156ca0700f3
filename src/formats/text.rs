//! From bytes to text: the one place that knows about encodings and line ends.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{
    error::{Result, ambiguous, invalid, too_large},
    escape::quoted,
    limits::{MAX_LINE_BYTES, check_file_size, no_memory},
};

/// How much of a file shows whether it is text at all.
pub(super) const OPENING: usize = 4096;

/// A file's content, with `\n` as its only line end.
pub(super) struct Text {
    pub(super) content: String,
    /// The encoding, unless it is UTF-8.
    pub(super) encoding: Option<&'static str>,
    /// Whether nothing but the failure of UTF-8 spoke for the encoding.
    pub(super) guessed: bool,
}

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let opening = &bytes[..bytes.len().min(OPENING)];
    // Fixed-width exports pad their cells with NULs, so a few do not make a file binary.
    let controls = opening.iter().filter(|&&byte| matches!(byte, 1..=8 | 14..=25 | 28..=30)).count();
    let binary = opening.starts_with(b"\0\0") || controls * 32 > opening.len().max(64);
    if binary && Encoding::for_bom(bytes).is_none() && unmarked_utf16(bytes).is_none() {
        return Err(invalid("the file is binary, not text"));
    }
    Ok(())
}

/// UTF-16 without a byte-order mark shows in the zero byte of each ASCII character.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(OPENING)].as_chunks::<2>();
    let mostly_ascii = |zero: usize| {
        2 * pairs.iter().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs.len()
    };
    [UTF_16BE, UTF_16LE].into_iter().zip(0..).find(|&(_, zero)| mostly_ascii(zero)).map(|found| found.0)
}

pub(super) fn decode(mut bytes: Vec<u8>, label: Option<&str>) -> Result<Text> {
    refuse_binary(&bytes)?;
    let named = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| invalid(format_args!("--encoding: there is no encoding {}", quoted(label))))
    });
    let mut known = named.transpose()?.or_else(|| unmarked_utf16(&bytes));
    if let Some((marked, length)) = Encoding::for_bom(&bytes) {
        bytes.drain(..length);
        known = Some(marked);
    }
    let (content, encoding) = match known {
        Some(encoding) if encoding != UTF_8 => (transcode(&bytes, encoding)?, encoding),
        _ => match String::from_utf8(bytes) {
            Ok(content) => (content, UTF_8),
            Err(error) if known.is_none() && !has_utf8_letters(error.as_bytes()) => {
                (transcode(error.as_bytes(), WINDOWS_1252)?, WINDOWS_1252)
            }
            Err(error) => {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let cause = "the text is partly UTF-8 and partly not; repair it, or give its --encoding";
                return Err(ambiguous(cause).at(line_after(valid)));
            }
        },
    };
    check_file_size(content.len() as u64)?;
    Ok(Text {
        content: unify_line_ends(content),
        encoding: (encoding != UTF_8).then(|| encoding.name()),
        guessed: known.is_none() && encoding != UTF_8,
    })
}

fn has_utf8_letters(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut content = String::new();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).ok_or_else(no_memory)?;
    content.try_reserve_exact(room).map_err(|_| no_memory())?;
    match decoder.decode_to_string_without_replacement(bytes, &mut content, true).0 {
        DecoderResult::InputEmpty => Ok(content),
        _ => Err(invalid(format_args!("the text is not valid {}", encoding.name()))
            .at(line_after(content.as_bytes()))),
    }
}

fn unify_line_ends(mut content: String) -> String {
    // A tool that adds a byte-order mark may not look for one. DOS ends a file with Ctrl-Z.
    content.drain(..content.len() - content.trim_start_matches('\u{feff}').len());
    content.truncate(content.trim_end_matches('\u{1a}').len());
    if !content.contains('\r') {
        return content;
    }
    let mut bytes = content.into_bytes();
    let mut previous = 0;
    bytes.retain_mut(|byte| {
        let second_of_pair = previous == b'\r' && *byte == b'\n';
        previous = *byte;
        if *byte == b'\r' {
            *byte = b'\n';
        }
        !second_of_pair
    });
    String::from_utf8(bytes).expect("only ASCII bytes changed")
}

/// The line on which whatever follows `before` stands.
pub(super) fn line_after(before: &[u8]) -> usize {
    1 + before.iter().filter(|&&byte| byte == b'\n').count()
}

pub(super) fn check_line_lengths(content: &str) -> Result<()> {
    let bytes = content.as_bytes();
    let mut start = 0;
    while let Some(window) = bytes.get(start..=start + MAX_LINE_BYTES) {
        let Some(end) = window.iter().rposition(|&byte| byte == b'\n') else {
            let cause =
                format_args!("the line is longer than {} MiB, which is the limit", MAX_LINE_BYTES >> 20);
            return Err(too_large(cause).at(line_after(&bytes[..start])));
        };
        start += end + 1;
    }
    Ok(())
}

/// The lines that are not blank, trimmed, each after its number.
pub(super) fn filled_lines(content: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(content.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

/// A line's words, if there are exactly `N`.
pub(super) fn words<const N: usize>(line: &str) -> Option<[&str; N]> {
    let mut rest = line.split_whitespace();
    let words = std::array::from_fn(|_| rest.next().unwrap_or(""));
    (!words.contains(&"") && rest.next().is_none()).then_some(words)
}

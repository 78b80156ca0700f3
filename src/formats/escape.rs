//! Keeps users' text as text, wherever it is shown.

use std::{borrow::Cow, path::Path};

use unicode_width::UnicodeWidthChar;

/// Characters that move the cursor, reorder the text around them, or are not allowed in XML.
fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text with its control characters spelled out.
pub(crate) fn terminal(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        if is_unsafe(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown.into()
}

/// The text for HTML, SVG or XML, as content or as a quoted attribute.
pub(crate) fn markup(text: &str) -> Cow<'_, str> {
    match terminal(text) {
        Cow::Borrowed(text) => html_escape::encode_quoted_attribute(text),
        Cow::Owned(text) => html_escape::encode_quoted_attribute(&text).into_owned().into(),
    }
}

/// Whether a spreadsheet would run this cell.
pub(super) fn is_formula(cell: &str) -> bool {
    let is_signed_whole = || cell.len() > 1 && cell.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    match cell.trim_start().chars().next() {
        Some('=' | '@') => true,
        Some('+' | '-') => !is_signed_whole(),
        _ => false,
    }
}

/// The text for a spreadsheet's cell: an apostrophe goes before a formula.
pub(crate) fn cell(text: &str) -> Cow<'_, str> {
    if is_formula(text.trim_start_matches('\'')) { format!("'{text}").into() } else { text.into() }
}

/// Undoes [`cell`].
pub(super) fn uncell(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest.trim_start_matches('\''))).unwrap_or(cell)
}

/// The start of the text, at most `width` columns wide.
pub(super) fn shortened(text: &str, width: usize) -> Cow<'_, str> {
    let (mut used, mut cut) = (0, 0);
    for (position, character) in text.char_indices() {
        if used < width {
            cut = position;
        }
        used += character.width().unwrap_or(1).max(1);
        if used > width {
            return format!("{}…", &text[..cut]).into();
        }
    }
    text.into()
}

/// A piece of a file, for a message.
pub(super) fn quoted(text: &str) -> String {
    format!("{:?}", shortened(text, 48))
}

/// A file, for a message.
pub(crate) fn file_name(path: &Path) -> String {
    if path == Path::new("-") {
        return "standard input".to_owned();
    }
    terminal(&path.to_string_lossy()).into_owned()
}

/// A count with its noun: "1 batch", "2 batches".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "batch") => format!("{count} batches"),
        (_, "vertex") => format!("{count} vertices"),
        (_, "entry") => format!("{count} entries"),
        _ => format!("{count} {noun}s"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(terminal("a\u{1b}[31m\n\u{202e}é"), r"a\u{1b}[31m\n\u{202e}é");
        assert_eq!(markup("<a b='\0'>&\""), r"&lt;a b=&#x27;\u{0}&#x27;&gt;&amp;&quot;");
    }

    #[test]
    fn a_guarded_cell_is_no_formula_and_comes_back() {
        for name in ["=1+1", " =1", "@x", "+a", "-", "-5", "'=1", "''=1", "'a", "a=b", ""] {
            assert!(!is_formula(&cell(name)), "{name}");
            assert_eq!(uncell(&cell(name)), name);
        }
        assert_eq!((cell("=1+1"), cell("-5")), ("'=1+1".into(), "-5".into()));
    }

    #[test]
    fn shortening_counts_columns() {
        assert_eq!(shortened("abcd", 4), "abcd");
        assert_eq!(shortened("abcde", 4), "abc…");
        assert_eq!(shortened("東京都", 4), "東…");
    }
}

//! Matrix Market files.

use std::borrow::Cow;

use super::{
    collector::{Collector, not_square},
    error::{ReadError, Result, invalid},
    escape::{counted, quoted},
    limits::{MAX_EDGES, MAX_SIDE, claimed, numbered},
    options::ReadOptions,
    reading::Reading,
    text::{filled_lines, words},
};
use crate::problem::Instance;

/// What the first line says.
struct Banner {
    coordinate: bool,
    pattern: bool,
    symmetric: bool,
    /// A skew-symmetric array does not store its diagonal.
    skew: bool,
}

/// The banner's words after "MatrixMarket", in lower case. Programs vary its marks and spaces.
fn banner_words(line: &str) -> Option<Vec<String>> {
    let mut rest = line.trim_start_matches(['%', '#', ' ', '\t']);
    for word in ["matrix", "market"] {
        let (start, after) = rest.split_at_checked(word.len())?;
        rest = start.eq_ignore_ascii_case(word).then_some(after)?.trim_start_matches([' ', '-', '_']);
    }
    let words = rest.split([' ', '\t', ',']).filter(|word| !word.is_empty()).take(8);
    let words: Vec<String> = words.map(str::to_ascii_lowercase).collect();
    // Any table may have a comment that speaks of Matrix Market.
    let is_banner = line.starts_with("%%MatrixMarket")
        || words.iter().take(2).any(|word| word == "coordinate" || word == "array");
    is_banner.then_some(words)
}

/// The banner's line and words. Only comments may stand above it.
fn find_banner(content: &str) -> Option<(usize, Vec<String>)> {
    for (number, line) in filled_lines(content) {
        match banner_words(line) {
            Some(words) => return Some((number, words)),
            None if line.starts_with(['%', '#']) => {}
            None => break,
        }
    }
    None
}

pub(super) fn has_banner(content: &str) -> bool {
    find_banner(content).is_some()
}

fn no_banner() -> ReadError {
    invalid("expected a banner such as \"%%MatrixMarket matrix coordinate real general\"")
}

fn read_banner(words: &[String], options: &ReadOptions) -> Result<Banner> {
    let words: Vec<&str> = words.iter().map(String::as_str).skip_while(|&word| word == "matrix").collect();
    let (storage, field, symmetry) = match words[..] {
        [storage, field] => (storage, field, "general"),
        [storage, field, symmetry, ..] => (storage, field, symmetry),
        _ => return Err(no_banner()),
    };
    let coordinate = storage == "coordinate";
    let refused = [
        (storage, coordinate || storage == "array"),
        (
            field,
            matches!(field, "real" | "double" | "float" | "integer" | "int" | "unsigned-integer")
                || (field == "pattern" && coordinate),
        ),
        (symmetry, matches!(symmetry, "general" | "symmetric" | "skew-symmetric")),
    ];
    if let Some((word, _)) = refused.iter().find(|(_, known)| !known) {
        return Err(invalid(format_args!("a {} matrix does not give real weights to edges", quoted(word))));
    }
    let skew = symmetry == "skew-symmetric";
    if skew && !options.abs && !options.unweighted {
        return Err(invalid("a skew-symmetric matrix has negative weights; --abs takes absolute values"));
    }
    Ok(Banner { coordinate, pattern: field == "pattern", symmetric: symmetry != "general", skew })
}

/// The rows, the columns and how many entries follow.
fn read_size(line: &str, banner: &Banner) -> Result<[usize; 3]> {
    let (rows, columns, entries) = match (banner.coordinate, words(line), words(line)) {
        (true, Some([rows, columns, entries]), _) => (rows, columns, Some(entries)),
        (false, _, Some([rows, columns])) => (rows, columns, None),
        (true, ..) => return Err(invalid("expected the numbers of rows, columns and entries")),
        (false, ..) => return Err(invalid("expected the numbers of rows and columns")),
    };
    let (rows, columns) = (claimed(rows, "rows", MAX_SIDE)?, claimed(columns, "columns", MAX_SIDE)?);
    if banner.symmetric && rows != columns {
        return Err(invalid(format_args!("a symmetric matrix must be square, not {rows}×{columns}")));
    }
    let entries = match entries {
        Some(entries) => claimed(entries, "entries", MAX_EDGES)?,
        None if banner.skew => rows.saturating_mul(rows.saturating_sub(1)) / 2,
        None if banner.symmetric => rows.saturating_mul(rows + 1) / 2,
        None => rows.saturating_mul(columns),
    };
    Ok([rows, columns, entries])
}

fn read_entry<'a>(line: &'a str, banner: &Banner, size: [usize; 2]) -> Result<([usize; 2], &'a str)> {
    let entry =
        if banner.pattern { words(line).map(|[row, column]| [row, column, "1"]) } else { words(line) };
    let Some([row, column, value]) = entry else {
        let expected = if banner.pattern { "a row and a column" } else { "a row, a column and a value" };
        return Err(invalid(format_args!("expected {expected}, not {}", quoted(line))));
    };
    Ok(([numbered(row, "row", size[0])?, numbered(column, "column", size[1])?], value))
}

/// Fortran writes 1.5e3 as `1.5D+03`, and leaves the letter out before three digits: `1.5-100`.
fn with_plain_exponent(value: &str) -> Cow<'_, str> {
    let is_past_mantissa =
        |&(at, byte): &(usize, u8)| !matches!((at, byte), (_, b'0'..=b'9' | b'.') | (0, b'+' | b'-'));
    let Some((end, _)) = value.bytes().enumerate().find(is_past_mantissa) else { return value.into() };
    let (mantissa, rest) = value.split_at(end);
    match rest.as_bytes() {
        [b'D' | b'd' | b'Q' | b'q', .., b'0'..=b'9'] => format!("{mantissa}e{}", &rest[1..]).into(),
        [b'+' | b'-', _, _, b'0'..=b'9'] if mantissa.contains('.') => format!("{mantissa}e{rest}").into(),
        _ => value.into(),
    }
}

pub(super) fn read(content: &str, options: &ReadOptions) -> Result<Reading> {
    let (number, words) = find_banner(content).ok_or_else(|| no_banner().at(1))?;
    let banner = read_banner(&words, options).map_err(|error| error.at(number))?;
    let mut lines = filled_lines(content).filter(|&(later, line)| later > number && !line.starts_with('%'));
    let (size_line, line) = lines.next().unwrap_or((number, ""));
    let [rows, columns, entries] = read_size(line, &banner).map_err(|error| error.at(size_line))?;

    // An array runs down each column, from the diagonal if it is symmetric.
    let first_row = |column: usize| if banner.symmetric { column + usize::from(banner.skew) } else { 1 };
    let mut places =
        (1..=columns).flat_map(|column| (first_row(column)..=rows).map(move |row| [row, column]));
    let both_ways = banner.symmetric && options.bipartite == Some(true);
    let undirected = banner.symmetric && !both_ways;
    let separate_sides = options.separate_sides().unwrap_or(!undirected);
    if !separate_sides && rows != columns {
        return Err(not_square([rows, columns]).at(size_line));
    }
    let mut collector = Collector::new(separate_sides, options);
    let (mut found, mut skipped) = (0, 0);
    let mut add = |line: &str| {
        found += 1;
        if found > entries {
            return Err(invalid(format_args!(
                "there are more entries than the {entries} that the header gives"
            )));
        }
        let (place, value) = match banner.coordinate {
            true => read_entry(line, &banner, [rows, columns])?,
            false => (places.next().unwrap_or_default(), line),
        };
        let value = &*with_plain_exponent(value);
        if place[0] == place[1] && (undirected || options.no_diagonal) {
            skipped += usize::from(!super::number::is_zero(value));
            return Ok(());
        }
        let [row, column] = place.map(|index| index.to_string());
        collector.add_cell(&row, &column, value.into())?;
        if both_ways && row != column {
            collector.add_cell(&column, &row, value.into())?;
        }
        Ok(())
    };
    lines.try_for_each(|(number, line)| add(line).map_err(|error| error.at(number)))?;
    if found < entries {
        let cause = format_args!("the header gives {entries} entries, but the file ends after {found}");
        return Err(invalid(cause).at(size_line));
    }

    let meaning = if undirected { "symmetric, so an undirected graph" } else { "rows send, columns receive" };
    let mut reading = collector.finish(format!("a {rows}×{columns} Matrix Market matrix ({meaning})"));
    if skipped > 0 && !options.no_diagonal {
        let skipped = counted(skipped, "entry");
        reading.notes.push(format!("skipped {skipped} on the diagonal: an undirected graph has no loops"));
    }
    reading
        .notes
        .extend(options.merge.is_none().then(|| repeated_entry(&reading.instance, undirected)).flatten());
    Ok(reading)
}

fn repeated_entry(instance: &Instance, undirected: bool) -> Option<String> {
    let graph = &instance.graph;
    let mut pairs: Vec<[u32; 2]> = graph.edges().map(|edge| graph.ends(edge)).collect();
    if undirected {
        pairs.iter_mut().for_each(|pair| pair.sort_unstable());
    }
    pairs.sort_unstable_by_key(|&[row, column]| u64::from(column) << 32 | u64::from(row));
    let [row, column] =
        pairs.windows(2).find(|pair| pair[0] == pair[1])?[0].map(|end| instance.vertex_name(end));
    Some(format!(
        "the entry ({row}, {column}) is given more than once; repeats are parallel edges, not a sum"
    ))
}

//! Finds a sheet's header, and so where its body begins.

use super::{
    body::Body,
    rows::{Row, SPACES},
    sheet::Sheet,
    tiers,
    titles::{self, MAX_TITLE_ROWS, ends_like_edge},
};
use crate::formats::{
    error::{Result, ambiguous},
    number::{is_number, whole},
    options::InputFormat,
    plan::{
        are_distinct, counts_from, has_header, header_in_doubt,
        headings::{Ends, Heading, MAX_HEADINGS, flagged, named_ends},
        is_text, is_value,
    },
    units::{is_amount, is_unit},
};

/// The body below a header that names an edge list's ends, wherever that is among the first rows.
pub(super) fn naming_ends<'a>(sheet: &'a Sheet<'_>) -> Result<Option<Body<'a>>> {
    let (head, options) = (&sheet.head[..], sheet.options);
    let has_position = options.column_flags()[..2].iter().any(|flag| flag.1.is_some_and(is_number));
    let is_matrix = options.format == Some(InputFormat::Matrix)
        || options.row_labels == Some(true) && options.format.is_none();
    if options.header == Some(false) || has_position || is_matrix {
        return Ok(None);
    }
    let in_file =
        (0..head.len().min(MAX_TITLE_ROWS)).map(|index| (&head[..index], &head[index], &head[index + 1..]));
    let in_comment = sheet.comment.iter().filter(|row| row.extent() == head[0].extent());
    for (above, row, rows) in in_file.chain(in_comment.map(|row| (&head[..0], row, head))) {
        let is_too_long =
            sheet.delimiter == SPACES && rows.first().is_some_and(|next| next.len() < row.len());
        if row.len() > MAX_HEADINGS || is_too_long || !row.cells().any(is_text) {
            continue;
        }
        let header =
            match matches!(sheet.delimiter, SPACES | b'\t') && row.len() >= 3 && is_one_short(row, rows) {
                // Between spaces, `52 MB` is two cells under one heading.
                true if rows.iter().all(|below| is_unit(below.cell(row.len()))) => row.with_last("unit"),
                true => row.with_corner(),
                false => row.clone(),
            };
        let headings: Vec<Heading> = header.cells().map(Heading::new).collect();
        // A flag for the weights that names nothing is refused later, with these headings.
        let flags = flagged(&headings, header.len(), &options.for_ends());
        let Some(&ends) = flags.map(|flags| named_ends(&headings, flags)).unwrap_or_default().first() else {
            continue;
        };
        let mut body = Body::new(sheet, Some(header), rows, row.line);
        let is_stated = options.header == Some(true) && (ends.is_certain() || above.is_empty());
        if !(is_stated || is_heading(row, &body, ends, above.is_empty())?) {
            continue;
        }
        tiers::skip_units(&mut body, ends.columns);
        return match above.iter().rfind(|title| could_be_edge(title, row)) {
            None => Ok(Some(body)),
            Some(title) if ends.is_certain() || headings.iter().any(Heading::names_weight) => {
                Err(titles::in_doubt(sheet, title))
            }
            Some(_) => Ok(None),
        };
    }
    Ok(None)
}

/// Whether a row that names the ends is a header, and not an edge between vertices of those names.
fn is_heading(row: &Row, body: &Body<'_>, ends: Ends, is_first: bool) -> Result<bool> {
    let names = ends.columns.map(|end| body.header.as_ref().map_or("", |header| header.cell(end)));
    let others = || {
        body.sheet.head.iter().filter(|other| other.line != row.line).flat_map(|other| other.cells().take(64))
    };
    let recurs = body.rows.iter().any(|row| row.cells().take(64).any(|cell| names.contains(&cell)));
    let rest_recurs = || {
        row.cells().any(|cell| is_text(cell) && !names.contains(&cell) && others().any(|other| other == cell))
    };
    let is_wide = row.filled() > 2 || row.cell(0).is_empty();
    let has_numbers = (0..row.len().min(64)).any(|column| body.is_mostly(column, is_amount));
    let are_numbered = ends.columns.iter().all(|&end| body.column(end).all(|cell| whole(cell).is_some()));
    // `qubit0,qubit1` is an edge among names like it.
    let stem = Some(names[0].trim_end_matches(char::is_numeric))
        .filter(|&stem| ends.are_only_alike() && stem != names[0]);
    let in_doubt = || Err(ambiguous(header_in_doubt("it names two ends, but could be an edge")).at(row.line));
    match (row.cells().any(is_value), ends.is_certain()) {
        (true, true) if is_first && !recurs && !body.rows.is_empty() => in_doubt(),
        (true, _) => Ok(false),
        (false, true) => Ok(true),
        _ if is_wide && has_numbers => Ok(is_first || !recurs),
        _ if others().any(|other| Some(other.trim_end_matches(char::is_numeric)) == stem) => Ok(false),
        _ if is_wide => Ok(!rest_recurs() && (is_first || !recurs)),
        _ if recurs || body.rows.is_empty() || !is_first => Ok(false),
        _ if are_numbered || stem.is_some() => Ok(are_numbered),
        _ => in_doubt(),
    }
}

fn could_be_edge(row: &Row, header: &Row) -> bool {
    let fits = match header.filled() {
        2 => row.filled() == 2 && !header.after_gap,
        _ => row.filled() >= 3 && row.len() == header.len() && row.cells().any(is_value),
    };
    fits && !row.cell(0).ends_with(':')
}

fn is_one_short(header: &Row, rows: &[Row]) -> bool {
    rows.iter().all(|row| row.len() == header.len() + 1 && row.extent() > 0)
        && rows.iter().any(|row| row.extent() == row.len())
}

/// Whether `first` is a header without the empty cell above the row labels, as R and pandas print it.
fn lacks_corner(first: &Row, below: &Body<'_>) -> bool {
    let (has_names, counts) = (below.is_mostly(0, is_text), counts_from(below.column(0)).is_some());
    let are_numbered = counts && counts_from(first.cells()).is_some()
        || first.len() > 2 && first.cells().take(below.rows.len()).eq(below.column(0))
        || has_names && first.cells().all(|cell| whole(cell).is_some()) && are_distinct(first.cells());
    is_one_short(first, below.rows)
        && (has_names || matches!(below.sheet.delimiter, SPACES | b'\t'))
        && (counts || !below.column(1).any(is_text))
        && (are_numbered || first.cells().all(is_text))
}

/// The body of a sheet whose header, if it has one, does not name the ends of edges.
pub(super) fn split<'a>(sheet: &'a Sheet<'_>) -> Result<Body<'a>> {
    let (above, rows) = sheet.head.split_at(titles::count(sheet));
    let mut bare = Body::new(sheet, None, rows, above.last().map_or(0, |title| title.line));
    let [first, rest @ ..] = rows else { return Ok(bare) };
    let tier = if sheet.options.header == Some(false) { None } else { tiers::below_header(first, rest)? };
    let (after, rest) = tier.map_or((first.line, rest), |tier| (tier.line, &rest[1..]));
    let below = Body::new(sheet, Some(first.clone()), rest, after);
    let lacks_corner = lacks_corner(first, &below);
    let mut by_rules = || {
        has_header(
            &below.profile(sheet.count_rows(after), below.width()),
            sheet.options,
            bare.notes.get_mut(),
        )
    };
    let has_header = match sheet.options.header {
        Some(given) => given,
        None => tier.is_some() || lacks_corner || by_rules().map_err(|error| error.at(first.line))?,
    };
    // Without a header, only numbers set a table apart from prose.
    let is_prose = || {
        above.len() > rows.len().max(3)
            || !(0..bare.width().min(64)).any(|column| bare.is_mostly(column, is_value))
    };
    let is_doubtful =
        |title: &&Row| !has_header && (is_prose() || !first.after_gap && ends_like_edge(title, first));
    if let Some(title) = above.last().filter(is_doubtful) {
        return Err(titles::in_doubt(sheet, title));
    }
    match has_header {
        true if lacks_corner => Ok(Body { header: Some(first.with_corner()), ..below }),
        true => Ok(below),
        false if first.extent() < bare.width() && first.len() < bare.usual_len() => {
            Err(titles::in_doubt(sheet, first))
        }
        false => Ok(bare),
    }
}

//! Signs in the rows themselves, whatever the layout.

use std::collections::HashSet;

use crate::formats::{
    ReadError, ReadErrorKind,
    error::{Result, ambiguous, invalid},
    number::whole,
    table::{
        Row, SPACES, Table,
        sample::{Sample, is_text, is_value},
    },
};

/// Refuses rows that the delimiter cuts inside brackets: tuples for names, or a printed array.
pub(in crate::formats::table) fn split_brackets(table: &Table<'_>) -> Result<()> {
    let depth = |cell: &str| {
        cell.matches(['(', '[', '{']).count() as isize - cell.matches([')', ']', '}']).count() as isize
    };
    let is_cut = |row: &&Row| {
        let opening = row.cells().take(3).position(|cell| depth(cell) > 0 && !cell.contains(':'));
        opening.is_some_and(|opening| row.cells().skip(opening).any(|cell| depth(cell) < 0))
    };
    let cut: Vec<&Row> = table.head.iter().filter(is_cut).collect();
    let is_quoted = |row: &Row| {
        let line = table.text.lines().nth(row.line - table.first_line);
        line.is_some_and(|line| line.contains('"'))
    };
    match cut.first() {
        Some(row) if 2 * cut.len() >= table.head.len() && !is_quoted(row) && !table.options.names_ends() => {
            Err(invalid(
                "the cells part inside brackets or parentheses; put quotes around names that are tuples, \
                 or tabs between them, and take the brackets off a printed matrix or list",
            )
            .at(row.line))
        }
        _ => Ok(()),
    }
}

/// Refuses a first row that counts the vertices or the edges, and would pass for an edge.
pub(in crate::formats::table) fn count_line(table: &Table<'_>, sample: &Sample<'_>) -> Result<()> {
    let (None, None, [first, rest @ ..]) = (&sample.header, table.options.header, sample.body) else {
        return Ok(());
    };
    let named = sample.body.iter().take_while(|row| is_named_count(row, sample)).count();
    let (last, sides) = match named {
        _ if rest.len() < 2 || named > 3 => return Ok(()),
        0 if !counts_rows(table, first, rest) => return Ok(()),
        0 if whole(first.cell(2)) > Some(1) => (first, " (and --bipartite if they are a matrix's entries)"),
        _ => (&sample.body[named.max(1) - 1], ""),
    };
    Err(ambiguous(format_args!(
        "this may be a count line, which says how many vertices or rows follow; if so, give --skip-lines {}{sides}, \
         and if it is an edge, --header no",
        last.line
    ))
    .at(first.line))
}

/// Whether a row is like `nodes 6`, above edges between numbers.
fn is_named_count(row: &Row, sample: &Sample<'_>) -> bool {
    const COUNTS: [&str; 9] =
        ["n", "m", "nodes", "vertices", "edges", "arcs", "links", "connections", "count"];
    let is_word =
        |cell: &str| COUNTS.iter().any(|word| cell.trim_end_matches([':', '=']).eq_ignore_ascii_case(word));
    let (word, number) =
        if is_word(row.cell(0)) { (row.cell(0), row.cell(1)) } else { (row.cell(1), row.cell(0)) };
    let is_alone =
        || sample.body.iter().filter(|other| other.cells().take(2).any(|cell| cell == word)).count() == 1;
    is_word(word)
        && whole(number).is_some()
        && (word.len() > 1 || !sample.is_mostly(0, is_text))
        && is_alone()
}

/// Whether `first` gives the number of rows below it, and a number of vertices that fits them.
fn counts_rows(table: &Table<'_>, first: &Row, rest: &[Row]) -> bool {
    let numbers: Option<Vec<u128>> = first.cells().take(first.extent().min(5)).map(whole).collect();
    let has_at_most = |count: u128, columns: &[usize]| {
        let names: HashSet<&str> =
            rest.iter().flat_map(|row| columns.iter().map(|&column| row.cell(column))).collect();
        let are_within = || names.iter().all(|name| whole(name).is_none_or(|name| name <= count));
        names.len() as u128 == count || ((names.len() as u128) < count && are_within())
    };
    // Counting the rows takes a pass over the file, so it comes last.
    let rows = || table.count_rows(first.line) as u128;
    // Some programs count an edge at both its ends, or list it so.
    let counts = |vertices: u128, edges: u128| {
        2 * edges >= rest.len() as u128
            && has_at_most(vertices, &[0, 1])
            && (edges == rows() || edges > vertices && (edges == 2 * rows() || 2 * edges == rows()))
    };
    match numbers.as_deref() {
        Some(&[vertices, edges]) => counts(vertices, edges) || (vertices > edges && counts(edges, vertices)),
        Some(&[vertices, edges, 0 | 1]) => edges >= vertices && counts(vertices, edges),
        Some(&[height, width, entries]) => {
            (height == width || rest.len() >= 6)
                && entries >= rest.len() as u128
                && has_at_most(height, &[0])
                && has_at_most(width, &[1])
                && entries == rows()
        }
        _ => false,
    }
}

/// Gives an error the cause that the rows as a whole suggest.
///
/// No flag mends rows of different lengths, so that cause takes the place of an error that offers one.
pub(in crate::formats::table) fn explain(table: &Table<'_>, error: ReadError) -> ReadError {
    if let Err(brackets) = split_brackets(table) {
        return brackets;
    }
    let rows: Vec<&Row> = table.head.iter().collect();
    let causes = [
        (may_be_metis(table), "the file is a METIS graph, give --format metis"),
        (is_adjacency_list(&rows), "the file is an adjacency list, write one edge to a row"),
        (
            table.delimiter == SPACES && has_spaced_names(&rows),
            "names have spaces in them, put quotes around them or tabs between them",
        ),
    ];
    let causes: Vec<&str> = causes.into_iter().filter_map(|(holds, cause)| holds.then_some(cause)).collect();
    let explanation = format!("rows differ in length: if {}", causes.join("; if "));
    match (find_uneven(&rows), find_uneven(&rows[1..])) {
        _ if causes.is_empty() => error,
        (_, Some(row)) if error.kind() == ReadErrorKind::Ambiguous => {
            invalid(format_args!("the {explanation}")).at(row.line)
        }
        (Some(_), _) => error.explained(&format!("The {explanation}")),
        (None, _) => error,
    }
}

fn find_uneven<'a>(rows: &[&'a Row]) -> Option<&'a Row> {
    rows.iter().copied().find(|row| row.extent() != rows[0].extent())
}

/// The first row is a few numbers, of which the first counts the other rows.
fn may_be_metis(table: &Table<'_>) -> bool {
    let first = &table.head[0];
    table.delimiter == SPACES
        && (2..=4).contains(&first.extent())
        && first.cells().all(|cell| whole(cell).is_some())
        && whole(first.cell(0)) == Some(table.count_rows(first.line) as u128)
}

/// Each row opens with another vertex, and goes on with vertices that open rows.
fn is_adjacency_list(rows: &[&Row]) -> bool {
    let firsts: HashSet<&str> = rows.iter().map(|row| row.cell(0).trim_end_matches(':')).collect();
    let others = || rows.iter().flat_map(|row| row.cells().take(row.extent().min(64)).skip(1));
    let listed = others().filter(|cell| firsts.contains(cell)).count();
    let has_colons = rows.iter().all(|row| row.cell(0).ends_with(':'));
    rows.len() >= 3 && firsts.len() == rows.len() && (has_colons || 2 * listed >= others().count())
}

/// The rows are words alone, or all end in a weight after more words in some than in others.
fn has_spaced_names(rows: &[&Row]) -> bool {
    let ends_in_weight = |row: &&Row| row.extent() >= 3 && is_value(row.cell(row.extent() - 1));
    let weighted: Vec<&Row> = rows.iter().copied().skip_while(|row| !ends_in_weight(row)).collect();
    let is_unweighted = rows.iter().all(|row| row.cells().take(64).all(is_text));
    is_unweighted
        || (weighted.iter().all(ends_in_weight)
            && find_uneven(&weighted).is_some()
            && weighted.iter().any(|row| is_text(row.cell(1)) || is_text(row.cell(2))))
}

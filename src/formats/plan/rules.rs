//! Why a table is read as it is. Each list below ranks one candidate: the first of its rules that
//! holds gives the candidate its standing, and with no rule it is `Out`.
//!
//! | The candidates | The result |
//! |---|---|
//! | One stands highest | It is taken. Unless it is `Settled`, a next above `Last` gets a note. |
//! | Two stand highest, or all are `Out` | The table is refused, and the message names them and the flag |
//!
//! A question of yes or no has one list, and "no" stands as `Usual`. The questions come in the order of
//! this file. A rule's name is what notes, refusals and Python's `reading.rules` say.

use Standing::*;

use super::case::{Case, are_numbering, are_rising};
use super::chance::{SLIGHT, STRONG};
use super::ends::is_arrow;
use super::headings::{Heading, Meaning, named_ends};
use super::profile::{Container::*, ROWS_SEEN, are_distinct, counts_from, is_dictionary, is_text, is_value};
use crate::formats::{cell::is_blank, options::InputFormat, units::is_amount};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Out,
    /// Taken only for want of any other.
    Last,
    Doubtful,
    Possible,
    Likely,
    Usual,
    Shown,
    Settled,
}

pub type Rule = (Standing, &'static str, fn(&Case<'_>) -> bool);

/// Whether a text's first row is its header, where it is words that do not name the ends.
#[rustfmt::skip]
pub const HEADER_OF_WORDS: &[Rule] = &[
    (Shown, "a flag names a heading", |it| it.options.names_heading()),
    (Shown, "the corner is empty", |it| it.has_empty_corner()),
    (Shown, "only the last column, of labels, has no heading",
        |it| it.top().len() >= 3 && it.headings().len() == it.width && it.column(it.top().len()).is_names),
    (Out, "the words are too few", |it| it.top().len() < it.width),
    (Shown, "a word names a quantity",
        |it| it.any(|at| it.heading(at).names_quantity()
            && !it.column(at).has(is_text) && (at > 1 || it.column(at).is_numbers))),
    (Usual, "two words stand above numbers",
        |it| it.width <= 2
            && it.any(|at| it.column(at).is_numbers && it.can_be_end(at) && is_text(&it.heading(at).text))),
    (Out, "it is an edge whose weight is no number",
        |it| it.column(1).has(is_text)
            && (it.top().take(2).any(|name| it.mentions(name))
                || it.heading(2).text.starts_with(char::is_numeric))),
    (Shown, "words stand above numbers", |it| it.width > 2 && it.any(|at| it.column(at).has(is_amount))),
];

/// The same where it has numbers. Before them may stand a corner: an empty cell, or a word.
#[rustfmt::skip]
pub const HEADER_OF_NUMBERS: &[Rule] = &[
    (Out, "it has attributes", |it| it.top().any(is_dictionary)),
    (Shown, "a flag names a heading", |it| it.options.names_heading()),
    (Shown, "both margins have labels",
        |it| has_bare_corner(it)
            && (it.is_labelled() || it.ports().count() > 1 && ports_count(it) && it.column(0).counts_up())),
    (Out, "its numbers are no labels", |it| !are_numbering(it.ports())),
    (Shown, "pandas' 0, 1, 2 stands above names",
        |it| is_like_pandas(it) && it.width <= 3 && it.height > 0
            && (0..2).all(|at| it.column(at).cells().all(is_text))),
    (Shown, "pandas' 0, 1, 2, … stands above a wide table",
        |it| is_like_pandas(it) && it.width > 3 && it.height + 1 != it.width),
    (Usual, "rising numbers stand above a square",
        |it| it.is_square() && it.options.format != Some(InputFormat::EdgeList)
            && (are_rising(it.top()) || is_like_pandas(it) && it.width == 3 && !it.options.names_columns())),
    (Possible, "it may be pandas' 0, 1, 2, …", is_like_pandas),
    (Shown, "the margins are alike", |it| has_bare_corner(it) && it.mirrors(0) && !has_blank_diagonal(it)),
    (Usual, "the corner is empty",
        |it| has_bare_corner(it) && are_numbering(it.column(0).cells())
            && (!has_blank_diagonal(it) || it.mirrors(0)
                || it.ports().zip(it.column(0).cells()).take(2).all(|(above, left)| above == left))),
    (Out, "it opens with no corner",
        |it| !is_text(&it.heading(0).text) || it.width < 3 || it.column(1).has(is_text)),
    (Shown, "the corner names the margins",
        |it| it.width > 3
            && (it.mirrors(0) || it.heading(0).names_labels() && ports_count(it))),
    (Usual, "it may number the ports",
        |it| it.mirrors(0)
            || it.width > 3 && (it.heading(0).names_labels() || it.height + 1 == it.width && ports_count(it))),
];

fn has_bare_corner(it: &Case<'_>) -> bool {
    is_blank(&it.heading(0).text) || it.options.row_labels == Some(true) && it.heading(0).names_labels()
}

fn has_blank_diagonal(it: &Case<'_>) -> bool {
    (0..it.column(0).cells().len()).all(|row| is_blank(it.cell(row, row + 1)))
}

fn ports_count(it: &Case<'_>) -> bool {
    counts_from(it.ports()).is_some()
}

fn is_like_pandas(it: &Case<'_>) -> bool {
    counts_from(it.top()) == Some(0) && !it.is_spaced
}

fn is_said_to_be_edges(it: &Case<'_>) -> bool {
    matches!(it.container, Records | Attributes)
        || it.options.format == Some(InputFormat::EdgeList)
        || it.options.names_columns()
}

/// Whether the rows send and the columns receive.
#[rustfmt::skip]
pub const MATRIX: &[Rule] = &[
    (Settled, "it is said to be a matrix", |it| it.options.format == Some(InputFormat::Matrix)),
    (Out, "it is said to be edges", is_said_to_be_edges),
    (Settled, "it is said to have labels, or none",
        |it| it.options.row_labels.is_some_and(|yes| yes || it.named.is_empty())),
    (Settled, "both margins name the same ports", |it| it.has_same_ports()),
    (Out, "the headings name two ends", |it| !it.named.is_empty()),
    (Shown, "an array is a matrix", |it| it.container == Array),
    (Usual, "an array is a matrix", |it| it.container != Sheet),
    (Settled, "there is a wide header alone", |it| it.height == 0 && (it.has_empty_corner() || it.width > 3)),
    (Usual, "the margins have labels", |it| it.has_named_margins() || it.odd_margins().is_some()),
    (Out, "there is one column", |it| it.width == 1),
    (Out, "words stand among the cells",
        |it| it.any(|at| at > 0 && it.column(at).is_names || it.column(at).has(is_dictionary))),
    (Out, "one heading names the weights", |it| it.has_one_weight_heading()),
    (Out, "the rows' labels repeat",
        |it| it.is_labelled() && !are_distinct(it.column(0).cells())
            && (it.is_narrow() || it.header.is_some())),
    (Usual, "it has a matrix's shape or margins", |it| !it.is_narrow() || it.is_like_small_matrix()),
    (Last, "no two columns can be ends",
        |it| it.height >= ROWS_SEEN || it.is_headed_by_words() && it.width > 2 || it.column(1).has(is_text)
            || it.column(0).rises() || it.numbered(true).is_some_and(|chance| chance < SLIGHT)),
    (Possible, "it is short, and its numbers may be of one kind", |_| true),
];

/// Whether each row is an edge.
#[rustfmt::skip]
pub const EDGES: &[Rule] = &[
    (Out, "it is said to be a matrix", |it| it.options.format == Some(InputFormat::Matrix)),
    (Settled, "it is said to be edges", is_said_to_be_edges),
    (Out, "it is a matrix", |it| it.options.row_labels == Some(true) || it.has_same_ports() || it.width < 2),
    (Settled, "the headings name two ends", |it| !it.named.is_empty()),
    (Shown, "its few columns have headings of their own",
        |it| it.container == Sheet && it.is_narrow() && it.is_headed_like_list()
            && (it.any(|at| it.heading(at).names_quantity())
                || !(it.is_labelled() || it.is_square() && (it.has_empty_corner() || it.cell(1, 1) == "0")))),
    (Usual, "the headings sound like the fields of a log", |it| it.has_field_headings()),
    (Possible, "one heading names the weights", |it| it.has_one_weight_heading()),
    (Last, "it is no matrix", |it| it.has_named_margins() || it.height == 0),
    (Usual, "the rows are pairs or triples",
        |it| it.is_narrow() && (it.container == Lists || it.container == Sheet && it.opens_with_ends())),
    (Possible, "two of its few columns can be ends",
        |it| it.container == Sheet && it.is_narrow()
            && it.unindexed().filter(|&at| it.can_be_end(at)).count() >= 2),
    (Usual, "it is tall, and two columns can be ends",
        |it| it.container == Npy && it.is_tall_list()
            || it.container == Sheet && it.inner() == (0..it.width.min(5))
                && it.height > 3 * it.width && it.opens_with_ends()),
    (Usual, "a dash stands between two columns",
        |it| it.is_tall() && it.width <= 5 && it.header.is_none()
            && it.column(1).cells().all(|cell| cell == "-")),
    (Usual, "two columns number vertices, unlike the rest",
        |it| it.is_tall() && it.width <= 8 && it.numbered(false).is_some_and(|chance| chance < STRONG)),
    (Possible, "two columns number vertices, unlike the rest",
        |it| it.numbered(true).is_some_and(|chance| chance < STRONG
            || chance < SLIGHT && (it.container != Array || it.is_narrow()))),
    (Possible, "its rows may be edges",
        |it| it.is_tall_list() || it.container != Array && it.is_tall() && it.numbered(false).is_some()),
    (Possible, "its columns have headings of their own",
        |it| it.width <= 8 && it.is_headed_like_list() && !(it.is_labelled() && it.heading(0).names_labels())
            && !(it.is_square() && it.cell(1, 1) == "0")),
    (Possible, "only some columns have timestamps",
        |it| it.width <= 8 && it.any(|at| it.column(at).is_timestamps() != it.column(0).is_timestamps())),
    (Last, "it is no matrix", |_| true),
];

/// Whether each row of a matrix is a square matrix of its own. Only `--format flat` reads it so.
#[rustfmt::skip]
pub const FLAT: &[Rule] = &[
    (Out, "a row is no square", |it| it.container == Array || it.flat_side().is_none()),
    (Usual, "the cells on its diagonal are empty",
        |it| !it.is_square() && !it.is_headed_by_words() && it.has_idle_diagonal()),
    (Possible, "the cells on its diagonal are empty", |it| it.has_idle_diagonal()),
    (Possible, "its length is a square number",
        |it| !it.is_square() && (!it.is_headed_by_words() || it.heading(it.width - 1).is_doubled())),
];

/// Whether each column of a matrix is an edge. No flag reads it so.
#[rustfmt::skip]
pub const SIDEWAYS: &[Rule] = &[
    (Usual, "the rows' labels name two ends",
        |it| it.height <= 4 && it.container != Array
            && named_ends(&Vec::from_iter(it.column(0).cells().map(Heading::new)), [None; 3])
                .iter().any(|ends| ends.is_plain())),
    (Usual, "two rows number vertices",
        |it| it.container != Array && it.numbered_sideways().is_some_and(|chance| chance < STRONG)),
    (Possible, "two rows may number vertices", |it| it.numbered_sideways().is_some()),
];

/// Whether a matrix's first column names its rows.
#[rustfmt::skip]
pub const LABELS: &[Rule] = &[
    (Settled, "it is said to", |it| it.options.row_labels == Some(true)),
    (Out, "it has weights", |it| it.options.row_labels == Some(false) || it.container != Sheet),
    (Shown, "it has names",
        |it| it.is_labelled() || it.has_empty_corner() || is_text(&it.heading(0).text) && it.mirrors(0)),
    (Out, "its numbers repeat", |it| !are_numbering(it.column(0).cells())),
    (Shown, "its heading names labels",
        |it| it.header.is_some() && it.heading(0).names_labels()
            && (!it.is_square() || it.column(0).counts_up() && it.height > 1)),
    (Usual, "it counts the rows",
        |it| it.column(0).counts_up() && !it.is_square() && it.height > 1
            && (it.header.is_some() || it.width > 3 && (it.height > 2 || it.cell(0, 0) == "0"))),
    (Usual, "the rest is square",
        |it| it.height + 1 == it.width && (it.header.is_some() || are_rising(it.column(0).cells()))),
    (Possible, "it repeats the first row",
        |it| it.has_equal_margins()
            && (are_rising(it.column(0).cells()) || it.cell(2, 1) != it.cell(1, 2))),
];

/// Whether the first row of an edge list counts the vertices and the edges.
#[rustfmt::skip]
pub const COUNT_LINE: &[Rule] = &[
    (Out, "the row is accounted for",
        |it| it.header.is_some() || it.options.header.is_some() || it.container != Sheet),
    (Usual, "it counts the rows below it, and is no edge",
        |it| it.counts_rows().is_some_and(|[vertices, edges]| it.width == 2 && edges > vertices.saturating_add(1)
            || it.cell(0, 0) == it.cell(0, 1))),
    (Possible, "it counts the rows below it", |it| it.counts_rows().is_some()),
];

/// Whether two columns are the ends.
#[rustfmt::skip]
pub const ENDS: &[Rule] = &[
    (Settled, "the flags name the ends", |it| it.flagged[..2] == it.ends.map(Some)),
    (Shown, "the headings name the ends", is_best_named),
    (Out, "one is plainly an end of the best pair",
        |it| it.named.first().is_some_and(|best| best.is_plain() && best.are_twins()
            && it.ends.iter().any(|end| best.columns.contains(end)))),
    (Possible, "they look like ends too", |it| !it.named.is_empty()),
    (Out, "one has the weights",
        |it| it.ends.iter().any(|&at| it.heading(at).names_weight()
            && it.column(at).is_numbers && !it.flagged.contains(&Some(at)))),
    (Usual, "they are the first columns that can be ends",
        |it| it.usual_ends.is_some_and(|usual| it.ends.iter().all(|end| usual.contains(end)))),
    (Out, "they hold no vertices",
        |it| it.ends.iter().any(|&at| !it.can_be_end(at)
            || it.is_remark(at) || it.heading(at).names_quantity())),
    (Shown, "they number vertices, unlike the third column",
        |it| it.header.is_some() && it.displaces_scattered_numbers()),
    (Usual, "they share names",
        |it| it.fit(it.ends) > it.usual_fit() && (are_names(it) || it.displaces_tag())),
    (Possible, "they share names",
        |it| it.fit(it.ends) > it.usual_fit() && (it.usual_fit() == 0.0 || it.spares_weights())),
    (Possible, "they can be ends",
        |it| it.usual_ends.is_none() || it.displaces_tag() || are_names(it) && it.usual_fit() == 0.0),
];

fn is_best_named(it: &Case<'_>) -> bool {
    it.named.iter().any(|named| named.columns == it.ends && named.rank == it.named[0].rank)
}

fn are_names(it: &Case<'_>) -> bool {
    it.ends.iter().all(|&end| it.column(end).is_names)
}

/// Whether an end that no heading or flag names cannot be read as it stands.
#[rustfmt::skip]
pub const NO_VERTEX: &[Rule] = &[
    (Usual, "has both ends in one cell, with an arrow or a mark between them", |it| it.has_both_ends()),
    (Usual, "stands before arrows that differ, so it may not always send",
        |it| it.options.bipartite == Some(true) && it.column(it.at + 1).varies
            && it.column(it.at + 1).is_mostly(is_arrow)),
    (Usual, "has an end and a number in one cell", |it| it.has_end_and_number()),
    (Usual, "has a mark or attributes, as in an adjacency list or a program's code",
        |it| it.column(it.at).has(is_dictionary)
            || it.options.delimiter.is_none() && it.column(it.at)
                .is_mostly(|cell| cell.ends_with(';') || it.is_spaced && cell.ends_with([':', ',']))),
];

/// The one reason to leave numbers out that needs no note.
pub const INDEX: &str = "an index";

/// Whether a column has the weights. If it has not, the rule's name is why it is left out.
#[rustfmt::skip]
pub const WEIGHTS: &[Rule] = &[
    (Settled, "named as the weights", |it| it.flagged[2] == Some(it.at)),
    (Out, "not asked for", |it| it.flagged[2].is_some() || it.options.unweighted),
    (Settled, "headed weight", |it| it.heading(it.at).meaning == Meaning::Weight),
    (Out, INDEX, |it| it.is_index(it.at)),
    (Doubtful, "no numbers",
        |it| !it.is_amounts() && it.heading(it.at).names_weight_firmly() && it.has_digits(it.at)),
    (Last, "no numbers",
        |it| !it.is_amounts() && it.heading(it.at).names_weight() && it.container != Attributes),
    (Out, "no numbers", |it| !it.is_amounts()),
    (Out, "an identifier", |it| it.heading(it.at).meaning == Meaning::Identifier),
    (Out, "when it happened", |it| matches!(it.heading(it.at).meaning, Meaning::Event | Meaning::Step)),
    (Usual, "a constant", |it| it.column(it.at).is_constant() && it.heading(it.at).meaning == Meaning::Size),
    (Doubtful, "a constant",
        |it| it.column(it.at).is_constant() && (it.header.is_none() || it.heading(it.at).names_quantity())),
    (Last, "a constant", |it| it.column(it.at).is_constant()),
    (Doubtful, "like a clock",
        |it| !it.heading(it.at).names_weight_firmly()
            && (it.column(it.at).rises() || it.column(it.at).counts_up() && it.height >= 4)),
    (Shown, "a size or a duration", |it| it.heading(it.at).names_weight()),
    (Likely, "a quantity", |it| it.heading(it.at).meaning == Meaning::Measure),
    (Last, "a field of a log", |it| it.heading(it.at).meaning == Meaning::Field),
    (Possible, "numbers", |_| true),
];

/// Whether the column that stands highest is no weights after all.
#[rustfmt::skip]
pub const NO_WEIGHTS: &[Rule] = &[
    (Out, "they are named", |it| it.flagged[2].is_some() || it.heading(it.at).meaning == Meaning::Weight),
    (Possible, "it is a constant",
        |it| it.column(it.at).is_constant() && it.heading(it.at).meaning == Meaning::HasSize),
    (Out, "they are named", |it| it.heading(it.at).names_weight_firmly()),
    (Usual, "it looks like timestamps", |it| it.column(it.at).is_timestamps() && it.column(it.at).rises()),
    (Possible, "it looks like timestamps", |it| it.column(it.at).is_timestamps()),
    (Possible, "its heading does not say so",
        |it| is_text(&it.heading(it.at).text) && !it.heading(it.at).names_quantity()),
];

/// Where every weight is 1: whether a column that is left out may have had the weights.
#[rustfmt::skip]
pub const LOST_WEIGHTS: &[Rule] = &[
    (Out, "none are wanted", |it| it.options.unweighted),
    (Usual, "has weights that need a column of their own",
        |it| it.has_digits(it.at) && it.column(it.at).has(|cell| cell.contains("weight"))),
    (Usual, "is not a weight",
        |it| it.header.is_none() && (it.can_be_end(it.at) || it.column(it.at).has(is_value))
            && !(it.options.names_ends() && it.column(it.at).is_constant())),
    (Possible, "has numbers", |it| it.has_digits(it.at)),
    (Possible, "names a quantity but has no values",
        |it| it.heading(it.at).names_quantity() && !it.column(it.at).has(is_text)),
];

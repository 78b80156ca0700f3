//! The longer tests of which columns are an edge's ends.

use std::collections::HashSet;

use super::case::Case;
use super::chance::{self, SLIGHT, overlap};
use super::headings::Meaning;
use super::profile::{are_distinct, is_text};
use crate::formats::number::{is_number, whole};

/// No more columns than this are considered as ends, unless a flag or a heading names them.
const ENDS_SEEN: usize = 12;

pub fn is_arrow(cell: &str) -> bool {
    !cell.is_empty() && cell.chars().all(|stroke| "-=<>~:→←↔⇒⇔⟶—–".contains(stroke))
}

impl Case<'_> {
    pub fn can_be_end(&self, column: usize) -> bool {
        let cells = self.column(column);
        !cells.is_mostly(is_arrow)
            && (cells.is_names || cells.cells().all(|cell| is_text(cell) || whole(cell).is_some()))
    }

    /// The columns that may be ends, the likeliest first, and whether the first two stand out.
    pub fn likely_ends(&self) -> (Vec<usize>, bool) {
        let is_void = |column| {
            self.column(column).is_mostly(is_arrow) || self.height > 0 && !self.column(column).has(|_| true)
        };
        let is_free = |&column: &usize| {
            !is_void(column) && Some(column) != self.flagged[2] && !(0..=column).all(|at| self.is_index(at))
        };
        let mut free: Vec<usize> = (0..self.width.min(ENDS_SEEN)).filter(is_free).collect();
        let names: Vec<usize> = free.iter().copied().filter(|&column| self.column(column).is_names).collect();
        let has_weights_between = free.len() == 3 && !self.options.unweighted && self.flagged == [None; 3];
        let are_ends = matches!(names[..], [first, second] if first + 1 == second || has_weights_between);
        free.extend(
            self.flagged[..2].iter().flatten().filter(|&&column| column >= ENDS_SEEN || !is_free(&column)),
        );
        let meanings: Vec<Meaning> = free.iter().map(|&column| self.heading(column).meaning).collect();
        let count = |meaning| (meanings.iter().filter(|&&other| other == meaning).count(), meanings.len());
        let doubt = |column: usize| match self.heading(column).meaning {
            _ if self.flagged.contains(&Some(column)) => 0,
            _ if are_ends && names.contains(&column) => 1,
            // `user_id` and `item_id`, or `start` and `end`, beside one other column.
            meaning @ (Meaning::Identifier | Meaning::Event)
                if names.is_empty() && count(meaning) == (2, 3) =>
            {
                1
            }
            _ if !self.can_be_end(column) && self.options.format.is_none() => 6,
            Meaning::Weight | Meaning::Size | Meaning::HasSize => 5,
            Meaning::Measure => 4,
            Meaning::Step => 3,
            _ => 2,
        };
        free.sort_by_key(|&column| doubt(column));
        // Under a header the order of columns says little, so only the weights may be as likely.
        let next = 2 + usize::from(
            self.flagged[2].is_none() && !self.any(|column| self.heading(column).names_weight()),
        );
        let stand_out =
            self.header.is_none() || free.get(next).is_none_or(|&next| doubt(next) > doubt(free[1]));
        (free, stand_out)
    }

    /// How well two columns pass for ends: the part of their names that they share, unless they make a loop.
    pub fn fit(&self, pair: [usize; 2]) -> f64 {
        let (columns, is_usual) = (pair.map(|column| self.column(column)), Some(pair) == self.usual_ends);
        let allows_loops = is_usual && (self.options.bipartite == Some(true) || self.options.no_diagonal);
        if chance::count_loops(columns) > 0 && !allows_loops {
            0.0
        } else {
            overlap(columns.map(|column| column.cells()))
        }
    }

    pub fn usual_fit(&self) -> f64 {
        self.usual_ends.map_or(0.0, |usual| self.fit(usual))
    }

    /// The usual ends that the pair in question would leave over.
    fn displaced(&self) -> impl Iterator<Item = usize> {
        self.usual_ends.into_iter().flatten().filter(|column| !self.ends.contains(column))
    }

    /// Words after a column of numbers that follows the usual ends are remarks.
    pub fn is_remark(&self, column: usize) -> bool {
        let after = self.usual_ends.map_or(column, |usual| usual[0].max(usual[1]) + 1);
        self.column(column).is_names && (after..column).any(|between| self.column(between).is_numbers)
    }

    /// Whether there are weights beside both the usual ends and the pair in question.
    pub fn spares_weights(&self) -> bool {
        let is_other = |column| !self.ends.contains(&column) && self.displaced().all(|usual| usual != column);
        self.any(|column| is_other(column) && self.column(column).is_numbers)
    }

    /// Whether a usual end is one word throughout. So is a star's centre, but a star's leaves differ.
    pub fn displaces_tag(&self) -> bool {
        let repeats = !are_distinct(self.column(self.ends[0]).cells())
            && self.height >= 4
            && self.fit(self.ends) >= 0.3;
        let is_tag = |column| self.column(column).is_constant() && self.column(column).is_names;
        self.displaced().any(is_tag) && (repeats || self.spares_weights())
    }

    pub fn displaces_scattered_numbers(&self) -> bool {
        let is_scattered = |column| {
            let cells = self.column(column).cells();
            self.column(column).is_numbers
                && 4 * HashSet::<_>::from_iter(cells.clone()).len() > 3 * cells.len()
        };
        let chance = |pair| chance::of_numbered(&self.columns[..self.columns.len().min(ENDS_SEEN)], pair);
        self.usual_ends.is_some_and(|usual| chance(usual).is_none())
            && self.displaced().all(is_scattered)
            && chance(self.ends).is_some_and(|chance| chance < SLIGHT)
    }

    /// The cells of one of two columns in two parts, if each has one of these marks, and the other column's.
    fn halves(&self, marks: &[char]) -> Option<[Vec<&str>; 3]> {
        let bare = |part| str::trim_matches(part, ['(', ')', '[', ']', ' ', '=']);
        let halves = self
            .column(self.at)
            .cells()
            .map(|cell| cell.split_once(marks).map(|(left, right)| (bare(left), bare(right))));
        let (left, right) = halves.collect::<Option<_>>().filter(|_| self.width == 2 && self.height > 0)?;
        Some([left, right, self.column(1 - self.at).cells().collect()])
    }

    pub fn has_both_ends(&self) -> bool {
        let has_arrow =
            |cell: &str| ["->", "--", "=>", "<-", "→", "↔"].iter().any(|arrow| cell.contains(arrow));
        let are_ends = |[left, right, other]: [Vec<&str>; 3]| {
            other.iter().all(|cell| is_number(cell)) && overlap([left, right]) > 0.0
        };
        self.column(self.at).is_mostly(has_arrow)
            || self.halves(&[',', '-', ':', '>', '/', '_', ' ']).is_some_and(are_ends)
    }

    pub fn has_end_and_number(&self) -> bool {
        self.halves(&['=', ' ', '\t']).is_some_and(|[left, right, other]| {
            right.iter().all(|cell| is_number(cell))
                && (self.column(self.at).has(|cell| cell.contains('=')) || overlap([left, other]) > 0.0)
        })
    }
}

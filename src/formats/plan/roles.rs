//! A plan as data: a layout, and a role for every column.

use crate::formats::escape::quoted;

/// How a table holds its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// One edge a row.
    #[default]
    Edges,
    /// Rows send, columns receive.
    Matrix,
}

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The edges' first ends.
    Source,
    /// Their second ends.
    Target,
    /// Their weights.
    Weight,
    /// The unit of each weight.
    Unit,
    /// The names of a matrix's rows.
    Labels,
    /// What a matrix's rows send to one port.
    Receiver,
    /// Nothing, for this reason.
    LeftOut(&'static str),
}

/// How to read a table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// How it holds its edges.
    pub layout: Layout,
    /// Each column's role.
    pub roles: Vec<Role>,
    /// The columns' headings, if there is a header.
    pub headings: Option<Vec<String>>,
    /// Whether a sender and a receiver differ even when named alike.
    pub separate_sides: bool,
    /// The names of the rules that decided.
    pub rules: Vec<&'static str>,
    /// The other plans that are possible, each with its flag.
    pub notes: Vec<String>,
}

impl Plan {
    /// The first column that has this role.
    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&own| own == role)
    }

    pub(crate) fn heading(&self, column: usize) -> Option<&str> {
        Some(self.headings.as_ref()?.get(column).map_or("", String::as_str))
    }

    /// A column for a message: its heading, or else its position.
    pub(crate) fn name(&self, column: usize) -> String {
        self.heading(column)
            .filter(|text| !text.is_empty())
            .map_or_else(|| format!("column {}", column + 1), quoted)
    }

    /// The columns that have no role, each with the reason.
    pub fn left_out(&self) -> impl Iterator<Item = (usize, &'static str)> {
        self.roles.iter().enumerate().filter_map(|(column, role)| match role {
            Role::LeftOut(reason) => Some((column, *reason)),
            _ => None,
        })
    }

    /// The roles in words, for the line that says how a table was read.
    pub fn describe(&self, no_diagonal: bool) -> String {
        let name = |role| self.column(role).map(|column| self.name(column));
        let ends = name(Role::Source)
            .zip(name(Role::Target))
            .map(|(source, target)| format!("{source} to {target}, "));
        let labels = self.column(Role::Labels).map(|column| format!("labels in column {}; ", column + 1));
        let sides = if self.separate_sides { "" } else { ", a port's row and column are one vertex" };
        let roles = match (self.layout, name(Role::Weight)) {
            (Layout::Edges, Some(name)) => format!("weights in {name}"),
            (Layout::Edges, None) => "every weight 1".to_owned(),
            _ => format!(
                "rows send, columns receive{sides}, diagonal {}",
                if no_diagonal { "left out" } else { "included" }
            ),
        };
        let left_out = self
            .left_out()
            .take(12)
            .map(|(column, reason)| format!("; {} left out: {reason}", self.name(column)));
        ends.into_iter().chain(labels).chain([roles]).chain(left_out).collect()
    }
}

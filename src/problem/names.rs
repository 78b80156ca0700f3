//! Vertex names, packed into one string so that millions of them stay small.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// The names of vertices 0, 1, …. A sender and a receiver may share a name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    receiver: Vec<bool>,
}

impl Names {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn name(&self, vertex: u32) -> &str {
        let vertex = vertex as usize;
        let start = if vertex == 0 { 0 } else { self.ends[vertex - 1] };
        &self.text[start..self.ends[vertex]]
    }

    pub(super) fn is_receiver(&self, vertex: u32) -> bool {
        self.receiver[vertex as usize]
    }

    fn key(&self, vertex: u32) -> (&str, bool) {
        (self.name(vertex), self.is_receiver(vertex))
    }
}

/// Gives each new name the next number.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbering {
    pub(super) names: Names,
    /// Each vertex with its name's hash, so that growing the table reads no name.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl Numbering {
    pub(super) fn number(&mut self, name: &str, receiver: bool) -> u32 {
        let Self { names, table, hasher } = self;
        let hash = hasher.hash_one((name, receiver)) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&(known, vertex): &(u32, u32)| known == hash && names.key(vertex) == (name, receiver);
        if let Some(&(_, vertex)) = table.find(spread(hash), is_same) {
            return vertex;
        }
        let vertex = names.len() as u32;
        names.text.push_str(name);
        names.ends.push(names.text.len());
        names.receiver.push(receiver);
        table.insert_unique(spread(hash), (hash, vertex), |&(hash, _)| spread(hash));
        vertex
    }
}

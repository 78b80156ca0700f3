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
    /// Each vertex with its name's key, so that growing the table reads no name.
    table: HashTable<(u64, u32)>,
    hasher: DefaultHashBuilder,
}

/// The bit of a key that is a name's hash. Without it, the key is the whole name and its side.
const HASHED: u64 = 1 << 63;

impl Numbering {
    /// Most names fit their key, and then finding one misses the cache once, not three times.
    fn key(&self, name: &str, receiver: bool) -> u64 {
        if name.len() > 7 {
            return self.hasher.hash_one((name, receiver)) | HASHED;
        }
        name.bytes().fold(2 | u64::from(receiver), |key, byte| key << 8 | u64::from(byte))
    }

    pub(super) fn number(&mut self, name: &str, receiver: bool) -> u32 {
        let key = self.key(name, receiver);
        let Self { names, table, hasher } = self;
        let is_same = |&(known, vertex): &(u64, u32)| {
            known == key && (key & HASHED == 0 || names.key(vertex) == (name, receiver))
        };
        if let Some(&(_, vertex)) = table.find(hasher.hash_one(key), is_same) {
            return vertex;
        }
        let vertex = names.len() as u32;
        names.text.push_str(name);
        names.ends.push(names.text.len());
        names.receiver.push(receiver);
        table.insert_unique(hasher.hash_one(key), (key, vertex), |&(key, _)| hasher.hash_one(key));
        vertex
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_only_in_length_or_side_get_different_numbers() {
        let names = ["", "\0", "\0\0", "\u{1}", "\u{2}", "\u{3}\0", "1234567", "01234567", "11234567"];
        let mut numbering = Numbering::default();
        for _ in 0..2 {
            let sided = names.iter().flat_map(|name| [(name, false), (name, true)]);
            assert!(sided.map(|(name, side)| numbering.number(name, side)).eq(0..18));
        }
    }
}

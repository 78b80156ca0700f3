//! One machine's share of a run.

use std::str::FromStr;

/// Part `index` of `count`, counted from 1. Neighbours tend to be alike, so items are dealt out in turn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 1, count: 1 };

    pub(crate) fn select<T>(self, items: Vec<T>) -> Vec<T> {
        items.into_iter().skip(self.index - 1).step_by(self.count).collect()
    }

    /// Where this shard's item at `place` stands among all items. Both are counted from 0.
    pub(crate) fn place_in_whole(self, place: u64) -> u64 {
        place.wrapping_mul(self.count as u64).wrapping_add(self.index as u64 - 1)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers =
            text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((index, count)) if (1..=count).contains(&index) => Ok(Self { index, count }),
            _ => Err("expected I/N with I from 1 to N, such as 2/4"),
        }
    }
}

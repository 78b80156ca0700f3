//! A table of vertices by batches in O(m) memory: a leaf of a large star uses one batch of a million.

use rustc_hash::FxHashMap;

/// Rows of unequal width, each of which goes on without end in a hash map.
pub(super) struct Rows<T> {
    starts: Vec<usize>,
    near: Vec<T>,
    far: FxHashMap<(u32, u32), T>,
    empty: T,
}

impl<T: Copy + PartialEq> Rows<T> {
    pub(super) fn new(widths: impl Iterator<Item = usize>, empty: T) -> Self {
        let mut total = 0;
        let ends = widths.map(|width| {
            total += width;
            total
        });
        let starts = std::iter::once(0).chain(ends).collect();
        Self { starts, near: vec![empty; total], far: FxHashMap::default(), empty }
    }

    #[inline]
    fn near_index(&self, row: u32, column: u32) -> Option<usize> {
        let index = self.starts[row as usize] + column as usize;
        (index < self.starts[row as usize + 1]).then_some(index)
    }

    #[inline]
    pub(super) fn get(&self, row: u32, column: u32) -> T {
        match self.near_index(row, column) {
            Some(index) => self.near[index],
            None => self.far.get(&(row, column)).copied().unwrap_or(self.empty),
        }
    }

    #[inline]
    pub(super) fn set(&mut self, row: u32, column: u32, value: T) {
        self.update(row, column, |_| value);
    }

    /// Gives the new value.
    #[inline]
    pub(super) fn update(&mut self, row: u32, column: u32, change: impl FnOnce(T) -> T) -> T {
        if let Some(index) = self.near_index(row, column) {
            self.near[index] = change(self.near[index]);
            return self.near[index];
        }
        let value = change(self.far.remove(&(row, column)).unwrap_or(self.empty));
        self.far.extend((value != self.empty).then_some(((row, column), value)));
        value
    }

    pub(super) fn clear(&mut self) {
        self.near.fill(self.empty);
        self.far.clear();
    }
}

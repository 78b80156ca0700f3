//! Random draws that are the same on every platform and in every release.
//!
//! `rand` keeps the right to change its distributions, so only PCG's raw stream is used, with
//! integer arithmetic. Any change here changes every generated file.

use rand::RngCore;
use rand_pcg::Pcg64;

pub(crate) struct Dice(Pcg64);

impl Dice {
    /// Different streams of one seed are independent.
    pub(crate) fn new(seed: u64, stream: u64) -> Self {
        // Spreads neighbouring seeds and streams, which PCG alone would start close together.
        const SPREAD: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
        let state = (u128::from(stream) << 64 | u128::from(seed)).wrapping_mul(SPREAD);
        Self(Pcg64::new(state, stream.into()))
    }

    /// Uniform in `0..bound`, but for a bias below 2⁻⁶⁴. The bound must be positive.
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        let (high, low) = (u128::from(self.0.next_u64()), u128::from(self.0.next_u64()));
        ((high * u128::from(bound) + ((low * u128::from(bound)) >> 64)) >> 64) as u64
    }

    pub(crate) fn index(&mut self, length: usize) -> usize {
        self.below(length as u64) as usize
    }

    /// Uniform in `least..=most`.
    pub(crate) fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.index(most - least + 1)
    }

    pub(crate) fn one_in(&mut self, cases: u64) -> bool {
        self.below(cases) == 0
    }

    pub(crate) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.index(items.len())]
    }
}

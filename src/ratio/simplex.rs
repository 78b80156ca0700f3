//! Recovers the exact optimum of `derive`'s linear programme from the basis that HiGHS ends on.
//!
//! That basis is nearly always optimal as it stands. Where it is degenerate, or doubles could not
//! tell two coefficients apart, exact simplex steps finish the work.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{RatioError, highs::Estimate};
use crate::check::ratio::{Fraction, Inequality, MAX_DIGITS, Scaled, width};

/// Below this, HiGHS's value is read as zero.
const NEGLIGIBLE: f64 = 1e-10;

/// Multiplications of machine words: a few seconds' worth.
const WORK_LIMIT: u64 = 1 << 29;

/// A number of this length has fewer digits than a certificate's reader allows.
pub(super) const MAX_BITS: u64 = 3 * MAX_DIGITS as u64;

pub(super) const TOO_LONG: RatioError = RatioError::TooLong { numbers: "numbers of the optimum" };

/// An optimal vertex.
pub(super) struct Vertex {
    pub(super) multipliers: Vec<Fraction>,
    /// wₖ − wₖ₊₁ in the worst profile, at some positive scale.
    pub(super) drops: Vec<BigInt>,
}

pub(super) fn solve(inequalities: &[Inequality], estimate: Option<&Estimate>) -> Result<Vertex, RatioError> {
    let mut tableau = Tableau::new(inequalities);
    if let Some(estimate) = estimate {
        tableau.move_to(estimate)?;
        if tableau.constraints().any(|row| tableau.limit(row).is_negative()) {
            tableau = Tableau::new(inequalities);
        }
    }
    while let Some(column) = tableau.entering() {
        tableau.pivot(tableau.leaving(column).ok_or(RatioError::NoRatio)?, column)?;
    }
    Ok(tableau.vertex())
}

/// A simplex tableau in whole numbers over one positive denominator (Edmonds's pivoting).
///
/// Variable i is multiplier i, and the rows' slacks are numbered after the multipliers.
struct Tableau {
    /// The last row is the objective, and the last column the limits.
    cells: Vec<Vec<BigInt>>,
    denominator: BigInt,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// Inequality i was multiplied by this to clear its fractions.
    scales: Vec<BigInt>,
    work: u64,
}

impl Tableau {
    fn new(inequalities: &[Inequality]) -> Self {
        let (rows, columns) = (width(inequalities), inequalities.len());
        let mut cells = vec![Vec::new(); rows + 1];
        let mut scales = Vec::new();
        for inequality in inequalities {
            let Scaled { numerators, denominator } = Scaled::new(&inequality.coefficients(rows));
            let mut total = BigInt::ZERO;
            for (row, coefficient) in cells.iter_mut().zip(numerators) {
                total += coefficient;
                row.push(total.clone());
            }
            cells[rows].push(-&denominator);
            scales.push(denominator);
        }
        cells.iter_mut().zip((1..=rows).chain([0])).for_each(|(row, limit)| row.push(limit.into()));
        let (basic, nonbasic) = ((columns..columns + rows).collect(), (0..columns).collect());
        Self { cells, denominator: BigInt::one(), basic, nonbasic, scales, work: 0 }
    }

    fn constraints(&self) -> std::ops::Range<usize> {
        0..self.basic.len()
    }

    fn limit(&self, row: usize) -> &BigInt {
        &self.cells[row][self.nonbasic.len()]
    }

    fn objective(&self) -> &[BigInt] {
        &self.cells[self.basic.len()][..self.nonbasic.len()]
    }

    /// Brings each positive multiplier into the basis on a tight row, one with a dual value first.
    fn move_to(&mut self, estimate: &Estimate) -> Result<(), RatioError> {
        let mut tight: Vec<usize> =
            self.constraints().filter(|&row| estimate.slacks[row] < NEGLIGIBLE).collect();
        tight.sort_by(|&left, &right| estimate.drops[right].total_cmp(&estimate.drops[left]));
        for (column, _) in estimate.multipliers.iter().enumerate().filter(|&(_, &value)| value > NEGLIGIBLE) {
            if let Some(index) = tight.iter().position(|&row| !self.cells[row][column].is_zero()) {
                self.pivot(tight.remove(index), column)?;
            }
        }
        Ok(())
    }

    /// Bland's rule, here and in `leaving`, cannot cycle.
    fn entering(&self) -> Option<usize> {
        let improving = self.objective().iter().enumerate().filter(|(_, cost)| cost.is_negative());
        improving.map(|(column, _)| column).min_by_key(|&column| self.nonbasic[column])
    }

    fn leaving(&self, column: usize) -> Option<usize> {
        let cell = |row: usize| &self.cells[row][column];
        self.constraints().filter(|&row| cell(row).is_positive()).min_by(|&left, &right| {
            let by_step = (self.limit(left) * cell(right)).cmp(&(self.limit(right) * cell(left)));
            by_step.then(self.basic[left].cmp(&self.basic[right]))
        })
    }

    fn pivot(&mut self, row: usize, column: usize) -> Result<(), RatioError> {
        let bits = self.cells.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
        self.work += (self.cells.len() * self.cells[row].len()) as u64 * (bits / 64 + 6).pow(2);
        if self.work > WORK_LIMIT || bits > MAX_BITS {
            return Err(TOO_LONG);
        }
        let mut pivot_row = std::mem::take(&mut self.cells[row]);
        let pivot = std::mem::replace(&mut pivot_row[column], self.denominator.clone());
        for other in self.cells.iter_mut().filter(|other| !other.is_empty()) {
            let factor = std::mem::take(&mut other[column]);
            for (cell, above) in other.iter_mut().zip(&pivot_row) {
                *cell = (&*cell * &pivot - &factor * above) / &self.denominator;
            }
        }
        self.cells[row] = pivot_row;
        if pivot.is_negative() {
            self.cells.iter_mut().flatten().for_each(|cell| *cell = -std::mem::take(cell));
        }
        self.denominator = pivot.abs();
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        Ok(())
    }

    fn vertex(&self) -> Vertex {
        let count = self.scales.len();
        let mut multipliers = vec![Fraction::default(); count];
        for (row, &variable) in self.basic.iter().enumerate().filter(|&(_, &variable)| variable < count) {
            let numerator = self.limit(row) * &self.scales[variable];
            multipliers[variable] = Fraction(BigRational::new(numerator, self.denominator.clone()));
        }
        let mut drops = vec![BigInt::ZERO; self.basic.len()];
        for (cost, variable) in self.objective().iter().zip(&self.nonbasic) {
            if let Some(row) = variable.checked_sub(count) {
                drops[row] = cost.clone();
            }
        }
        Vertex { multipliers, drops }
    }
}

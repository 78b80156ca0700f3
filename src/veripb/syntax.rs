//! Variables, constraints and sums of constraints, as VeriPB spells them.

use std::{fmt, ops::Not};

use ethnum::I256;

/// A constraint's number. The model's rows come first, from 1, and each step of a proof takes the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Id(pub(super) usize);

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Batches count from 0 here, and from 1 in the variable's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Variable {
    /// x: the edge is in the batch.
    Place { edge: u32, batch: usize },
    /// y: the batch weighs at least this much.
    Weighs { batch: usize, weight: u128 },
    /// z: the edge is in this batch or a later one. Only proofs have it.
    From { edge: u32, batch: usize },
}

impl fmt::Display for Variable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Place { edge, batch } => write!(formatter, "x_e{edge}_b{}", batch + 1),
            Self::Weighs { batch, weight } => write!(formatter, "y_b{}_ge{weight}", batch + 1),
            Self::From { edge, batch } => write!(formatter, "z_e{edge}_b{}", batch + 1),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Literal {
    variable: Variable,
    is_negated: bool,
}

impl From<Variable> for Literal {
    fn from(variable: Variable) -> Self {
        Self { variable, is_negated: false }
    }
}

impl Not for Variable {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal { variable: self, is_negated: true }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", if self.is_negated { "~" } else { "" }, self.variable)
    }
}

/// Σ factor · literal ≥ degree.
pub(super) struct Constraint {
    terms: Vec<(I256, Literal)>,
    degree: I256,
}

impl Constraint {
    pub(super) fn at_least(degree: I256) -> Self {
        Self { terms: Vec::new(), degree }
    }

    /// At least one of the literals is true.
    pub(super) fn clause(literals: impl IntoIterator<Item = impl Into<Literal>>) -> Self {
        Self::at_least(I256::ONE).plus(I256::ONE, literals)
    }

    pub(super) fn contradiction() -> Self {
        Self::at_least(I256::ONE)
    }

    /// Adds these literals to the left side, each with this factor.
    pub(super) fn plus(
        mut self,
        factor: I256,
        literals: impl IntoIterator<Item = impl Into<Literal>>,
    ) -> Self {
        self.terms.extend(literals.into_iter().map(|literal| (factor, literal.into())));
        self
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.terms
            .iter()
            .try_for_each(|&(factor, literal)| write!(formatter, "{} {literal} ", Digits(factor)))?;
        write!(formatter, ">= {}", self.degree)
    }
}

/// Constraints added up, each with a factor above 0.
#[derive(Default)]
pub(super) struct Sum(Vec<(I256, Id)>);

impl Sum {
    pub(super) fn of(ids: impl IntoIterator<Item = Id>) -> Self {
        Self(ids.into_iter().map(|id| (I256::ONE, id)).collect())
    }

    pub(super) fn add(&mut self, factor: I256, id: Id) {
        if factor != 0 {
            self.0.push((factor, id));
        }
    }
}

/// Reverse Polish notation, as a balanced tree: VeriPB copies both sides of each addition.
impl fmt::Display for Sum {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (count, &(factor, id)) in (1usize..).zip(&self.0) {
            write!(formatter, " {id}")?;
            if factor != 1 {
                write!(formatter, " {} *", Digits(factor))?;
            }
            (0..count.trailing_zeros()).try_for_each(|_| formatter.write_str(" +"))?;
        }
        (1..self.0.len().count_ones()).try_for_each(|_| formatter.write_str(" +"))
    }
}

/// Prints a number through 64 bits where it fits, which is several times faster.
struct Digits(I256);

impl fmt::Display for Digits {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match i64::try_from(self.0) {
            Ok(small) => small.fmt(formatter),
            Err(_) => self.0.fmt(formatter),
        }
    }
}

/// A count as a factor or a degree.
pub(super) fn number(count: usize) -> I256 {
    I256::from(count as u64)
}

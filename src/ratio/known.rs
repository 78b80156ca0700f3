//! The certificates of models/ratio, which are compiled in and checked like any other.

use super::{LAST_EXACT_DEGREE, RatioError, shape};
use crate::check::ratio::{Fraction, RatioCertificate, Step};

macro_rules! certificates {
    ($($degree:literal)*) => {
        [$(include_str!(concat!("../../models/ratio/degree-", $degree, ".json"))),*]
    };
}

/// For degrees 3, 4, ….
const BUILT_IN: [&str; LAST_EXACT_DEGREE - 2] = certificates!(3 4 5 6 7 8 9 10 11 12);

fn built_in(degree: usize) -> Option<Result<RatioCertificate, RatioError>> {
    BUILT_IN.get(degree.checked_sub(3)?).map(|text| RatioCertificate::from_json(text))
}

impl RatioCertificate {
    /// The claim that these multipliers prove `ratio` from Lemma 2 at a degree of at most 13.
    ///
    /// It rests on the certificates of the smaller ratios that ship with the crate, which
    /// [`verify_ratio`](crate::verify_ratio) checks too.
    pub fn from_multipliers(
        degree: usize,
        multipliers: Vec<Fraction>,
        ratio: Fraction,
    ) -> Result<Self, RatioError> {
        shape::check_degree(degree)?;
        let step = Step { ratio, multipliers, inequalities: None, profile: None, exact: false };
        shape::check_step(&step, degree)?;
        let link = |q| Ok(built_in(q).ok_or(RatioError::NotBuiltIn { degree })??.step);
        shape::chain(step, (3..degree).map(link).collect::<Result<_, RatioError>>()?)
    }
}

/// What Lemma 2 promises at one degree.
#[cfg(feature = "solvers")]
#[derive(Debug)]
pub(crate) struct Lemma2 {
    pub(crate) ratio: Fraction,
    pub(crate) inequalities: Vec<crate::check::ratio::Inequality>,
}

/// ϱ_Δ and the inequalities that it follows from, checked on first use. Past Δ = 12 both are
/// rounded upward.
#[cfg(feature = "solvers")]
pub(crate) fn lemma2(degree: usize) -> Result<&'static Lemma2, RatioError> {
    use std::sync::OnceLock;

    use super::{MAX_DEGREE, derive_ratio};
    use crate::check::ratio::verify_ratio;

    static CACHE: [OnceLock<Result<Lemma2, RatioError>>; MAX_DEGREE] =
        [const { OnceLock::new() }; MAX_DEGREE];
    shape::check_degree(degree)?;
    let checked = || {
        let certificate = built_in(degree).unwrap_or_else(|| derive_ratio(degree))?;
        verify_ratio(&certificate)?;
        let inequalities = certificate.inequalities().map_err(|_| RatioError::NotBuiltIn { degree })?;
        Ok(Lemma2 { ratio: certificate.step.ratio, inequalities })
    };
    CACHE[degree - 1].get_or_init(checked).as_ref().map_err(RatioError::clone)
}

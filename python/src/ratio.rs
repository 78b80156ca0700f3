//! Ratio certificates.

use std::sync::Arc;

use bs_ec::{Fraction, RatioSystem};
use pyo3::prelude::*;

use crate::{
    errors::{InternalError, RatioError, bad_input, guarded, parsed},
    task::Task,
};

#[pyclass(frozen, module = "bs_ec._core")]
pub(crate) struct RatioCertificate(Arc<bs_ec::RatioCertificate>);

fn wrap(made: Result<bs_ec::RatioCertificate, bs_ec::RatioError>) -> PyResult<RatioCertificate> {
    made.map(|certificate| RatioCertificate(certificate.into())).map_err(|error| match error {
        bs_ec::RatioError::Solver | bs_ec::RatioError::Rejected(_) => {
            InternalError::new_err(error.to_string())
        }
        _ => bad_input(error),
    })
}

fn fractions(argument: &str, texts: &[String]) -> PyResult<Vec<Fraction>> {
    texts.iter().map(|text| parsed(argument, text)).collect()
}

#[pymethods]
impl RatioCertificate {
    #[staticmethod]
    fn derive(degree: usize) -> PyResult<Task> {
        Task::of(move || wrap(bs_ec::derive_ratio(degree)))
    }

    #[staticmethod]
    fn derive_for_system(inequalities: Vec<Vec<String>>) -> PyResult<Task> {
        let rows =
            inequalities.iter().map(|row| fractions("a coefficient", row)).collect::<PyResult<Vec<_>>>()?;
        Task::of(|| wrap(RatioSystem::new(rows).and_then(|system| bs_ec::derive_system_ratio(&system))))
    }

    #[staticmethod]
    fn from_multipliers(degree: usize, multipliers: Vec<String>, ratio: &str) -> PyResult<Self> {
        let (multipliers, ratio) = (fractions("a multiplier", &multipliers)?, parsed("ratio", ratio)?);
        guarded(|| wrap(bs_ec::RatioCertificate::from_multipliers(degree, multipliers, ratio)))
    }

    #[staticmethod]
    fn from_json(text: &str) -> PyResult<Self> {
        guarded(|| wrap(bs_ec::RatioCertificate::from_json(text)))
    }

    fn to_json(&self) -> PyResult<String> {
        guarded(|| Ok(self.0.to_json()))
    }

    fn verify(&self) -> PyResult<Task> {
        let certificate = self.0.clone();
        Task::of(move || {
            bs_ec::verify_ratio(&certificate).map_err(|fault| RatioError::new_err(fault.to_string()))
        })
    }

    #[getter]
    fn ratio(&self) -> String {
        self.0.ratio().to_string()
    }

    #[getter]
    fn multipliers(&self) -> Vec<String> {
        self.0.multipliers().iter().map(ToString::to_string).collect()
    }

    #[getter]
    fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    #[getter]
    fn is_exact(&self) -> bool {
        self.0.is_exact()
    }
}

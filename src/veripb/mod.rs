//! The plain pseudo-Boolean model of an instance, and certificates as VeriPB proofs for that model.
//!
//! VeriPB checks every step, so a fault in the translation gives a rejected proof and never a wrong
//! optimum. Only `model` has to be trusted. models/veripb.md explains the steps.

mod branch;
mod clauses;
mod count_leaf;
mod leaf;
mod lemmas;
mod level_leaf;
mod model;
mod profile;
mod reach;
mod solution;
mod steps;
mod syntax;
mod translation;

pub(crate) use model::Model;
pub(crate) use translation::Translation;

use crate::check::optimality::CertificateFault;

/// Why there is no model or no proof.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("the plain model would have {0} variables, and the limit is {limit}", limit = model::MAX_VARIABLES)]
    ModelTooLarge(usize),
    #[error("the plain model's resources would have {0} terms, and the limit is {limit}", limit = model::MAX_FURTHER_TERMS)]
    TooManyTerms(usize),
    #[error(
        "the proof would pass the limit of {limit} MB: it grows with the certificate's leaves ({leaves}), \
         the edges ({edges}) and the model's batches ({batches}); `bsec verify` still checks the certificate",
        limit = translation::MAX_BYTES / 1_000_000
    )]
    ProofTooLarge { leaves: usize, edges: usize, batches: usize },
    #[error(
        "the certificate rests on a search for stable sets, which has no VeriPB proof; `bsec verify` checks it, \
         and `bsec solve --algorithm sat --certify` writes another kind"
    )]
    StableSets,
    #[error(transparent)]
    Certificate(#[from] CertificateFault),
    #[error(transparent)]
    Failed(std::io::Error),
}

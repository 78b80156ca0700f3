//! Ratio certificates.

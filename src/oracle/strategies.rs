//! Proptest strategies for each family.

//! Seeded instances of each family.

//! Ore polynomials.

pub(super) const OPERATIONS: &[crate::Operation] = &[];

//! Factoring.

pub(super) const OPERATIONS: &[crate::Operation] = &[];

//! Modules over a curve.

pub(super) const OPERATIONS: &[crate::Operation] = &[];

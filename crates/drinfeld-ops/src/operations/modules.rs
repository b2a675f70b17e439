//! Invariants of modules.

pub(super) const OPERATIONS: &[crate::Operation] = &[];

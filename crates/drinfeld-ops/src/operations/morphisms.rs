//! Morphisms.

pub(super) const OPERATIONS: &[crate::Operation] = &[];

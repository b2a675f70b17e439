//! Elliptic curves.

pub(super) const OPERATIONS: &[crate::Operation] = &[];

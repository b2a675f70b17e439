//! Normal bases.

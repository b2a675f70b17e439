//! Tests of the public interface.

mod composition;
mod fields;

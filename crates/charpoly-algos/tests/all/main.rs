//! Tests of the public interface.

mod evaluation;

//! Tests of the public interface.

mod twisted;

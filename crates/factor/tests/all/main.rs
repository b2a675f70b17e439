//! Tests of the public interface.

mod cm;
mod factoring;
mod irreducibles;

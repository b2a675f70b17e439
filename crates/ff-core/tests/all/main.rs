//! Tests of the public interface.

mod fields;
mod kernels;
mod matrices;
mod polynomials;
mod quotients;

//! Tests of the public interface.

mod fields;
mod interpolation;
mod kernels;
mod matrices;
mod polynomials;
mod quotients;
mod short_operands;
mod surds;

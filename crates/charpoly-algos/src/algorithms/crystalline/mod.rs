//! Characteristic polynomials from crystalline cohomology (Musleh and Schost 2023).
//!
//! The cohomology at precision k is K{τ}τ modulo μ = (y − γ(T))^k, where y acts as φ_T on the right.
//! It is free over W_k = K\[y\]/(μ) with the basis τ, …, τ^r. The three algorithms differ in how they
//! find the matrix of an endomorphism on it, and share the rest.

mod division;
mod giant_steps;
mod krylov;
mod recurrence;
mod truncation;

pub use division::CrystallineDivision;
pub use giant_steps::Crystalline;
pub use recurrence::CrystallineRecurrence;

//! The Frobenius of F_q(z).

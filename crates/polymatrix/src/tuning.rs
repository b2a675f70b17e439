//! The crossovers of this crate.

/// The number of factors in a giant step of a twisted product of `count` matrices of this size.
///
/// Doubling up to ℓ factors twists about ℓ·size coefficients, and the giant steps twist size² + 1
/// elements count/ℓ times. The `twisted` benchmark set the constant between the two.
pub(crate) fn giant_step(count: usize, size: usize) -> usize {
    let balanced = (1.1 * count as f64 * (size * size + 1) as f64 / size.max(1) as f64).sqrt();
    1 << (balanced as usize).clamp(1, count.max(1)).ilog2()
}

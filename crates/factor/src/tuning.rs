//! The crossovers of this crate. The `dns-factor` benchmark shows their effect.

use ff_core::QuotientRing;

/// The intervals whose products share one gcd.
pub(crate) const INTERVALS_IN_A_GCD: usize = 4;

/// About how many products modulo a polynomial take as long as a gcd with it.
pub(crate) const PRODUCTS_IN_A_GCD: f64 = 10.0;

/// The modulus is replaced by what is left to factor once that has fallen to this share of its
/// degree. Sooner, new tables would cost more than the shorter products save.
pub(crate) const SHRINK_AT: f64 = 0.8;

/// What one interval has caught is sorted by steps of its own if the modulus has this many times its
/// degree. The long steps would each have to be divided by it.
pub(crate) const OWN_STEPS: usize = 8;

/// The failures in a row after which a random split is taken to be impossible over a field.
pub(crate) const PATIENCE: usize = 10;

/// The number of baby steps modulo a polynomial, and how many of them form a group.
///
/// Groups of s take about s − 1 + 2ℓ/s products for an interval of ℓ degrees in place of ℓ, and
/// ℓ·log2(s) products to form.
pub(crate) fn baby_steps(ring: &QuotientRing) -> (usize, usize) {
    let n = ring.degree();
    let group = match n {
        0..200 => 1,
        200..1500 => 4,
        _ => 8,
    };
    ((n as f64).sqrt().min(n as f64 / 2.0).ceil() as usize, group)
}

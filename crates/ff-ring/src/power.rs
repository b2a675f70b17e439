//! Powers of an element of any ring.

use ff_runtime::parallel;
use num_bigint::BigUint;

use crate::Ring;

/// From the lowest bit up, so that one thread squares while another multiplies. A product takes about
/// `nanoseconds`.
pub fn beside_squares<R: Ring>(
    ring: &R,
    a: &R::Elem,
    exponent: &BigUint,
    nanoseconds: f64,
) -> R::Elem {
    let (mut square, mut power) = (a.clone(), ring.one());
    for bit in 0..exponent.bits() {
        let next = || (bit + 1 < exponent.bits()).then(|| ring.mul(&square, &square));
        let (next, product) = if exponent.bit(bit) {
            parallel::join(nanoseconds, next, || ring.mul(&power, &square))
        } else {
            (next(), power)
        };
        (square, power) = (next.unwrap_or(square), product);
    }
    power
}

/// By sliding windows, on a table of the odd powers that fit in one.
pub fn by_windows<R: Ring>(ring: &R, a: &R::Elem, exponent: &BigUint) -> R::Elem {
    with_product(a, exponent, |a, b| ring.mul(a, b)).unwrap_or_else(|| ring.one())
}

/// The same for any product. The exponent 0 gives `None`.
pub(crate) fn with_product<E: Clone>(
    a: &E,
    exponent: &BigUint,
    mul: impl Fn(&E, &E) -> E,
) -> Option<E> {
    let window = if exponent.count_ones() <= 6 {
        1
    } else {
        u64::from(exponent.bits().ilog2().div_ceil(2).min(5))
    };
    let mut odd_powers = vec![a.clone()];
    let square = (window > 1).then(|| mul(a, a));
    for i in 1..1 << (window - 1) {
        odd_powers.extend(square.as_ref().map(|square| mul(&odd_powers[i - 1], square)));
    }
    let (mut power, mut done) = (None::<E>, exponent.bits());
    while done > 0 {
        let ends = done.saturating_sub(window)..done;
        let end = ends.into_iter().find(|&bit| exponent.bit(done - 1) && exponent.bit(bit));
        let bits = end.unwrap_or(done - 1)..done;
        done = bits.start;
        power = power.map(|power| bits.clone().fold(power, |x, _| mul(&x, &x)));
        if end.is_some() {
            let digit = bits.rev().fold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(bit)));
            let factor = &odd_powers[digit / 2];
            power = Some(power.map_or_else(|| factor.clone(), |power| mul(&power, factor)));
        }
    }
    power
}

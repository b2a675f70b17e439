//! Tests of the public interface.

mod modules;
mod rings;

use drinfeld_curves::{Curve, Function, Ideal};
use ff_core::{Poly, Random};

/// A function that is not zero.
fn function(curve: &Curve, len: usize, random: &mut Random) -> Function {
    let (ring, rank) = (curve.equation().ring(), curve.equation().len() - 1);
    let parts = (0..rank).map(|_| Poly::random(curve.base(), random.below(len + 1), random));
    let poly = Poly::from_coefficients(ring, parts);
    curve.function(&if poly.is_zero() { Poly::one(ring) } else { poly }).unwrap()
}

/// The part of a function f where a second one vanishes too. As a rule it is not principal.
fn ideal(curve: &Curve, random: &mut Random) -> Ideal {
    let candidates = std::iter::repeat_with(|| {
        let f = function(curve, 2, random);
        Ideal::new(curve, &[f, function(curve, 4, random)]).unwrap()
    });
    candidates.take(12).max_by_key(Ideal::degree).unwrap()
}

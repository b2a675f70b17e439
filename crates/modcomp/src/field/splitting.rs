//! How a prime P of F_q\[x\] splits over K, by the trace algorithm of Berlekamp (1970).
//!
//! Let K and F_q\[x\]/P share the subfield of degree g. For α in the one copy of it and y in the
//! other, Σ τ^i(α)·τ^i(y) over i < g is in F_q at each root of P, and is the same at the roots of one
//! factor over K. So a gcd separates the factors by that value.

use ff_core::{Divisor, FiniteRing, Matrix, Packed, Poly, QuotientRing, Random, Ring, Vector};
use num_integer::Integer;

use super::Subfield;
use crate::{Composer, ExtensionField, FrobeniusField};

/// An irreducible factor of a monic divisor, over K, of the modulus of `residues`.
pub fn irreducible_factor(
    divisor: Poly<ExtensionField>,
    residues: &ExtensionField,
    random: &mut Random,
) -> Poly<ExtensionField> {
    let large = divisor.ring().clone();
    let shared = large.degree().gcd(&residues.degree());
    if divisor.len() <= residues.degree() / shared + 1 {
        return divisor;
    }
    if shared == large.degree() {
        return split(divisor, residues, random, |random| large.random(random));
    }
    // All factors lie over the shared subfield, whose elements are shorter.
    let mut choices = Random::new(1);
    let subfield = std::iter::repeat_with(|| random_trace(&large, shared, &mut choices))
        .map(|x| Subfield::new(&large, &x, shared, shared.ilog2() as usize))
        .find(|subfield| subfield.minimal_polynomial().len() > shared)
        .expect("most elements generate");
    let ring = QuotientRing::new(subfield.minimal_polynomial(), "").expect("it is monic");
    let inside = |c: Packed| if c.len() > 1 { subfield.express(&c).into_coefficients() } else { c };
    let divisor = divisor.map(&ExtensionField::of_irreducible(&ring), inside);
    let factor =
        split(divisor, residues, random, |random| inside(random_trace(&large, shared, random)));
    let composer = Composer::new(large.quotient(), subfield.generator(), factor.len());
    Poly::new(&large, composer.compose_all(factor.coefficients()))
}

/// A random element of the subfield of this degree.
fn random_trace(field: &ExtensionField, degree: usize, random: &mut Random) -> Packed {
    let (tables, steps) = (field.frobenius_tables(), (degree, field.degree() / degree));
    tables.join_conjugates(field.random(random), steps, 1, |a, b| field.add(a, b))
}

/// The same over a field that `residues` contains, of which `draw` gives random elements.
fn split(
    mut divisor: Poly<ExtensionField>,
    residues: &ExtensionField,
    random: &mut Random,
    draw: impl Fn(&mut Random) -> Packed,
) -> Poly<ExtensionField> {
    let (field, base) = (divisor.ring().clone(), residues.base());
    let shared = field.degree();
    let conjugates = |field: &ExtensionField, x: Packed| {
        Matrix::from_rows(base, &field.conjugates(&[x], shared).concat(), field.degree())
    };
    while divisor.len() > residues.degree() / shared + 1 {
        let sum = conjugates(residues, random_trace(residues, shared, random)).transposed()
            * conjugates(&field, draw(random));
        let sum = Poly::new(&field, field.quotient().split(sum.entries()));
        // Without the shift, values whose ratio is a square of F_q would never part.
        let shift = Poly::constant(&field, field.embed(base.random(random)));
        let part = divisor.gcd(&vanishing_on_half(sum + shift, &divisor));
        if (2..divisor.len()).contains(&part.len()) {
            divisor = part;
        }
    }
    divisor
}

/// Modulo `modulus`, a polynomial in x that is zero on about half of F_q: x^((q − 1)/2) − 1, or the
/// trace to F_2.
pub fn vanishing_on_half(
    x: Poly<ExtensionField>,
    modulus: &Poly<ExtensionField>,
) -> Poly<ExtensionField> {
    let (base, x) = (modulus.ring().base(), x.rem(modulus).expect("the modulus is monic"));
    let prepared = || Divisor::new(modulus, modulus.len()).expect("the modulus is monic");
    match base.order() {
        q if q == 2u8.into() => x,
        q if q.bit(0) => prepared().pow(&x, &(q / 2u8)) - Poly::one(modulus.ring()),
        _ => {
            let modulus = prepared();
            (1..base.degree()).fold(x.clone(), |sum, _| modulus.rem(&(&sum * &sum)) + &x)
        }
    }
}

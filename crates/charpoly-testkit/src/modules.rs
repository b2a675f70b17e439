//! Random modules, and the reference that they are checked against.

use drinfeld::{CharPoly, DrinfeldModule, ExtensionField, FrobeniusField, Morphism, OrePoly};
use ff_core::{FiniteRing, Matrix, Packed, Random, Ring, Vector};

/// A random module of this rank whose characteristic has degree m. Panics if the rank is zero or m
/// does not divide n.
pub fn random_module(
    k: &ExtensionField,
    rank: usize,
    m: usize,
    random: &mut Random,
) -> DrinfeldModule {
    assert!(m > 0 && k.degree().is_multiple_of(m), "m must divide n");
    let mut coefficients = OrePoly::random(k, rank, random).into_coefficients();
    coefficients[0] = loop {
        let gamma = in_subfield(k, m, random);
        if k.minimal_polynomial(&gamma).len() > m {
            break gamma;
        }
    };
    DrinfeldModule::new(OrePoly::new(k, coefficients)).expect("the rank is at least 1")
}

/// A random element of the subfield of degree m, as a trace.
pub(crate) fn in_subfield(k: &ExtensionField, m: usize, random: &mut Random) -> Packed {
    let (x, count) = (k.random(random), k.degree() / m);
    (0..count.ilog2()).rev().fold(x.clone(), |sum, bit| {
        let doubled = k.add(&sum, &k.frobenius(&sum, m * (count >> (bit + 1))));
        if count >> bit & 1 == 1 { k.add(&x, &k.frobenius(&doubled, m)) } else { doubled }
    })
}

/// The characteristic polynomial of an endomorphism by its definition on the motive, with no fast
/// algorithm.
pub fn naive_charpoly(u: &Morphism) -> CharPoly {
    let (k, r, motive) = (u.domain().field(), u.domain().rank(), u.domain().motive());
    let polys = motive.ring();
    let (mut power, mut image) = (Matrix::identity(polys, r).row(0).to_vector(), polys.zeros(r));
    for coefficient in u.ore().coefficients() {
        polys.add_scaled(&mut image, 0, &polys.constant(coefficient.clone()), power.whole());
        power = motive.tau_action(&power);
    }
    let images = std::iter::successors(Some(image), |image| Some(motive.tau_action(image)));
    let matrix = Matrix::from_rows(polys, &images.take(r).collect::<Vec<_>>(), r);
    let chi = matrix.charpoly_division_free().expect("it is square");
    let descend = |c| k.to_base(&c).expect("the coefficients are in F_q[T]");
    drinfeld::charpoly_from(k.base(), chi.coefficients().iter().map(|c| c.map(k.base(), descend)))
}

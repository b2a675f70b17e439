//! Rank 2: φ_A = τ^n + φ_B·τ^(−n), and the even coefficients of φ_A give A by the triangular system
//! (3) of Musleh and Schost (2019).

use drinfeld::{CharPoly, DrinfeldModule, FrobeniusField, Poly};
use ff_core::{Packed, Ring, Vector};

use crate::support;

pub(super) fn solve(phi: &DrinfeldModule) -> CharPoly {
    let (k, base, n) = (phi.field(), phi.field().base(), phi.field().degree());
    let (norm, unknowns) = (phi.frobenius_norm(), n / 2 + 1);
    let mut image = k.zeros(unknowns);
    if n % 2 == 0 {
        image[n / 2] = k.one();
    }

    // The unknowns are in F_q, so each equation over K is taken in one coordinate: one where its
    // diagonal entry is not zero.
    let (mut places, mut columns) = (Vec::new(), Vec::new());
    let coordinate = |element: &Packed, place| k.quotient().lift(element).coefficient(place);
    for (i, power) in super::powers(phi).enumerate() {
        let even = |first| power.coefficients().iter().skip(first).step_by(2);
        if i < unknowns {
            places.push(power.leading_coefficient().len() - 1);
            columns.push(base.vector(even(0).zip(&places).map(|(f, &place)| coordinate(f, place))));
        }
        let upper: Vec<_> = even(n).cloned().collect();
        k.add_scaled(&mut image, 0, &k.embed(norm.coefficient(i)), upper.whole());
    }

    let mut solution = base.vector(image.iter().zip(places).map(|(f, place)| coordinate(f, place)));
    for (i, column) in columns.iter().enumerate().rev() {
        let pivot = base.inverse(&column.at(i)).expect("the coordinate was chosen so");
        let unknown = base.mul(&solution.at(i), &pivot);
        base.add_scaled(&mut solution, 0, &base.neg(&unknown), column.slice(0..i));
        solution.set(i, unknown);
    }
    support::rank_two(Poly::new(base, solution), norm)
}

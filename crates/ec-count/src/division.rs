//! Division polynomials.

use ff_core::{FiniteField, Poly, Ring};

use crate::EllipticCurve;

/// For each i up to `last`, ψ_i if i is odd and ψ_i/(2y) if it is even: polynomials in x alone.
pub(crate) fn division_polynomials(curve: &EllipticCurve, last: usize) -> Vec<Poly<FiniteField>> {
    let field = curve.field();
    let [b, a] = [0, 1].map(|degree| field.element(curve.cubic().coefficient(degree)));
    // Each term is (integer, power of a, power of b, power of x).
    let poly = |terms: &[(i64, u8, u8, usize)]| {
        terms.iter().fold(Poly::zero(field), |sum, &(integer, i, j, degree)| {
            let coefficient = field.element(field.integer(integer)) * a.pow(i) * b.pow(j);
            sum + Poly::monomial(field, coefficient.into_value(), degree)
        })
    };
    let third = poly(&[(3, 0, 0, 4), (6, 1, 0, 2), (12, 0, 1, 1), (-1, 2, 0, 0)]);
    let fourth = poly(&[(2, 0, 0, 6), (10, 1, 0, 4), (40, 0, 1, 3), (-10, 2, 0, 2)])
        - poly(&[(8, 1, 1, 1), (16, 0, 2, 0), (2, 3, 0, 0)]);
    let two_y_to_the_fourth = curve.cubic().scaled(&field.integer(4)).pow(2);

    let mut psi = vec![Poly::zero(field), Poly::one(field), Poly::one(field), third, fourth];
    for index in psi.len()..=last {
        let m = index / 2;
        psi.push(if index % 2 == 0 {
            &psi[m] * (&psi[m + 2] * psi[m - 1].pow(2) - &psi[m - 2] * psi[m + 1].pow(2))
        } else {
            let mut terms = [&psi[m + 2] * psi[m].pow(3), &psi[m - 1] * psi[m + 1].pow(3)];
            terms[m % 2] *= &two_y_to_the_fourth;
            &terms[0] - &terms[1]
        });
    }
    psi
}

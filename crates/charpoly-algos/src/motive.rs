//! The Frobenius polynomial as that of the matrix of τ^n on the motive (Caruso and Leudière 2024,
//! §2.2.1), with O(n²) Frobenius images and a division-free determinant over K\[T\].

use drinfeld::{CharPoly, DrinfeldModule, FrobeniusField, charpoly_from};
use ff_core::{Matrix, Ring};

/// The characteristic polynomial of the Frobenius.
pub fn frobenius_charpoly(phi: &DrinfeldModule) -> CharPoly {
    let (k, r, motive) = (phi.field(), phi.rank(), phi.motive());
    let mut one = motive.ring().zeros(r);
    one[0] = motive.ring().one();
    let powers = std::iter::successors(Some(one), |power| Some(motive.tau_action(power)));
    let images: Vec<_> = powers.skip(k.degree()).take(r).collect();
    let chi = Matrix::from_rows(motive.ring(), &images, r)
        .charpoly_division_free()
        .expect("it is square");
    let descend = |c| k.to_base(&c).expect("the coefficients of χ are in F_q[T]");
    charpoly_from(k.base(), chi.coefficients().iter().map(|c| c.map(k.base(), descend)))
}

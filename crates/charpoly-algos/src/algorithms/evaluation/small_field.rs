//! `evaluation` over a field that is small enough for tables of logarithms. A twist is then one
//! product of integers, so M(z) is multiplied out factor by factor, in r²n look-ups.

use drinfeld::{CharPoly, DrinfeldModule, FrobeniusField};
use ff_core::{Matrix, Ring};

use super::read_off;

/// The largest rank that uses tables of logarithms, and the nanoseconds that they save on a module.
const LOGARITHMS_RANK: usize = 16;
const LOGARITHMS_SAVING: u64 = 15_000;

/// The Frobenius polynomial, once the field has been used enough to have those tables.
pub(in crate::algorithms) fn frobenius_charpoly(phi: &DrinfeldModule) -> Option<CharPoly> {
    let (k, r) = (phi.field(), Some(phi.rank()).filter(|&r| r <= LOGARITHMS_RANK)?);
    let logs = k.logarithms(LOGARITHMS_SAVING)?;
    let (z, lead) = (logs.generator(), logs.log(&phi.coefficients()[r]));
    // The last column of B(T) is (T·e_0 − g)/g_r, and the others shift the basis.
    let mut scale = logs.inverse(&lead)?;
    let mut g = [0; LOGARITHMS_RANK];
    for (g, coefficient) in g[..r].iter_mut().zip(phi.coefficients()) {
        *g = logs.mul(&logs.log(coefficient), &logs.neg(&scale));
    }
    let mut product = logs.zeros(r * r);
    product.iter_mut().step_by(r + 1).for_each(|entry| *entry = logs.one());
    for _ in 0..k.degree() {
        let first = logs.add(&g[0], &logs.mul(&z, &scale));
        for row in product.chunks_exact_mut(r) {
            let mut last = logs.mul(&row[0], &first);
            for j in 1..r {
                last = logs.add(&last, &logs.mul(&row[j], &g[j]));
                row[j - 1] = row[j];
            }
            row[r - 1] = last;
        }
        scale = logs.frobenius(scale);
        g[..r].iter_mut().for_each(|g| *g = logs.frobenius(*g));
    }
    let at_z = match product[..] {
        [a, b, c, d] => {
            vec![
                logs.sub(&logs.mul(&a, &d), &logs.mul(&b, &c)),
                logs.neg(&logs.add(&a, &d)),
                logs.one(),
            ]
        }
        _ => Matrix::new(logs, r, r, product).ok()?.charpoly().ok()?.into_coefficients(),
    };
    let inverse_norm = logs.inverse(&logs.norm(lead))?;
    let is_even = r % 2 == 0 && k.degree() % 2 == 0;
    let lead =
        k.to_base(&logs.exp(if is_even { inverse_norm } else { logs.neg(&inverse_norm) }))?;
    Some(read_off(phi, at_z.into_iter().map(|c| logs.exp(c)), lead))
}

#[cfg(test)]
mod tests {
    use drinfeld::{ExtensionField, OrePoly};
    use ff_core::{FiniteRing, Random};

    use super::*;

    #[test]
    fn agrees_with_the_motive() {
        let mut random = Random::new(1);
        for (q, n) in [("2", 1), ("2", 7), ("3", 4), ("4", 3), ("7", 1), ("25", 2)] {
            let k = ExtensionField::of_degree(ff_testkit::field(q), n).unwrap();
            k.logarithms(u64::MAX).unwrap();
            for r in (1..=LOGARITHMS_RANK).chain([2; 20]) {
                let phi =
                    DrinfeldModule::new(OrePoly::new(&k, k.random_vector(r + 1, &mut random)));
                let Ok(phi) = phi else { continue };
                assert_eq!(frobenius_charpoly(&phi), phi.frobenius_endomorphism().charpoly().ok());
            }
        }
    }
}

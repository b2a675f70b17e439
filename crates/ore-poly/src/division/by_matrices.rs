//! Right division term by term, over a finite field of small degree n.
//!
//! A polynomial is held as a matrix over F_q with a row for each coefficient. Both τ and a product by
//! an element of K are then one product by an n × n matrix. For k terms of a quotient by a divisor of
//! degree d that is O(k·d·n²) operations in F_q, all in the fastest kernel.

use ff_core::{Packed, Ring, Vector};
use modcomp::{ExtensionField, FrobeniusField};

use crate::tuning;

/// Divides as [`Division`](super::Division) does, unless another method is cheaper.
pub(super) fn right_if_cheaper(
    field: &ExtensionField,
    work: &mut [Packed],
    divisor: &[Packed],
) -> bool {
    let pays =
        tuning::division_by_matrices_pays(field, work.len() + 1 - divisor.len(), divisor.len());
    if pays {
        right(field, work, divisor);
    }
    pays
}

fn right(field: &ExtensionField, work: &mut [Packed], divisor: &[Packed]) {
    let (ring, base, n) = (field.quotient(), field.base(), field.degree());
    let (degree, terms) = (divisor.len() - 1, work.len() + 1 - divisor.len());
    let images = ring.powers(&field.frobenius_tables().image(1), n);
    let twist = base.linear_map(&ring.flatten(&images), n, n);
    let mut conjugates = vec![ring.flatten(divisor)];
    while conjugates.len() < terms.min(n) {
        conjugates.push(twist.apply(conjugates[conjugates.len() - 1].whole(), degree + 1));
    }

    let element = |rows: &Packed, i: usize| ring.reduce(rows.copy_range(i * n..(i + 1) * n));
    let mut rows = ring.flatten(work);
    for shift in (0..terms).rev() {
        let conjugate = &conjugates[shift % n];
        let term = field.mul(&element(&rows, shift + degree), &element(conjugate, degree));
        if !field.is_zero(&term) {
            let times_term = base.linear_map(&ring.shifts(&term, n), n, n);
            let product = times_term.apply(conjugate.slice(0..degree * n), degree);
            base.sub_assign(&mut rows, shift * n, product.whole());
        }
        work[shift + degree] = term;
    }
    work[..degree].iter_mut().enumerate().for_each(|(i, c)| *c = element(&rows, i));
}

#[cfg(test)]
mod tests {
    use ff_core::Random;
    use ff_testkit::{corner_vector, pick_field, quickcheck};

    use super::super::Division;
    use super::*;

    #[test]
    fn agrees_with_division_on_elements() {
        fn property(choice: u8, n: u8, (degree, terms): (u8, u8), seed: u64) -> bool {
            let field = ExtensionField::of_degree(pick_field(choice), 1 + usize::from(n % 7));
            let (field, mut random) = (field.unwrap(), Random::new(seed));
            let [degree, terms] = [degree % 12, 1 + terms % 20].map(usize::from);
            let divisor = corner_vector(&field, degree + 1, &mut random);
            let mut work = corner_vector(&field, degree + terms, &mut random);
            let mut expected = work.clone();
            Division(&field).right_by_terms(&mut expected, &divisor).unwrap();
            right(&field, &mut work, &divisor);
            work == expected
        }
        quickcheck(100, property as fn(_, _, _, _) -> _);
    }
}

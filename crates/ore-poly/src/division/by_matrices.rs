//! Right division by blocks of terms, over a finite field of small degree n.
//!
//! A polynomial is held as a matrix over F_q with a row for each coefficient. Both τ and a product by
//! an element of K are then one product by an n × n matrix. For k terms of a quotient by a divisor b
//! of degree d that is O(k·d·n²) operations in F_q, all in the fastest kernel.
//!
//! The ℓ terms from τ^s on subtract Σ q_i·τ^(s+i)·b. Under τ^−s that is a combination of b, τ·b, …,
//! τ^(ℓ−1)·b for every s. So the rest of the dividend is kept under τ^−s, and only ℓ conjugates of b
//! are needed.

use ff_core::{FiniteField, LinearMap, Packed, Ring, Shape, Vector};
use modcomp::{ExtensionField, FrobeniusField};

use crate::tuning;

/// Divides as [`Division`](super::Division) does, unless another method is cheaper.
pub(super) fn right_if_cheaper(
    field: &ExtensionField,
    work: &mut [Packed],
    divisor: &[Packed],
) -> bool {
    let (terms, len) = (work.len() + 1 - divisor.len(), divisor.len());
    let pays = tuning::division_by_matrices_pays(field, terms, len);
    if pays {
        right(field, work, divisor, tuning::division_block_len(field, terms, len));
    }
    pays
}

/// The `len` multiples τ^i·b of a divisor of degree d.
struct Multiples {
    /// Row j holds the coefficient of τ^j in each, for j below d.
    low: Packed,
    /// From the coefficients of τ^d, τ^(d+1), … in a combination of them to its factors.
    factors: LinearMap<ExtensionField>,
}

impl Multiples {
    fn new(field: &ExtensionField, divisor: &[Packed], len: usize) -> Self {
        let (ring, n, degree) = (field.quotient(), field.degree(), divisor.len() - 1);
        let (twist, mut conjugate) = (twist_matrix(field, 1), ring.flatten(divisor));
        let (mut low, mut factors) = (field.base().zeros(degree * len * n), field.zeros(len * len));
        for i in 0..len {
            if i > 0 {
                conjugate = twist.apply(conjugate.whole(), degree + 1);
            }
            for j in i..degree {
                low.write((j * len + i) * n, conjugate.slice((j - i) * n..(j - i + 1) * n));
            }
            // Row i of the inverse of a triangular matrix, by substitution.
            let inner = i.min(degree);
            let top = ring.split(&conjugate.copy_range((degree - inner) * n..(degree + 1) * n));
            let earlier = factors[(i - inner) * len..i * len].to_vec();
            let shape = Shape { rows: 1, inner, columns: len };
            let mut row = field.mul_matrices(&top[..inner].to_vec(), &earlier, shape);
            row[i] = field.neg(&field.one());
            field.add_scaled(&mut factors, i * len, &field.neg(&top[inner]), row.slice(0..i + 1));
        }
        Self { low, factors: field.linear_map(&factors, len, len) }
    }
}

fn right(field: &ExtensionField, work: &mut [Packed], divisor: &[Packed], len: usize) {
    let (ring, base, n) = (field.quotient(), field.base(), field.degree());
    let (degree, terms) = (divisor.len() - 1, work.len() + 1 - divisor.len());
    let (multiples, twist) = (Multiples::new(field, divisor, len), twist_matrix(field, len));
    let last = (terms - 1) / len * len;

    // A coefficient starts under the τ^−s of the first block that meets it.
    twist_each(field, work, |j| n - last.min(j / len * len) % n);
    let mut rows = ring.flatten(work);
    base.resize(&mut rows, (last + len + degree) * n);
    for start in (0..=last).rev().step_by(len) {
        let end = start + degree;
        let top = ring.split(&rows.copy_range(end * n..(end + len) * n));
        let quotient = multiples.factors.apply(top.whole(), 1);
        let mut matrices = base.zeros(len * n * n);
        for (i, term) in quotient.iter().enumerate().filter(|(_, term)| !field.is_zero(term)) {
            matrices.write(i * n * n, ring.shifts(term, n).whole());
        }
        let product = base.linear_map(&matrices, len * n, n).apply(multiples.low.whole(), degree);
        base.sub_assign(&mut rows, start * n, product.whole());
        if start > 0 {
            let twisted = twist.apply(rows.slice(start * n..end * n), degree);
            rows.write(start * n, twisted.whole());
        }
        work[end..].iter_mut().zip(quotient).for_each(|(place, term)| *place = term);
    }
    work[..degree].swap_with_slice(&mut ring.split(&rows.copy_range(0..degree * n)));
    twist_each(field, &mut work[degree..], |j| j / len * len);
}

/// τ^`exponent` on rows.
fn twist_matrix(field: &ExtensionField, exponent: usize) -> LinearMap<FiniteField> {
    let (ring, n) = (field.quotient(), field.degree());
    let images = ring.powers(&field.frobenius_tables().image(exponent % n), n);
    field.base().linear_map(&ring.flatten(&images), n, n)
}

/// Applies τ^`exponent(j)` to element j, with tables for the powers of two alone.
fn twist_each(field: &ExtensionField, elements: &mut [Packed], exponent: impl Fn(usize) -> usize) {
    let exponents: Vec<_> = (0..elements.len()).map(|j| exponent(j) % field.degree()).collect();
    for step in (0..=field.degree().ilog2()).map(|bit| 1 << bit) {
        let places = (0..elements.len()).filter(|&j| exponents[j] & step != 0);
        let moved: Vec<_> =
            places.clone().map(|j| std::mem::replace(&mut elements[j], field.zero())).collect();
        places.zip(field.frobenius_all(&moved, step)).for_each(|(j, image)| elements[j] = image);
    }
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
            right(&field, &mut work, &divisor, 1 + random.below(9));
            work == expected
        }
        quickcheck(300, property as fn(_, _, _, _) -> _);
    }
}

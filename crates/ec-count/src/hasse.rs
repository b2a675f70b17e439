//! The count from the Hasse invariant (Musleh 2018, §4.3).
//!
//! The trace is congruent modulo p to the coefficient of x^(q−1) in f^((q−1)/2), which is the norm
//! of the coefficient of x^(p−1) in f^((p−1)/2). The coefficients of a power obey a linear
//! recurrence, and baby and giant steps reach that one in O(√p log² p) operations.

use ff_core::interpolation::ProductTree;
use ff_core::{BigUint, FiniteField, FiniteRing, Matrix, Poly, PolyRing, Ring, Scalar, Vector};

use crate::curve::Congruence;
use crate::{EllipticCurve, Error, Result};

/// The bits of the largest p. The tables hold about √p·log p elements.
const MAX_CHARACTERISTIC_BITS: u64 = 36;

pub(crate) fn count_points(curve: &EllipticCurve) -> Result<BigUint> {
    let field = curve.field();
    if field.degree() > 1 {
        let reason = "the Hasse invariant gives the count only modulo p, and q is not prime";
        return Err(Error::NotApplicable(reason.to_owned()));
    }
    let residue = field.digits(&invariant(curve)?).swap_remove(0);
    let trace = Congruence { residue, modulus: field.order() };
    // Below 17, p does not pass 4√p, but 2p does.
    let tiny = trace.modulus < BigUint::from(17u8);
    Ok(curve.count_from(&if tiny { trace.and(curve.trace_parity(), 2) } else { trace }))
}

pub(crate) fn invariant(curve: &EllipticCurve) -> Result<Scalar> {
    let (field, cubic, p) = (curve.field(), curve.cubic(), curve.field().characteristic());
    let small = i64::try_from(p).ok().filter(|_| p.bits() <= MAX_CHARACTERISTIC_BITS);
    let half = small.map(|p| p / 2).ok_or_else(|| {
        Error::NotApplicable(format!(
            "the Hasse invariant takes about sqrt(p) steps, and p is past the limit of \
             2^{MAX_CHARACTERISTIC_BITS}"
        ))
    })?;
    let coefficient = if field.is_zero(&cubic.coefficient(0)) {
        coefficient_of_power(&cubic.shifted_down(1), half, half)
    } else {
        coefficient_of_power(cubic, half, 2 * half)
    };
    Ok(field.pow(&coefficient, &((field.order() - 1u8) / (p - 1u8))))
}

/// The coefficient g_`index` of g = h^e, where h(0) ≠ 0 and the index is below p.
///
/// From h·g′ = e·h′·g comes h_0·k·g_k = Σ h_i·((e + 1)·i − k)·g_(k−i).
fn coefficient_of_power(h: &Poly<FiniteField>, e: i64, index: i64) -> Scalar {
    let (field, polys, order) = (h.ring(), PolyRing::new(h.ring(), "k"), h.len() - 1);
    let k_plus = |shift| polys.generator() + polys.integer(shift);
    let step = |shift| {
        Matrix::from_fn(&polys, order, order, |i, j| match j {
            0 => -k_plus(shift - (e + 1) * (i as i64 + 1)).scaled(&h.coefficient(i + 1)),
            _ if j == i + 1 => k_plus(shift).scaled(&h.coefficient(0)),
            _ => polys.zero(),
        })
    };
    let scale =
        |shift| Matrix::from_fn(&polys, 1, 1, |_, _| k_plus(shift).scaled(&h.coefficient(0)));

    let steps = Steps::new(field, index);
    let denominator = field.inverse(&steps.product(&scale).at(0, 0)).expect("k is below p");
    let first = field.pow(&h.coefficient(0), &e.unsigned_abs().into());
    field.mul(&field.mul(&first, &steps.product(&step).at(0, 0)), &denominator)
}

/// The numbers from 1 to `count`, as `len` blocks of `len` and a rest.
struct Steps<'a> {
    field: &'a FiniteField,
    count: i64,
    len: i64,
    /// The numbers that come just before each block.
    starts: ProductTree<FiniteField>,
}

/// The map from s to S(k + s), for a matrix S of polynomials in k.
type Shifted<'a> = &'a dyn Fn(i64) -> Matrix<PolyRing<FiniteField>>;

impl<'a> Steps<'a> {
    fn new(field: &'a FiniteField, count: i64) -> Self {
        let len = count.isqrt();
        let starts = field.vector((0..len).map(|block| field.integer(block * len)));
        Self { field, count, len, starts: ProductTree::of_points(field, &starts) }
    }

    /// S(1)·S(2) ⋯ S(count).
    fn product(&self, shifted: Shifted<'_>) -> Matrix<FiniteField> {
        let (field, block) = (self.field, balanced_product(shifted, 1, self.len));
        let values: Vec<_> = block.entries().iter().map(|c| self.starts.evaluate(c)).collect();
        let size = block.rows();
        let giant = (0..self.starts.moduli().len())
            .map(|at| Matrix::from_fn(field, size, size, |i, j| values[i * size + j].at(at)));
        let rest = (self.len * self.len + 1..=self.count)
            .map(|k| shifted(k).map(field, |entry| entry.coefficient(0)));
        giant.chain(rest).fold(Matrix::identity(field, size), |product, factor| product * factor)
    }
}

/// S(k + first) ⋯ S(k + last).
fn balanced_product(shifted: Shifted<'_>, first: i64, last: i64) -> Matrix<PolyRing<FiniteField>> {
    let middle = first.midpoint(last);
    if first == last {
        shifted(first)
    } else {
        balanced_product(shifted, first, middle) * balanced_product(shifted, middle + 1, last)
    }
}

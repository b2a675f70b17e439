//! The polynomial that vanishes on given points, and the one that takes given values there.
//!
//! Let M vanish on the first half of the points, and let I take the values there. The polynomials with
//! those values are the I + J·M, so J must take each M(x) to y − I(x) on the second half. That is the
//! same problem at half the size, and each level of the recursion costs products and evaluations.
//! A point that depends on earlier ones has become zero when its turn comes.
//!
//! On a whole basis of a finite K, linear algebra over F_q gives the values on a normal basis, and one
//! commutative product gives the coefficients, as in the product of Caruso and Le Borgne.

use ff_core::{Matrix, Packed, Vector, interrupt};
use modcomp::{ExtensionField, FrobeniusField};

use crate::product::caruso_le_borgne::correlate;
use crate::{Error, OrePoly, Result, rank_weight};

/// The degree of K from which a whole basis repays the search for a normal one.
const WHOLE_BASIS_DEGREE: usize = 16;

impl<K: FrobeniusField> OrePoly<K> {
    /// The monic polynomial of least degree that vanishes on the points. Its degree is the dimension
    /// of their span over F_q. It is an error if the work is past the limits.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Ring};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let points = [k.one(), k.integer(2)];
    /// assert_eq!(OrePoly::vanishing(&k, &points)?, OrePoly::parse(&k, "tau - 1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn vanishing(field: &K, points: &[K::Elem]) -> Result<Self> {
        if let Some(view) = field.finite_view()
            && points.len() >= view.field.degree()
            && rank_weight(view.field, (view.enter)(points))? == view.field.degree()
        {
            return Ok(Self::monomial(field, field.one(), view.field.degree()) - Self::one(field));
        }
        Ok(by_halves(field, points, &field.zeros(points.len()))?.vanishing)
    }

    /// The polynomial of least degree with these values at the points. That degree is below the
    /// dimension of their span over F_q. It is an error if the lengths differ, if the values break a
    /// relation over F_q among the points, or if the work is past the limits.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField, Ring};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (f, points) = (OrePoly::parse(&k, "z*tau + 1")?, [k.one(), k.generator()]);
    /// assert_eq!(OrePoly::interpolate(&k, &points, &f.evaluate_all(&points))?, f);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn interpolate(field: &K, points: &[K::Elem], values: &[K::Elem]) -> Result<Self> {
        if points.len() != values.len() {
            return Err(Error::ValueCount { points: points.len(), values: values.len() });
        }
        if let Some(view) = field.finite_view()
            && let Some(found) = on_basis(view.field, (view.enter)(points), (view.enter)(values))
        {
            return Ok(Self::new(field, (view.leave)(found)));
        }
        Ok(by_halves(field, points, values)?.interpolating)
    }
}

/// All polynomials with some values: `interpolating` plus the left multiples of `vanishing`.
struct Solutions<K: FrobeniusField> {
    vanishing: OrePoly<K>,
    interpolating: OrePoly<K>,
}

fn by_halves<K: FrobeniusField>(
    field: &K,
    points: &[K::Elem],
    values: &[K::Elem],
) -> Result<Solutions<K>> {
    interrupt::check();
    let are_zero = |all: &[K::Elem]| all.iter().all(|x| field.is_zero(x));
    if are_zero(points) {
        let free =
            Solutions { vanishing: OrePoly::one(field), interpolating: OrePoly::zero(field) };
        return if are_zero(values) { Ok(free) } else { Err(Error::NotLinear) };
    }
    if let ([x], [y]) = (points, values) {
        let inverse = field.inverse(x).expect("it is not zero");
        let ratio = field.mul(&field.checked_frobenius_all(points, 1)?[0], &inverse);
        return Ok(Solutions {
            vanishing: OrePoly::new(field, vec![field.neg(&ratio), field.one()]),
            interpolating: OrePoly::constant(field, field.mul(y, &inverse)),
        });
    }
    let half = points.len() / 2;
    let first = by_halves(field, &points[..half], &values[..half])?;
    let mut missing = values[half..].to_vec();
    field.sub_assign(&mut missing, 0, first.interpolating.values(&points[half..])?.whole());
    let second = by_halves(field, &first.vanishing.values(&points[half..])?, &missing)?;
    Ok(Solutions {
        vanishing: second.vanishing.checked_mul(&first.vanishing)?,
        interpolating: second.interpolating.checked_mul(&first.vanishing)? + first.interpolating,
    })
}

/// The coefficients, if the points are a basis of a K for which that pays and is within the limits.
fn on_basis(field: &ExtensionField, points: &[Packed], values: &[Packed]) -> Option<Vec<Packed>> {
    let n = field.degree();
    let normal =
        (points.len() == n && n >= WHOLE_BASIS_DEGREE).then(|| field.normal_basis())?.ok()?;
    let rows = |elements| Matrix::from_rows(field.base(), elements, n);
    // Row i of the inverse writes the i-th normal element in the points.
    let on_normal = normal.coordinates(&rows(points)).inverse().ok()? * rows(values);
    Some(correlate(field, &field.quotient().split(on_normal.entries()), normal.dual(), 0, n))
}

//! An L-series to a precision: its values, its zeros at constants, and its Newton polygon.

use ff_core::Scalar;
use ff_series::Series;
use ff_series::polygon::{Point, is_above, lower_hull};

use crate::saturated_order;

/// An L-series to a precision. It is entire, so only finitely many coefficients are left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LSeries {
    coefficients: Vec<Series>,
    decay: Decay,
}

/// Past `rank`·(c + `delay`), coefficient k has a valuation of at least q^c − `weight`·k. That is the size of
/// the nucleus at the precision q^c.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decay {
    pub(crate) rank: usize,
    pub(crate) delay: usize,
    pub(crate) weight: i128,
}

/// The first term of L(x) in powers of x − c that is not zero to the precision.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vanishing {
    /// Its exponent. The true order is at most this, and a higher precision can lower it unless it is 0.
    pub order: usize,
    /// Its coefficient.
    pub leading_value: Series,
}

/// A side of the Newton polygon. L(x) has `length` reciprocal zeros of valuation `rise`/`length`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slope {
    /// The gain in valuation along the side.
    pub rise: i64,
    /// The number of coefficients that it spans.
    pub length: usize,
    /// Whether no coefficient past the precision can change it.
    pub is_proved: bool,
}

impl LSeries {
    /// The series with these coefficients, of which the first is not zero.
    pub(crate) fn new(mut coefficients: Vec<Series>, decay: Decay) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self { coefficients, decay }
    }

    /// The coefficients, from that of x^0 to the last that is not zero.
    pub fn coefficients(&self) -> &[Series] {
        &self.coefficients
    }

    /// The value at an element of F_q. The special value is that at 1.
    pub fn at(&self, x: &Scalar) -> Series {
        divided(&self.coefficients, x).swap_remove(0)
    }

    /// The order of vanishing at an element of F_q, as far as the precision shows it, and the leading value.
    pub fn vanishing(&self, x: &Scalar) -> Vanishing {
        let (mut order, mut rest) = (0, divided(&self.coefficients, x));
        while rest[0].is_zero() {
            (order, rest) = (order + 1, divided(&rest[1..], x));
        }
        Vanishing { order, leading_value: rest.swap_remove(0) }
    }

    /// The sides of the Newton polygon of the known coefficients, by increasing slope.
    pub fn slopes(&self) -> Vec<Slope> {
        let known = (0..).zip(&self.coefficients).filter(|(_, c)| !c.is_zero());
        let hull = lower_hull(known.map(|(k, c)| (k, i128::from(c.valuation()))));
        let slope = |side: &[Point]| Slope {
            rise: (side[1].1 - side[0].1) as i64,
            length: (side[1].0 - side[0].0) as usize,
            is_proved: self.unknown_points().all(|point| is_above(point, [side[0], side[1]])),
        };
        hull.windows(2).map(slope).collect()
    }

    /// Lower bounds for the coefficients that are zero to the precision, until they outgrow every side.
    fn unknown_points(&self) -> impl Iterator<Item = Point> {
        let (Decay { rank, delay, weight }, first) = (self.decay, &self.coefficients[0]);
        let (q, precision) = (saturated_order(first.ring()) as i128, i128::from(first.precision()));
        let unknown = (1..=rank * (delay + 100))
            .filter(|&k| self.coefficients.get(k).is_none_or(Series::is_zero));
        unknown.map(move |k| {
            let bound = ((k - 1) / rank).checked_sub(delay).map_or(precision, |c| {
                q.saturating_pow(c as u32).min(1 << 99) - weight * k as i128
            });
            (k as i128, bound.max(precision))
        })
    }
}

/// The remainder by x − c, and then the coefficients of the quotient.
fn divided(coefficients: &[Series], c: &Scalar) -> Vec<Series> {
    let mut sums = coefficients.to_vec();
    let factor = sums[0].constant(c.clone());
    for k in (1..sums.len()).rev() {
        let sum = sums[k].mul(&factor).and_then(|product| product.add(&sums[k - 1]));
        sums[k - 1] = sum.expect("it is no longer than the coefficients");
    }
    sums
}

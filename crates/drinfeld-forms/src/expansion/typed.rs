//! Expansions of one type, and the Hecke operators on them.

use ff_core::{BigUint, FiniteField, Poly, Ring, interrupt};
use ff_series::{EXACT, Place, Series, order_power};

use crate::{Bivariate, Polynomial, Result, period, polynomials, saturated};

/// The series t^`shift`·`terms`(s) over A, where s = t^(q−1).
#[derive(Clone)]
pub(crate) struct Typed {
    pub(crate) shift: usize,
    pub(crate) terms: Bivariate,
}

/// The number of terms in s of t^`shift`·f(s) below t^`precision`.
pub(crate) fn len_below(base: &FiniteField, shift: usize, precision: usize) -> usize {
    precision.saturating_sub(shift).div_ceil(period(base))
}

/// The coefficients of the Carlitz module's C_a.
fn carlitz(a: &Polynomial) -> Vec<Polynomial> {
    let (base, mut image) = (a.ring(), Vec::<Polynomial>::new());
    for i in (0..a.len()).rev() {
        let twisted = image.iter().map(|c| c.inflated(order_power(base, 1)));
        let higher = [Poly::constant(base, a.coefficient(i))].into_iter().chain(twisted);
        let lower = image.iter().map(|c| c.shifted_up(1)).chain([Poly::zero(base)]);
        image = higher.zip(lower).map(|(x, y)| x + y).collect();
    }
    image
}

impl Typed {
    fn base(&self) -> &FiniteField {
        self.terms.ring().base()
    }

    /// The same series with a lower shift, to a precision.
    pub(crate) fn lowered(&self, shift: usize, precision: usize) -> Self {
        let terms = self.terms.truncated(len_below(self.base(), self.shift, precision));
        let count = if terms.is_zero() { 0 } else { (self.shift - shift) / period(self.base()) };
        Self { shift, terms: terms.shifted_up(count) }
    }

    /// The value at t_a = 1/C_a(1/t) for a monic a, with the same shift.
    pub(crate) fn at_multiple(&self, a: &Polynomial, precision: usize) -> Result<Self> {
        let (ring, step) = (self.terms.ring(), period(self.base()));
        let norm = order_power(self.base(), a.len() - 1);
        let count = len_below(self.base(), self.shift, precision.div_ceil(norm));
        let terms = self.terms.truncated(count);
        if norm == 1 || terms.is_zero() || (self.shift == 0 && terms.len() == 1) {
            return Ok(Self { shift: self.shift, terms });
        }
        // t_a is t^|a| over a polynomial in s that starts with 1.
        let len = len_below(self.base(), self.shift * norm, precision);
        let mut below = ring.zeros(len);
        for (i, c) in carlitz(a).into_iter().enumerate() {
            if let Some(place) = below.get_mut((norm - order_power(self.base(), i)) / step) {
                *place = c;
            }
        }
        let place = Place::Finite(Poly::generator(ring));
        let series = |digits, precision| Series::new(&place, digits, 0, precision);
        let unit = series(Poly::new(ring, below), len as i64)?.inverse()?;
        let constant = |c: &Polynomial| series(Poly::constant(ring, c.clone()), EXACT);
        let constants = terms.coefficients().iter().map(constant).collect::<Result<Vec<_>, _>>()?;
        let point = unit.truncated(len.saturating_sub(norm).max(1) as i64)?.pow(&step.into())?;
        let sum = point.shifted(norm as i64)?.substitute_in(&constants)?.truncated(len as i64)?;
        let [terms, _] = sum.mul(&unit.pow(&self.shift.into())?)?.lift()?;
        Ok(Self { shift: self.shift * norm, terms }.lowered(self.shift, precision))
    }

    /// The precision that the image under T_P needs, to have this one.
    pub(crate) fn needed_for_hecke(prime: &Polynomial, precision: usize) -> usize {
        let norm = order_power(prime.ring(), prime.len() - 1);
        precision.saturating_sub(2).saturating_mul(norm).saturating_add(2).max(precision)
    }

    /// The image under T_P in a weight above 0, with the least shift of its type.
    ///
    /// It is P^(k−1)·f(t_P) + Σ_j t^(j+1)·ℓ(C_P(z)^j), where the linear form ℓ takes z^m to the coefficient of t^(m+1).
    pub(crate) fn hecke(
        &self,
        prime: &Polynomial,
        weight: &BigUint,
        precision: usize,
    ) -> Result<Self> {
        let (base, step) = (self.base(), period(self.base()));
        let (ring, shift) = (polynomials(base), self.shift % step);
        let mut terms = self.at_multiple(prime, precision)?.lowered(shift, precision).terms;
        if !terms.is_zero() {
            terms = terms.scaled(&ring.checked_pow(prime, &(weight - 1u8))?);
        }
        let all = self.lowered(shift, Self::needed_for_hecke(prime, precision)).terms;
        let values = &all.coefficients()[usize::from(shift == 0).min(all.len())..];
        let first = shift.checked_sub(1).unwrap_or(step - 1);
        let mut projections = Vec::from_iter((shift == 0).then(|| ring.zero()));
        Projector::new(prime, precision).project(
            values,
            first,
            precision.saturating_sub(1),
            &mut projections,
        );
        Ok(Self { shift, terms: terms + Poly::new(&ring, projections) })
    }
}

/// Applies a linear form to the powers of C_P(z), by the digits of their exponents. Each C_P^(p^k) has only deg P + 1 terms.
struct Projector {
    base: FiniteField,
    /// The coefficients of C_P^(p^k), for each k.
    powers: Vec<Vec<Polynomial>>,
    norm: usize,
}

impl Projector {
    fn new(prime: &Polynomial, count: usize) -> Self {
        let (base, mut powers, mut power) =
            (prime.ring().clone(), Vec::<Vec<Polynomial>>::new(), 1usize);
        let p = saturated(base.characteristic());
        while power.saturating_add(1) < count {
            let raised = |last: &Vec<Polynomial>| last.iter().map(|c| c.pow(p)).collect();
            powers.push(powers.last().map_or_else(|| carlitz(prime), raised));
            power = power.saturating_mul(p);
        }
        Self { norm: order_power(&base, prime.len() - 1), base, powers }
    }

    /// The form has these values at z^`first`, z^(`first` + q − 1), …, and is 0 at the other powers. This appends its values at
    /// the C_P^j with j below `count` and among those exponents.
    fn project(
        &self,
        values: &[Polynomial],
        first: usize,
        count: usize,
        found: &mut Vec<Polynomial>,
    ) {
        let (step, p) = (period(&self.base), saturated(self.base.characteristic()));
        if first >= count {
            return;
        }
        if count == 1 {
            return found.push(values.first().cloned().unwrap_or_else(|| Poly::zero(&self.base)));
        }
        interrupt::check();
        let level = (count - 1).ilog(p);
        let (power, factor) = (p.pow(level), &self.powers[level as usize]);
        let (mut values, mut first, mut count) = (std::borrow::Cow::Borrowed(values), first, count);
        loop {
            self.project(&values, first, count.min(power), found);
            count = count.saturating_sub(power);
            let next = (first + step - power % step) % step;
            if next >= count {
                return;
            }
            let len = len_below(&self.base, next, (count - 1) * self.norm + 1).min(values.len());
            let start = |i| (next + power * order_power(&self.base, i) - first) / step;
            let starts = Vec::from_iter((0..factor.len()).map(start));
            let value = |at: usize| {
                let terms = starts
                    .iter()
                    .zip(factor)
                    .filter_map(|(start, c)| Some(values.get(start + at)? * c));
                terms.fold(Poly::zero(&self.base), |sum, term| sum + term)
            };
            (values, first) = ((0..len).map(value).collect(), next);
        }
    }
}

//! Sums keep the least precision, and products and quotients the least relative precision.

use ff_core::{BigUint, Divisor, FiniteRing, Poly, PolyRing, Ring, Vector, interrupt};
use num_bigint::{BigInt, Sign};

use crate::coefficients::order_power;
use crate::series::{exponent, plus};
use crate::{Coefficients, EXACT, Error, Result, Series};

/// From this length on, a sum of two blocks takes longer than its call.
const LONG_STEP: usize = 256;

impl<R: Coefficients> Series<R> {
    pub(crate) fn check_place(&self, other: &Self) -> Result<()> {
        let is_alike = self.ring() == other.ring() && self.place() == other.place();
        is_alike.then_some(()).ok_or(Error::DifferentPlaces)
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.check_place(other)?;
        let [low, high] =
            if self.valuation() <= other.valuation() { [self, other] } else { [other, self] };
        let precision = self.precision().min(other.precision());
        if high.valuation() >= precision {
            return low.truncated(precision);
        }
        let raised = self.place().raised(high.unit(), high.valuation() - low.valuation())?;
        self.sibling(raised + low.unit(), low.valuation(), precision)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg())
    }

    /// The sum of this series and many others, in pairs, so that short ones stay cheap.
    pub fn add_all(&self, others: &[Self]) -> Result<Self> {
        match others.split_at(others.len() / 2) {
            (first, [middle, rest @ ..]) => self.add_all(first)?.add(&middle.add_all(rest)?),
            _ => Ok(self.clone()),
        }
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.check_place(other)?;
        let digits = self.relative_precision().min(other.relative_precision());
        let valuation = plus(self.valuation(), other.valuation())?;
        let (a, b) = (self.unit(), other.unit());
        let len = (digits as usize).min(a.len() + b.len());
        self.place().len(self.ring(), len.div_ceil(self.place().degree()) as i64)?;
        let product = match self.place().prime() {
            None => a.mul_range(b, 0..len),
            Some(_) => a * b,
        };
        self.sibling(product, valuation, plus(valuation, digits)?)
    }

    /// The inverse. It is an error if the first term is not a known unit, or the series is exact and has another term.
    pub fn inverse(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (unit, digits) = (self.unit(), self.relative_precision());
        let inverse = match self.place().prime() {
            _ if unit.len() == 1 => unit.inverse_series(1).ok(),
            _ if digits == EXACT => return Err(Error::NoPrecision),
            None => unit.inverse_series(self.place().len(self.ring(), digits)?).ok(),
            Some(prime) => {
                self.place().len(self.ring(), digits)?;
                inverse_at(unit, prime, digits as usize)
            }
        };
        let precision = plus(-self.valuation(), digits)?;
        self.sibling(inverse.ok_or(Error::NotInvertible)?, -self.valuation(), precision)
    }

    /// The quotient, with the errors of an [`inverse`](Self::inverse).
    pub fn div(&self, other: &Self) -> Result<Self> {
        let digits = if self.is_zero() { 1 } else { self.relative_precision() };
        self.mul(&other.truncated(plus(other.valuation(), digits)?)?.inverse()?)
    }

    /// The quotient by 1 − π^`step`, by sums alone. It is an error if the series is exact or `step` is 0.
    pub fn div_by_binomial(&self, mut step: usize) -> Result<Self> {
        let (ring, place) = (self.ring(), self.place());
        let digits = match (step, self.relative_precision()) {
            (0, _) => return Err(Error::DivisionByZero),
            (_, EXACT) => return Err(Error::NoPrecision),
            (_, digits) if step >= digits as usize => return Ok(self.clone()),
            (_, digits) => place.len(ring, digits)? / place.degree(),
        };
        // 1/(1 − y) = (1 + y)/(1 − y²). Once the step is long, each block adds to the next.
        let mut unit = self.unit().clone();
        while step < digits && (step < LONG_STEP || place.prime().is_some()) {
            unit = place.reduced(place.raised(&unit, step as i64)? + unit, digits as i64)?;
            step *= 2;
        }
        let mut sums = unit.padded(unit.len().max(digits));
        for at in (step..digits).step_by(step) {
            let block = sums.whole().clip(at - step..at.min(digits - step)).to_vector();
            ring.add_assign(&mut sums, at, block.whole());
        }
        self.sibling(Poly::new(ring, sums), self.valuation(), self.precision())
    }

    /// A power. A negative one has the errors of an [`inverse`](Self::inverse).
    pub fn pow(&self, exponent: &BigInt) -> Result<Self> {
        let factor = match exponent.sign() {
            Sign::NoSign => return Ok(self.constant(self.ring().one())),
            Sign::Minus => self.inverse()?,
            Sign::Plus => self.clone(),
        };
        // The first term is a plain power, whose size tells at once of one past the limits.
        let head = if self.precision() == EXACT { factor.unit().len() } else { 1 };
        let exponent = exponent.magnitude();
        PolyRing::new(self.ring(), "t").checked_pow(&factor.unit().truncated(head), exponent)?;
        (0..exponent.bits() - 1).rev().try_fold(factor.clone(), |power, bit| {
            interrupt::check();
            let square = power.mul(&power)?;
            if exponent.bit(bit) { square.mul(&factor) } else { Ok(square) }
        })
    }

    /// τ^`steps`, the power q^`steps`, which multiplies the precision. No more than `precision` is computed, so that q may be large.
    pub fn frobenius(&self, steps: usize, precision: i64) -> Result<Self> {
        let (base, place) = (self.ring().constants(), self.place());
        let step = order_power(base, steps);
        let times = |n: i64| match i128::from(n) * step as i128 {
            product if n == EXACT || (precision != EXACT && product >= precision.into()) => {
                Ok(precision)
            }
            product => exponent(product),
        };
        let (valuation, precision) = (times(self.valuation())?, times(self.precision())?);
        if valuation == precision {
            return self.sibling(Poly::zero(self.ring()), 0, precision);
        }
        let digits = plus(precision, -valuation)?;
        let unit = place.reduced(self.unit().clone(), (digits as usize).div_ceil(step) as i64)?;
        let len = (unit.len() - 1).saturating_mul(step) / place.degree();
        place.len(self.ring(), len.min(digits as usize) as i64)?;
        let power = match place.prime() {
            Some(prime) if len > digits as usize => {
                let modulus = prime.pow(digits as usize);
                let order: BigUint = base.order().pow(exponent(steps as i128)? as u32);
                Divisor::new(&modulus, modulus.len())?.pow(&unit, &order)
            }
            _ => R::twisted(&unit, steps)?.inflated(step),
        };
        self.sibling(power, valuation, precision)
    }

    /// Σ c_i·x^i for this x, by about 2√n full products if the c_i are short.
    pub fn substitute_in(&self, coefficients: &[Self]) -> Result<Self> {
        let (mut powers, width) =
            (vec![self.constant(self.ring().one())], coefficients.len().isqrt().max(1));
        while powers.len() <= width {
            powers.push(powers[powers.len() - 1].mul(self)?);
        }
        coefficients.chunks(width).try_rfold(self.constant(self.ring().zero()), |sum, block| {
            interrupt::check();
            let mut terms = block.iter().zip(&powers).map(|(c, power)| c.mul(power));
            terms.try_fold(sum.mul(&powers[width])?, |sum, term| sum.add(&term?))
        })
    }

    /// The value of this series in a variable at `x`, which has a positive valuation unless this one is exact.
    /// There is none otherwise, or at another place than the variable.
    pub fn compose(&self, x: &Self) -> Result<Option<Self>> {
        let is_exact = self.precision() == EXACT;
        let is_formal =
            matches!(self.place(), crate::Place::Finite(_)) && self.place().prime().is_none();
        if !is_formal || self.ring() != x.ring() || (!is_exact && x.valuation() <= 0) {
            return Ok(None);
        }
        let zero = x.constant(x.ring().zero());
        let times = |n: i64| match x.valuation() {
            EXACT if n <= 0 => Ok(n),
            v if v == EXACT || is_exact => Ok(EXACT),
            v => exponent(i128::from(v) * i128::from(n)),
        };
        if self.is_zero() {
            return zero.truncated(times(self.precision())?).map(Some);
        }
        let digits = times(self.relative_precision())?;
        let x = x.truncated(plus(x.valuation(), digits)?)?;
        let terms = self.unit().coefficients().whole().iter().map(|c| x.constant(c));
        let unit = x.substitute_in(&Vec::from_iter(terms))?.truncated(digits)?;
        unit.mul(&x.pow(&self.valuation().into())?).map(Some)
    }
}

/// The inverse modulo a power of a prime, by Newton's method.
fn inverse_at<R: Coefficients>(unit: &Poly<R>, prime: &Poly<R>, digits: usize) -> Option<Poly<R>> {
    if digits == 1 {
        return R::inverse_modulo(unit, prime);
    }
    let (half, modulus) = (digits.div_ceil(2), prime.pow(digits));
    let rough = inverse_at(&unit.rem(&prime.pow(half)).ok()?, prime, half)?;
    let error = (unit * &rough - Poly::one(unit.ring())).rem(&modulus).ok()?;
    (&rough - error * &rough).rem(&modulus).ok()
}

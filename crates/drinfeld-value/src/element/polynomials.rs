//! What polynomials have. The first methods serve Ore polynomials too.

use ff_core::{Divisor, FiniteField, Matrix, Poly, interrupt, limits};
use num_bigint::{BigInt, Sign};

use crate::engine::{Data, among, as_field_polys, as_polys};
use crate::error::{mismatch, undefined};
use crate::{Element, Error, Result, Ring, RingKind, Side};

/// Up to this many terms, a value at a polynomial comes by Horner's rule.
const HORNER_TERMS: usize = 4;

/// The most terms of a piece in a composition over F_q.
const PIECE_TERMS: usize = 64;

fn needs_field<T>(name: &str) -> Result<T> {
    undefined(format!("{name} needs coefficients in a field"))
}

/// f(g). One product of matrices gives its pieces, which are then joined in pairs.
fn composition(f: &Poly<FiniteField>, g: &Poly<FiniteField>) -> Poly<FiniteField> {
    let (base, len) =
        (f.ring(), f.len().clamp(1, PIECE_TERMS / g.len().max(1).isqrt().min(PIECE_TERMS)));
    let mut powers = Vec::from_iter(
        std::iter::successors(Some(Poly::one(base)), |power| Some(power * g)).take(len),
    );
    let mut stride = &powers[len - 1] * g;
    let (width, count) = (powers[len - 1].len().max(1), f.len().div_ceil(len).max(1));
    let powers = Matrix::from_rows(
        base,
        &Vec::from_iter(powers.drain(..).map(Poly::into_coefficients)),
        width,
    );
    let pieces =
        Matrix::new(base, count, len, f.padded(count * len)).expect("it is padded") * powers;
    let mut parts = Vec::from_iter((0..count).map(|i| Poly::new(base, pieces.row(i).to_vector())));
    while parts.len() > 1 {
        parts = parts
            .chunks(2)
            .map(|pair| {
                pair.get(1).map_or_else(|| pair[0].clone(), |high| high * &stride + &pair[0])
            })
            .collect();
        if parts.len() > 1 {
            stride = &stride * &stride;
        }
    }
    parts.swap_remove(0)
}

impl Element {
    /// The degree plus one of a polynomial or an Ore polynomial, and 0 for any other element.
    #[expect(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    pub fn len(&self) -> usize {
        self.data.len().unwrap_or(0)
    }

    /// The coefficient of a power. Panics if this is neither a polynomial nor an Ore polynomial.
    pub fn coefficient(&self, index: usize) -> Self {
        self.ring.released(self.data.coefficient(index))
    }

    /// The coefficients, from the constant term up.
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        (0..self.len()).map(|index| self.coefficient(index))
    }

    /// The coefficient of the highest power, or 0.
    pub fn leading_coefficient(&self) -> Self {
        self.coefficient(self.len().saturating_sub(1))
    }

    /// The terms of degree below `len`.
    pub fn truncated(&self, len: usize) -> Self {
        if let Data::Polys(f) = &self.data {
            return self.ring.element(f.truncated(len));
        }
        self.ring.wrap(
            self.ring
                .engine()
                .polynomial((0..len.min(self.len())).map(|i| self.data.coefficient(i))),
        )
    }

    /// The multiple by a constant on the left whose leading coefficient is 1.
    pub fn monic(&self) -> Result<Self> {
        self.leading_coefficient().inverse()?.mul(self)
    }

    /// The same polynomial over another ring.
    pub fn over(&self, base: &Ring) -> Result<Self> {
        self.ring
            .with_base(base)?
            .try_polynomial(self.coefficients().map(|c| base.convert_element(&c)))
    }

    /// The same polynomial in another variable.
    pub fn renamed(&self, name: &str) -> Result<Self> {
        let RingKind::Polynomials(base) = self.ring.kind() else {
            return mismatch("expected a polynomial");
        };
        Ok(base.polynomials(name)?.wrap(self.data.clone()))
    }

    /// The quotient and the remainder. An Ore polynomial is divided on the right.
    pub fn div_rem(&self, divisor: &Self) -> Result<[Self; 2]> {
        self.together(divisor, |f, g| {
            let (ring, a, b) = (&f.ring, &f.data, &g.data);
            if g.is_zero() {
                return Err(Error::DivisionByZero);
            }
            // No other division by a leading coefficient that is no unit has a result.
            if let (Data::Bivariate(a), Data::Bivariate(b)) = (a, b)
                && b.leading_coefficient().len() > 1
                && let Some(quotient) = poly_bivariate::exact_quotient(a, b)
            {
                return Ok([ring.element(quotient), ring.zero()]);
            }
            as_polys!((a, b), wrap => Ok(<[_; 2]>::from(a.div_rem(b)?).map(|x| ring.wrap(wrap(x)))), f.ore_div_rem(g, Side::Right))
        })
    }

    /// The exponent of a prime, by default of the variable, in a polynomial or a fraction. That of 0 is `None`.
    pub fn valuation(&self, prime: Option<&Self>) -> Result<Option<i64>> {
        if let Ok([above, below]) = self.fraction_parts() {
            return Ok(above.valuation(prime)?.zip(below.valuation(prime)?).map(|(a, b)| a - b));
        }
        let Some(prime) = prime.filter(|_| !self.is_zero()) else {
            return Ok(self.coefficients().position(|c| !c.is_zero()).map(|index| index as i64));
        };
        self.together(prime, |Self { data: f, .. }, prime @ Self { data: g, .. }| {
            if prime.len() < 2 {
                return undefined("the prime must not be constant");
            }
            as_polys!((f, g), _ => Ok(Some(f.without_powers_of(g)?.0 as i64)), mismatch("expected a polynomial"))
        })
    }

    /// The value at a point of any ring that meets that of the coefficients, which makes it a composition
    /// for a polynomial. A fraction gives the quotient of two values, and an Ore polynomial acts on its field.
    pub fn evaluate(&self, point: &Self) -> Result<Self> {
        let (f, base) = (&self.data, self.ring.base());
        match self.ring.kind() {
            RingKind::Fractions(_) => {
                let [above, below] = self.fraction_parts()?.map(|part| part.evaluate(point));
                above?.div(&below?)
            }
            RingKind::Ore { .. } => self.apply(point),
            RingKind::Polynomials(_) => match f {
                Data::Polys(f)
                    if point.ring == *base
                        || (point.ring.degree() < base.degree() && base.contains(&point.ring)) =>
                {
                    Ok(base.scalar(f.evaluate(&base.convert_element(point)?.to_scalar())))
                }
                Data::Polys(f)
                    if point.ring.base() == base && point.bare::<Poly<FiniteField>>().is_some() =>
                {
                    let inner = point.bare().expect("it is over F_q");
                    limits::check(
                        "the degree",
                        f.len().saturating_sub(1).saturating_mul(point.len().saturating_sub(1)),
                        4 * limits::MAX_DEGREE,
                    )?;
                    Ok(point.ring.element(composition(f, inner)))
                }
                _ if self.is_zero() => point.mul(&base.zero()),
                _ => Self::sum_of_powers(&Vec::from_iter(self.coefficients()), point),
            },
            RingKind::Finite | RingKind::Curve(_) | RingKind::Quotient(_) => {
                mismatch(format!("{} is no polynomial", self.brief()))
            }
        }
    }

    /// Σ c_i·`point`^i. Where powers grow, the two halves of the sum are found apart.
    pub fn sum_of_powers(coefficients: &[Self], point: &Self) -> Result<Self> {
        let horner = |part: &[Self]| {
            part.iter().try_rfold(point.ring.zero(), |sum, c| sum.mul(point)?.add(c))
        };
        if point.ring.is_finite() || coefficients.len() <= HORNER_TERMS {
            interrupt::check();
            return horner(coefficients);
        }
        let mut parts =
            coefficients.chunks(HORNER_TERMS).map(horner).collect::<Result<Vec<_>>>()?;
        ff_core::limits::check(
            "the degree",
            point.len().saturating_sub(1).saturating_mul(coefficients.len()),
            4 * ff_core::limits::MAX_DEGREE,
        )?;
        let mut power = point.pow(&HORNER_TERMS.into())?;
        loop {
            let join = |pair: &[Self]| {
                pair.get(1)
                    .map_or_else(|| Ok(pair[0].clone()), |high| high.mul(&power)?.add(&pair[0]))
            };
            parts = parts.chunks(2).map(join).collect::<Result<_>>()?;
            if parts.len() == 1 {
                return Ok(parts.swap_remove(0));
            }
            power = power.mul(&power)?;
        }
    }

    /// The derivative of a polynomial or a fraction.
    pub fn derivative(&self) -> Result<Self> {
        if let Ok([f, g]) = self.fraction_parts() {
            return f.derivative()?.mul(&g)?.sub(&f.mul(&g.derivative()?)?)?.div(&g.mul(&g)?);
        }
        let f = &self.data;
        as_polys!((f), wrap => Ok(self.ring.wrap(wrap(f.derivative()))), mismatch("expected a polynomial"))
    }

    /// The monic greatest common divisor. Over F_q\[T\] its leading coefficient is monic.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.together(other, |Self { ring, data: a }, Self { data: b, .. }| match (a, b) {
            (Data::Bivariate(a), Data::Bivariate(b)) => {
                Ok(ring.element(poly_bivariate::gcd(a, b)?))
            }
            (Data::RationalPolys(a), Data::RationalPolys(b)) => {
                Ok(ring.element(poly_bivariate::gcd_over_fractions(a, b)?))
            }
            _ => as_field_polys!((a, b), wrap => Ok(ring.wrap(wrap(a.gcd(b)))), needs_field("gcd")),
        })
    }

    /// The gcd d, and s and t with d = s·self + t·other.
    pub fn extended_gcd(&self, other: &Self) -> Result<[Self; 3]> {
        self.together(other, |Self { ring, data: a }, Self { data: b, .. }| {
            as_field_polys!((a, b), wrap => Ok(<[_; 3]>::from(a.extended_gcd(b)).map(|x| ring.wrap(wrap(x)))), needs_field("xgcd"))
        })
    }

    /// The least common multiple, which is monic as the [`gcd`](Self::gcd) is.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        match self.gcd(other)? {
            divisor if self.is_zero() || other.is_zero() => Ok(divisor.ring.zero()),
            divisor => match self.div_rem(&divisor)?[0].mul(other)? {
                Self { ring, data: Data::Bivariate(f) } => {
                    Ok(ring.element(poly_bivariate::normalized(f)))
                }
                multiple => multiple.monic(),
            },
        }
    }

    /// A power modulo another polynomial. It is an error if a negative one does not exist.
    pub fn pow_mod(&self, exponent: &BigInt, modulus: &Self) -> Result<Self> {
        fn power<R: ff_core::Ring>(
            f: &Poly<R>,
            exponent: &BigInt,
            modulus: &Poly<R>,
        ) -> Result<Poly<R>> {
            Ok(Divisor::new(modulus, modulus.len())?.pow(f, exponent.magnitude()))
        }
        let [_, mut factor] = self.div_rem(modulus)?;
        if exponent.sign() == Sign::Minus {
            let [divisor, inverse, _] = factor.extended_gcd(modulus)?;
            factor = if divisor.is_one() {
                inverse
            } else {
                return undefined("Impossible inverse modulo");
            };
        }
        factor.together(modulus, |Self { ring, data: f }, Self { data: m, .. }| {
            as_polys!((f, m), wrap => Ok(ring.wrap(wrap(power(f, exponent, m)?))), mismatch("expected a polynomial"))
        })
    }

    /// The resultant, over a field or over F_q\[T\].
    pub fn resultant(&self, other: &Self) -> Result<Self> {
        self.together(other, |Self { ring, data: a }, Self { data: b, .. }| {
            among!([Polys ExtensionPolys RationalPolys Bivariate] (a, b), wrap => {
                Ok(ring.wrap(wrap(Poly::constant(a.ring(), a.resultant(b)))).coefficient(0))
            }, needs_field("resultant"))
        })
    }

    /// The discriminant, over a field or over F_q\[T\].
    pub fn discriminant(&self) -> Result<Self> {
        let f = &self.data;
        among!([Polys ExtensionPolys RationalPolys Bivariate] (f), wrap => {
            Ok(self.ring.wrap(wrap(Poly::constant(f.ring(), f.discriminant()))).coefficient(0))
        }, needs_field("discriminant"))
    }
}

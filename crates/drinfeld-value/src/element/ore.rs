//! What Ore polynomials have. A side is where factors and divisors stand.

use drinfeld::OrePoly;
use ff_core::limits;

use crate::engine::{among, as_ore};
use crate::error::{mismatch, undefined};
use crate::{BigInt, Element, Error, Factorization, Result, RingKind, Side};

/// The results of a method of two Ore polynomials, in their ring.
macro_rules! of_pair {
    ($first:expr, $second:expr, |$f:ident, $g:ident| $results:expr) => {
        $first.together($second, |Element { ring, data: $f }, Element { data: $g, .. }| {
            as_ore!(($f, $g), wrap => Ok($results.map(|x| ring.wrap(wrap(x)))), mismatch("expected Ore polynomials"))
        })
    };
}

impl Element {
    /// The q and r with self = q·divisor + r, or on the left divisor·q + r.
    pub fn ore_div_rem(&self, divisor: &Self, side: Side) -> Result<[Self; 2]> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        of_pair!(self, divisor, |f, g| <[_; 2]>::from(f.div_rem(g, side)?))
    }

    /// The monic greatest common divisor.
    pub fn ore_gcd(&self, other: &Self, side: Side) -> Result<Self> {
        of_pair!(self, other, |f, g| [f.gcd(g, side)?]).map(|[gcd]| gcd)
    }

    /// The gcd d, and s and t with d = s·self + t·other, or on the left self·s + other·t.
    pub fn ore_extended_gcd(&self, other: &Self, side: Side) -> Result<[Self; 3]> {
        of_pair!(self, other, |f, g| <[_; 3]>::from(f.extended_gcd(g, side)?))
    }

    /// The monic polynomial of least degree that has both as factors.
    pub fn ore_lcm(&self, other: &Self, side: Side) -> Result<Self> {
        of_pair!(self, other, |f, g| [f.lcm(g, side)?]).map(|[lcm]| lcm)
    }

    /// The lcm m, and u and v with m = u·self = v·other, or on the left self·u = other·v.
    pub fn ore_extended_lcm(&self, other: &Self, side: Side) -> Result<[Self; 3]> {
        of_pair!(self, other, |f, g| <[_; 3]>::from(f.extended_lcm(g, side)?))
    }

    /// The first remainder of Euclid's algorithm whose degree is below `bound`, with its cofactors as in
    /// [`ore_extended_gcd`](Self::ore_extended_gcd).
    pub fn ore_partial_gcd(&self, other: &Self, bound: usize, side: Side) -> Result<[Self; 3]> {
        of_pair!(self, other, |f, g| <[_; 3]>::from(f.partial_extended_gcd(g, bound, side)?))
    }

    /// The remainder of a power by a modulus. It is an error if the exponent is negative.
    pub fn ore_pow_mod(&self, exponent: &BigInt, modulus: &Self, side: Side) -> Result<Self> {
        let Some(exponent) = exponent.to_biguint() else {
            return undefined(
                "the exponent of a power modulo an Ore polynomial must not be negative",
            );
        };
        if modulus.is_zero() {
            return Err(Error::DivisionByZero);
        }
        of_pair!(self, modulus, |f, g| [f.pow_mod(&exponent, g, side)?]).map(|[power]| power)
    }

    /// The polynomial with a power of the twist applied to each coefficient.
    pub fn ore_conjugate(&self, exponent: isize) -> Result<Self> {
        let f = &self.data;
        as_ore!((f), wrap => Ok(self.ring.wrap(wrap(f.conjugate(exponent)?))), mismatch("expected an Ore polynomial"))
    }

    /// The product by τ^`count` on the right, or for a negative count the quotient.
    pub fn ore_shifted(&self, count: isize) -> Result<Self> {
        let (f, steps) = (&self.data, count.unsigned_abs());
        as_ore!((f), wrap => Ok(self.ring.wrap(wrap(match count {
            ..0 => f.shifted_down(steps),
            _ => f.shifted_up(limits::check("the shift", steps, limits::MAX_DEGREE)?),
        }))), mismatch("expected an Ore polynomial"))
    }

    /// Σ c_i·X^(q^(si)) for Σ c_i·τ^i with the twist s, where `name` is X.
    /// It is an error if its degree is past the limits.
    pub fn additive_polynomial(&self, name: &str) -> Result<Self> {
        let RingKind::Ore { field, constants } = self.ring.kind() else {
            return mismatch("expected an Ore polynomial");
        };
        let power = |i: usize| {
            limits::check(
                "the degree",
                constants.order().pow((i * self.ring.twist()).min(64) as u32),
                limits::MAX_DEGREE,
            )
        };
        let mut terms = vec![field.zero(); power(self.len().saturating_sub(1))? + 1];
        for (i, c) in self.coefficients().enumerate() {
            terms[power(i)?] = c;
        }
        Ok(field.polynomials(name)?.polynomial(terms))
    }

    /// The value at a point of K or of an extension, or at a polynomial over an infinite K. Over a finite
    /// one SageMath twists only the coefficients of a polynomial, so the same call would have two values.
    pub(super) fn apply(&self, point: &Self) -> Result<Self> {
        if matches!(point.ring.kind(), RingKind::Polynomials(_))
            && !self.ring.base().contains(&point.ring)
            && !self.ring.base().is_finite()
            && point.len() > 1
        {
            let f = self.additive_polynomial(point.ring.name())?;
            return if *point == f.ring.generator() { Ok(f) } else { f.evaluate(point) };
        }
        if matches!(point.ring.kind(), RingKind::Ore { .. }) && point.len() > 1 {
            return mismatch("the point must be in the field of the coefficients");
        }
        of_pair!(self, point, |f, x| [OrePoly::constant(f.field(), f.evaluate(&x.coefficient(0))?)])
            .map(|[x]| x.coefficient(0))
    }

    pub(super) fn over_finite_field(&self) -> Result<(&OrePoly, &crate::Ring)> {
        match (self.bare(), self.ring.kind()) {
            (Some(f), RingKind::Ore { constants, .. }) => Ok((f, constants)),
            _ => undefined("this needs an Ore polynomial over a finite field K"),
        }
    }

    /// The reduced norm, a polynomial over F_q whose variable `name` is τ^n.
    pub fn reduced_norm(&self, name: &str) -> Result<Self> {
        let (f, constants) = self.over_finite_field()?;
        Ok(constants.polynomials(name)?.element(f.reduced_norm()?))
    }

    /// The reduced characteristic polynomial in `variable`, over the polynomials in `centre`, which is τ^n.
    pub fn reduced_charpoly(&self, variable: &str, centre: &str) -> Result<Self> {
        let (f, constants) = self.over_finite_field()?;
        Ok(constants.polynomials(centre)?.polynomials(variable)?.element(f.reduced_charpoly()?))
    }

    /// Irreducible factors whose product in this order is the polynomial. The first has its leading
    /// coefficient. They are not unique, but are the same in every run.
    pub fn ore_factors(&self) -> Result<Vec<Self>> {
        let factors =
            ore_factor::factor_ore(self.over_finite_field()?.0, &mut ff_core::Random::new(0))?;
        Ok(factors.into_iter().map(|f| self.ring.element(f)).collect())
    }

    /// The same as a unit and powers of monic factors.
    pub fn ore_factorization(&self) -> Result<Factorization> {
        let mut factors =
            if self.is_zero() { self.ore_factors() } else { self.monic()?.ore_factors() }?;
        factors.retain(|f| f.len() > 1);
        Ok(self.factorization_into(&factors))
    }

    pub(super) fn factorization_into(&self, monic: &[Self]) -> Factorization {
        let factors =
            monic.chunk_by(Self::eq).map(|run| (run[0].clone(), run.len() as i64)).collect();
        Factorization { unit: self.leading_coefficient(), factors }
    }
}

impl Element {
    /// The first `len` terms of a product of Ore polynomials, which is a composition of additive series.
    pub fn ore_mul_truncated(&self, other: &Self, len: usize) -> Result<Self> {
        let mut terms = self.coefficients().take(len).enumerate().filter(|(_, c)| !c.is_zero());
        terms.try_fold(self.ring.zero(), |sum, (i, c)| {
            let zeros = std::iter::repeat_n(self.ring.base().zero(), i);
            sum.add(&self.ring.polynomial(zeros.chain([c])).mul(&other.truncated(len - i))?)
        })
    }
}

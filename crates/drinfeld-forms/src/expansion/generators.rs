//! The expansions of g, h and E, from the lattice of the C_a(1/t).
//!
//! Let U be the Moore determinant of the λ_j = C_(T^j)(1/t) for j ≤ k, scaled to start with 1. It is the product of all C_a(1/t) with
//! a monic of degree at most k, so as k grows, h is t·U^(q²−1) by the product formula, and E is t²·h′/h. The coefficient of z^q in the
//! lattice's exponential, which gives g, is another minor over U^q. Each λ_j has only 2^j terms and q^(2k) is about the precision,
//! so the minors take only sums, and each generator takes a few products.
//!
//! With s = t^(q−1), the series g, h/t and E/t have only terms s^n·T^m in which q − 1 divides n − m, and they lie over F_p. Such a
//! term is held as x^(slot·n + (n − m)/(q − 1)). That respects products, so all arithmetic is on polynomials in x.

use std::sync::OnceLock;

use ff_core::{BigUint, FiniteField, FiniteRing, Poly, Ring, Vector, interrupt, limits};
use ff_runtime::parallel::get_or_build;

use crate::{Bivariate, Polynomial, Result, period, polynomials, saturated};

pub(crate) struct Generators {
    base: FiniteField,
    /// The terms in s, and the places in x that each has.
    len: usize,
    slot: usize,
    /// The most by which (m − n)/(q − 1) can pass 0.
    excess: usize,
    /// U, and the k of its lattice.
    moore: Polynomial,
    last: u32,
    g: OnceLock<Polynomial>,
}

impl Generators {
    /// For `len` ≥ 1 terms in s of monomials that have at most this power of g.
    pub(crate) fn new(base: &FiniteField, len: usize, power_of_g: usize) -> Result<Self> {
        let (step, excess) = (period(base), power_of_g.min(len - 1));
        let degree = step.saturating_mul(excess).saturating_add(len);
        limits::check("the degree in T of the expansion", degree, limits::MAX_DEGREE)?;
        limits::check_array(base, &[len, degree])?;
        let slot = (len - 1) / step + power_of_g.min(len) + 1;
        // The next λ changes U only from s^((q − 1)·q^(2k)) on.
        let is_enough = |&k: &u32| step.saturating_mul(power(base, 2 * k)) >= len;
        let (last, moore) =
            ((0..).find(is_enough).expect("it grows"), Poly::one(base.prime_field()));
        let mut generators =
            Self { base: base.clone(), len, slot, excess, moore, last, g: OnceLock::new() };
        generators.moore = generators.minor(&Vec::from_iter(0..=last), len);
        Ok(generators)
    }

    /// The number of places in x that some terms in s take.
    fn places(&self, len: usize) -> usize {
        (len - 1) * self.slot + (len - 1) / period(&self.base) + 1
    }

    /// The exponent of x in s^n·T^m, or one past all that are kept.
    fn place(&self, n: usize, m: usize) -> usize {
        if n > self.len.saturating_mul(2) {
            return self.places(self.len);
        }
        let extra = (n as i128 - m as i128) / period(&self.base) as i128;
        ((n * self.slot) as i128 + extra) as usize
    }

    /// The first `len` terms in s of the determinant of the λ_j^(q^r) for some increasing r, scaled to start with 1. It is
    /// expanded along its last column.
    fn minor(&self, rows: &[u32], len: usize) -> Polynomial {
        let (field, places) = (self.base.prime_field(), self.places(len));
        let (q_to, column) = (|n| power(&self.base, n), rows.len() as u32 - 1);
        if column == 0 {
            return Poly::one(field);
        }
        // The terms of λ_(j+1) are those of λ_j^q and of T·λ_j.
        let terms = (0..column).fold(vec![0usize], |terms, j| {
            let twisted = terms.iter().map(|place| place.saturating_mul(q_to(1)));
            twisted.chain(terms.iter().map(|place| place + self.place(q_to(j), 1))).collect()
        });
        let (mut sum, mut sign) = (field.zeros(0), field.one());
        for (i, &row) in rows.iter().enumerate().rev() {
            interrupt::check();
            // The later rows move to the left, which lowers the pole.
            let later = (i as u32..).zip(&rows[i + 1..]);
            let loss = |(j, &r)| q_to(j + row).saturating_mul(q_to(r - row) - 1);
            let shift = later.map(loss).fold(0, usize::saturating_add);
            if shift >= len {
                break;
            }
            let rest = self.minor(&[&rows[..i], &rows[i + 1..]].concat(), len - shift);
            let start =
                |term: &usize| term.saturating_mul(q_to(row)).saturating_add(self.place(shift, 0));
            for at in terms.iter().map(start).filter(|&at| at < places) {
                let part = rest.coefficients().whole().clip(0..places - at);
                let end = sum.len().max(at + part.len());
                field.resize(&mut sum, end);
                field.add_scaled(&mut sum, at, &sign, part);
            }
            sign = field.neg(&sign);
        }
        Poly::new(field, sum)
    }

    /// The first `places` terms of 1/U.
    fn inverse(&self, places: usize) -> Polynomial {
        self.moore.inverse_series(places).expect("it starts with 1")
    }

    /// g, which is 1 − (T^q − T)·s·β, where −s·β is the coefficient of z^q in the exponential.
    fn g(&self) -> &Polynomial {
        get_or_build(&self.g, || {
            let (one, places) = (Poly::one(self.moore.ring()), self.places(self.len));
            if self.len == 1 {
                return one;
            }
            let rows = Vec::from_iter([0].into_iter().chain(2..=self.last + 1));
            let q = power(&self.base, 1);
            let below = power_of_p(&self.inverse(places.div_ceil(q)), q, places);
            let beta = self.minor(&rows, self.len).mul_range(&below, 0..places);
            let times = |m| beta.shifted_up(self.place(1, m)).truncated(places);
            one - times(q) + times(1)
        })
    }

    /// E/t, which is 1 + s·U′/U.
    fn e(&self) -> Polynomial {
        let (field, places) = (self.moore.ring(), self.places(self.len));
        let mut derivative = field.zeros(self.len * self.slot);
        for n in 1..self.len {
            let term = self.moore.coefficients().whole().clip(n * self.slot..(n + 1) * self.slot);
            field.add_scaled(&mut derivative, n * self.slot, &field.integer(n as i64), term);
        }
        Poly::one(field) + Poly::new(field, derivative).mul_range(&self.inverse(places), 0..places)
    }

    /// The first `len` terms in s of g^a·(h/t)^b·(E/t)^c.
    pub(crate) fn monomial(&self, [a, b, c]: [&BigUint; 3], len: usize) -> Bivariate {
        let (places, e) = (self.places(len), (*c != BigUint::ZERO).then(|| self.e()));
        let mut factors = vec![(&self.moore, b * (self.base.order().pow(2) - 1u8))];
        factors.extend((*a != BigUint::ZERO).then(|| (self.g(), a.clone())));
        factors.extend(e.as_ref().map(|e| (e, c.clone())));
        let product = power_product(&factors, places);

        let (step, ring) = (period(&self.base), polynomials(&self.base));
        let coefficient = |n: usize| {
            let (first, last) = (n * self.slot - self.excess.min(n), n * self.slot + n / step);
            let part = product.coefficients().whole().clip(first..last + 1).to_vector();
            let part = Poly::new(product.ring(), part).reversed(last + 1 - first);
            let over_prime = part.inflated(step).shifted_up(n % step).inflated(self.base.degree());
            ring.poly(self.base.from_coordinates(over_prime.into_coefficients()))
        };
        Poly::from_coefficients(&ring, (0..len).map(coefficient))
    }
}

/// q^n, or the largest number.
fn power(base: &FiniteField, n: u32) -> usize {
    ff_series::order_power(base, n as usize)
}

/// The first `len` terms of a power of a polynomial over F_p, where the exponent is a power of p.
fn power_of_p(f: &Polynomial, exponent: usize, len: usize) -> Polynomial {
    f.truncated(len.div_ceil(exponent)).inflated(exponent.min(len))
}

/// The first `len` terms of a product of powers over F_p. All but the last digits of the exponents act on fewer terms.
fn power_product(factors: &[(&Polynomial, BigUint)], len: usize) -> Polynomial {
    let field = factors[0].0.ring();
    if len == 1 || factors.iter().all(|(_, exponent)| *exponent == BigUint::ZERO) {
        return Poly::one(field);
    }
    let p = field.characteristic();
    let higher = Vec::from_iter(factors.iter().map(|(f, exponent)| (*f, exponent / p)));
    let higher = power_product(&higher, len.div_ceil(saturated(p)));
    let digits = Vec::from_iter(factors.iter().map(|(f, exponent)| (*f, exponent % p)));
    let bits = digits.iter().map(|(_, digit)| digit.bits()).max().unwrap_or(0);
    let lower = (0..bits).rev().fold(Poly::one(field), |power: Polynomial, bit| {
        let set = digits.iter().filter(|(_, digit)| digit.bit(bit));
        set.fold(power.mul_range(&power, 0..len), |power, (f, _)| power.mul_range(f, 0..len))
    });
    lower.mul_range(&power_of_p(&higher, saturated(p), len), 0..len)
}

//! The expansions of g, h and E, from the lattice of the C_a(1/t).
//!
//! Adding λ to a space over F_q turns its exponential e into e − e^q/e(λ)^(q−1). With the basis λ_i = C_(T^i)(1/t), these
//! corrections shrink doubly exponentially, so n terms take O(log² n) products. The first two coefficients of e give
//! g and Δ. Then h = −h^q/Δ and E = −t²·Δ′/Δ.
//!
//! With s = t^(q−1), the series g, h/t and E/t have only terms s^n·T^m in which q − 1 divides n − m, and they lie over F_p. Such a
//! term is held as x^(slot·n + (n − m)/(q − 1)). That respects products, so all arithmetic is on polynomials in x.

use std::sync::OnceLock;

use ff_core::{BigUint, FiniteField, Poly, Ring, Vector, interrupt, limits};

use crate::{Bivariate, Polynomial, Result, period, polynomials, saturated};

pub(crate) struct Generators {
    base: FiniteField,
    /// The terms in s, and the places in x that each has.
    len: usize,
    slot: usize,
    /// The most by which (m − n)/(q − 1) can pass 0.
    excess: usize,
    g: Polynomial,
    /// −Δ/s.
    delta: Polynomial,
    inverse_delta: OnceLock<Polynomial>,
    h: OnceLock<Polynomial>,
}

impl Generators {
    /// For `len` ≥ 1 terms in s of monomials that have at most this power of g.
    pub(crate) fn new(base: &FiniteField, len: usize, power_of_g: usize) -> Result<Self> {
        let (step, excess) = (period(base), power_of_g.min(len - 1));
        let degree = step.saturating_mul(excess).saturating_add(len);
        limits::check("the degree in T of the expansion", degree, limits::MAX_DEGREE)?;
        limits::check_array(base, &[len, degree])?;
        let (one, slot) =
            (Poly::one(base.prime_field()), (len - 1) / step + power_of_g.min(len) + 1);
        let (inverse_delta, h) = Default::default();
        let (g, delta) = (one.clone(), one);
        let mut generators =
            Self { base: base.clone(), len, slot, excess, g, delta, inverse_delta, h };
        if len > 1 {
            generators.find_g_and_delta();
        }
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

    fn find_g_and_delta(&mut self) {
        let (step, places) = (period(&self.base), self.places(self.len));
        let (q, zero) = (step + 1, Poly::zero(self.base.prime_field()));
        let twisted = |f: &Polynomial, len: usize| power_of_p(f, q, len);
        let shifted = |f: &Polynomial, by: usize, len: usize| match len.checked_sub(by) {
            Some(rest) => f.truncated(rest).shifted_up(by),
            None => zero.clone(),
        };
        // The value of e at λ_j is ±u_j/(t·s^a_j), where u_j starts with 1. It is needed to fewer places as j grows.
        let (mut values, mut unit, mut pole) = (Vec::new(), Poly::one(zero.ring()), 0);
        let (mut order, mut last_pole) = (1usize, 0usize);
        while self.place(step.saturating_mul(last_pole), 0) < places {
            let len = places - self.place(step * last_pole, 0);
            values.push((unit.truncated(len), pole, len));
            unit = twisted(&unit, places) + shifted(&unit, self.place(order, 1), places);
            last_pole = last_pole.saturating_add(order.saturating_mul(order).saturating_mul(q));
            (pole, order) = (pole + order, order.saturating_mul(q));
        }
        // The coefficients of z^q and z^(q²) in e(z) are −s·β and s^(q+1)·γ.
        let (mut beta, mut gamma) = (zero.clone(), zero.clone());
        for i in 0..values.len() {
            interrupt::check();
            let (unit, pole, len) = values[i].clone();
            let inverse = unit.inverse_series(len.div_ceil(q)).expect("it starts with 1");
            let ratio = unit.mul_range(&twisted(&inverse, len), 0..len);
            gamma += ratio.mul_range(&twisted(&beta, len), 0..len).shifted_up(places - len);
            beta += ratio.shifted_up(places - len);
            for (other, other_pole, len) in &mut values[i + 1..] {
                let gain = step * (*other_pole - pole);
                *other = twisted(other, *len).mul_range(&ratio.truncated(*len), 0..*len)
                    - shifted(other, self.place(gain, 0), *len);
                *other_pole += gain;
            }
        }
        let times = |f: &Polynomial, n, m| shifted(f, self.place(n, m), places);
        let g = Poly::one(zero.ring()) - times(&beta, 1, q) + times(&beta, 1, 1);
        let last = times(&g.mul_range(&twisted(&beta, places), 0..places), step, 0);
        self.delta = beta - times(&gamma, q, q.saturating_mul(q)) + times(&gamma, q, 1) - last;
        self.g = g;
    }

    fn inverse_delta(&self) -> &Polynomial {
        let inverse =
            || self.delta.inverse_series(self.places(self.len)).expect("it starts with 1");
        ff_runtime::parallel::get_or_build(&self.inverse_delta, inverse)
    }

    /// h/t, which is its own power q over −Δ/s.
    fn h(&self) -> &Polynomial {
        fn root(inverse: &Polynomial, q: usize, len: usize) -> Polynomial {
            if len == 1 {
                return Poly::one(inverse.ring());
            }
            power_of_p(&root(inverse, q, len.div_ceil(q)), q, len).mul_range(inverse, 0..len)
        }
        let build = || root(self.inverse_delta(), period(&self.base) + 1, self.places(self.len));
        ff_runtime::parallel::get_or_build(&self.h, build)
    }

    /// E/t, which is 1 + s·D′/D for D = −Δ/s.
    fn e(&self) -> Polynomial {
        let (field, places) = (self.delta.ring(), self.places(self.len));
        let mut derivative = field.zeros(self.len * self.slot);
        for n in 1..self.len {
            let term = self.delta.coefficients().whole().clip(n * self.slot..(n + 1) * self.slot);
            field.add_scaled(&mut derivative, n * self.slot, &field.integer(n as i64), term);
        }
        Poly::one(field) + Poly::new(field, derivative).mul_range(self.inverse_delta(), 0..places)
    }

    /// The first `len` terms in s of g^a·(h/t)^b·(E/t)^c.
    pub(crate) fn monomial(&self, [a, b, c]: [&BigUint; 3], len: usize) -> Bivariate {
        let (step, places) = (BigUint::from(period(&self.base)), self.places(len));
        let (deltas, rest) = (b / &step, b % &step);
        let e = (*c != BigUint::ZERO).then(|| self.e());
        let mut factors = vec![(&self.g, a.clone())];
        factors.push(if rest == BigUint::ZERO {
            (&self.delta, deltas)
        } else {
            (self.h(), b.clone())
        });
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

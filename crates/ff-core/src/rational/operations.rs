//! F_q(z) as a [`Ring`]. Sums and products cancel before they multiply (Henrici 1956), so gcds are
//! taken of the operands and never of the larger results.

use std::ops::Range;

use ff_ring::text;
use ff_ring::text::{Evaluator, InRing, Term};

use super::{Fraction, RationalField};
use crate::{BigUint, Field, FiniteField, Poly, PolyRing, Result, Ring, Slice, Vector};

type Polynomial = Poly<FiniteField>;

/// How many times its own size a product may take up when each coefficient gets the room of the longest.
const MAX_PADDING: usize = 16;

/// The gcd of `a` and a monic `b`, and both divided by it.
fn cancel(a: Polynomial, b: Polynomial) -> [Polynomial; 3] {
    let common = if b.is_one() || a.len() == 1 { Poly::one(a.ring()) } else { a.gcd(&b) };
    if common.is_one() {
        return [common, a, b];
    }
    let [a, b] = [a, b].map(|x| x / &common);
    [common, a, b]
}

impl Ring for RationalField {
    type Elem = Fraction;
    type Vector = Vec<Fraction>;

    fn zero(&self) -> Fraction {
        self.constant(self.constants.zero())
    }

    fn one(&self) -> Fraction {
        self.constant(self.constants.one())
    }

    fn natural(&self, value: &BigUint) -> Fraction {
        self.constant(self.constants.natural(value))
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b } else { a }.clone();
        }
        if a.denominator.len() == 1 && b.denominator.len() == 1 {
            return self.polynomial(self.numerator(a) + self.numerator(b));
        }
        let [common, a_rest, b_rest] = cancel(self.denominator(a), self.denominator(b));
        let sum = self.numerator(a) * &b_rest + self.numerator(b) * &a_rest;
        let [_, sum, common] = cancel(sum, common);
        Fraction::in_lowest_terms(sum, common * a_rest * b_rest)
    }

    fn sub(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction::in_lowest_terms(-self.numerator(a), self.denominator(a))
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        let [_, a_above, b_below] = cancel(self.numerator(a), self.denominator(b));
        let [_, b_above, a_below] = cancel(self.numerator(b), self.denominator(a));
        Fraction::in_lowest_terms(a_above * b_above, a_below * b_below)
    }

    fn inverse(&self, a: &Fraction) -> Option<Fraction> {
        let numerator = self.numerator(a);
        let scale = self.constants.inverse(&numerator.leading_coefficient())?;
        Some(Fraction::in_lowest_terms(
            self.denominator(a).scaled(&scale),
            numerator.scaled(&scale),
        ))
    }

    /// Without denominators it is one product over F_q.
    fn convolve(
        &self,
        a: Slice<'_, Vec<Fraction>>,
        b: Slice<'_, Vec<Fraction>>,
        range: Range<usize>,
    ) -> Vec<Fraction> {
        let operands = [a, b].map(|x| x.clip(0..range.end).as_slice());
        let all = || operands.iter().copied().flatten();
        let sizes = || all().map(|c| c.numerator.len() + 1);
        let padded = sizes().max().unwrap_or(0) * sizes().count();
        if all().all(|c| c.denominator.len() == 1) && padded <= MAX_PADDING * sizes().sum::<usize>()
        {
            let [a, b] = operands.map(|x| Vec::from_iter(x.iter().map(|c| self.numerator(c))));
            let product = PolyRing::new(&self.constants, "z").convolve(a.whole(), b.whole(), range);
            return product.into_iter().map(|c| self.polynomial(c)).collect();
        }
        let [a, b] = operands.map(|x| Poly::new(self, x.to_vec()));
        a.mul_karatsuba(&b).shifted_down(range.start).padded(range.len())
    }

    fn kernels(&self) -> &impl ff_ring::kernels::Kernels<Self> {
        self
    }

    fn zeros(&self, len: usize) -> Vec<Fraction> {
        ff_runtime::memory::collect(std::iter::repeat_n(self.zero(), len))
    }

    fn format(&self, a: &Fraction) -> String {
        let parts = [&a.numerator, &a.denominator];
        let [above, below] =
            parts.map(|part| text::format_polynomial(&self.constants, part, &self.variable));
        let bracketed = |text: String| if text.contains('+') { format!("({text})") } else { text };
        if below == "1" { above } else { format!("{}/{}", bracketed(above), bracketed(below)) }
    }

    fn symbols(&self) -> Vec<String> {
        self.constants.symbols().into_iter().chain([self.variable.to_string()]).collect()
    }

    fn symbol(&self, name: &str) -> Option<Fraction> {
        let constant = || self.constants.symbol(name).map(|c| self.constant(c));
        if name == &*self.variable { Some(self.generator()) } else { constant() }
    }

    /// In SageMath this field is that of the fractions of F_q\[T\].
    fn alias(&self, name: &str) -> Option<String> {
        match name {
            "T" | "K.1" => Some(self.variable.to_string()),
            _ if text::is_magma_name(name) => None,
            _ => self.constants.alias(name),
        }
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.len == 0
    }

    fn pow(&self, a: &Fraction, exponent: &BigUint) -> Fraction {
        let polys = PolyRing::new(&self.constants, "z");
        let [above, below] = [self.numerator(a), self.denominator(a)];
        Fraction::in_lowest_terms(polys.pow(&above, exponent), polys.pow(&below, exponent))
    }

    fn checked_pow(&self, a: &Fraction, exponent: &BigUint) -> Result<Fraction> {
        text::check_degree(&self.constants, exponent * a.height())?;
        Ok(self.pow(a, exponent))
    }

    fn evaluate_terms(&self, terms: &[Term<'_>]) -> Result<Fraction> {
        let (monomials, others) =
            text::read_monomials(&self.constants, &self.variable, usize::MAX, terms)?;
        let polynomial = self.polynomial(Poly::new(&self.constants, monomials));
        Ok(self.add(&polynomial, &text::evaluate(&Bounded(InRing(self)), &others)?))
    }
}

impl Field for RationalField {}

/// Evaluates text, and stops when a sum or a product has grown past the limits.
struct Bounded<'a>(InRing<'a, RationalField>);

impl Bounded<'_> {
    fn checked(&self, value: Fraction) -> Result<Fraction> {
        text::check_degree(&self.0.0.constants, value.height()).map(|_| value)
    }
}

impl Evaluator for Bounded<'_> {
    type Value = Fraction;

    fn natural(&self, value: &BigUint) -> Fraction {
        self.0.natural(value)
    }

    fn symbol(&self, name: &str) -> Option<Fraction> {
        self.0.symbol(name)
    }

    fn symbols(&self) -> Vec<String> {
        self.0.symbols()
    }

    fn group(&self, terms: &[Term<'_>]) -> Result<Fraction> {
        self.0.group(terms)
    }

    fn add(&self, a: Fraction, b: Fraction, negative: bool) -> Result<Fraction> {
        self.checked(self.0.add(a, b, negative)?)
    }

    fn mul(&self, a: Fraction, b: Fraction) -> Result<Fraction> {
        self.checked(self.0.mul(a, b)?)
    }

    fn pow(&self, a: Fraction, exponent: &BigUint) -> Result<Fraction> {
        self.0.pow(a, exponent)
    }

    fn inverse(&self, a: Fraction) -> Result<Fraction> {
        self.0.inverse(a)
    }
}

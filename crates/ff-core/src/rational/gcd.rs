//! Gcds in F_q(z)\[X\]. Euclid's algorithm would spend its time on the gcds of ever larger fractions. Most
//! pairs are coprime at some value of z, and the others take subresultants, whose divisions are exact
//! (Collins 1967; Brown and Traub 1971).

use ff_ring::kernels::Kernels;

use super::{Fraction, RationalField};
use crate::{FiniteField, FiniteRing, Poly, PolyRing, Random, Ring};

type Polynomial = Poly<FiniteField>;
type Bivariate = Poly<PolyRing<FiniteField>>;

/// The values of z at which a pair is tried.
const POINTS: usize = 3;

impl Kernels<Self> for RationalField {
    fn short_gcd(&self, a: &Vec<Fraction>, b: &Vec<Fraction>) -> Option<Vec<Fraction>> {
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if b.len() <= 2 {
            return None;
        }
        let [a, b] = [a, b].map(|poly| self.without_denominators(poly));
        let gcd = if are_coprime_at_a_point(&a, &b) {
            Poly::one(a.ring())
        } else {
            last_subresultant(a, b)
        };
        Some(gcd.into_coefficients().into_iter().map(|c| self.polynomial(c)).collect())
    }
}

impl RationalField {
    /// The least common multiple of the denominators.
    pub fn common_denominator<'a>(
        &self,
        all: impl IntoIterator<Item = &'a Fraction>,
    ) -> Poly<FiniteField> {
        let lcm = |multiple: Polynomial, next: Polynomial| &next / next.gcd(&multiple) * multiple;
        all.into_iter().map(|c| self.denominator(c)).fold(Poly::one(&self.constants), lcm)
    }

    /// The polynomial with these coefficients, times their [`common_denominator`](Self::common_denominator).
    pub fn without_denominators(&self, poly: &[Fraction]) -> Poly<PolyRing<FiniteField>> {
        let multiple = self.common_denominator(poly);
        let cleared = poly.iter().map(|c| &multiple / self.denominator(c) * self.numerator(c));
        Poly::new(&PolyRing::new(&self.constants, "T"), cleared.collect())
    }
}

/// A common factor keeps its degree wherever the leading coefficient of `a` is not zero.
fn are_coprime_at_a_point(a: &Bivariate, b: &Bivariate) -> bool {
    let (base, mut random) = (a.ring().base(), Random::new(0));
    (0..POINTS).any(|_| {
        let point = base.random(&mut random);
        let [first, second] = [a, b].map(|poly| poly.map(base, |c| c.evaluate(&point)));
        first.len() == a.len() && first.gcd(&second).is_one()
    })
}

/// A multiple of the gcd by a polynomial in z, for an `a` that is at least as long as `b`.
fn last_subresultant(mut a: Bivariate, mut b: Bivariate) -> Bivariate {
    let ring = a.ring().clone();
    let (mut lead, mut scale) = (ring.one(), ring.one());
    loop {
        let (drop, top) = (a.len() - b.len(), b.leading_coefficient());
        for shift in (0..=drop).rev() {
            ff_runtime::interrupt::check();
            a = a.scaled(&top) - b.scaled(&a.coefficient(shift + b.len() - 1)).shifted_up(shift);
        }
        if a.len() <= 1 {
            return if a.is_zero() { b } else { Poly::one(&ring) };
        }
        let divisor = lead * scale.pow(drop);
        (a, b) = (b, a.map(&ring, |c| c / &divisor));
        scale = top.pow(drop) * &scale / scale.pow(drop);
        lead = top;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The extended gcd does not take this kernel. Sparse factors give steps that drop several degrees.
    #[test]
    fn the_gcd_is_that_of_euclid() {
        let mut random = Random::new(1);
        for q in [2, 3, 4, 65537].into_iter().cycle().take(80) {
            let field = RationalField::new(FiniteField::new(q).unwrap(), "z").unwrap();
            let mut poly = |len| {
                let mut part = |len| Poly::random(&field.constants, random.below(len), &mut random);
                let mut fraction =
                    || field.fraction(&part(3), &part(3)).unwrap_or_else(|_| field.zero());
                Poly::new(
                    &field,
                    Vec::from_iter((0..len).map(|_| fraction()).chain([field.generator()])),
                )
            };
            let common = poly(q % 3);
            let (a, b) = (poly(5) * &common, poly(3) * &common);
            assert_eq!(a.gcd(&b), a.extended_gcd(&b).0);
        }
    }
}

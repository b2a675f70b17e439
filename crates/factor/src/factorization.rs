//! The result of factoring, its order and its printed form.

use std::hash::{Hash, Hasher};
use std::{cmp::Ordering, fmt};

use ff_core::{Element, FiniteField, Poly, Ring, Scalar, Vector};

use crate::Polynomial;

/// A unit times a product of powers of coprime monic polynomials.
///
/// As in SageMath, the factors are ordered by degree, by multiplicity, and then by their coefficients
/// from the top. Elements of F_(p^k) compare as the numbers whose digits in base p are their
/// coordinates.
///
/// ```
/// use factor::{FiniteField, Poly, factor};
///
/// let poly = Poly::parse(&FiniteField::new(3)?, "2*x^9 + x^3")?;
/// assert_eq!(factor(&poly)?.product(), poly);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<R: Ring = FiniteField> {
    unit: Element<R>,
    factors: Vec<(Poly<R>, usize)>,
}

/// For polynomials of one degree.
pub fn compare(a: &Polynomial, b: &Polynomial) -> Ordering {
    let digits = |c: &Scalar| a.ring().digits(c).into_iter().rev();
    let pairs = a.coefficients().whole().iter().zip(b.coefficients().whole().iter());
    let difference = pairs.rev().find(|(x, y)| x != y);
    difference.as_ref().map_or(Ordering::Equal, |(x, y)| digits(x).cmp(digits(y)))
}

impl Factorization {
    /// `poly` as its leading coefficient times these factors, which come in any order.
    pub(crate) fn new(poly: &Polynomial, factors: Vec<(Polynomial, usize)>) -> Self {
        Self::sorted(poly, factors, compare)
    }
}

impl<R: Ring> Factorization<R> {
    /// Takes all monic factors of `poly`, and the order of those of one degree.
    #[doc(hidden)]
    pub fn sorted(
        poly: &Poly<R>,
        factors: Vec<(Poly<R>, usize)>,
        compare: impl Fn(&Poly<R>, &Poly<R>) -> Ordering,
    ) -> Self {
        let mut factors: Vec<_> = factors
            .into_iter()
            .map(|(factor, multiplicity)| (factor.with_variable(poly.variable()), multiplicity))
            .collect();
        factors.sort_by(|a, b| {
            (a.0.len(), a.1).cmp(&(b.0.len(), b.1)).then_with(|| compare(&a.0, &b.0))
        });
        Self { unit: poly.ring().element(poly.leading_coefficient()), factors }
    }

    /// The leading coefficient.
    pub fn unit(&self) -> &Element<R> {
        &self.unit
    }

    /// The monic factors with their multiplicities.
    pub fn factors(&self) -> &[(Poly<R>, usize)] {
        &self.factors
    }

    /// The polynomial that was factored.
    pub fn product(&self) -> Poly<R> {
        let powers = self.factors.iter().map(|(factor, multiplicity)| factor.pow(*multiplicity));
        product(self.unit.ring(), powers.collect()).scaled(self.unit.value())
    }

    /// The text as SageMath prints it, in a variable of any name.
    pub fn format(&self, variable: &str) -> String {
        let field = self.unit.ring();
        let is_monic = *self.unit.value() == field.one();
        match &self.factors[..] {
            [] => return self.unit.to_string(),
            [(factor, 1)] if is_monic => return factor.format(variable),
            _ => {}
        }
        let powers = self.factors.iter().map(|(factor, multiplicity)| {
            let text = factor.format(variable);
            let base = if text == variable { text } else { format!("({text})") };
            if *multiplicity == 1 { base } else { format!("{base}^{multiplicity}") }
        });
        let unit = (!is_monic).then(|| format!("({})", self.unit));
        unit.into_iter().chain(powers).collect::<Vec<_>>().join(" * ")
    }
}

/// The product of many polynomials, by a balanced tree.
pub fn product<R: Ring>(field: &R, mut polys: Vec<Poly<R>>) -> Poly<R> {
    if polys.len() <= 1 {
        return polys.pop().unwrap_or_else(|| Poly::one(field));
    }
    let upper = polys.split_off(polys.len() / 2);
    product(field, polys) * product(field, upper)
}

impl<R: Ring> Hash for Factorization<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.unit, &self.factors).hash(state);
    }
}

impl<R: Ring> IntoIterator for Factorization<R> {
    type Item = (Poly<R>, usize);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.factors.into_iter()
    }
}

impl<R: Ring> fmt::Display for Factorization<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.format(self.factors.first().map_or("x", |(factor, _)| factor.variable())))
    }
}

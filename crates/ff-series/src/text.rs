//! Series over F_q as text in T, and back.

use std::fmt;

use ff_core::text::{Base, Factor, Term, read_expression};
use ff_core::{FiniteField, Poly, RationalField, Ring, Vector};

use crate::series::{exponent, plus};
use crate::{EXACT, Error, Place, Result, Series};

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (base, mut terms) = (self.ring(), Vec::new());
        let bracketed = |text: String| if text.contains(' ') { format!("({text})") } else { text };
        let error = match self.place() {
            Place::Infinity => {
                let digits = self.unit().coefficients().whole().iter().zip(0..);
                for (c, i) in digits.filter(|(c, _)| !base.is_zero(c)) {
                    let power = match -self.valuation() - i {
                        0 => None,
                        1 => Some("T".to_owned()),
                        n => Some(format!("T^{n}")),
                    };
                    terms.push(match (base.format(&c), power) {
                        (c, None) => c,
                        (c, Some(power)) if c == "1" => power,
                        (c, Some(power)) => format!("{}*{power}", bracketed(c)),
                    });
                }
                format!("T^{}", -self.precision())
            }
            Place::Finite(prime) => {
                let [above, below] = self.lift().map_err(|_| fmt::Error)?.map(|f| f.format("T"));
                terms.extend((!self.is_zero()).then(|| match below.as_str() {
                    "1" => above,
                    _ => format!("{}/{}", bracketed(above), bracketed(below)),
                }));
                format!("{}^{}", bracketed(prime.format("T")), self.precision())
            }
        };
        terms.extend((self.precision() != EXACT).then(|| format!("O({error})")));
        f.write_str(&if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") })
    }
}

impl Series {
    /// A series as it prints: a sum of fractions in `T`, and then `O(T^-N)` or `O(v^N)` for a prime v.
    pub fn parse(base: &FiniteField, text: &str) -> Result<Self> {
        let field = RationalField::new(base, "T")?;
        let (known, error) = text.rsplit_once('O').ok_or(Error::NoErrorTerm)?;
        let (place, precision) = error_term(&field, error)?;
        let zero = Self::new(&place, Poly::zero(base), 0, precision)?;
        let Some(known) = known.trim_end().strip_suffix('+') else {
            return if known.trim().is_empty() { Ok(zero) } else { Err(Error::NoErrorTerm) };
        };
        // Powers of T are only shifts, so that a long sum of them takes no gcd.
        let is_shift = |factor: &&Factor| {
            place == Place::Infinity && matches!(&factor.base, Base::Symbol(name) if name == "T")
        };
        let term = |term: &Term<'_>| {
            let (powers, rest): (Vec<_>, Vec<_>) = term.factors.iter().partition(is_shift);
            let degree = powers.into_iter().try_fold(0, |sum, factor| plus(sum, small(factor)?))?;
            let rest = Vec::from_iter(rest.into_iter().cloned());
            let x = field.evaluate_terms(&[Term { factors: &rest, ..*term }])?;
            let (above, below) = (field.numerator(&x), field.denominator(&x));
            Self::of_fraction(&place, &above, &below, plus(precision, degree)?)?.shifted(-degree)
        };
        let expression = read_expression(&field, known)?;
        zero.add_all(&expression.terms().iter().map(term).collect::<Result<Vec<_>>>()?)
    }
}

fn small(factor: &Factor) -> Result<i64> {
    exponent(i128::try_from(&factor.exponent).unwrap_or(i128::MAX))
}

/// The place and the precision of `(T^-N)`, `(1/T^N)` or `(v^N)`.
fn error_term(field: &RationalField, text: &str) -> Result<(Place, i64)> {
    let inner = text.trim().strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    let expression = read_expression(field, inner.ok_or(Error::NoErrorTerm)?)?;
    let terms = expression.terms();
    let (factors, power) = match terms[..] {
        [Term { factors: [ones @ .., last], .. }]
            if ones.iter().all(|one| matches!(one.base, Base::Integer(_))) =>
        {
            let mut bare = last.clone();
            bare.exponent = 1.into();
            (vec![bare], small(last)?)
        }
        _ => return Err(Error::NoErrorTerm),
    };
    let v = field.evaluate_terms(&[Term { negative: false, factors: &factors }])?;
    let prime = field.numerator(&v).monic().with_variable("T");
    if v == field.generator() && power <= 0 {
        return Ok((Place::Infinity, -power));
    }
    let is_prime = field.denominator(&v).is_one() && modcomp::is_irreducible(&prime);
    is_prime.then_some((Place::Finite(prime), power)).ok_or(Error::NotPrime)
}

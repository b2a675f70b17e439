//! Polynomials from text.

use poly_syntax::{Expression, Term};

use super::Poly;
use crate::text::{self, Evaluator};
use crate::{BigUint, Error, Result, Ring, limits};

struct PolyEvaluator<'a, R> {
    ring: &'a R,
    variable: &'a str,
}

impl<R: Ring> Evaluator for PolyEvaluator<'_, R> {
    type Value = Poly<R>;

    fn natural(&self, value: &BigUint) -> Poly<R> {
        Poly::constant(self.ring, self.ring.natural(value))
    }

    fn symbol(&self, name: &str) -> Option<Poly<R>> {
        let constant = || self.ring.symbol(name).map(|c| Poly::constant(self.ring, c));
        if name == self.variable { Some(Poly::generator(self.ring)) } else { constant() }
    }

    fn symbols(&self) -> Vec<String> {
        self.ring.symbols().into_iter().chain([self.variable.to_owned()]).collect()
    }

    fn group(&self, terms: &[Term<'_>]) -> Result<Poly<R>> {
        Poly::from_terms(self.ring, self.variable, terms)
    }

    fn add(&self, a: Poly<R>, b: Poly<R>, negative: bool) -> Result<Poly<R>> {
        Ok(if negative { a - b } else { a + b })
    }

    fn mul(&self, a: Poly<R>, b: Poly<R>) -> Result<Poly<R>> {
        text::check_degree(self.ring, (a.len() + b.len()).saturating_sub(2))?;
        Ok(a * b)
    }

    fn pow(&self, a: Poly<R>, exponent: &BigUint) -> Result<Poly<R>> {
        let degree = a.degree().unwrap_or(0);
        let result_degree = text::check_degree(self.ring, exponent * degree)?;
        if a.truncated(degree).is_zero() {
            let coefficient = self.ring.checked_pow(&a.leading_coefficient(), exponent)?;
            return Ok(Poly::monomial(self.ring, coefficient, result_degree));
        }
        Ok(a.pow(result_degree / degree))
    }

    fn inverse(&self, a: Poly<R>) -> Result<Poly<R>> {
        if a.len() > 1 {
            return Err(text::not_invertible(a.format(self.variable)));
        }
        Ok(Poly::constant(self.ring, text::unit_inverse(self.ring, &a.coefficient(0))?))
    }
}

/// Over a ring of polynomials or fractions, the degrees in several variables multiply, and no check
/// of one of them sees that.
fn check_dense_size<R: Ring>(ring: &R, variable: &str, terms: &[Term<'_>]) -> Result<()> {
    let symbols = ring.symbols();
    if symbols.is_empty() {
        return Ok(());
    }
    let outer = text::degree_bound(terms, variable).saturating_add(1);
    let check = |symbols: &mut dyn Iterator<Item = &String>| {
        let lens = symbols.map(|symbol| text::degree_bound(terms, symbol).saturating_add(1));
        let Some(inner) = lens.reduce(usize::saturating_mul) else { return Ok(0) };
        limits::check("the product of the degrees", outer.saturating_mul(inner), limits::MAX_TERMS)
    };
    // The generator of a finite field has powers of any exponent.
    let grows = |symbol: &&String| {
        ring.symbol(symbol).is_some_and(|x| ring.checked_pow(&x, &u32::MAX.into()).is_err())
    };
    check(&mut symbols.iter()).or_else(|_| check(&mut symbols.iter().filter(grows))).map(drop)
}

impl<R: Ring> Poly<R> {
    /// Reads an expression, or a list of coefficients `[c_0, c_1, …]`. The variable is the first
    /// symbol that the ring does not have.
    pub fn parse(ring: &R, text: &str) -> Result<Self> {
        Ok(Self::parse_named(ring, text)?.0)
    }

    /// As [`parse`](Self::parse), and also gives the name of the variable if the text has one.
    pub fn parse_named(ring: &R, text: &str) -> Result<(Self, Option<String>)> {
        if let Some(coefficients) = text::read_list(ring, text)? {
            return Ok((Self::new(ring, coefficients), None));
        }
        let expression = Expression::parse(text)?;
        let variable = text::free_symbol(ring, &expression).map(str::to_owned);
        Ok((Self::from_expression(ring, variable.as_deref().unwrap_or(""), expression)?, variable))
    }

    /// As [`parse`](Self::parse), in a given variable.
    pub fn parse_in(ring: &R, variable: &str, text: &str) -> Result<Self> {
        if ring.symbol(variable).is_some() {
            return Err(Error::NameInUse(variable.to_owned()));
        }
        match text::read_list(ring, text)? {
            Some(coefficients) => Ok(Self::new(ring, coefficients)),
            None => Self::from_expression(ring, variable, Expression::parse(text)?),
        }
    }

    fn from_expression(ring: &R, variable: &str, mut expression: Expression) -> Result<Self> {
        expression.split_symbols(&PolyEvaluator { ring, variable }.symbols());
        Self::from_terms(ring, variable, &expression.terms())
    }

    pub(super) fn from_terms(ring: &R, variable: &str, terms: &[Term<'_>]) -> Result<Self> {
        check_dense_size(ring, variable, terms)?;
        let (monomials, others) = text::read_monomials(ring, variable, usize::MAX, terms)?;
        Ok(Self::new(ring, monomials) + text::evaluate(&PolyEvaluator { ring, variable }, &others)?)
    }
}

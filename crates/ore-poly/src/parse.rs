//! Ore polynomials from text, in which the order of the factors matters.

use ff_core::text::{self, Evaluator, Expression, Term};
use ff_core::{BigUint, Error, Result, limits};
use modcomp::FrobeniusField;

use crate::{OrePoly, product};

struct OreEvaluator<'a, K> {
    field: &'a K,
    variable: &'a str,
}

impl<K: FrobeniusField> OreEvaluator<'_, K> {
    fn constant(&self, value: K::Elem) -> OrePoly<K> {
        OrePoly::constant(self.field, value)
    }
}

impl<K: FrobeniusField> Evaluator for OreEvaluator<'_, K> {
    type Value = OrePoly<K>;

    fn natural(&self, value: &BigUint) -> OrePoly<K> {
        self.constant(self.field.natural(value))
    }

    fn symbol(&self, name: &str) -> Option<OrePoly<K>> {
        if name == self.variable {
            return Some(OrePoly::monomial(self.field, self.field.one(), 1));
        }
        self.field.symbol(name).map(|value| self.constant(value))
    }

    fn symbols(&self) -> Vec<String> {
        self.field.symbols().into_iter().chain([self.variable.to_owned()]).collect()
    }

    fn group(&self, terms: &[Term<'_>]) -> Result<OrePoly<K>> {
        let (monomials, others) = text::read_left_monomials(self.field, self.variable, terms)?;
        Ok(OrePoly::new(self.field, monomials) + text::evaluate(self, &others)?)
    }

    fn add(&self, a: OrePoly<K>, b: OrePoly<K>, negative: bool) -> Result<OrePoly<K>> {
        Ok(if negative { a - b } else { a + b })
    }

    fn mul(&self, a: OrePoly<K>, b: OrePoly<K>) -> Result<OrePoly<K>> {
        product::mul(&a, &b)
    }

    fn pow(&self, a: OrePoly<K>, exponent: &BigUint) -> Result<OrePoly<K>> {
        product::pow(&a, exponent)
    }

    fn inverse(&self, a: OrePoly<K>) -> Result<OrePoly<K>> {
        match a.degree() {
            Some(1..) => Err(text::not_invertible(a.to_string())),
            _ => Ok(self.constant(text::unit_inverse(self.field, &a.coefficient(0))?)),
        }
    }
}

impl<K: FrobeniusField> OrePoly<K> {
    /// Reads an expression in `tau`, or a list of coefficients `[c_0, c_1, …]`.
    ///
    /// Factors multiply in the order written, so `tau*z` is `z^q*tau`, and `f/c` is f·c^−1. As in
    /// SageMath, `t` may stand for τ, unless it names a generator of the field.
    pub fn parse(field: &K, text: &str) -> crate::Result<Self> {
        Self::parse_within(field, text, "the degree", limits::MAX_DEGREE)
    }

    /// As [`parse`](Self::parse), but an expression whose degree, as it is written, is past `limit`
    /// is refused before any arithmetic. The error calls that degree `what`.
    #[doc(hidden)]
    pub fn parse_within(
        field: &K,
        text: &str,
        what: &'static str,
        limit: usize,
    ) -> crate::Result<Self> {
        if let Some(coefficients) = text::read_list(field, text)? {
            return Ok(Self::new(field, coefficients));
        }
        if field.symbol("tau").is_some() {
            return Err(Error::NameInUse("tau".to_owned()).into());
        }
        let mut expression = Expression::parse(text).map_err(Error::from)?;
        let is_short = text::free_symbol(field, &expression) == Some("t")
            && !expression.symbols().contains(&"tau");
        let evaluator = OreEvaluator { field, variable: if is_short { "t" } else { "tau" } };
        expression.split_symbols(&evaluator.symbols());
        let terms = expression.terms();
        limits::check(what, text::degree_bound(&terms, evaluator.variable), limit)?;
        Ok(evaluator.group(&terms)?)
    }
}

//! Reading and printing values, for those who implement a ring or a polynomial type of their own.

mod words;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Write;

use num_bigint::{BigUint, Sign};
use num_traits::One;
pub use poly_syntax::{Base, Expression, Factor, Monomial, Term};

use crate::limits::{self, MAX_DEGREE, MAX_VALUE_BITS};
use crate::{Error, Result, Ring, Vector};

/// A structure in which expressions have values. Its product need not commute.
pub trait Evaluator {
    /// The value of an expression.
    type Value;

    /// The value of a literal.
    fn natural(&self, value: &BigUint) -> Self::Value;
    /// The value of a symbol, if it has one.
    fn symbol(&self, name: &str) -> Option<Self::Value>;
    /// The symbols that have values.
    fn symbols(&self) -> Vec<String>;
    /// The value of a sum in brackets.
    fn group(&self, terms: &[Term<'_>]) -> Result<Self::Value>;
    /// a + b, or a − b if `negative`.
    fn add(&self, a: Self::Value, b: Self::Value, negative: bool) -> Result<Self::Value>;
    /// a·b.
    fn mul(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    /// a^exponent.
    fn pow(&self, a: Self::Value, exponent: &BigUint) -> Result<Self::Value>;
    /// 1/a.
    fn inverse(&self, a: Self::Value) -> Result<Self::Value>;
}

/// The value of a sum, term by term and with the factors in order.
pub fn evaluate<E: Evaluator>(evaluator: &E, terms: &[Term<'_>]) -> Result<E::Value> {
    terms.iter().try_fold(evaluator.natural(&BigUint::ZERO), |sum, term| {
        let mut factors = term.factors.iter().map(|factor| evaluate_factor(evaluator, factor));
        let first = factors.next().unwrap_or_else(|| Ok(evaluator.natural(&BigUint::one())))?;
        let product = factors.try_fold(first, |product, factor| evaluator.mul(product, factor?))?;
        evaluator.add(sum, product, term.negative)
    })
}

fn evaluate_factor<E: Evaluator>(evaluator: &E, factor: &Factor) -> Result<E::Value> {
    let mut value = match &factor.base {
        Base::Integer(value) => evaluator.natural(value),
        Base::Group(inner) => evaluator.group(&inner.terms())?,
        Base::Symbol(name) => evaluator.symbol(name).ok_or_else(|| Error::UnknownSymbol {
            name: name.clone(),
            position: factor.position,
            known: evaluator.symbols(),
        })?,
    };
    if factor.exponent.sign() == Sign::Minus {
        value = evaluator.inverse(value)?;
    }
    let exponent = factor.exponent.magnitude();
    if exponent.is_one() { Ok(value) } else { evaluator.pow(value, exponent) }
}

/// The [`Evaluator`] of a ring's own operations.
pub struct InRing<'a, R>(pub &'a R);

impl<R: Ring> Evaluator for InRing<'_, R> {
    type Value = R::Elem;

    fn natural(&self, value: &BigUint) -> R::Elem {
        self.0.natural(value)
    }

    fn symbol(&self, name: &str) -> Option<R::Elem> {
        self.0.symbol(name)
    }

    fn symbols(&self) -> Vec<String> {
        self.0.symbols()
    }

    fn group(&self, terms: &[Term<'_>]) -> Result<R::Elem> {
        self.0.evaluate_terms(terms)
    }

    fn add(&self, a: R::Elem, b: R::Elem, negative: bool) -> Result<R::Elem> {
        Ok(if negative { self.0.sub(&a, &b) } else { self.0.add(&a, &b) })
    }

    fn mul(&self, a: R::Elem, b: R::Elem) -> Result<R::Elem> {
        Ok(self.0.mul(&a, &b))
    }

    fn pow(&self, a: R::Elem, exponent: &BigUint) -> Result<R::Elem> {
        self.0.checked_pow(&a, exponent)
    }

    fn inverse(&self, a: R::Elem) -> Result<R::Elem> {
        unit_inverse(self.0, &a)
    }
}

/// 1/a, or the error that says why there is none.
pub fn unit_inverse<R: Ring>(ring: &R, a: &R::Elem) -> Result<R::Elem> {
    if *a == ring.one() {
        return Ok(a.clone());
    }
    ring.inverse(a).ok_or_else(|| match ring.is_zero(a) {
        true => Error::DivisionByZero,
        false => not_invertible(ring.format(a)),
    })
}

/// The error for a division by the value that prints as `text`, which is cut short if it is long.
pub fn not_invertible(mut text: String) -> Error {
    const SHOWN: usize = 60;
    if let Some((end, _)) = text.char_indices().nth(SHOWN) {
        text.replace_range(end.., "…");
    }
    Error::NotInvertible(text)
}

/// The expression of a text, in which a run of the ring's symbols, such as `az`, is their product.
pub fn read_expression<R: Ring>(ring: &R, text: &str) -> Result<Expression> {
    let mut expression = Expression::parse(text)?;
    expression.split_symbols(&ring.symbols());
    Ok(expression)
}

/// The elements of a list `[c_0, c_1, …]`, or `None` if the text is not a list.
pub fn read_list<R: Ring>(ring: &R, text: &str) -> Result<Option<R::Vector>> {
    let Some(items) = Expression::parse_list(text)? else { return Ok(None) };
    check_degree(ring, items.len().saturating_sub(1))?;
    let known = ring.symbols();
    let read = |mut item: Expression| {
        item.split_symbols(&known);
        ring.evaluate_terms(&item.terms())
    };
    let elements: Result<Vec<_>> = items.into_iter().map(read).collect();
    Ok(Some(ring.vector(elements?)))
}

/// Reads the terms that have the form c·variable^e·d, with e ≤ `max_degree` and c and d free of the
/// variable, into a vector of coefficients. Gives that vector and the other terms.
///
/// Terms are grouped by exponent before `ring` sees them, so an expanded polynomial in several
/// variables takes linear time.
pub fn read_monomials<'a, R: Ring>(
    ring: &R,
    variable: &str,
    max_degree: usize,
    terms: &[Term<'a>],
) -> Result<(R::Vector, Vec<Term<'a>>)> {
    gather_monomials(ring, variable, terms, |exponent, _| exponent <= max_degree)
}

/// As [`read_monomials`], for a variable that commutes with nothing but integers.
pub fn read_left_monomials<'a, R: Ring>(
    ring: &R,
    variable: &str,
    terms: &[Term<'a>],
) -> Result<(R::Vector, Vec<Term<'a>>)> {
    let is_integer = |factor: &Factor| matches!(factor.base, Base::Integer(_));
    gather_monomials(ring, variable, terms, |_, after| after.iter().all(is_integer))
}

/// Whether the base is one symbol, perhaps in brackets, as in LaTeX's `{z}^{2}`.
fn is_symbol(base: &Base) -> bool {
    let Base::Group(inner) = base else { return matches!(base, Base::Symbol(_)) };
    let [term @ Term { negative: false, factors: [only] }] = inner.terms()[..] else {
        return false;
    };
    term.monomials().is_none() && only.exponent.is_one() && is_symbol(&only.base)
}

/// The e of a product c·variable^e·d, and the factors of c and of d.
fn as_monomial<'a>(factors: &'a [Factor], variable: &str) -> Option<(usize, [&'a [Factor]; 2])> {
    let Some(at) = factors.iter().position(|factor| factor.mentions(variable)) else {
        return Some((0, [factors, &[]]));
    };
    let (power, after) = (&factors[at], &factors[at + 1..]);
    let is_alone = is_symbol(&power.base) && !after.iter().any(|f| f.mentions(variable));
    let exponent = usize::try_from(&power.exponent).ok().filter(|_| is_alone)?;
    Some((exponent, [&factors[..at], after]))
}

/// `takes` decides on a monomial by its exponent and the factors after the variable.
fn gather_monomials<'a, R: Ring>(
    ring: &R,
    variable: &str,
    terms: &[Term<'a>],
    takes: impl Fn(usize, &[Factor]) -> bool,
) -> Result<(R::Vector, Vec<Term<'a>>)> {
    let (mut by_exponent, mut others) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    let (mut plain, mut plain_len) = (Vec::new(), 0);
    for term in terms {
        if let Some((_, monomials)) = term.monomials().filter(|(symbol, _)| *symbol == variable) {
            let degree = term.degree_bound(variable);
            if takes(degree, &[]) {
                plain.push(monomials);
                plain_len = plain_len.max(degree.saturating_add(1));
                continue;
            }
        }
        match as_monomial(term.factors, variable) {
            Some((exponent, [before, after])) if takes(exponent, after) => {
                let factors = if after.is_empty() {
                    Cow::from(before)
                } else {
                    [before, after].concat().into()
                };
                by_exponent.entry(exponent).or_default().push((term.negative, factors));
            }
            _ => others.push(*term),
        }
    }
    let len = by_exponent.last_key_value().map_or(0, |(degree, _)| degree.saturating_add(1));
    let len = len.max(plain_len);
    check_degree(ring, len.saturating_sub(1))?;
    let mut coefficients = ring.zeros(len);
    let mut terms = Vec::new();
    for (&exponent, products) in &by_exponent {
        terms.clear();
        terms.extend(
            products.iter().map(|(negative, factors)| Term { negative: *negative, factors }),
        );
        let coefficient = ring.evaluate_terms(&terms).map_err(|mut error| {
            if let Error::UnknownSymbol { known, .. } = &mut error {
                known.push(variable.to_owned());
            }
            error
        })?;
        coefficients.set(exponent, coefficient);
    }
    for monomials in plain {
        if !words::add_monomials(ring, &mut coefficients, monomials) {
            add_monomials(ring, &mut coefficients, monomials);
        }
    }
    ring.trim(&mut coefficients);
    Ok((coefficients, others))
}

fn add_monomials<R: Ring>(ring: &R, coefficients: &mut R::Vector, monomials: &[Monomial]) {
    for monomial in monomials {
        let (exponent, value) = (monomial.exponent as usize, monomial.coefficient.into());
        let (sum, value) = (coefficients.at(exponent), ring.natural(&value));
        let sum = if monomial.negative { ring.sub(&sum, &value) } else { ring.add(&sum, &value) };
        coefficients.set(exponent, sum);
    }
}

/// `degree`, if a polynomial of that degree over `ring` is within the [`limits`].
pub fn check_degree<R: Ring>(ring: &R, degree: impl TryInto<usize>) -> Result<usize> {
    limits::check("the degree", degree, MAX_DEGREE.min(MAX_VALUE_BITS / ring.element_bits().max(1)))
}

/// The first symbol of the expression that `ring` lacks: the variable of a polynomial over it. In
/// `ax` or `az4`, where the ring has `a`, that is the last letter with its digits.
pub fn free_symbol<'a, R: Ring>(ring: &R, expression: &'a Expression) -> Option<&'a str> {
    let mut known = ring.symbols();
    known.retain(|symbol| !symbol.is_empty());
    known.sort_by_key(|symbol| std::cmp::Reverse(symbol.len()));
    expression.symbols().into_iter().find_map(|name| {
        let shorter = |rest: &&'a str| known.iter().find_map(|symbol| rest.strip_prefix(symbol));
        let rest = std::iter::successors(Some(name), shorter).last()?;
        let is_letter = rest.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1;
        (!rest.is_empty()).then_some(if is_letter { rest } else { name })
    })
}

/// A bound on the degree of a sum in a symbol, found without arithmetic.
pub fn degree_bound(terms: &[Term<'_>], symbol: &str) -> usize {
    terms.iter().map(|term| term.degree_bound(symbol)).max().unwrap_or(0)
}

/// A polynomial as SageMath prints it, from the highest power down, with coefficients on the left.
pub fn format_polynomial<R: Ring>(ring: &R, coefficients: &R::Vector, variable: &str) -> String {
    let text = words::format_terms(ring, coefficients, variable)
        .unwrap_or_else(|| format_terms(ring, coefficients, variable));
    if text.is_empty() { "0".to_owned() } else { text }
}

fn format_terms<R: Ring>(ring: &R, coefficients: &R::Vector, variable: &str) -> String {
    let mut text = String::new();
    for (exponent, coefficient) in coefficients.whole().iter().enumerate().rev() {
        if ring.is_zero(&coefficient) {
            continue;
        }
        if !text.is_empty() {
            text += " + ";
        }
        let coefficient = ring.format(&coefficient);
        match (exponent, coefficient.as_str()) {
            (0, constant) => text += constant,
            (_, "1") => text += variable,
            (_, sum) if sum.contains('+') => text.extend(["(", sum, ")*", variable]),
            (_, product) => text.extend([product, "*", variable]),
        }
        if exponent > 1 {
            // Writing to a string cannot fail.
            let _ = write!(text, "^{exponent}");
        }
    }
    text
}

//! The parsed form of a text: a sum of signed, ordered products of powers.

use std::collections::HashSet;

use num_bigint::{BigInt, BigUint};

use crate::{Error, parser::Parser};

/// A sum of terms.
#[derive(Clone, Debug)]
pub struct Expression {
    pub(crate) factors: Vec<Factor>,
    /// For each term, whether it is subtracted and where its factors end.
    pub(crate) ends: Vec<(bool, usize)>,
}

/// A signed product. The factors are in the order written, and an empty product is 1.
#[derive(Clone, Copy, Debug)]
pub struct Term<'a> {
    /// Whether the product is subtracted.
    pub negative: bool,
    /// The factors, from left to right.
    pub factors: &'a [Factor],
}

/// A power. A division is a factor with a negative exponent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Factor {
    /// What is raised to the power.
    pub base: Base,
    /// The power.
    pub exponent: BigInt,
    /// The character where the base starts, counted from 1.
    pub position: usize,
}

/// The base of a power.
#[derive(Clone, Debug)]
pub enum Base {
    /// A literal.
    Integer(BigUint),
    /// A name. Both `τ` and `\tau` are read as `tau`, and `z_{4}` as `z4`.
    Symbol(String),
    /// An expression in brackets.
    Group(Expression),
}

impl Expression {
    /// Parses one expression. A leading `T |-->`, as SageMath prints a map, is skipped.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Parser::new(text)?.whole_expression()
    }

    /// Parses `[e_0, e_1, …]`, or gives `None` if the text does not open with a square bracket.
    pub fn parse_list(text: &str) -> Result<Option<Vec<Self>>, Error> {
        Parser::new(text)?.whole_list()
    }

    /// The terms of the sum.
    pub fn terms(&self) -> Vec<Term<'_>> {
        let mut start = 0;
        let term = |&(negative, end)| Term {
            negative,
            factors: &self.factors[std::mem::replace(&mut start, end)..end],
        };
        self.ends.iter().map(term).collect()
    }

    /// The distinct symbols, in order of first appearance.
    pub fn symbols(&self) -> Vec<&str> {
        let (mut seen, mut symbols) = (HashSet::new(), Vec::new());
        for factor in &self.factors {
            factor.any_symbol(&mut |name| {
                if !symbols[..symbols.len().min(2)].contains(&name) && seen.insert(name) {
                    symbols.push(name);
                }
                false
            });
        }
        symbols
    }
}

impl Factor {
    /// Whether the symbol occurs anywhere in the base.
    pub fn mentions(&self, symbol: &str) -> bool {
        self.any_symbol(&mut |name| name == symbol)
    }

    fn any_symbol<'a>(&'a self, test: &mut impl FnMut(&'a str) -> bool) -> bool {
        match &self.base {
            Base::Integer(_) => false,
            Base::Symbol(name) => test(name),
            Base::Group(inner) => inner.factors.iter().any(|factor| factor.any_symbol(test)),
        }
    }
}

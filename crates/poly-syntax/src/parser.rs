//! Recursive descent over the tokens.

use num_bigint::BigInt;

use crate::lexer::{Lexer, Token};
use crate::{Base, Error, Expression, Factor, MAX_NESTING, exponent};

pub(crate) struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    position: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str) -> Result<Self, Error> {
        let mut lexer = Lexer::new(text);
        let (token, position) = lexer.next()?;
        Ok(Self { lexer, token, position, depth: 0 })
    }

    pub(crate) fn whole_expression(mut self) -> Result<Expression, Error> {
        let mut expression = self.sum()?;
        let names_a_module =
            |name: &str| ["phi", "varphi", "psi"].iter().any(|s| name.starts_with(s));
        let is_preamble = match (&expression.factors[..], &self.token) {
            ([_], Token::MapsTo) => true,
            ([Factor { base: Base::Symbol(name), .. }], Token::Equals) => names_a_module(name),
            _ => false,
        };
        if is_preamble {
            self.advance()?;
            expression = self.sum()?;
        }
        self.end()?;
        Ok(expression)
    }

    pub(crate) fn whole_list(mut self) -> Result<Option<Vec<Expression>>, Error> {
        let opened_at = self.position;
        if !self.take(&Token::Open('['))? {
            return Ok(None);
        }
        let mut items = Vec::new();
        while self.token != Token::Close(']') {
            items.push(self.sum()?);
            if !self.take(&Token::Comma)? {
                break;
            }
        }
        self.close('[', opened_at)?;
        self.end()?;
        Ok(Some(items))
    }

    fn sum(&mut self) -> Result<Expression, Error> {
        let mut sum = Expression::empty();
        loop {
            let negative = if let Some(monomials) = self.lexer.monomials(self.position) {
                let group = Expression { monomials: Some(monomials.into()), ..Expression::empty() };
                sum.factors.push(Factor::new(Base::Group(group), 1.into(), self.position));
                self.advance()?;
                false
            } else {
                self.product(&mut sum.factors)?
            };
            sum.ends.push((negative, sum.factors.len()));
            if !matches!(self.token, Token::Plus | Token::Minus) {
                return Ok(sum);
            }
        }
    }

    /// Appends the factors of one term, and tells whether it is negative.
    fn product(&mut self, factors: &mut Vec<Factor>) -> Result<bool, Error> {
        let (mut negative, mut dividing) = (self.signs()?, false);
        loop {
            let mut factor = self.power()?;
            if dividing {
                (factor.exponent, factor.is_in_fraction) = (-factor.exponent, true);
            }
            factors.push(factor);
            match self.token {
                Token::Times | Token::Over => {
                    dividing = self.advance()? == Token::Over;
                    negative ^= self.signs()?;
                }
                Token::Integer(_) => {
                    return Err(self.ambiguous(
                        "a number after a factor may be an exponent or a product; write ^ or *",
                    ));
                }
                Token::Symbol(_) | Token::Open('(' | '{') | Token::Fraction if dividing => {
                    return Err(self.ambiguous("a/b c may be (a/b)*c or a/(b*c); add parentheses"));
                }
                Token::Symbol(_) | Token::Open('(' | '{') | Token::Fraction => {}
                _ => return Ok(negative),
            }
        }
    }

    fn signs(&mut self) -> Result<bool, Error> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.advance()? == Token::Minus;
        }
        Ok(negative)
    }

    fn power(&mut self) -> Result<Factor, Error> {
        let position = self.position;
        let base = self.base()?;
        let exponent = match &self.token {
            Token::Caret => {
                self.advance()?;
                self.exponent()?
            }
            Token::Superscript(negative, size) => {
                let exponent = signed(*negative, size.clone().into());
                self.advance()?;
                exponent
            }
            _ => BigInt::from(1),
        };
        if matches!(self.token, Token::Caret | Token::Superscript(..)) {
            return Err(self.ambiguous("a^b^c may be (a^b)^c or a^(b^c); add parentheses"));
        }
        Ok(Factor::new(base, exponent, position))
    }

    fn exponent(&mut self) -> Result<BigInt, Error> {
        // In `z^ + 3` the exponent is lost, and is not +3.
        let (negative, position) = (self.take(&Token::Minus)?, self.position);
        if !matches!(self.token, Token::Integer(_) | Token::Open('(' | '{')) {
            return Err(exponent::not_an_integer(position));
        }
        Ok(signed(negative, exponent::value(self.base()?, position)?))
    }

    fn base(&mut self) -> Result<Base, Error> {
        let position = self.position;
        match self.advance()? {
            Token::Integer(value) => Ok(Base::Integer(value)),
            Token::Symbol(name) => Ok(Base::Symbol(name)),
            Token::Open(bracket @ ('(' | '{')) => self.nested(position, |parser| {
                let inner = parser.sum()?;
                parser.close(bracket, position)?;
                Ok(inner)
            }),
            Token::Fraction => self.nested(position, |parser| {
                let mut part = |exponent: i8| {
                    let (base, exponent) = (parser.base()?, exponent.into());
                    Ok(Factor { base, exponent, position, is_in_fraction: true })
                };
                let factors = vec![part(1)?, part(-1)?];
                Ok(Expression { factors, ends: vec![(false, 2)], monomials: None })
            }),
            Token::End => Err(Error::malformed("the text ends where a term should be", position)),
            _ => Err(Error::malformed("expected a number, a symbol or \"(\"", position)),
        }
    }

    fn nested(
        &mut self,
        position: usize,
        inner: impl FnOnce(&mut Self) -> Result<Expression, Error>,
    ) -> Result<Base, Error> {
        if self.depth == MAX_NESTING {
            let what = "the nesting of parentheses";
            return Err(Error::Limit { what, limit: MAX_NESTING, position });
        }
        self.depth += 1;
        let group = inner(self)?;
        self.depth -= 1;
        Ok(Base::Group(group))
    }

    fn close(&mut self, bracket: char, opened_at: usize) -> Result<(), Error> {
        let closing = match bracket {
            '(' => ')',
            '{' => '}',
            _ => ']',
        };
        if self.take(&Token::Close(closing))? {
            return Ok(());
        }
        if matches!(self.token, Token::Comma | Token::Equals | Token::MapsTo) {
            let message = format!("expected an operator or \"{closing}\"");
            return Err(Error::malformed(message, self.position));
        }
        Err(Error::malformed(format!("no \"{closing}\" closes the \"{bracket}\""), opened_at))
    }

    fn end(&self) -> Result<(), Error> {
        match self.token {
            Token::End => Ok(()),
            Token::Close(c) => Err(Error::malformed(format!("unmatched \"{c}\""), self.position)),
            Token::Equals => {
                Err(Error::malformed("expected one side of an equation, not \"=\"", self.position))
            }
            _ => Err(Error::malformed("expected an operator or the end", self.position)),
        }
    }

    fn ambiguous(&self, reason: &'static str) -> Error {
        Error::Ambiguous { reason, position: self.position }
    }

    fn advance(&mut self) -> Result<Token, Error> {
        let (token, position) = self.lexer.next()?;
        self.position = position;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn take(&mut self, token: &Token) -> Result<bool, Error> {
        let found = self.token == *token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }
}

fn signed(negative: bool, size: BigInt) -> BigInt {
    if negative { -size } else { size }
}

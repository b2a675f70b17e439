//! Turns the spellings of SageMath, Magma, Python, LaTeX and typeset text into one set of tokens.

use num_bigint::BigUint;

use crate::monomials::Monomials;
use crate::{Error, MAX_DIGITS};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Integer(BigUint),
    Symbol(String),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    /// An exponent in superscript characters, and whether it is negative.
    Superscript(bool, BigUint),
    Fraction,
    MapsTo,
    Equals,
    Comma,
    Open(char),
    Close(char),
    End,
}

pub(crate) struct Lexer<'a> {
    rest: &'a str,
    consumed: usize,
    /// The text from the last token on.
    from_token: &'a str,
}

/// LaTeX commands that change only how a formula looks.
const LAYOUT_COMMANDS: &str = "left right big bigl bigr Big Bigl Bigr bigg biggl biggr quad qquad \
    mathrm mathit mathbf text operatorname displaystyle textstyle nonumber notag";

/// The names of the small Greek letters, in the order of Unicode.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho sigma sigma tau upsilon phi chi psi omega";

/// What SageMath prints before the map that defines a module.
const SAGE_PREAMBLE: &str = "Drinfeld module defined by";

fn greek(c: char) -> Option<&'static str> {
    let index = match c {
        'α'..='ω' => c as usize - 'α' as usize,
        '𝛼'..='𝜔' => c as usize - '𝛼' as usize,
        'ϕ' | '𝜙' => return Some("phi"),
        _ => return None,
    };
    GREEK.split(' ').nth(index)
}

fn superscript_digit(c: char) -> Option<char> {
    let value = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c)?;
    char::from_digit(value as u32, 10)
}

/// The ASCII letter of a mathematical italic one, which is what a PDF of LaTeX holds.
fn upright(c: char) -> Option<char> {
    match c {
        '𝐴'..='𝑍' => char::from_u32(c as u32 - '𝐴' as u32 + 'A' as u32),
        '𝑎'..='𝑧' => char::from_u32(c as u32 - '𝑎' as u32 + 'a' as u32),
        'ℎ' => Some('h'),
        _ => None,
    }
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        // A formula may end a sentence or a statement.
        let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '$');
        let rest = text.strip_suffix([';', '.']).unwrap_or(text);
        let mut lexer = Self { rest, consumed: 0, from_token: rest };
        lexer.take_while(char::is_whitespace);
        lexer.take(SAGE_PREAMBLE);
        lexer
    }

    /// The next token and the position of its first character.
    pub(crate) fn next(&mut self) -> Result<(Token, usize), Error> {
        loop {
            let position = self.consumed + 1;
            self.from_token = self.rest;
            if let Some(token) = self.token_or_blank(position)? {
                return Ok((token, position));
            }
        }
    }

    /// Takes the monomials that start with the last token, which was at `position`.
    pub(crate) fn monomials(&mut self, position: usize) -> Option<Monomials> {
        let (monomials, len) = Monomials::scan(self.from_token, position)?;
        // They are ASCII, so each byte is a character.
        (self.rest, self.consumed) = (&self.from_token[len..], position - 1 + len);
        Some(monomials)
    }

    fn token_or_blank(&mut self, position: usize) -> Result<Option<Token>, Error> {
        let Some(c) = self.rest.chars().next() else { return Ok(Some(Token::End)) };
        if c.is_ascii_digit() {
            let digits = self.take_while(|c| c.is_ascii_digit());
            return Ok(Some(Token::Integer(integer(digits, position)?)));
        }
        if c.is_ascii_alphabetic() {
            let name = self.take_while(|c| c.is_ascii_alphanumeric());
            return Ok(Some(self.subscripted(name)));
        }
        if !c.is_ascii() && (c == '⁻' || superscript_digit(c).is_some()) {
            let negative = self.take("⁻");
            let raised = self.take_while(|c| superscript_digit(c).is_some());
            let digits: String = raised.chars().filter_map(superscript_digit).collect();
            return Ok(Some(Token::Superscript(negative, integer(&digits, position)?)));
        }
        self.advance(c.len_utf8());
        Ok(Some(match c {
            '+' => Token::Plus,
            '-' | '−' | '–' | '‐' | '‑' | '‒' => Token::Minus,
            '*' if self.take("*") => Token::Caret,
            '*' | '·' | '⋅' | '×' | '∗' => Token::Times,
            '/' | '∕' | '⁄' | '÷' => Token::Over,
            '^' | 'ˆ' => Token::Caret,
            ',' => Token::Comma,
            '=' => Token::Equals,
            ':' if self.take("=") => Token::Equals,
            '$' if self.has_generator_number() => self.subscripted("$"),
            '(' | '{' | '[' => Token::Open(c),
            ')' | '}' | ']' => Token::Close(c),
            '↦' => Token::MapsTo,
            '|' if self.take("-->") || self.take("->") => Token::MapsTo,
            '\\' => return Ok(self.command()),
            '$' | '&' | '~' | '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' => {
                return Ok(None);
            }
            c if c.is_whitespace() => return Ok(None),
            c => match (greek(c), upright(c)) {
                (Some(name), _) => self.subscripted(name),
                (_, Some(letter)) => self.subscripted(&letter.to_string()),
                _ => return Err(Error::malformed(format!("unexpected {c:?}"), position)),
            },
        }))
    }

    /// What follows a backslash: a LaTeX command, or a line that Magma or Python continues.
    fn command(&mut self) -> Option<Token> {
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" => {
                let _ = [",", ";", "!", ":", "\\", "(", ")", "[", "]"].iter().any(|s| self.take(s));
                None
            }
            "cdot" | "times" | "ast" => Some(Token::Times),
            "frac" | "dfrac" | "tfrac" => Some(Token::Fraction),
            "mapsto" | "longmapsto" => Some(Token::MapsTo),
            "div" => Some(Token::Over),
            "begin" | "end" => {
                self.take_while(|c| c.is_ascii_alphabetic() || "{*".contains(c));
                self.take("}");
                None
            }
            name if LAYOUT_COMMANDS.split(' ').any(|layout| layout == name) => None,
            name => Some(self.subscripted(name)),
        }
    }

    fn subscripted(&mut self, stem: &str) -> Token {
        let mut name = stem.to_owned();
        while self.rest.starts_with('_') {
            let braced = self.rest[1..].strip_prefix('{').and_then(|inner| {
                let end = inner.find(|c: char| !c.is_ascii_alphanumeric())?;
                inner[end..].starts_with('}').then_some(&inner[..end])
            });
            if let Some(index) = braced {
                self.advance(index.len() + "_{}".len());
                name += index;
            } else {
                self.advance(1);
                name += self.take_while(|c| c.is_ascii_alphanumeric());
            }
        }
        let lowered = self.take_while(|c| ('₀'..='₉').contains(&c));
        name.extend(lowered.chars().filter_map(|c| char::from_digit(c as u32 - '₀' as u32, 10)));
        if self.has_generator_number() {
            name += self.advance(1);
            name += self.take_while(|c| c.is_ascii_digit());
        }
        Token::Symbol(name)
    }

    /// Magma prints a generator that has no name as `K.1` or `$.1`.
    fn has_generator_number(&self) -> bool {
        matches!(self.rest.as_bytes(), [b'.', b'0'..=b'9', ..])
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.consumed += taken.chars().count();
        taken
    }

    fn take(&mut self, prefix: &str) -> bool {
        let found = self.rest.starts_with(prefix);
        if found {
            self.advance(prefix.len());
        }
        found
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }
}

fn integer(digits: &str, position: usize) -> Result<BigUint, Error> {
    if digits.len() > MAX_DIGITS {
        return Err(Error::Limit { what: "the number of digits", limit: MAX_DIGITS, position });
    }
    let value = digits.parse::<u64>().map(BigUint::from).or_else(|_| digits.parse());
    value.map_err(|_| Error::malformed("expected digits", position))
}

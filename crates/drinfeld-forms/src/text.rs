//! Forms of rank 2 and their expansions as text.

use std::fmt;

use ff_core::text::{Base, Evaluator, Term, evaluate, read_expression};
use ff_core::{BigUint, FiniteField, Poly, PolyRing, RationalField, Ring, limits};
use ff_series::{Place, Series};

use crate::{Error, Form, Result, fractions};

const NAMES: [&str; 5] = ["g", "h", "E", "Delta", "Δ"];

impl Form {
    /// A form of rank 2: a polynomial in `g`, `h`, `Delta` and `E` over F_q(T).
    pub fn parse(base: &FiniteField, text: &str) -> Result<Self> {
        if let Some(name) = base.symbols().into_iter().find(|name| NAMES.contains(&&name[..])) {
            return Err(ff_core::Error::NameInUse(name).into());
        }
        Self::zero(base, 2)?.parse_named(Vec::new(), text)
    }

    /// A form in the ring of this one: a polynomial in some named forms, and in rank 2 also in those of [`parse`](Self::parse).
    pub fn parse_named(&self, mut named: Vec<(String, Self)>, text: &str) -> Result<Self> {
        if self.rank() == 2 {
            let [g, h, e] = [0, 1, 2].map(|place| self.generator(place));
            let forms = [g?, h?, e?, self.discriminant(), self.discriminant()];
            named.extend(NAMES.map(String::from).into_iter().zip(forms));
        }
        let reader = Reader(self, named);
        // The ring lends its names, so that `gh` is a product.
        let [g, h, e, delta, letter] = NAMES;
        let inner = PolyRing::new(&PolyRing::new(reader.0.field(), g), h);
        let names = PolyRing::new(&PolyRing::new(&PolyRing::new(&inner, e), delta), letter);
        Ok(reader.group(&read_expression(&names, text)?.terms())?)
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |place: usize| match (self.rank(), place) {
            (2, _) => NAMES[place].to_owned(),
            (rank, _) if place + 1 == rank => "h".to_owned(),
            _ => format!("g{}", place + 1),
        };
        let term = |(monomial, c): (&Vec<BigUint>, _)| {
            let powers = monomial.iter().enumerate().filter(|(_, n)| n.bits() > 0);
            let powers = powers
                .map(|(i, n)| if n.bits() == 1 { name(i) } else { format!("{}^{n}", name(i)) });
            let (c, powers) = (self.field().format(c), Vec::from_iter(powers).join("*"));
            match (&c[..], &powers[..]) {
                (_, "") => c,
                ("1", _) => powers,
                _ if c.contains(['+', '/']) => format!("({c})*{powers}"),
                _ => format!("{c}*{powers}"),
            }
        };
        let terms = Vec::from_iter(self.terms().into_iter().map(term));
        f.write_str(&if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") })
    }
}

/// Evaluates text in the ring of a form, where some forms have names.
struct Reader<'a>(&'a Form, Vec<(String, Form)>);

/// Forms of one ring fail only by a limit.
fn limited(outcome: Result<Form>) -> ff_core::Result<Form> {
    outcome.map_err(|error| match error {
        Error::Core(error) => error,
        other => unreachable!("{other}"),
    })
}

impl Evaluator for Reader<'_> {
    type Value = Form;

    fn natural(&self, value: &BigUint) -> Form {
        self.0.constant(self.0.field().natural(value))
    }

    fn symbol(&self, name: &str) -> Option<Form> {
        match self.1.iter().find(|(own, _)| own == name) {
            Some((_, form)) => Some(form.clone()),
            None => self.0.field().symbol(name).map(|c| self.0.constant(c)),
        }
    }

    fn symbols(&self) -> Vec<String> {
        let named = self.1.iter().map(|(name, _)| name.clone()).filter(|name| name.is_ascii());
        self.0.field().symbols().into_iter().chain(named).collect()
    }

    fn group(&self, terms: &[Term<'_>]) -> ff_core::Result<Form> {
        // By halves, so that a long sum is not copied for each term.
        if terms.len() <= 1 {
            return evaluate(self, terms);
        }
        let (first, second) = terms.split_at(terms.len() / 2);
        self.add(self.group(first)?, self.group(second)?, false)
    }

    fn add(&self, a: Form, b: Form, negative: bool) -> ff_core::Result<Form> {
        limited(a.add(&if negative { b.neg() } else { b }))
    }

    fn mul(&self, a: Form, b: Form) -> ff_core::Result<Form> {
        limited(a.mul(&b))
    }

    fn pow(&self, a: Form, exponent: &BigUint) -> ff_core::Result<Form> {
        limited(a.pow(exponent))
    }

    fn inverse(&self, a: Form) -> ff_core::Result<Form> {
        match a.terms()[..] {
            [] => Err(ff_core::Error::DivisionByZero),
            [(monomial, c)] if monomial.iter().all(|n| n.bits() == 0) => {
                Ok(a.constant(a.field().inverse(c).expect("it is not zero")))
            }
            _ => Err(ff_core::text::not_invertible(a.to_string())),
        }
    }
}

/// An expansion as it prints: a polynomial in `t` over F_q(T), and then `O(t^N)`.
pub fn parse_expansion(base: &FiniteField, text: &str) -> Result<Series<RationalField>> {
    let field = fractions(base)?;
    let (known, error) = text.rsplit_once('O').ok_or(Error::NoErrorTerm)?;
    let inner = error.trim().strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
    let error = read_expression(&PolyRing::new(&field, "t"), inner.ok_or(Error::NoErrorTerm)?)?;
    let precision = match error.terms()[..] {
        [Term { factors: [power], .. }] if matches!(&power.base, Base::Symbol(name) if name == "t") => {
            limits::check("the precision", power.exponent.clone(), limits::MAX_DEGREE)?
        }
        _ => return Err(Error::NoErrorTerm),
    };
    let digits = match known.trim_end().strip_suffix('+') {
        Some(known) => Poly::parse_in(&field, "t", known)?,
        None if known.trim().is_empty() => Poly::zero(&field),
        None => return Err(Error::NoErrorTerm),
    };
    Ok(Series::new(&Place::Finite(Poly::generator(&field)), digits, 0, precision as i64)?)
}

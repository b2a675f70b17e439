//! Text as an element, in the user's names.

use drinfeld::OrePoly;
use ff_core::text::{Expression, read_name};
use ff_core::{Poly, Ring as _, limits};

use super::{Ring, RingKind};
use crate::engine::{Commutative, Data, Engine};
use crate::error::undefined;
use crate::{Element, Ideal, Result};

impl Ring {
    /// The element that a formula in the names of the generators denotes, or for polynomials a list of
    /// coefficients. In Ore polynomials `tau` is always the variable, and `t` stands for a variable `T`
    /// where it can mean nothing else.
    pub fn parse(&self, text: &str) -> Result<Element> {
        self.parse_within(text, ("the degree", limits::MAX_DEGREE))
    }

    /// The same for the φ_T of a module, which is refused before any arithmetic if its rank is past the limit.
    pub fn parse_generator(&self, text: &str) -> Result<Element> {
        self.parse_within(text, ("the rank", limits::MAX_RANK))
    }

    /// The entries of a list, or else the one element of the text.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Element>> {
        let entries = match self.engine() {
            Engine::Commutative(ring) if self.has_engines_names() => ring
                .parse_list(text)?
                .map(|all| Ok(all.into_iter().map(|x| self.wrap(x)).collect())),
            _ => Expression::parse_list(text)
                .map_err(ff_core::Error::from)?
                .map(|all| all.into_iter().map(|x| self.evaluate(x, false)).collect()),
        };
        entries.unwrap_or_else(|| Ok(vec![self.parse(text)?]))
    }

    /// The ideal of some generators, with commas between them or on separate lines.
    pub fn parse_ideal(&self, text: &str) -> Result<Ideal> {
        match self.as_curve().filter(|_| self.has_engines_names()) {
            Some(curve) => Ok(Ideal::Curve(
                self.clone(),
                Box::new(drinfeld_curves::Ideal::parse(curve, text)?),
            )),
            None => Ideal::new(
                self,
                &text.split([',', '\n']).map(|f| self.parse(f)).collect::<Result<Vec<_>>>()?,
            ),
        }
    }

    fn parse_within(&self, text: &str, limit: (&'static str, usize)) -> Result<Element> {
        self.parse_as_written(text, limit).or_else(|error| match self.names().contains(&"T") {
            true => self.parse_renamed(text, true).map_err(|_| error),
            false => Err(error),
        })
    }

    fn parse_as_written(
        &self,
        text: &str,
        (what, limit): (&'static str, usize),
    ) -> Result<Element> {
        if !self.has_engines_names() {
            return self.parse_renamed(text, false);
        }
        Ok(self.wrap(match self.engine() {
            Engine::Ore(field) => Data::Ore(OrePoly::parse_within(field, text, what, limit)?),
            Engine::RationalOre(field) => {
                Data::RationalOre(OrePoly::parse_within(field, text, what, limit)?)
            }
            Engine::Commutative(Commutative::Polys(ring)) => {
                Data::Polys(Poly::parse_in(ring.base(), self.name(), text)?)
            }
            Engine::Commutative(Commutative::Bivariate(ring)) => {
                Data::Bivariate(Poly::parse_in(ring.base(), self.name(), text)?)
            }
            _ if matches!(self.kind(), RingKind::Polynomials(_)) => {
                return self.parse_renamed(text, false);
            }
            Engine::Commutative(ring) => ring.parse_elem(text)?,
        }))
    }

    /// Whether the engine's own parser reads the user's names. It also knows those of other systems.
    pub(super) fn has_engines_names(&self) -> bool {
        let (mut names, is_ore) = (self.names(), matches!(self.kind(), RingKind::Ore { .. }));
        if is_ore && matches!(self.name(), "τ" | "t") {
            names.pop();
            names.push("tau");
        }
        self.engine().symbols() == names
    }

    /// By giving the symbols of the parsed text the engine's names. With `is_short`, T is written `t`.
    fn parse_renamed(&self, text: &str, is_short: bool) -> Result<Element> {
        let has_coefficients =
            matches!(self.kind(), RingKind::Polynomials(_) | RingKind::Ore { .. });
        match Expression::parse_list(text)
            .map_err(ff_core::Error::from)?
            .filter(|_| has_coefficients)
        {
            Some(entries) => {
                self.try_polynomial(entries.into_iter().map(|c| self.base().evaluate(c, is_short)))
            }
            None => self.evaluate(Expression::parse(text).map_err(ff_core::Error::from)?, is_short),
        }
    }

    fn evaluate(&self, mut expression: Expression, is_short: bool) -> Result<Element> {
        let spelt = |name| match name {
            "T" if is_short => "t".to_owned(),
            _ => read_name(name).unwrap_or_else(|_| name.to_owned()),
        };
        let (mut names, mut symbols) =
            (Vec::from_iter(self.names().into_iter().map(spelt)), self.engine().symbols());
        if matches!(self.kind(), RingKind::Ore { .. }) {
            names.insert(0, "tau".to_owned());
            symbols.insert(0, "tau".to_owned());
        }
        expression.split_symbols(&names);
        // Of two generators with one name, the outer has it.
        let place = |symbol: &str| names.iter().rposition(|name| name == symbol);
        if let Some(unknown) =
            expression.symbols().into_iter().find(|symbol| place(symbol).is_none())
        {
            return undefined(format!("'{unknown}' is no generator of this ring"));
        }
        expression.rename_symbols(&mut |symbol| place(symbol).map(|i| symbols[i].clone()));
        let terms = expression.terms();
        Ok(self.wrap(match self.engine() {
            Engine::Ore(field) => Data::Ore(OrePoly::from_terms(field, &terms)?),
            Engine::RationalOre(field) => Data::RationalOre(OrePoly::from_terms(field, &terms)?),
            Engine::Commutative(ring) => ring.evaluate_terms(&terms)?,
        }))
    }
}

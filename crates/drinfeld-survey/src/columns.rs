//! What a survey can say about one module.

use std::cell::OnceCell;
use std::{fmt, str::FromStr};

use drinfeld::{CharPoly, DrinfeldModule};
use drinfeld_census::{Chi, Details};
use drinfeld_isogeny::EndomorphismRing;
use ff_core::{FiniteField, Poly, QuotientRing, Ring, Vector};
use modcomp::Frobenius;

use crate::model::Model;
use crate::{Cell, Error, Result};

/// A property of a module over a finite field, which is the same on its class up to isomorphism. It reads
/// and prints as its name in lower case, with `j-invariant` for [`JInvariant`](Self::JInvariant).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// The characteristic polynomial χ of the Frobenius.
    Charpoly,
    /// The degree of the prime.
    Degree,
    /// The trace of the Frobenius.
    Trace,
    /// χ(0).
    Norm,
    /// Whether the height is the rank.
    Supersingular,
    /// The height.
    Height,
    /// The j-invariant, or from rank 3 on j_1, …, j_(r−1).
    JInvariant,
    /// The invariant factors of the module of points.
    Points,
    /// Whether there is only one of those.
    Cyclic,
    /// The invariant factors of End(φ)/A\[π\], or `undefined` if that ring is not commutative.
    Index,
    /// Whether φ_a(1) ≡ 0 modulo the square of the prime, for a = χ(1). This belongs to the given
    /// model, or to the minimal one if that has denominators.
    Wieferich,
}

const NAMES: [(&str, Column); 11] = [
    ("charpoly", Column::Charpoly),
    ("degree", Column::Degree),
    ("trace", Column::Trace),
    ("norm", Column::Norm),
    ("supersingular", Column::Supersingular),
    ("height", Column::Height),
    ("j-invariant", Column::JInvariant),
    ("points", Column::Points),
    ("cyclic", Column::Cyclic),
    ("index", Column::Index),
    ("wieferich", Column::Wieferich),
];

impl Column {
    /// Whether a modulus applies to it.
    pub(crate) fn is_reducible(self) -> bool {
        matches!(self, Self::Charpoly | Self::Trace | Self::Norm)
    }

    /// One of its cells, modulo a polynomial if there is one and it applies.
    pub(crate) fn reduced(self, cell: Cell, modulus: Option<&Poly<FiniteField>>) -> Cell {
        let Some(modulus) = modulus.filter(|_| self.is_reducible()) else { return cell };
        let rest = |c: Poly<_>| c.rem(modulus).expect("it is monic, and over the same field");
        match cell {
            Cell::Polynomial(a) => Cell::Polynomial(rest(a)),
            Cell::CharPoly(chi) => Cell::CharPoly(chi.map(chi.ring(), rest).with_variable("X")),
            other => other,
        }
    }

    /// Whether isogenous modules have the same value.
    pub(crate) fn follows_from_charpoly(self) -> bool {
        matches!(
            self,
            Self::Charpoly | Self::Trace | Self::Norm | Self::Supersingular | Self::Height
        )
    }
}

impl FromStr for Column {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = NAMES.iter().find(|(name, _)| *name == text.trim().replace('_', "-"));
        found.map(|&(_, column)| column).ok_or_else(|| {
            let (name, choices) =
                (String::from_iter(text.trim().chars().take(60)), NAMES.map(|x| x.0));
            Error::Query(format!(
                "unknown column \"{name}\"; the choices are: {}",
                choices.join(", ")
            ))
        })
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.iter().find(|(_, column)| column == self).map_or("", |x| x.0))
    }
}

/// Where a module comes from.
pub(crate) enum Origin<'a> {
    /// A module over F_q(T), and the prime at which it is reduced.
    Reduction(&'a Model, Poly<FiniteField>),
    /// What builds a module of a census.
    Module(&'a dyn Fn() -> DrinfeldModule),
}

/// A module with its χ. Most columns follow from that, or from the details, so all is built on demand.
pub(crate) struct Subject<'a> {
    origin: Origin<'a>,
    found: Chi<'a>,
    details: Details,
    chi: OnceCell<CharPoly>,
    module: OnceCell<DrinfeldModule>,
}

/// The multiplicity of the root 0 modulo 𝔭, which is the only prime of χ(0).
pub(crate) fn height(chi: &CharPoly) -> usize {
    let [norm, higher @ ..] = &chi.coefficients()[..] else { return 0 };
    1 + higher.iter().take_while(|c| c.is_zero() || !c.gcd(norm).is_one()).count()
}

/// The product of the invariant factors of the points.
pub(crate) fn order(chi: &CharPoly) -> Poly<FiniteField> {
    chi.evaluate(&chi.ring().one()).monic().with_variable("T")
}

impl<'a> Subject<'a> {
    pub(crate) fn new(origin: Origin<'a>, found: Chi<'a>, details: Details) -> Self {
        Self { origin, found, details, chi: OnceCell::new(), module: OnceCell::new() }
    }

    /// For a reduction that has been built.
    pub(crate) fn with_module(self, phi: DrinfeldModule) -> Self {
        Self { module: phi.into(), ..self }
    }

    pub(crate) fn module(&self) -> &DrinfeldModule {
        self.module.get_or_init(|| match &self.origin {
            Origin::Module(build) => build(),
            Origin::Reduction(model, prime) => model.reduction(prime).expect("it has a χ"),
        })
    }

    fn chi(&self) -> &CharPoly {
        match &self.found {
            Chi::Poly(chi) => chi,
            digits => self.chi.get_or_init(|| digits.clone().into_poly()),
        }
    }

    pub(crate) fn cell(&self, column: Column) -> Result<Cell> {
        let rank = || self.chi().len() - 1;
        Ok(match column {
            Column::Charpoly => Cell::CharPoly(self.chi().clone()),
            Column::Degree => Cell::Integer((self.chi().coefficient(0).len() - 1).into()),
            Column::Trace => Cell::Polynomial(-self.chi().coefficient(rank() - 1)),
            Column::Norm => Cell::Polynomial(self.chi().coefficient(0)),
            Column::Supersingular => Cell::Truth(height(self.chi()) == rank()),
            Column::Height => Cell::Integer(height(self.chi()).into()),
            Column::JInvariant => match (self.module().jk_invariants()?, &self.origin) {
                (all, Origin::Module(_)) => Cell::Elements(all),
                (all, Origin::Reduction(..)) => Cell::Polynomials(
                    all.iter().map(|j| j.ring().quotient().lift(j.value())).collect(),
                ),
            },
            Column::Points => Cell::Polynomials(self.points()?),
            Column::Cyclic => Cell::Truth(match &self.details.divisors {
                Some(divisors) => divisors.of_points.is_one(),
                None => self.points()?.len() == 1,
            }),
            Column::Index => self.index()?.map_or(Cell::Undefined, Cell::Polynomials),
            Column::Wieferich => {
                Cell::Truth(self.details.is_wieferich.map_or_else(|| self.is_wieferich(), Ok)?)
            }
        })
    }

    /// There is none if the ring is not commutative.
    fn index(&self) -> Result<Option<Vec<Poly<FiniteField>>>> {
        if let Some(divisors) = &self.details.divisors {
            return Ok((!divisors.index.is_zero()).then(|| vec![divisors.index.clone()]));
        }
        match EndomorphismRing::index_with(self.chi().clone(), || self.module()) {
            Err(drinfeld_isogeny::Error::NotCommutative) => Ok(None),
            Ok(none) if none.is_empty() => Ok(Some(vec![self.chi().ring().one()])),
            index => Ok(Some(index?)),
        }
    }

    fn points(&self) -> Result<Vec<Poly<FiniteField>>> {
        let (chi, order) = (self.chi(), order(self.chi()));
        if let Some(first) = self.details.divisors.as_ref().map(|divisors| &divisors.of_points) {
            let factors = [first.clone(), (order / first).with_variable("T")];
            return Ok(factors.into_iter().filter(|factor| !factor.is_one()).collect());
        }
        // Modulo a prime that divides two invariant factors, 1 is a double root of χ.
        let is_cyclic = |repeated: Poly<_>| {
            repeated.is_one()
                || repeated.gcd(&chi.derivative().evaluate(&chi.ring().one())).is_one()
        };
        match is_cyclic(order.gcd(&order.derivative())) {
            true => Ok(vec![order]),
            false => Ok(self.module().points()?),
        }
    }

    fn is_wieferich(&self) -> Result<bool> {
        let Origin::Reduction(model, prime) = &self.origin else { return Ok(false) };
        let g = model.coefficients()?;
        let (ring, a) = (QuotientRing::new(&prime.pow(2), "T")?, order(self.chi()));
        let g: Vec<_> = g.iter().map(|g| ring.reduce(g.coefficients().clone())).collect();
        let twist = Frobenius::new(&ring).power(1, a.len() * (g.len() - 1));
        let value = a.coefficients().whole().iter().rfold(ring.zero(), |value, c| {
            let mut conjugates = vec![value];
            (1..g.len()).for_each(|i| conjugates.push(twist.apply(&conjugates[i - 1])));
            ring.add(&ring.dot(g.whole(), conjugates.whole()), &ring.embed(c))
        });
        Ok(ring.is_zero(&value))
    }
}

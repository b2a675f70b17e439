//! Values as SageMath prints them, and as LaTeX. Both come from one walk over the value.

use std::fmt;

use drinfeld_curves::Bivariate;
use ff_core::{Ring as _, Vector};

use crate::engine::Data;
use crate::{
    BigInt, EXACT, Element, Factorization, Ideal, ModularForm, Module, Morphism, Motive, Ring,
    RingKind, Series, SeriesKind,
};

const GREEK: [&str; 23] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi",
    "omega",
];

/// The most characters of an element that an error shows.
const BRIEF_CHARACTERS: usize = 80;

/// A way to write formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// As SageMath prints them, which the parser reads back.
    Text,
    /// For the mathematics mode of LaTeX.
    Latex,
}

impl Style {
    /// The name of a generator.
    fn name(self, name: &str) -> String {
        if self == Self::Text {
            return name.to_owned();
        }
        let (stem, index) =
            name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let stem = match stem.trim_end_matches('_') {
            "τ" => "\\tau".to_owned(),
            stem if GREEK.contains(&stem) => format!("\\{stem}"),
            stem if stem.chars().count() > 1 => format!("\\mathit{{{}}}", stem.replace('_', "\\_")),
            stem => stem.to_owned(),
        };
        if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
    }

    /// A power, with its exponent even if that is 0 or 1.
    fn raised(self, base: &str, exponent: impl fmt::Display) -> String {
        if self == Self::Text {
            format!("{base}^{exponent}")
        } else {
            format!("{base}^{{{exponent}}}")
        }
    }

    /// A power in a monomial, which is empty for the exponent 0.
    fn power(self, base: &str, exponent: i64) -> String {
        match exponent {
            0 => String::new(),
            1 => base.to_owned(),
            _ => self.raised(base, exponent),
        }
    }

    fn bracketed(self, text: &str) -> String {
        if self == Self::Text { format!("({text})") } else { format!("\\left({text}\\right)") }
    }

    fn as_factor(self, text: String) -> String {
        if text.contains('+') { self.bracketed(&text) } else { text }
    }

    fn product(self, left: String, right: &str) -> String {
        let sign = if self == Self::Text { "*" } else { " " };
        if left.is_empty() || right.is_empty() { left + right } else { left + sign + right }
    }

    /// A coefficient times a monomial.
    fn term(self, coefficient: String, monomial: &str) -> String {
        match (coefficient.as_str(), monomial) {
            (_, "") => coefficient,
            ("1", _) => monomial.to_owned(),
            _ => self.product(self.as_factor(coefficient), monomial),
        }
    }
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.reduce(|sum, term| sum + " + " + &term).unwrap_or_else(|| "0".to_owned())
}

impl Element {
    /// The element in a style.
    pub fn show(&self, style: Style) -> String {
        let (ring, name) = (&self.ring, style.name(self.ring.name()));
        match &self.data {
            Data::Base(c) if ring.degree() == 1 => {
                ring.as_constants().expect("it is F_p").format(c)
            }
            Data::Base(_) | Data::Extension(_) | Data::Quotient(_) => {
                show_over(ring.base(), &self.coordinates(), &name, style)
            }
            Data::Polys(f) => show_over(ring.base(), f, &name, style),
            Data::Curve(rows) => show_on_plane(ring.base(), rows, style),
            Data::Rational(_) => match self
                .fraction_parts()
                .expect("it is a fraction")
                .map(|part| part.show(style))
            {
                [above, below] if below == "1" => above,
                [above, below] if style == Style::Latex => format!("\\frac{{{above}}}{{{below}}}"),
                [above, below] => format!("{}/{}", style.as_factor(above), style.as_factor(below)),
            },
            _ => show_terms(self.coefficients(), &name, style),
        }
    }

    /// A name that would stand for two generators in the text, so that a reader could take it for either.
    pub fn ambiguous_name(&self) -> Option<&str> {
        // As input, τ is the name tau.
        let names = Vec::from_iter(
            self.ring.names().into_iter().map(|name| if name == "τ" { "tau" } else { name }),
        );
        let mut repeated = names.iter().enumerate().filter(|&(i, name)| names[..i].contains(name));
        let is_shown = |name: &str| {
            self.to_string()
                .replace('τ', "tau")
                .split(|c: char| !c.is_alphanumeric())
                .any(|word| word == name)
        };
        repeated.find(|(_, name)| is_shown(name)).map(|(_, name)| *name)
    }

    /// The element as LaTeX.
    pub fn latex(&self) -> String {
        self.show(Style::Latex)
    }

    /// An Ore polynomial as the start of a power series in this variable, in which τ^i is its power q^i.
    pub fn show_additive(&self, name: &str, precision: &BigInt, style: Style) -> String {
        let constants = if let RingKind::Ore { constants, .. } = self.ring.kind() {
            constants
        } else {
            self.ring.foot()
        };
        let (name, q) = (style.name(name), constants.order());
        let power = |i| if i == 0 { name.clone() } else { style.raised(&name, q.pow(i as u32)) };
        let terms = self
            .coefficients()
            .enumerate()
            .filter(|(_, c)| !c.is_zero())
            .map(|(i, c)| style.term(c.show(style), &power(i)));
        sum(terms.chain([format!("O{}", style.bracketed(&style.raised(&name, precision)))]))
    }

    pub(crate) fn brief(&self) -> String {
        let mut text = self.to_string();
        if let Some((end, _)) = text.char_indices().nth(BRIEF_CHARACTERS) {
            text.replace_range(end.., "…");
        }
        text
    }
}

fn show_terms(
    coefficients: impl DoubleEndedIterator<Item = Element> + ExactSizeIterator,
    name: &str,
    style: Style,
) -> String {
    let terms = coefficients.enumerate().rev().filter(|(_, c)| !c.is_zero());
    sum(terms.map(|(i, c)| style.term(c.show(style), &style.power(name, i as i64))))
}

/// A polynomial over F_q, by that field's own kernel if it has the user's name.
fn show_over(
    constants: &Ring,
    poly: &ff_core::Poly<ff_core::FiniteField>,
    name: &str,
    style: Style,
) -> String {
    if style == Style::Text
        && (constants.degree() == 1 || poly.ring().symbol(constants.name()).is_some())
    {
        return poly.format(name);
    }
    show_terms(poly.coefficients().whole().iter().map(|c| constants.scalar(c)), name, style)
}

fn show_on_plane(constants: &Ring, rows: &Bivariate, style: Style) -> String {
    let terms = rows.coefficients().iter().enumerate().rev().flat_map(|(j, row)| {
        let terms = row
            .coefficients()
            .whole()
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !row.ring().is_zero(c));
        terms.map(move |(i, c)| {
            let monomial = style.product(style.power("y", j as i64), &style.power("x", i as i64));
            style.term(constants.scalar(c).show(style), &monomial)
        })
    });
    sum(terms)
}

impl Ring {
    /// The equation of a curve, or `None` for any other ring.
    pub fn equation(&self, style: Style) -> Option<String> {
        self.as_curve().map(|curve| show_on_plane(self.base(), curve.equation(), style))
    }

    /// The ring as LaTeX.
    pub fn latex(&self) -> String {
        let name = Style::Latex.name(self.name());
        match self.kind() {
            RingKind::Finite => {
                format!(
                    "\\mathbf{{F}}_{{{}}}",
                    Style::Latex.power(&self.characteristic().to_string(), self.degree() as i64)
                )
            }
            RingKind::Polynomials(base) => format!("{}[{name}]", base.latex()),
            RingKind::Quotient(ring) => {
                let modulus = self.modulus(ring.name()).map(|f| f.latex()).unwrap_or_default();
                format!("{}/\\left({modulus}\\right)", ring.latex())
            }
            RingKind::Fractions(ring) => format!("\\mathrm{{Frac}}({})", ring.latex()),
            RingKind::Ore { field, .. } => format!("{}\\{{{name}\\}}", field.latex()),
            RingKind::Curve(base) => {
                format!(
                    "{}[x, y]/\\left({}\\right)",
                    base.latex(),
                    self.equation(Style::Latex).unwrap_or_default()
                )
            }
        }
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, base, p) = (self.name(), self.base(), self.characteristic());
        match self.kind() {
            RingKind::Finite if self.cover().is_none() && self.degree() == 1 => {
                write!(f, "Finite Field of size {p}")
            }
            RingKind::Finite if self.cover().is_none() && self.is_absolute() => {
                write!(f, "Finite Field in {name} of size {p}^{}", self.degree())
            }
            RingKind::Finite | RingKind::Quotient(_) => f.write_str(&self.title_as_quotient()),
            RingKind::Polynomials(_) => {
                write!(f, "Univariate Polynomial Ring in {name} over {base}")
            }
            RingKind::Fractions(ring) => write!(f, "Fraction Field of {ring}"),
            RingKind::Curve(_) => write!(
                f,
                "Ring of the curve {} over {base}",
                self.equation(Style::Text).unwrap_or_default()
            ),
            RingKind::Ore { constants, .. } => {
                write!(f, "Ore Polynomial Ring in {name} over {base} ")?;
                match (base.is_finite(), base.name(), constants.degree() * self.twist()) {
                    (true, _, k) if k == base.degree() => f.write_str("untwisted"),
                    (true, z, 1) => write!(f, "twisted by {z} |--> {z}^{p}"),
                    (true, z, k) => write!(f, "twisted by {z} |--> {z}^({p}^{k})"),
                    (false, _, k) => {
                        write!(f, "twisted by {}", Style::Text.power("Frob", k as i64))
                    }
                }
            }
        }
    }
}

impl Module {
    /// The images of the generators, as LaTeX.
    pub fn latex(&self) -> String {
        format!("\\phi: {}", self.definition(Style::Latex, " \\mapsto ", ",\\ "))
    }

    fn definition(&self, style: Style, arrow: &str, separator: &str) -> String {
        let pairs = self.ring().generators().into_iter().zip(self.images());
        Vec::from_iter(pairs.map(|(a, f)| a.show(style) + arrow + &f.show(style))).join(separator)
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Drinfeld module defined by {}", self.definition(Style::Text, " |--> ", ", "))
    }
}

impl fmt::Display for Morphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (phi, psi, ore) = (self.domain(), self.codomain(), self.ore());
        match (ore.is_one(), self.is_endomorphism()) {
            (true, _) => write!(f, "Identity morphism of {phi}"),
            (_, true) => write!(f, "Endomorphism of {phi}\n  Defn: {ore}"),
            _ => {
                write!(f, "Drinfeld Module morphism:\n  From: {phi}\n  To:   {psi}\n  Defn: {ore}")
            }
        }
    }
}

impl Ideal {
    /// The generators, or on a curve a Gröbner basis in the plane.
    pub fn basis(&self, style: Style) -> Vec<String> {
        match self {
            Self::Principal(_) | Self::Quadratic(..) => {
                self.generators().iter().map(|f| f.show(style)).collect()
            }
            Self::Curve(ring, ideal) => ideal
                .groebner_basis()
                .iter()
                .map(|f| show_on_plane(ring.base(), f, style))
                .collect(),
        }
    }

    /// The ideal as LaTeX.
    pub fn latex(&self) -> String {
        let ring = if let Self::Principal(_) = self { self.ring().latex() } else { String::new() };
        Style::Latex.bracketed(&self.basis(Style::Latex).join(", ")) + &ring
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if let Self::Principal(_) = self { "Principal ideal" } else { "Ideal" };
        let ring = self
            .equation()
            .map_or_else(|| self.ring().to_string(), |f| format!("the order of {f}"));
        write!(f, "{kind} ({}) of {ring}", self.basis(Style::Text).join(", "))
    }
}

impl ModularForm {
    /// The polynomial in a style.
    pub fn show(&self, style: Style) -> String {
        let names = Vec::from_iter(
            self.names().iter().map(String::as_str).chain(["E"]).map(|name| style.name(name)),
        );
        sum(self.terms().into_iter().map(|(monomial, c)| {
            let powers = names.iter().zip(monomial).filter(|(_, n)| n.bits() > 0);
            let powers = powers
                .map(|(name, n)| if n.bits() == 1 { name.clone() } else { style.raised(name, n) });
            style.term(
                c.show(style),
                &powers.fold(String::new(), |left, power| style.product(left, &power)),
            )
        }))
    }
}

impl Series {
    /// The known terms and the order of the error, in a style.
    pub fn show(&self, style: Style) -> String {
        let (home, unit, valuation) = (self.home(), self.unit(), self.valuation());
        let name = style.name(home.ring.name());
        let (mut terms, error) = match &home.place {
            Some(prime) if home.kind == SeriesKind::Completion => {
                let uniformiser = style.as_factor(prime.show(style));
                let known = (!self.is_zero()).then(|| match self.lift() {
                    Ok(x) if valuation >= 0 => x.show(style),
                    _ => style.term(unit.show(style), &style.power(&uniformiser, valuation)),
                });
                (Vec::from_iter(known), style.raised(&uniformiser, self.precision()))
            }
            place => {
                let sign = if place.is_some() { 1 } else { -1 };
                let digits = unit.coefficients().zip(0..).filter(|(c, _)| !c.is_zero());
                let term = |(c, i): (Element, i64)| {
                    style.term(c.show(style), &style.power(&name, sign * (valuation + i)))
                };
                (digits.map(term).collect(), style.raised(&name, sign * self.precision()))
            }
        };
        terms.extend((self.precision() != EXACT).then(|| format!("O{}", style.bracketed(&error))));
        sum(terms.into_iter())
    }
}

impl Motive {
    /// The entries of the matrix of τ in a style, each with its power of T − θ.
    fn show_rows(&self, style: Style) -> Vec<Vec<String>> {
        let diagonal = self.diagonal();
        let entry = |mut f: Element| {
            let mut power = self.exponent();
            while let (true, Ok([quotient, rest])) =
                (power < 0 && !f.is_zero(), f.div_rem(&diagonal))
            {
                if !rest.is_zero() {
                    break;
                }
                (f, power) = (quotient, power + 1);
            }
            match power {
                _ if f.is_zero() => f.show(style),
                1 if f.is_one() => diagonal.show(style),
                _ => style.term(
                    f.show(style),
                    &style.power(&style.as_factor(diagonal.show(style)), power),
                ),
            }
        };
        self.rows().into_iter().map(|row| row.into_iter().map(entry).collect()).collect()
    }

    /// The matrix of τ in a style. As text it has a row on each line, which the parser reads back.
    pub fn show(&self, style: Style) -> String {
        let rows = self.show_rows(style).into_iter();
        match style {
            Style::Text => {
                Vec::from_iter(rows.map(|row| format!("[{}]", row.join(", ")))).join("\n")
            }
            Style::Latex => {
                let body = Vec::from_iter(rows.map(|row| row.join(" & "))).join(" \\\\ ");
                format!("\\begin{{pmatrix}}{body}\\end{{pmatrix}}")
            }
        }
    }
}

impl Factorization {
    /// The product in a style.
    pub fn show(&self, style: Style) -> String {
        match &self.factors[..] {
            [] => return self.unit.show(style),
            [(factor, 1)] if self.unit.is_one() => return factor.show(style),
            _ => {}
        }
        let unit = (!self.unit.is_one()).then(|| style.bracketed(&self.unit.show(style)));
        let powers =
            self.factors.iter().map(|(f, e)| style.power(&style.as_factor(f.show(style)), *e));
        Vec::from_iter(unit.into_iter().chain(powers)).join(if style == Style::Text {
            " * "
        } else {
            " \\cdot "
        })
    }
}

macro_rules! displayed_as_text {
    ($($type:ty),*) => {$(
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.show(Style::Text))
            }
        }
    )*};
}

displayed_as_text!(Element, Series, Factorization);

macro_rules! debugged_as_displayed {
    ($($type:ty),*) => {$(
        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )*};
}

debugged_as_displayed!(Ring, Element, Module, Morphism, Ideal, Series);

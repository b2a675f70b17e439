//! Modular forms in the user's rings and names.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use drinfeld_forms::{Form, Monomial};
use ff_core::{FiniteRing, Fraction, Poly, RationalField, Ring as _, limits};

use crate::error::{mismatch, undefined};
use crate::{
    BigInt, BigUint, Completion, Element, Result, Ring, RingKind, Series, SeriesKind, Value,
};

/// A polynomial over F_q(T) in the generators of the forms of level 1. Two are equal whatever those are called.
#[derive(Clone, Debug)]
pub struct ModularForm {
    ring: Ring,
    names: Arc<[String]>,
    has_type: bool,
    form: Form,
}

impl PartialEq for ModularForm {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.form == other.form
    }
}

impl Eq for ModularForm {}

impl Hash for ModularForm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.form.terms().hash(state);
    }
}

impl ModularForm {
    /// The form 0 for this F_q\[T\], with a name for each generator. The last is h if the forms have types, and else the
    /// last coefficient of the generic module.
    pub fn zero(ring: &Ring, names: &[String], has_type: bool) -> Result<Self> {
        let form = Form::zero(ring.base().as_constants()?, names.len())?;
        ring.fractions()?;
        Ok(Self { ring: ring.clone(), names: names.into(), has_type, form })
    }

    /// A form of rank 2 that another crate has computed for this F_q\[T\], in g and h.
    pub fn of_form(ring: &Ring, form: Form) -> Self {
        Self {
            ring: ring.clone(),
            names: ["g", "h"].map(String::from).into(),
            has_type: true,
            form,
        }
    }

    /// Another form with these names. If it needs h where they lack it, that takes the place of the last.
    pub fn sibling(&self, form: Form) -> Self {
        let (last, period) = (self.names.len() - 1, form.base().order() - 1u8);
        let needs_h = form.terms().iter().any(|(m, _)| &m[last] % &period != BigUint::ZERO);
        let mut names = self.names.clone();
        if needs_h && !self.has_type {
            names = [&names[..last], &[format!("h{}", last + 1)]].concat().into();
        }
        Self { ring: self.ring.clone(), names, has_type: self.has_type || needs_h, form }
    }

    /// The form as the other crates take it.
    pub fn form(&self) -> &Form {
        &self.form
    }

    /// F_q\[T\].
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The names of the generators, without E.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Whether the last generator is h.
    pub fn has_type(&self) -> bool {
        self.has_type
    }

    /// The coefficient of a monomial, in the other choice of the last generator.
    fn with_sign(&self, c: &Fraction, discriminants: &BigUint) -> Fraction {
        let is_negative = self.form.rank() == 2 && discriminants.bit(0);
        if is_negative { self.form.field().neg(c) } else { c.clone() }
    }

    /// The terms, each with the exponents of the named generators and of E.
    pub fn terms(&self) -> Vec<(Monomial, Element)> {
        let (field, last) =
            (self.ring.fractions().expect("it has fractions"), self.names.len() - 1);
        let term = |(monomial, c): (&Monomial, &Fraction)| {
            let (mut monomial, mut c) = (monomial.clone(), c.clone());
            if !self.has_type {
                monomial[last] /= self.form.base().order() - 1u8;
                c = self.with_sign(&c, &monomial[last]);
            }
            (monomial, field.element(c))
        };
        self.form.terms().into_iter().map(term).collect()
    }

    fn fraction(&self, value: &Value) -> Result<Fraction> {
        Ok(self.ring.fractions()?.coerce(value)?.into_bare().expect("it is a fraction"))
    }

    /// The form with these names and these [`terms`](Self::terms).
    pub fn with_terms(&self, terms: Vec<(Monomial, &Value)>) -> Result<Self> {
        let term = |(mut monomial, c): (Monomial, &Value)| {
            let mut c = self.fraction(c)?;
            if let Some(last) = monomial.get_mut(self.names.len() - 1).filter(|_| !self.has_type) {
                c = self.with_sign(&c, last);
                *last *= self.form.base().order() - 1u8;
            }
            Ok((monomial, c))
        };
        Ok(self.sibling(
            self.form.with_terms(terms.into_iter().map(term).collect::<Result<Vec<_>>>()?)?,
        ))
    }

    /// The generator that has a name.
    fn named(&self, name: &str) -> Result<Option<Form>> {
        let (rank, place) = (self.names.len(), self.names.iter().position(|own| own == name));
        Ok(match place.or((name == "E" && rank == 2).then_some(rank)) {
            Some(place) if place + 1 == rank && !self.has_type => Some(self.form.discriminant()),
            place => place.map(|place| self.form.generator(place)).transpose()?,
        })
    }

    /// The form of a constant or of a [`polynomial`](Self::polynomial).
    fn of_polynomial(&self, x: &Element) -> Result<Form> {
        let is_polynomial = matches!(x.ring().kind(), RingKind::Polynomials(_));
        let Some(generator) = self.named(x.ring().name())?.filter(|_| is_polynomial) else {
            return Ok(self.form.constant(self.fraction(&x.clone().into())?));
        };
        let mut terms = x.coefficients().enumerate().filter(|(_, c)| !c.is_zero());
        terms.try_fold(self.form.with_terms([])?, |sum, (n, c)| {
            Ok(sum.add(&self.of_polynomial(&c)?.mul(&generator.pow(&n.into())?)?)?)
        })
    }

    /// A form, a constant, or a polynomial or a text in these names. In rank 2 a text may also have `g`, `h`, `Delta` and `E`.
    pub fn operand(&self, other: &Value) -> Result<Self> {
        Ok(match other {
            Value::ModularForm(f) if f.ring != self.ring || f.names.len() != self.names.len() => {
                return mismatch("the forms have different ranks, or lie over different rings");
            }
            Value::ModularForm(f) if f.has_type && !self.has_type => f.clone(),
            Value::ModularForm(f) => self.sibling(f.form.clone()),
            Value::Text(text) => {
                let named =
                    |name: &String| Ok((name.clone(), self.named(name)?.expect("it is ours")));
                let named = self.names.iter().map(named).collect::<Result<_>>()?;
                self.sibling(self.form.parse_named(named, text)?)
            }
            Value::Element(x) => self.sibling(self.of_polynomial(x)?),
            _ => self.sibling(self.form.constant(self.fraction(other)?)),
        })
    }

    /// The sum with an [`operand`](Self::operand).
    pub fn add(&self, other: &Value) -> Result<Self> {
        let other = self.operand(other)?;
        Ok(other.sibling(self.form.add(&other.form)?))
    }

    /// The product with one.
    pub fn mul(&self, other: &Value) -> Result<Self> {
        let other = self.operand(other)?;
        Ok(other.sibling(self.form.mul(&other.form)?))
    }

    /// The quotient by a constant.
    pub fn div(&self, constant: &Value) -> Result<Self> {
        self.mul(&self.ring.fractions()?.coerce(constant)?.inverse()?.into())
    }

    /// A power. It is an error if the exponent is negative.
    pub fn pow(&self, exponent: &BigInt) -> Result<Self> {
        let Some(exponent) = exponent.to_biguint() else {
            return undefined("a form has no negative power");
        };
        Ok(self.sibling(self.form.pow(&exponent)?))
    }

    /// The monomials in the named generators that have a weight, in increasing order.
    pub fn basis(&self, weight: &BigInt) -> Result<Vec<Self>> {
        let Some(weight) = weight.to_biguint() else { return Ok(Vec::new()) };
        let basis = self.form.basis(&weight, (!self.has_type).then_some(&BigUint::ZERO))?;
        let monic = |form| {
            let form = self.sibling(form);
            form.mul(&form.terms().remove(0).1.into())
        };
        basis.into_iter().rev().map(monic).collect()
    }

    /// The coefficients of τ, τ², … in the generic φ_a, up to that of τ^`last`.
    pub fn coefficient_forms(&self, a: &Value, last: usize) -> Result<Vec<Self>> {
        let a: Poly<_> = self.ring.convert(a)?.into_bare().expect("it is over F_q");
        Ok(self
            .form
            .coefficient_forms(&a, last)?
            .into_iter()
            .map(|form| self.sibling(form))
            .collect())
    }

    /// The form as a polynomial in the last generator, over those in the others. E counts only where it occurs.
    pub fn polynomial(&self) -> Result<Element> {
        let e = (!self.form.is_modular()).then_some("E");
        let mut rings = vec![self.ring.fractions()?];
        for name in self.names.iter().map(String::as_str).chain(e) {
            rings.push(rings[rings.len() - 1].polynomials(name)?);
        }
        self.terms().into_iter().try_fold(rings[rings.len() - 1].zero(), |sum, (monomial, c)| {
            limits::check("the degree", monomial.iter().sum::<BigUint>(), limits::MAX_DEGREE)?;
            let mut powers =
                rings[1..].iter().zip(monomial).map(|(ring, n)| ring.generator().pow(&n.into()));
            sum.add(&powers.try_fold(c, |term, power| term.mul(&power?))?)
        })
    }
}

impl Series {
    /// An expansion in t that another crate has computed for this F_q\[T\]. It lies over that, unless it has denominators.
    pub fn of_expansion(
        ring: &Ring,
        series: &ff_series::Series<RationalField>,
        kind: SeriesKind,
    ) -> Result<Self> {
        let (field, unit) = (series.ring(), series.unit());
        let digits = match field.common_denominator(unit.coefficients()).is_one() {
            true => ring.polynomials("t")?.element(field.without_denominators(unit.coefficients())),
            false => ring.fractions()?.polynomials("t")?.element(unit.clone()),
        };
        let home =
            Completion::new(digits.ring(), Some(&digits.ring().generator().into()), 20, kind)?;
        home.series(&digits, series.valuation(), series.precision())
    }

    /// A series in a variable over this F_q\[T\] or its fractions, as the other crates take an expansion.
    pub fn to_expansion(&self, ring: &Ring) -> Result<ff_series::Series<RationalField>> {
        let (home, field) = (self.home(), ring.fractions()?);
        if home.place != Some(home.ring.generator()) || !field.contains(home.ring.base()) {
            return mismatch("an expansion is a power series over F_q[T] or its fractions");
        }
        let unit: Poly<RationalField> =
            self.unit().over(&field)?.into_bare().expect("it is over F_q(T)");
        let place = ff_series::Place::Finite(Poly::generator(unit.ring()));
        Ok(ff_series::Series::new(&place, unit, self.valuation(), self.precision())?)
    }
}

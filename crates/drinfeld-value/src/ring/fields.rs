//! Finite fields, and the forms in which the other crates take them.
//!
//! A field is its base modulo a polynomial. As F_q it is a [`FiniteField`], and as K over each F_q in it an
//! [`ExtensionField`]. One of these is its engine. Elements go between them by their coordinates.

use std::sync::{Mutex, OnceLock};

use drinfeld::{Embedding, ExtensionField, FrobeniusField};
use ff_core::{
    BigUint, FiniteField, Packed, Poly, PrimeField, QuotientRing, Ring as _, Scalar, Vector,
    conway_polynomial, limits, parallel,
};

use super::registry::{Key, locked, shared};
use super::subfields::Lattice;
use super::{Ring, Structure};
use crate::engine::{Commutative, Data, Engine};
use crate::error::{mismatch, undefined};
use crate::{Element, Error, Result};

/// Up to this size a field computes as F_q. A larger one is mostly a K, and so builds one set of tables.
const SMALL_FIELD_BITS: usize = 128;

pub(super) struct Field {
    /// There is none under F_p.
    pub(super) base: Option<Ring>,
    pub(super) prime: FiniteField,
    pub(super) modulus: Poly<FiniteField>,
    /// Over F_p.
    degree: usize,
    pub(super) origin: Origin,
    constants: OnceLock<FiniteField>,
    /// This field as K, by the [`id`](Ring::id) of F_q.
    forms: Mutex<Vec<(usize, ExtensionField)>>,
    pub(super) lattice: Mutex<Lattice>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Origin {
    /// It is the one field with its base, modulus and name.
    Shared,
    /// It is equal to no other, and so may hold its subfields in a way of its own.
    Apart,
    /// The same, and its engine is a given K over this F_q. It serves as nothing else.
    Given(Ring),
    /// It is the one quotient of these polynomials with its modulus, name and title.
    Residues { cover: Ring, is_residue_field: bool },
}

impl Ring {
    /// F_p. It is an error if p is not prime.
    pub fn prime_field(p: &BigUint) -> Result<Self> {
        shared(Key::Prime(p.clone()), || Ok(Self::of_prime(&PrimeField::new(p.clone())?.into())))
    }

    fn of_prime(prime: &FiniteField) -> Self {
        let modulus = Poly::generator(prime) - Poly::one(prime);
        Self::assemble(None, modulus, "x", Origin::Shared, Commutative::Base(prime.clone()))
    }

    /// The field of order `order`^`power`, by the default modulus over F_p. It is an error if that is no
    /// power of a prime.
    pub fn finite_field(order: &BigUint, power: usize, name: Option<&str>) -> Result<Self> {
        let (prime, degree) = Self::of_order(order, power)?;
        prime.extension(degree, name)
    }

    /// The same by a modulus over F_p, which is anything that [converts](Self::convert) to a polynomial.
    pub fn finite_field_by(
        order: &BigUint,
        power: usize,
        modulus: &crate::Value,
        name: Option<&str>,
    ) -> Result<Self> {
        let (prime, degree) = Self::of_order(order, power)?;
        match prime.polynomials("x")?.convert(modulus)? {
            modulus if modulus.len().checked_sub(1) == Some(degree) => {
                prime.extension_by(&modulus, name)
            }
            _ => undefined("the degree of the modulus does not equal the degree of the field"),
        }
    }

    /// F_p, and the degree over it.
    fn of_order(order: &BigUint, power: usize) -> Result<(Self, usize)> {
        let refuse = || undefined("the order of a finite field must be a prime power");
        let (p, degree) = if order.bits() > 1 && power > 0 {
            ff_core::prime_power(order)
        } else {
            return refuse();
        };
        if p.bits() <= limits::MAX_CHARACTERISTIC_BITS as u64 && !ff_core::is_prime(&p) {
            return refuse();
        }
        Ok((Self::prime_field(&p)?, degree.saturating_mul(power)))
    }

    /// The field that a given F_q is, with the name of its generator. It is equal to no other, unless it
    /// is F_p.
    pub fn of_constants(field: &FiniteField) -> Self {
        let key = Key::Prime(field.characteristic().clone());
        let prime = shared(key, || Ok(Self::of_prime(field.prime_field()))).expect("it is built");
        let Some(modulus) = field.modulus() else { return prime };
        let engine = Commutative::Base(field.clone());
        Self::assemble(
            Some(&prime),
            modulus.clone(),
            &field.symbols().concat(),
            Origin::Apart,
            engine,
        )
    }

    /// The field that a given K over this F_q is, with the name of its generator. It is equal to no other.
    pub fn of_extension(&self, field: &ExtensionField) -> Self {
        let (base, modulus) = self.presentation(field);
        let (name, engine) = (field.quotient().variable(), Commutative::Extension(field.clone()));
        let ring =
            Self::assemble(Some(base), modulus.clone(), name, Origin::Given(self.clone()), engine);
        ring.hold_constants(self, field);
        ring
    }

    /// The base and the modulus by which a K over this F_q was given.
    fn presentation<'a>(&'a self, field: &'a ExtensionField) -> (&'a Self, &'a Poly<FiniteField>) {
        field
            .absolute_modulus()
            .map_or((self, field.modulus()), |modulus| (self.prime_subfield(), modulus))
    }

    /// Takes F_q as a subfield, as it lies in a form of this field, unless it lies here otherwise.
    fn hold_constants(&self, constants: &Self, form: &ExtensionField) -> bool {
        let image = || self.residue(form, form.embed(form.base().generator()));
        constants.degree() == 1 || self.adjoin(constants, &image())
    }

    /// The extension that an embedding of this K{τ}'s field leads to, as K{τ} over it.
    pub fn extended(&self, embedding: &Embedding) -> Result<Self> {
        let crate::RingKind::Ore { field, constants } = self.kind() else {
            return mismatch(format!("{self} is no ring of Ore polynomials"));
        };
        let form = embedding.codomain();
        if form.degree() == embedding.domain().degree() {
            return Ok(self.clone());
        }
        let generator =
            embedding.image(&ff_core::Element::generator(embedding.domain())).into_value();
        let holds_field = |large: &Self| {
            field.degree() == 1 || large.adjoin(field, &large.residue(form, generator.clone()))
        };
        if matches!(field.field().origin, Origin::Given(_)) {
            let large = constants.of_extension(form);
            holds_field(&large);
            return self.with_base(&large);
        }
        // A field of one name may hold K in another way already.
        let (base, modulus) = constants.presentation(form);
        for name in (0..).map(|i| if i == 0 { "w".to_owned() } else { format!("w{i}") }) {
            let large = base.by_irreducible(modulus, &name)?;
            if large.hold_constants(constants, form) && holds_field(&large) {
                return self.with_base(&large);
            }
        }
        unreachable!("a new field takes any subfields that agree")
    }

    fn assemble(
        base: Option<&Self>,
        modulus: Poly<FiniteField>,
        name: &str,
        origin: Origin,
        engine: Commutative,
    ) -> Self {
        let field = Field {
            base: base.cloned(),
            prime: modulus.ring().prime_field().clone(),
            degree: modulus.ring().degree() * (modulus.len() - 1),
            modulus,
            origin,
            constants: OnceLock::new(),
            forms: Mutex::default(),
            lattice: Mutex::default(),
        };
        Self::new(name, Structure::Finite(field.into()), Engine::Commutative(engine))
    }

    /// This field modulo a monic polynomial, which is tested unless it `is_known` to be irreducible.
    pub(super) fn modulo(
        &self,
        modulus: &Poly<FiniteField>,
        name: &str,
        origin: Origin,
        is_known: bool,
    ) -> Result<Self> {
        let (base, degree) = (modulus.ring(), modulus.len() - 1);
        let is_small =
            degree == 1 || degree * base.characteristic().bits() as usize <= SMALL_FIELD_BITS;
        let engine = match (base.degree() == 1 && is_small, is_known) {
            (true, true) => {
                Commutative::Base(FiniteField::of_irreducible(QuotientRing::new(modulus, "a")?)?)
            }
            (true, false) => Commutative::Base(FiniteField::with_modulus(modulus, "a")?),
            (false, true) => Commutative::Extension(ExtensionField::of_irreducible(
                &QuotientRing::new(modulus, free_name(base))?,
            )),
            (false, false) => {
                Commutative::Extension(ExtensionField::new(modulus, free_name(base))?)
            }
        };
        let ring = Self::assemble(Some(self), modulus.clone(), name, origin, engine);
        if let Engine::Commutative(Commutative::Extension(form)) = ring.engine() {
            ring.hold_constants(self, form);
        }
        Ok(ring)
    }

    fn by_irreducible(&self, modulus: &Poly<FiniteField>, name: &str) -> Result<Self> {
        let key = Key::Modulus(self.id(), modulus.coefficients().clone(), name.to_owned());
        shared(key, || self.modulo(modulus, name, Origin::Shared, true))
    }

    /// This field modulo an irreducible polynomial, of degree 1 too. The default name is that of SageMath.
    pub fn extension_by(&self, modulus: &Element, name: Option<&str>) -> Result<Self> {
        let modulus = self.modulus_from(modulus)?;
        let name =
            name.map_or_else(|| format!("z{}", self.degree() * (modulus.len() - 1)), str::to_owned);
        let key = Key::Modulus(self.id(), modulus.coefficients().clone(), name.clone());
        shared(key, || self.modulo(&modulus, &name, Origin::Shared, false))
    }

    /// The same as a field that is equal to no other, and so may hold its subfields in a way of its own.
    pub fn extension_apart(&self, modulus: &Element, name: &str) -> Result<Self> {
        self.modulo(&self.modulus_from(modulus)?, name, Origin::Apart, false)
    }

    fn modulus_from(&self, modulus: &Element) -> Result<Poly<FiniteField>> {
        if self.as_constants().is_err() {
            return undefined(format!("an extension of {self} is given by its degree"));
        }
        let modulus = self.polynomials("x")?.convert(&modulus.clone().into())?;
        let modulus = modulus.bare::<Poly<FiniteField>>().filter(|modulus| modulus.len() > 1);
        modulus.map_or_else(
            || undefined("the modulus must not be constant"),
            |modulus| Ok(modulus.monic()),
        )
    }

    /// The extension of this degree, by the default modulus over F_p. This field lies in it.
    pub fn extension(&self, degree: usize, name: Option<&str>) -> Result<Self> {
        if !(1..=limits::MAX_DEGREE / self.finite()?.degree).contains(&degree) {
            return undefined(format!(
                "the degree over F_p must be from 1 to the limit of {}",
                limits::MAX_DEGREE
            ));
        }
        if degree == 1 {
            return Ok(self.clone());
        }
        if !self.is_absolute() {
            return undefined(format!(
                "{self} has no modulus over F_p; extend its base ring instead"
            ));
        }
        self.by_default(self.degree() * degree, name)?.or_apart(|large| large.embed(self))
    }

    /// The subfield of this degree over F_p, by its default modulus.
    pub fn subfield(&self, degree: usize, name: Option<&str>) -> Result<Self> {
        if degree == 0 || !self.finite()?.degree.is_multiple_of(degree) {
            return undefined(format!("no subfield of order {}^{degree}", self.characteristic()));
        }
        if degree == self.degree() || degree == 1 {
            return Ok(if degree == self.degree() { self } else { self.prime_subfield() }.clone());
        }
        let name = name.map_or_else(|| format!("{}{degree}", self.name()), str::to_owned);
        self.by_default(degree, Some(&name))?.or_apart(|small| self.embed(small))
    }

    /// The F_q that the power p^`steps` fixes: a subfield that is known, or else the default one. In a finite
    /// field, 0 stands for its degree.
    pub fn fixed_field(&self, steps: usize) -> Result<Self> {
        let degree = if steps == 0 && self.is_finite() { self.degree() } else { steps };
        if !self.is_finite() && degree != self.degree() {
            return crate::error::unsupported(format!(
                "the twist of {self} must be the power {}",
                self.order()
            ));
        }
        let known = self
            .subfields()
            .into_iter()
            .map(|(field, _)| field)
            .find(|field| field.degree() == degree);
        known.map_or_else(|| self.foot().subfield(degree, None), Ok)
    }

    /// This field if it can be linked to another, or else a copy of it that has no links yet.
    fn or_apart(self, link: impl Fn(&Self) -> Result<bool>) -> Result<Self> {
        if link(&self)? {
            return Ok(self);
        }
        let copy = self.base().modulo(&self.field().modulus, self.name(), Origin::Apart, true)?;
        link(&copy).map(|_| copy)
    }

    /// The field of this characteristic and degree, by the Conway polynomial if that is known.
    pub(super) fn by_default(&self, degree: usize, name: Option<&str>) -> Result<Self> {
        let (prime, name) =
            (self.prime_subfield(), name.map_or_else(|| format!("z{degree}"), str::to_owned));
        shared(Key::Degree(prime.id(), degree, name.clone()), || {
            let field = &prime.field().prime;
            let modulus = conway_polynomial(field, degree)
                .map_or_else(|| modcomp::default_modulus(field, degree), Ok)?;
            prime.by_irreducible(&modulus, &name)
        })
    }

    fn finite(&self) -> Result<&Field> {
        match &self.0.structure {
            Structure::Finite(field) => Ok(field),
            _ => Err(Error::Mismatch(format!("{self} is no finite field"))),
        }
    }

    /// The finite field at the [`foot`](Self::foot).
    pub(super) fn field(&self) -> &Field {
        if let Structure::Finite(field) = &self.0.structure { field } else { self.base().field() }
    }

    /// The degree over F_p of the field at the [`foot`](Self::foot).
    pub fn degree(&self) -> usize {
        self.field().degree
    }

    /// The order of the field at the [`foot`](Self::foot).
    pub fn order(&self) -> BigUint {
        self.characteristic().pow(self.degree() as u32)
    }

    /// F_p.
    pub fn prime_subfield(&self) -> &Self {
        self.field().base.as_ref().map_or(self.foot(), Self::prime_subfield)
    }

    /// Whether the modulus of a finite field is over F_p.
    pub fn is_absolute(&self) -> bool {
        self.field().modulus.ring().degree() == 1
    }

    /// The modulus of a finite field or of a quotient, as a polynomial over its base in this variable.
    pub fn modulus(&self, name: &str) -> Result<Element> {
        let modulus = match self.as_quotient() {
            Some(ring) => ring.modulus(),
            None => &self.finite()?.modulus,
        };
        Ok(self.base().polynomials(name)?.element(modulus.clone()))
    }

    /// This field as the other crates take F_q. It is an error if it is too large for that, or has no
    /// modulus over F_p.
    pub fn as_constants(&self) -> Result<&FiniteField> {
        if let Engine::Commutative(Commutative::Base(field)) = self.engine() {
            return Ok(field);
        }
        let bits = (self.characteristic().bits() as usize - 1) * self.degree();
        let fits = self.is_finite() && self.is_absolute() && bits <= limits::MAX_ORDER_BITS;
        if !fits || matches!(self.field().origin, Origin::Given(_)) {
            return undefined(format!(
                "F_q needs a modulus over F_p and q < 2^{}",
                limits::MAX_ORDER_BITS
            ));
        }
        let build =
            || QuotientRing::new(&self.field().modulus, "a").and_then(FiniteField::of_irreducible);
        Ok(parallel::get_or_build(&self.field().constants, || {
            build().expect("its size was checked")
        }))
    }

    /// This field as the other crates take a K over `constants`. It is an error unless those lie in it,
    /// and are its base if it has no modulus over F_p.
    pub fn over(&self, constants: &Self) -> Result<ExtensionField> {
        let (field, base) = (self.finite()?, constants.as_constants()?);
        if let Engine::Commutative(Commutative::Extension(own)) = self.engine()
            && self.subfield_of_form(own) == Some(constants)
        {
            return Ok(own.clone());
        }
        if let Some((_, form)) = locked(&field.forms).iter().find(|(id, _)| *id == constants.id()) {
            return Ok(form.clone());
        }
        if !self.is_absolute() {
            return undefined(format!("the constants of {self} must be its base ring"));
        }
        let image = self.coerce(&constants.generator().into())?.coordinates();
        let over_prime =
            ExtensionField::of_irreducible(&QuotientRing::new(&field.modulus, free_name(base))?);
        let form = over_prime.over(base.clone(), Some(&image))?;
        // Another thread may have been first. Its form is equal, and only its tables differ.
        locked(&field.forms).push((constants.id(), form.clone()));
        Ok(form)
    }

    /// The F_q over which the engine of this field lies, if that is the given form.
    pub(crate) fn subfield_of_form(&self, form: &ExtensionField) -> Option<&Self> {
        let is_own = matches!(self.engine(), Engine::Commutative(Commutative::Extension(own)) if own == form);
        is_own.then(|| {
            if let Origin::Given(constants) = &self.field().origin {
                constants
            } else {
                self.base()
            }
        })
    }

    /// The value at the generator of a polynomial over the base. Panics if this is neither a finite field
    /// nor a quotient.
    pub fn of_coordinates(&self, poly: Poly<FiniteField>) -> Element {
        self.wrap(match self.engine() {
            Engine::Commutative(Commutative::Extension(form)) => {
                Data::Extension(in_form(form, poly))
            }
            Engine::Commutative(Commutative::Quotient(ring)) => {
                Data::Quotient(ring.reduce(poly.into_coefficients()))
            }
            _ => Data::Base(self.scalar_of(poly)),
        })
    }

    pub(crate) fn scalar_of(&self, poly: Poly<FiniteField>) -> Scalar {
        let (field, modulus) =
            (self.as_constants().expect("it has this form"), &self.field().modulus);
        let reduced =
            if poly.len() < modulus.len() { poly } else { poly.rem(modulus).expect("it is monic") };
        field.from_coordinates(reduced.padded(field.degree())).at(0)
    }

    /// An element of this field [as F_q](Self::as_constants).
    pub fn scalar(&self, c: Scalar) -> Element {
        match (self.engine(), self.field().constants.get()) {
            (Engine::Commutative(Commutative::Extension(_)), Some(field)) => {
                self.of_coordinates(digits(field, c))
            }
            _ => self.wrap(Data::Base(c)),
        }
    }

    /// An element of this field [as a K](Self::over).
    pub fn residue(&self, form: &ExtensionField, c: Packed) -> Element {
        match self.subfield_of_form(form) {
            Some(_) => self.wrap(Data::Extension(c)),
            None => self.of_coordinates(out_of_form(form, &c)),
        }
    }
}

impl Element {
    /// An element of a finite field or of a quotient, as a polynomial over the base in the generator.
    pub fn coordinates(&self) -> Poly<FiniteField> {
        match (self.ring.engine(), &self.data) {
            (Engine::Commutative(Commutative::Base(field)), Data::Base(c)) => {
                digits(field, c.clone())
            }
            (Engine::Commutative(Commutative::Extension(form)), Data::Extension(c)) => {
                out_of_form(form, c)
            }
            (Engine::Commutative(Commutative::Quotient(ring)), Data::Quotient(c)) => ring.lift(c),
            _ => panic!("{self} is not of a finite field"),
        }
    }

    /// An element of a field that serves [as F_q](Ring::as_constants), in that form.
    #[inline]
    pub fn to_scalar(&self) -> Scalar {
        match &self.data {
            Data::Base(c) => c.clone(),
            _ if self.ring.degree() == 1 => self.coordinates().coefficient(0),
            _ => self.ring.scalar_of(self.coordinates()),
        }
    }

    /// An element of a finite field, in a form of that [as a K](Ring::over).
    pub fn into_residue(self, form: &ExtensionField) -> Packed {
        match self.data {
            Data::Extension(c) if self.ring.subfield_of_form(form).is_some() => c,
            _ => in_form(form, self.coordinates()),
        }
    }
}

/// A name for the generator of an engine over this F_q.
pub(super) fn free_name(base: &FiniteField) -> &'static str {
    if base.symbol("z").is_none() { "z" } else { "w" }
}

fn digits(field: &FiniteField, c: Scalar) -> Poly<FiniteField> {
    Poly::new(field.prime_field(), field.to_coordinates(field.vector([c])))
}

fn in_form(form: &ExtensionField, poly: Poly<FiniteField>) -> Packed {
    let base = form.base();
    if poly.ring().degree() == base.degree() {
        return form.quotient().reduce(poly.into_coefficients());
    }
    // Each coefficient in F_p gets further coordinates that are zero.
    let planes = poly.padded(poly.len() * base.degree()).transposed(base.degree(), poly.len());
    form.quotient().reduce(base.from_coordinates(planes))
}

fn out_of_form(form: &ExtensionField, c: &Packed) -> Poly<FiniteField> {
    form.to_absolute(c).unwrap_or_else(|| form.quotient().lift(c))
}

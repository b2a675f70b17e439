//! Rings with names.

mod coercion;
mod fields;
mod foreign;
mod parse;
mod registry;
mod residues;
mod subfields;
mod twist;

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use drinfeld::{ExtensionField, FrobeniusField, OrePoly};
use drinfeld_curves::Curve;
use ff_core::{BigUint, RationalField, Ring as _};
use ff_words::integer::PrimePowers;
use num_bigint::{BigInt, Sign};

use self::fields::Field;
use self::registry::{Key, shared};
use crate::engine::{Commutative, Data, Engine};
use crate::error::{mismatch, undefined, unsupported};
use crate::{Element, Result};

/// A finite field, or polynomials, fractions, residues, Ore polynomials or the functions of a curve over one.
/// It is cheap to clone, and equal rings are one object.
#[derive(Clone)]
pub struct Ring(Arc<Node>);

struct Node {
    name: String,
    structure: Structure,
    engine: Engine,
    /// It takes the factoring of an integer, so a refusal is kept too.
    unit_exponent: OnceLock<Result<PrimePowers>>,
}

enum Structure {
    Finite(Box<Field>),
    Polynomials(Ring),
    Fractions(Ring),
    Quotient(Ring),
    Ore { field: Ring, constants: Ring },
    Curve(Ring),
}

/// How a [`Ring`] is built.
#[derive(Clone, Copy, Debug)]
pub enum RingKind<'a> {
    /// A finite field.
    Finite,
    /// The polynomials over this ring.
    Polynomials(&'a Ring),
    /// The fractions of this ring, which is one of polynomials over F_q.
    Fractions(&'a Ring),
    /// This ring of polynomials over F_q, modulo one that is not prime.
    Quotient(&'a Ring),
    /// K{τ}, where τ fixes the constants F_q.
    Ore {
        /// K.
        field: &'a Ring,
        /// F_q.
        constants: &'a Ring,
    },
    /// The functions on a plane curve over this F_q.
    Curve(&'a Ring),
}

impl Ring {
    fn new(name: &str, structure: Structure, engine: Engine) -> Self {
        Self(Arc::new(Node {
            name: name.to_owned(),
            structure,
            engine,
            unit_exponent: OnceLock::new(),
        }))
    }

    pub(crate) fn kept_unit_exponent(&self) -> &OnceLock<Result<PrimePowers>> {
        &self.0.unit_exponent
    }

    /// The polynomials in this variable. It is an error if this ring is not commutative.
    pub fn polynomials(&self, name: &str) -> Result<Self> {
        shared(Key::Polynomials(self.id(), name.to_owned()), || {
            let Engine::Commutative(own) = self.engine() else {
                return undefined("the coefficients of polynomials must commute");
            };
            let base = self
                .as_constants()
                .map_or_else(|_| own.clone(), |field| Commutative::Base(field.clone()));
            let Some(engine) = base.polynomials() else {
                return undefined("the tower of polynomial rings is too tall");
            };
            Ok(Self::new(name, Structure::Polynomials(self.clone()), Engine::Commutative(engine)))
        })
    }

    /// The field of fractions, of a field or of polynomials over F_q.
    pub fn fractions(&self) -> Result<Self> {
        let Engine::Commutative(Commutative::Polys(ring)) = self.engine() else {
            return match self.is_field() {
                true => Ok(self.clone()),
                false => unsupported(format!("there are no fractions of {self}")),
            };
        };
        shared(Key::Fractions(self.id()), || {
            let mut names = [self.name(), "z", "T"].into_iter();
            let field = names.find_map(|name| RationalField::new(ring.base(), name).ok());
            let engine = Commutative::Rational(field.expect("F_q takes one name at most"));
            Ok(Self::new(
                self.name(),
                Structure::Fractions(self.clone()),
                Engine::Commutative(engine),
            ))
        })
    }

    /// K{τ} over this K, in which τ·c = c^q·τ for the subfield `constants` of order q.
    pub fn ore_polynomials(&self, constants: &Self, name: &str) -> Result<Self> {
        shared(Key::Ore(self.id(), constants.id(), name.to_owned()), || {
            let engine = match self.engine() {
                _ if self.is_finite() => Engine::Ore(self.over(constants)?),
                Engine::Commutative(Commutative::Rational(field)) if self.foot() == constants => {
                    Engine::RationalOre(field.clone())
                }
                _ if self.is_field() => {
                    return unsupported(format!(
                        "the constants of {self} must be all of {}",
                        self.foot()
                    ));
                }
                _ => return undefined("the coefficients of Ore polynomials must lie in a field"),
            };
            Ok(Self::new(
                name,
                Structure::Ore { field: self.clone(), constants: constants.clone() },
                engine,
            ))
        })
    }

    /// The functions on a curve over this F_q. Panics if the curve is over another field.
    pub fn of_curve(&self, curve: &Curve) -> Result<Self> {
        assert!(self.as_constants()? == curve.base(), "{}", ff_core::Error::DifferentFields);
        shared(Key::Curve(self.id(), curve.clone()), || {
            let engine = Engine::Commutative(Commutative::Curve(curve.clone()));
            Ok(Self::new("y", Structure::Curve(self.clone()), engine))
        })
    }

    /// The same for an equation: a text in x and y, or a polynomial in y over F_q\[x\].
    pub fn curve(&self, equation: &crate::Value) -> Result<Self> {
        let (base, plane) = (self.as_constants()?, self.polynomials("x")?.polynomials("y")?);
        let equation = match equation {
            crate::Value::Text(text) if self.has_engines_names() => {
                return self.of_curve(&Curve::parse(base, text)?);
            }
            crate::Value::Text(text) => {
                let (left, right) = text.split_once('=').unwrap_or((text, "0"));
                plane.parse(left)?.sub(&plane.parse(right)?)?
            }
            crate::Value::Element(f)
                if matches!(f.data, Data::Bivariate(_)) && f.ring().foot() == self =>
            {
                f.clone()
            }
            _ => {
                return mismatch(format!(
                    "the equation must be a text, or a polynomial over {}",
                    plane.base()
                ));
            }
        };
        self.of_curve(&Curve::new(equation.bare().expect("it is in two variables"))?)
    }

    /// The same construction over another ring: of polynomials, or of Ore polynomials.
    pub fn with_base(&self, base: &Self) -> Result<Self> {
        match self.kind() {
            RingKind::Ore { constants, .. } => {
                base.ore_polynomials(constants, self.name())?.twisted(self.twist())
            }
            _ => base.polynomials(self.name()),
        }
    }

    /// A number that no other living ring has.
    pub fn id(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// How the ring is built.
    pub fn kind(&self) -> RingKind<'_> {
        match &self.0.structure {
            Structure::Finite(_) => RingKind::Finite,
            Structure::Polynomials(base) => RingKind::Polynomials(base),
            Structure::Fractions(ring) => RingKind::Fractions(ring),
            Structure::Quotient(ring) => RingKind::Quotient(ring),
            Structure::Ore { field, constants } => RingKind::Ore { field, constants },
            Structure::Curve(constants) => RingKind::Curve(constants),
        }
    }

    pub(crate) fn engine(&self) -> &Engine {
        &self.0.engine
    }

    /// The name of the last generator.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The ring of the coefficients, or of the modulus of a finite field. That of F_p is F_p.
    pub fn base(&self) -> &Self {
        match &self.0.structure {
            Structure::Finite(field) => field.base.as_ref().unwrap_or(self),
            Structure::Fractions(ring) | Structure::Quotient(ring) => ring.base(),
            Structure::Polynomials(base)
            | Structure::Ore { field: base, .. }
            | Structure::Curve(base) => base,
        }
    }

    /// The largest finite field among this ring and its bases.
    pub fn foot(&self) -> &Self {
        if self.is_finite() { self } else { self.base().foot() }
    }

    /// The prime p.
    pub fn characteristic(&self) -> &BigUint {
        self.foot().field().prime.characteristic()
    }

    /// Whether this is a finite field.
    pub fn is_finite(&self) -> bool {
        matches!(self.0.structure, Structure::Finite(_))
    }

    /// Whether this is a field.
    pub fn is_field(&self) -> bool {
        matches!(self.0.structure, Structure::Finite(_) | Structure::Fractions(_))
    }

    /// The K of K{τ} over a finite field, as the other crates take it.
    pub fn finite_coefficients(&self) -> Option<&ExtensionField> {
        if let Engine::Ore(field) = self.engine() { Some(field) } else { None }
    }

    /// The same over F_q(z).
    pub fn rational_coefficients(&self) -> Option<&RationalField> {
        if let Engine::RationalOre(field) = self.engine() { Some(field) } else { None }
    }

    /// The curve of a ring of functions, as the other crates take it.
    pub fn as_curve(&self) -> Option<&Curve> {
        if let Engine::Commutative(Commutative::Curve(curve)) = self.engine() {
            Some(curve)
        } else {
            None
        }
    }

    pub(crate) fn wrap(&self, data: Data) -> Element {
        Element { ring: self.clone(), data }
    }

    /// The image of an integer.
    pub fn integer(&self, value: i64) -> Element {
        self.wrap(match self.engine() {
            Engine::Commutative(ring) => ring.integer(value),
            Engine::Ore(field) => Data::Ore(OrePoly::constant(field, field.integer(value))),
            Engine::RationalOre(field) => {
                Data::RationalOre(OrePoly::constant(field, field.integer(value)))
            }
        })
    }

    /// The image of an integer of any size.
    pub fn big_integer(&self, value: &BigInt) -> Element {
        if let Ok(small) = value.try_into() {
            return self.integer(small);
        }
        let size = match self.engine() {
            Engine::Commutative(ring) => self.wrap(ring.natural(value.magnitude())),
            _ => self.polynomial([self.base().big_integer(&value.magnitude().clone().into())]),
        };
        if value.sign() == Sign::Minus { size.neg() } else { size }
    }

    /// The element 0.
    pub fn zero(&self) -> Element {
        self.integer(0)
    }

    /// The element 1.
    pub fn one(&self) -> Element {
        self.integer(1)
    }

    /// The last generator. In a field of degree 1 it is the root of the modulus, which is 1 in F_p.
    pub fn generator(&self) -> Element {
        match self.kind() {
            RingKind::Finite => {
                self.of_coordinates(ff_core::Poly::generator(self.field().modulus.ring()))
            }
            RingKind::Fractions(ring) => self.fraction(&ring.generator(), None),
            RingKind::Quotient(ring) => {
                self.reduction(&ring.generator()).expect("it is a polynomial")
            }
            RingKind::Curve(_) => self.generators().swap_remove(1),
            _ => self.polynomial([0, 1].map(|c| self.base().integer(c))),
        }
    }

    /// x and y on a curve, and otherwise the one [`generator`](Self::generator).
    pub fn generators(&self) -> Vec<Element> {
        let Some(curve) = self.as_curve() else { return vec![self.generator()] };
        ["x", "y"]
            .map(|name| self.wrap(Data::Curve(curve.symbol(name).expect("a curve has it"))))
            .into()
    }

    /// The polynomial or Ore polynomial with these coefficients, from the constant term up. Panics if
    /// this is another kind of ring, or one of them is not of its base.
    pub fn polynomial(&self, coefficients: impl IntoIterator<Item = Element>) -> Element {
        self.wrap(self.engine().polynomial(coefficients.into_iter().map(|c| self.held(c))))
    }

    /// An element of the base ring, in the form in which this ring holds its coefficients.
    pub(crate) fn held(&self, c: Element) -> Data {
        assert!(c.ring == *self.base(), "{}", ff_core::Error::DifferentFields);
        match self.engine() {
            Engine::Commutative(Commutative::Polys(_)) => Data::Base(c.to_scalar()),
            Engine::Ore(field) => Data::Extension(c.into_residue(field)),
            _ => c.data,
        }
    }

    /// The inverse of [`held`](Self::held).
    pub(crate) fn released(&self, c: Data) -> Element {
        match (self.engine(), c) {
            (Engine::Commutative(Commutative::Polys(_)), Data::Base(c)) => self.base().scalar(c),
            (Engine::Ore(field), Data::Extension(c)) => self.base().residue(field, c),
            (_, c) => self.base().wrap(c),
        }
    }

    /// A polynomial of the ring under these fractions, over a denominator that is not zero.
    pub(crate) fn fraction(&self, above: &Element, below: Option<&Element>) -> Element {
        let Engine::Commutative(Commutative::Rational(field)) = self.engine() else {
            unreachable!("only F_q(T) has fractions")
        };
        let one = ff_core::Poly::one(field.base());
        let [above, below] =
            [Some(above), below].map(|part| part.and_then(Element::bare).unwrap_or(&one));
        self.wrap(Data::Rational(
            field.fraction(above, below).expect("the denominator is not zero"),
        ))
    }

    /// The user's name for each generator of the engine, from the innermost outwards.
    pub fn names(&self) -> Vec<&str> {
        let mut names = match (self.kind(), self.engine()) {
            (RingKind::Finite, Engine::Commutative(Commutative::Extension(field))) => {
                let below = self.subfield_of_form(field).filter(|ring| ring.degree() > 1);
                Vec::from_iter(below.map(Self::name))
            }
            (RingKind::Finite, _) => return self.names_as_constants(),
            (
                _,
                Engine::Commutative(
                    Commutative::Polys(_) | Commutative::Rational(_) | Commutative::Quotient(_),
                ),
            ) => self.base().names_as_constants(),
            (RingKind::Curve(base), _) => [base.names_as_constants(), vec!["x"]].concat(),
            (RingKind::Ore { field, constants }, _) => {
                [constants.names_as_constants(), vec![field.name()]].concat()
            }
            _ => self.base().names(),
        };
        names.push(self.name());
        names
    }

    fn names_as_constants(&self) -> Vec<&str> {
        Vec::from_iter((self.degree() > 1).then(|| self.name()))
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Ring {}

impl Hash for Ring {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
    }
}

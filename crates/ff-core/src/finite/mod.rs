//! Finite fields, chosen at run time.

mod arithmetic;
mod batch;
mod conway;
mod decimal;
mod extension;
mod fixed_factors;
mod kernels;
mod matrix_product;
mod numbering;
mod order;
mod prime;
mod prime_limbs;
mod prime_two;
mod prime_u32;
mod prime_u64;
mod product;
mod ring_impl;
mod row_operations;
mod schoolbook;

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};
use std::{fmt, ops::Deref};

pub use self::extension::PowerTables;
pub(crate) use arithmetic::Arithmetic;
pub(crate) use batch::products_of_spectra;
pub use conway::{conway_polynomial, is_conway_computed};
use extension::Extension;
pub use fixed_factors::FixedFactors;
pub use numbering::Numbering;
pub use order::Order;
pub use prime::PrimeField;
use prime_two::Binary;

use ff_runtime::Shared;
use ff_simd::Cpu;

use crate::Element;
use crate::{BigUint, Error, Packed, Poly, QuotientRing, Result, Ring, Scalar, SimdLevel};

/// The field F_q with q = p^k, for any prime p. For k > 1 it is F_p\[a\] modulo a polynomial.
///
/// One type serves every q, and picks the representation and the kernels that suit it. Clones
/// share their tables. Two fields are equal if they have the same p and the same modulus.
///
/// ```
/// use ff_core::{FiniteField, Ring};
///
/// let field = FiniteField::parse("5^2")?;
/// assert_eq!(field.format(&field.parse_elem("a^2")?), "a + 3");
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone)]
pub struct FiniteField(Handle);

#[derive(Clone)]
enum Handle {
    Counted(Shared<Inner>),
    /// F_2, which has no tables to free. Counting its handles would double the time of a short product.
    Lasting(&'static Inner),
}

impl Deref for Handle {
    type Target = Inner;

    #[inline(always)]
    fn deref(&self) -> &Inner {
        match self {
            Self::Counted(inner) => inner,
            Self::Lasting(inner) => inner,
        }
    }
}

#[derive(Clone)]
struct Inner {
    characteristic: BigUint,
    cpu: Cpu,
    width: usize,
    one: Scalar,
    arithmetic: Arc<dyn Arithmetic>,
    extension: Option<Arc<Extension>>,
}

impl Inner {
    fn new(
        characteristic: BigUint,
        cpu: Cpu,
        arithmetic: Arc<dyn Arithmetic>,
        extension: Option<Arc<Extension>>,
    ) -> Self {
        let (width, one) = (arithmetic.width(), arithmetic.natural(&1u8.into()));
        Self { characteristic, cpu, width, one, arithmetic, extension }
    }
}

impl FiniteField {
    /// The field with `q` elements, by the default modulus: the Conway polynomial if it is known,
    /// and otherwise the first irreducible of [`modulus_candidates`](Self::modulus_candidates).
    pub fn new(q: impl TryInto<BigUint> + fmt::Display) -> Result<Self> {
        Self::parse(&q.to_string())
    }

    /// As [`new`](Self::new), for q written as `25`, `5^2`, `GF(25)`, `GF(5, 2)` or
    /// `Finite Field in b of size 5^2`. The generator is `a` unless the text names it.
    pub fn parse(q: &str) -> Result<Self> {
        Order::parse(q)?.field()
    }

    /// The field of order `q` that is F_p\[a\] modulo the text `modulus`, whose variable, whatever
    /// its name, is the generator. If `q` names the generator, that name holds.
    pub fn parse_with_modulus(q: &str, modulus: &str) -> Result<Self> {
        let order = Order::parse(q)?;
        let (modulus, variable) = Poly::parse_named(&order.prime, modulus)?;
        order.field_by(&modulus, variable)
    }

    /// F_p\[`generator`\] modulo an irreducible polynomial over a prime field.
    pub fn with_modulus(modulus: &Poly<Self>, generator: &str) -> Result<Self> {
        let prime = modulus.ring();
        if prime.degree() > 1 {
            return Err(Error::DifferentFields);
        }
        let ring = QuotientRing::new(modulus, generator)?;
        order::check_size(prime.characteristic(), ring.degree())?;
        match ring.degree() {
            1 => Ok(prime.clone()),
            _ if conway::has_irreducible_modulus(&ring) => Ok(Self::extending(ring)),
            _ => Err(Error::ReducibleModulus),
        }
    }

    /// The field that a ring over a prime field is known to be, with no test of its modulus.
    #[doc(hidden)]
    pub fn of_irreducible(ring: QuotientRing) -> Result<Self> {
        order::check_size(ring.base().characteristic(), ring.degree())?;
        Ok(if ring.degree() == 1 { ring.base().clone() } else { Self::extending(ring) })
    }

    fn extending(ring: QuotientRing) -> Self {
        let (p, cpu) = (ring.base().characteristic().clone(), ring.base().cpu());
        let extension = Arc::new(Extension::new(ring));
        Self::counted(Inner::new(p, cpu, extension.clone(), Some(extension)))
    }

    fn counted(inner: Inner) -> Self {
        Self(Handle::Counted(Shared::new(inner)))
    }

    fn binary(cpu: Cpu) -> Self {
        static BY_LEVEL: [OnceLock<Inner>; ff_simd::LEVELS] = [const { OnceLock::new() }; _];
        let build = || Inner::new(2u8.into(), cpu, Arc::new(Binary(cpu)), None);
        Self(Handle::Lasting(BY_LEVEL[cpu.level() as usize].get_or_init(build)))
    }

    /// The same field, on kernels of at most this level. Its elements are those of `self`.
    pub fn with_simd_level(&self, cap: SimdLevel) -> Self {
        let prime = prime::assemble(self.characteristic(), cap);
        let Some(Extension { ring, .. }) = self.0.extension.as_deref() else { return prime };
        let modulus = Poly::new(&prime, ring.modulus().coefficients().clone());
        Self::extending(
            QuotientRing::new(&modulus, ring.variable()).expect("it was a valid modulus"),
        )
    }

    /// The tables of a small field that is not prime, once enough calls have asked for them.
    #[doc(hidden)]
    #[inline]
    pub fn power_tables(&self) -> Option<&PowerTables> {
        self.0.extension.as_ref()?.power_tables()
    }

    /// The instruction set of the kernels.
    pub fn simd_level(&self) -> SimdLevel {
        self.0.cpu.level()
    }

    /// The prime p.
    pub fn characteristic(&self) -> &BigUint {
        &self.0.characteristic
    }

    /// The degree k over F_p.
    pub fn degree(&self) -> usize {
        self.0.extension.as_ref().map_or(1, |extension| extension.ring.degree())
    }

    /// The subfield F_p.
    pub fn prime_field(&self) -> &Self {
        self.0.extension.as_ref().map_or(self, |extension| extension.ring.base())
    }

    /// The minimal polynomial of the generator over F_p, if k > 1.
    pub fn modulus(&self) -> Option<&Poly<Self>> {
        self.0.extension.as_ref().map(|extension| extension.ring.modulus())
    }

    /// The generator a over F_p, which is 1 in a prime field.
    pub fn generator(&self) -> Scalar {
        self.0.extension.as_ref().map_or_else(|| self.one(), |e| e.scalar(e.ring.generator()))
    }

    /// All q elements, in the order of their [`digits`](Self::digits) from the last to the first.
    ///
    /// ```
    /// let field = ff_core::FiniteField::new(9)?;
    /// assert_eq!(field.elements().filter(|x| x.pow(9u8) == *x).count(), 9);
    /// # Ok::<(), ff_core::Error>(())
    /// ```
    pub fn elements(&self) -> impl Iterator<Item = Element<Self>> + Clone + use<> {
        let field = self.clone();
        numerals(self.characteristic().clone(), self.degree())
            .map(move |digits| field.element(field.from_digits(&digits)))
    }

    /// All polynomials of degree below `len`, in the order of their coefficients from the highest down.
    pub fn polynomials(&self, len: usize) -> impl Iterator<Item = Poly<Self>> + Clone + use<> {
        let field = self.clone();
        numerals(self.characteristic().clone(), len * self.degree()).map(move |digits| {
            let coefficients = digits.chunks(field.degree()).map(|c| field.from_digits(c));
            Poly::from_coefficients(&field, coefficients)
        })
    }

    /// The k coordinates of an element in the basis 1, a, a², …, as integers below p.
    pub fn digits(&self, element: &Scalar) -> Vec<BigUint> {
        self.arithmetic().digits(element)
    }

    /// The element Σ `digits[i]`·a^i. Any integers, and any number of them, will do.
    pub fn from_digits(&self, digits: &[BigUint]) -> Scalar {
        let prime = self.prime_field();
        let coordinates = digits.iter().map(|digit| prime.natural(digit));
        match &self.0.extension {
            Some(extension) => extension.scalar(extension.ring.reduce(prime.vector(coordinates))),
            None => coordinates.fold(self.zero(), |sum, digit| self.add(&sum, &digit)),
        }
    }

    /// The k coordinates of each element in turn, as a vector over the prime field.
    pub fn to_coordinates(&self, elements: Packed) -> Packed {
        elements.regrouped(self.prime_field().width())
    }

    /// The inverse of [`to_coordinates`](Self::to_coordinates). A last element that is cut short
    /// is completed with zeros.
    pub fn from_coordinates(&self, mut coordinates: Packed) -> Packed {
        coordinates.resize(coordinates.len.next_multiple_of(self.degree()));
        coordinates.regrouped(self.width())
    }

    /// Out of line, so that the usual comparison of two handles of one field is inlined.
    #[inline(never)]
    fn has_definition_of(&self, other: &Self) -> bool {
        self.characteristic() == other.characteristic() && self.modulus() == other.modulus()
    }

    #[inline]
    pub(crate) fn cpu(&self) -> Cpu {
        self.0.cpu
    }

    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.0.width
    }

    #[inline]
    pub(crate) fn arithmetic(&self) -> &dyn Arithmetic {
        &*self.0.arithmetic
    }
}

/// All numerals of `len` digits in a base, with the lowest digit first, in ascending order.
#[doc(hidden)]
pub fn numerals(base: BigUint, len: usize) -> impl Iterator<Item = Vec<BigUint>> + Clone {
    std::iter::successors(Some(vec![BigUint::ZERO; len]), move |digits| {
        let (place, mut next) =
            (digits.iter().position(|digit| digit + 1u8 < base)?, digits.clone());
        next[..place].fill(BigUint::ZERO);
        next[place] += 1u8;
        Some(next)
    })
}

impl From<&FiniteField> for FiniteField {
    fn from(field: &Self) -> Self {
        field.clone()
    }
}

impl PartialEq for FiniteField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0.arithmetic, &other.0.arithmetic) || self.has_definition_of(other)
    }
}

impl Eq for FiniteField {}

impl Hash for FiniteField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.characteristic(), self.modulus()).hash(state);
    }
}

impl fmt::Display for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.extension {
            Some(extension) => extension.ring.fmt(f),
            None => write!(f, "GF({})", self.characteristic()),
        }
    }
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

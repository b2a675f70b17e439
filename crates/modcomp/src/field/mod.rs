//! Finite extensions of F_q.

mod absolute;
mod conway_subfields;
mod embedding;
mod flattened;
mod logarithms;
mod normal_basis;
mod ring_impl;
mod splitting;
mod subfield;
mod twisted;

pub use self::embedding::Embedding;
pub use self::flattened::Flattened;
pub use self::logarithms::LogField;
pub use self::normal_basis::NormalBasis;
pub use self::splitting::{irreducible_factor, vanishing_on_half};
pub use self::subfield::Subfield;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering};
use std::{fmt, sync::Arc, sync::OnceLock};

use ff_core::{Element, numerals};
use ff_core::{
    FiniteField, FiniteRing, Packed, Poly, QuotientRing, Random, Ring, Scalar, Vector,
    conway_polynomial,
};
use ff_ring::text::Expression;
use ff_runtime::{Shared, parallel};

use self::absolute::Absolute;
use crate::FiniteView;
use crate::{
    DEFAULT_MEMORY_BUDGET, Frobenius, FrobeniusField, PowerProjector, Result, default_modulus,
    trace_form,
};

/// The bits of the largest field that gets tables of logarithms, and their cost for each element.
const MOST_LOGARITHM_BITS: usize = 18;
const LOGARITHM_NANOSECONDS: u64 = 60;

/// The field K = F_q\[z\]/(f), of degree n over F_q.
///
/// Its elements are those of its [`QuotientRing`]. Clones share all tables, so build a field once
/// and use it for many computations.
///
/// ```
/// use modcomp::{Element, ExtensionField, PrimeField};
///
/// let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
/// let z = Element::generator(&k);
/// assert_eq!(z.pow(125u32), z);
/// assert_eq!(k.minimal_polynomial(z.value()), *k.modulus());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ExtensionField(Shared<Arc<Inner>>);

struct Inner {
    frobenius: Frobenius,
    /// The s with τ(x) = x^(q^s).
    twist: usize,
    /// Set if K was given over F_p. Elements are then printed over F_p too.
    absolute: Option<Absolute>,
    trace_form: OnceLock<Packed>,
    normal_basis: OnceLock<NormalBasis>,
    flattened: OnceLock<Option<Flattened>>,
    half_field: OnceLock<Subfield>,
    logarithms: OnceLock<LogField>,
    /// The nanoseconds that logarithms would have saved so far.
    missed: AtomicU64,
    jobs: AtomicU64,
}

/// Jobs are counted no further, so that threads soon stop writing to the count.
const MOST_JOBS: u64 = 16;

impl ExtensionField {
    /// F_q\[`generator`\] modulo an irreducible polynomial.
    pub fn new(modulus: &Poly<FiniteField>, generator: &str) -> Result<Self> {
        Self::with_memory_budget(modulus, generator, DEFAULT_MEMORY_BUDGET)
    }

    /// As [`new`](Self::new), keeping at most about `bytes` of tables of powers.
    pub fn with_memory_budget(
        modulus: &Poly<FiniteField>,
        generator: &str,
        bytes: usize,
    ) -> Result<Self> {
        let frobenius =
            Frobenius::with_memory_budget(&QuotientRing::new(modulus, generator)?, bytes);
        if frobenius.is_field() {
            Ok(Self::assemble(frobenius, None))
        } else {
            Err(ff_core::Error::ReducibleModulus.into())
        }
    }

    /// The same field with another memory budget, and no tables yet.
    pub fn rebudgeted(&self, bytes: usize) -> Self {
        self.rebuilt(self.twist(), bytes)
    }

    pub(crate) fn assemble(frobenius: Frobenius, absolute: Option<Absolute>) -> Self {
        Self::assemble_twisted(frobenius, 1, absolute)
    }

    fn assemble_twisted(frobenius: Frobenius, twist: usize, absolute: Option<Absolute>) -> Self {
        Self(Shared::new(Arc::new(Inner {
            frobenius,
            twist,
            absolute,
            trace_form: OnceLock::new(),
            normal_basis: OnceLock::new(),
            flattened: OnceLock::new(),
            half_field: OnceLock::new(),
            logarithms: OnceLock::new(),
            missed: AtomicU64::new(0),
            jobs: AtomicU64::new(0),
        })))
    }

    /// The extension by the text of a modulus, whose variable, whatever its name, is the generator.
    pub fn parse(base: impl Into<FiniteField>, modulus: &str) -> Result<Self> {
        let (modulus, name) = Self::read_modulus(&base.into(), modulus)?;
        Self::new(&modulus, name.as_deref().unwrap_or("z"))
    }

    /// A modulus and its variable. One in the generator of F_q alone is an error that says so.
    #[doc(hidden)]
    pub fn read_modulus(
        base: &FiniteField,
        text: &str,
    ) -> Result<(Poly<FiniteField>, Option<String>)> {
        let (modulus, name) = Poly::parse_named(base, text)?;
        if let (None, 0..=1, Some(generator)) = (&name, modulus.len(), base.symbols().pop())
            && Expression::parse(text).is_ok_and(|sum| sum.symbols() == [&generator])
        {
            return Err(ff_core::Error::NameInUse(generator).into());
        }
        Ok((modulus, name))
    }

    /// The extension of degree n with generator `z`, as SageMath's `Fq.extension(n)` builds it: by
    /// the Conway polynomial of degree nk over F_p. Past the table of those, the modulus is
    /// [`default_modulus`] over F_q.
    ///
    /// If F_q does not have its Conway modulus, the embedding may be undetermined. That is an
    /// error, and [`from_absolute`](Self::from_absolute) takes the choice.
    pub fn of_degree(base: impl Into<FiniteField>, degree: usize) -> Result<Self> {
        let base = base.into();
        match conway_polynomial(base.prime_field(), degree.saturating_mul(base.degree())) {
            Some(conway) => Self::from_absolute(&base, &conway, "z", None),
            None => Self::by_stand_in(&base, degree, "z"),
        }
    }

    /// The extension by the [`default_modulus`], whether or not a Conway polynomial is known.
    #[doc(hidden)]
    pub fn by_stand_in(base: &FiniteField, degree: usize, generator: &str) -> Result<Self> {
        Ok(Self::of_irreducible(&QuotientRing::new(&default_modulus(base, degree)?, generator)?))
    }

    /// The field that a ring is known to be, with no test of its modulus.
    #[doc(hidden)]
    pub fn of_irreducible(ring: &QuotientRing) -> Self {
        Self::assemble(Frobenius::new(ring), None)
    }

    /// The degree n over F_q.
    pub fn degree(&self) -> usize {
        self.quotient().degree()
    }

    /// The minimal polynomial f of the generator over F_q.
    pub fn modulus(&self) -> &Poly<FiniteField> {
        self.quotient().modulus()
    }

    /// All q^n elements, in the order of their coordinates from that of z^(n−1) down.
    ///
    /// ```
    /// use modcomp::{ExtensionField, FrobeniusField, PrimeField};
    ///
    /// let k = ExtensionField::of_degree(PrimeField::new(3)?, 4)?;
    /// let fixed = k.elements().filter(|x| k.frobenius(x.value(), 2) == *x.value());
    /// assert_eq!(fixed.count(), 9);
    /// # Ok::<(), modcomp::Error>(())
    /// ```
    pub fn elements(&self) -> impl Iterator<Item = Element<Self>> + Clone + use<> {
        let (field, base) = (self.clone(), self.base().clone());
        numerals(base.characteristic().clone(), self.degree() * base.degree()).map(move |digits| {
            let coordinates = digits.chunks(base.degree()).map(|digits| base.from_digits(digits));
            field.element(Poly::from_coefficients(&base, coordinates).into_coefficients())
        })
    }

    /// An element of F_q, as one of this field. Panics if it is of another F_q.
    pub fn constant(&self, value: &Element<FiniteField>) -> Element<Self> {
        assert!(value.ring() == self.base(), "{}", ff_core::Error::DifferentFields);
        self.element(self.embed(value.value().clone()))
    }

    /// The generator z. [`Element::generator`] gives it with operators.
    pub fn generator(&self) -> Packed {
        self.quotient().generator()
    }

    /// K as a quotient ring, with the same elements.
    pub fn quotient(&self) -> &QuotientRing {
        self.0.frobenius.ring()
    }

    /// The Frobenius with its tables, for algorithms that prepare their powers of τ themselves.
    pub fn frobenius_tables(&self) -> &Frobenius {
        &self.0.frobenius
    }

    /// The same field by logarithms, for a caller to whom they would save about this many
    /// nanoseconds. There are none if K is large, or until such savings add up to their cost.
    #[doc(hidden)]
    pub fn logarithms(&self, saving: u64) -> Option<&LogField> {
        if let Some(built) = self.0.logarithms.get() {
            return Some(built);
        }
        let order = (self.degree() <= MOST_LOGARITHM_BITS).then(|| self.order())?;
        let order = u32::try_from(order).ok().filter(|&order| order <= 1 << MOST_LOGARITHM_BITS)?;
        let cost = (u64::from(order) + 700) * LOGARITHM_NANOSECONDS;
        let missed = self.0.missed.fetch_add(saving.min(cost), Ordering::Relaxed);
        let fits =
            order as usize * (12 + self.element_bits() / 4) <= self.0.frobenius.memory_budget();
        let build = || LogField::new(self.quotient(), order - 1);
        (fits && missed + saving.min(cost) >= cost)
            .then(|| parallel::get_or_build(&self.0.logarithms, build))
    }

    /// Notes that a job has run on this field.
    #[doc(hidden)]
    pub fn count_job(&self) {
        if self.jobs() < MOST_JOBS {
            self.0.jobs.fetch_add(1, Ordering::Relaxed);
        }
    }

    /// How many jobs have been noted, up to a few. That is the guess of how many are still to come.
    #[doc(hidden)]
    pub fn jobs(&self) -> u64 {
        self.0.jobs.load(Ordering::Relaxed)
    }

    /// The same field as a simple extension of F_p, if F_q is not prime and z generates it.
    #[doc(hidden)]
    pub fn flattened(&self) -> Option<&Flattened> {
        parallel::get_or_build(&self.0.flattened, || Flattened::new(self)).as_ref()
    }

    pub(crate) fn absolute(&self) -> Option<&Absolute> {
        self.0.absolute.as_ref()
    }

    /// τ^−`exponent` of one element.
    pub fn inverse_frobenius(&self, element: &Packed, exponent: usize) -> Packed {
        self.frobenius(element, self.degree() - exponent % self.degree())
    }

    /// τ^−`exponent` of each element.
    pub fn inverse_frobenius_all(&self, elements: &[Packed], exponent: usize) -> Vec<Packed> {
        self.frobenius_all(elements, self.degree() - exponent % self.degree())
    }

    /// τ^0, …, τ^(`count` − 1) of the elements, in one row for each power. After √`count` single
    /// steps the rows come in large batches.
    #[doc(hidden)]
    pub fn conjugates(&self, elements: &[Packed], count: usize) -> Vec<Vec<Packed>> {
        let (width, stride) = (elements.len(), count.isqrt().max(1));
        let mut rows = vec![elements.to_vec()];
        let single = self.frobenius_tables().power(1, width * stride);
        while rows.len() < stride {
            rows.push(single.apply_all(&rows[rows.len() - 1]));
        }
        let giant = self.frobenius_tables().power(stride, width * count);
        while rows.len() < count {
            let next = giant.apply_all(&rows[rows.len() - stride..].concat());
            rows.extend(next.chunks(width).map(<[_]>::to_vec));
        }
        rows.truncate(count);
        rows
    }

    /// The norm to F_q, as a resultant.
    pub fn norm(&self, element: &Packed) -> Scalar {
        self.modulus().resultant(&self.quotient().lift(element))
    }

    /// The trace to F_q.
    pub fn trace(&self, element: &Packed) -> Scalar {
        let form = parallel::get_or_build(&self.0.trace_form, || trace_form(self.quotient()));
        self.base().dot(form.whole(), element.whole())
    }

    /// One of the square roots, if there is one, with O(log q) products and O(log n) compositions.
    ///
    /// With λ = a^((q − 1)/2), the sum b of the products λ·τ(λ) ⋯ τ^(i−1)(λ) over i < n is the trace of a root
    /// over that root, so a·b² lies in F_q (Doliskani and Schost 2014).
    pub fn sqrt(&self, element: &Packed) -> Option<Packed> {
        if self.twist() != 1 {
            return self.rebuilt(1, self.0.frobenius.memory_budget()).sqrt(element);
        }
        let (base, n, q) = (self.base(), self.degree(), self.base().order());
        if self.is_zero(element) || !q.bit(0) {
            return Some(self.inverse_frobenius(&self.pow(element, &(q >> 1u8)), 1));
        }
        let (half, mut random, mut scale) = (q >> 1u8, ff_core::Random::new(0), self.one());
        loop {
            let a = self.mul(element, &self.mul(&scale, &scale));
            let lambda = self.pow(&a, &half);
            let join = |[product, sum]: &[Packed; 2], steps: usize, later: &[Packed; 2]| {
                let later = self.frobenius_all(later, steps);
                [self.mul(product, &later[0]), self.add(sum, &self.mul(product, &later[1]))]
            };
            let first = [lambda, self.one()];
            let [norm, b] = (0..n.ilog2()).rev().fold(first.clone(), |block, bit| {
                let doubled = join(&block, n >> (bit + 1), &block);
                if n >> bit & 1 == 1 { join(&first, 1, &doubled) } else { doubled }
            });
            // Where the trace is zero, that of a multiple of the root is not.
            if let Some(inverse) = self.inverse(&self.mul(&b, &scale)) {
                let square = self
                    .to_base(&self.mul(&a, &self.mul(&b, &b)))
                    .filter(|_| norm == self.one())?;
                return Some(
                    self.mul(&self.embed(base.element(square).sqrt()?.into_value()), &inverse),
                );
            }
            if norm == self.integer(-1) {
                return None;
            }
            scale = self.random(&mut random);
        }
    }

    /// A normal basis, found once. It is an error if its n × n tables are past the limits.
    pub fn normal_basis(&self) -> ff_core::Result<&NormalBasis> {
        ff_core::limits::check_array(self, &[self.degree()])?;
        Ok(parallel::get_or_build(&self.0.normal_basis, || NormalBasis::find(self)))
    }

    /// The minimal polynomial over F_q.
    ///
    /// The constant terms of the powers of the element are a sequence that is not zero, so its
    /// least recurrence is that irreducible polynomial itself (Shoup 1994).
    pub fn minimal_polynomial(&self, element: &Packed) -> Poly<FiniteField> {
        let base = self.base();
        if let Some(constant) = self.to_base(element) {
            return Poly::generator(base) - Poly::constant(base, constant);
        }
        if *element == self.generator() {
            return self.modulus().clone().with_variable("x");
        }
        let sequence = self.projector(element, 2 * self.degree(), 1).project(&self.one());
        Poly::minimal_recurrence(base, &sequence)
    }

    pub(crate) fn projector(&self, element: &Packed, count: usize, uses: usize) -> PowerProjector {
        let budget = self.0.frobenius.memory_budget();
        PowerProjector::with_memory_budget(self.quotient(), element, count, uses, budget)
    }

    /// The subfield of degree n/2, with a generator that is found once. Panics if n is odd.
    #[doc(hidden)]
    pub fn half_field(&self) -> &Subfield {
        assert!(self.degree().is_multiple_of(2), "the degree is odd");
        let (half, mut random) = (self.degree() / 2, Random::new(0));
        // The trace of a random element is random, and at least half of a field generates it.
        let mut attempts = std::iter::repeat_with(|| {
            let element = self.random(&mut random);
            Subfield::new(self, &self.add(&element, &self.frobenius(&element, half)), half, 1)
        });
        parallel::get_or_build(&self.0.half_field, || {
            let generates = |subfield: &Subfield| subfield.minimal_polynomial().len() > half;
            attempts.find(generates).expect("the attempts never end")
        })
    }
}

impl FrobeniusField for ExtensionField {
    fn finite_view(&self) -> Option<FiniteView<'_, Packed>> {
        Some(FiniteView { field: self, enter: |x| x, enter_mut: |x| x, leave: |x| x })
    }

    fn base(&self) -> &FiniteField {
        self.quotient().base()
    }

    fn embed(&self, scalar: Scalar) -> Packed {
        self.quotient().embed(scalar)
    }

    fn to_base(&self, element: &Packed) -> Option<Scalar> {
        match element.len() {
            0 => Some(self.base().zero()),
            1 => Some(element.at(0)),
            _ => None,
        }
    }

    fn frobenius_roots(&self, elements: &[Packed], exponent: usize) -> Option<Vec<Packed>> {
        Some(self.inverse_frobenius_all(elements, exponent))
    }

    fn frobenius_all(&self, elements: &[Packed], exponent: usize) -> Vec<Packed> {
        let (exponent, moved) =
            (exponent % self.degree(), elements.iter().filter(|x| x.len() > 1).count());
        if exponent == 0 || moved == 0 {
            elements.to_vec()
        } else {
            self.0.frobenius.power(exponent, moved).apply_all(elements)
        }
    }
}

impl PartialEq for ExtensionField {
    fn eq(&self, other: &Self) -> bool {
        self.quotient() == other.quotient() && self.twist() == other.twist()
    }
}

impl Eq for ExtensionField {}

impl Hash for ExtensionField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}

impl fmt::Display for ExtensionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.quotient().fmt(f)
    }
}

impl fmt::Debug for ExtensionField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

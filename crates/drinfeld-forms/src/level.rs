//! A congruence subgroup, and the dimensions of its cusp forms.
//!
//! The cusp forms are W ⊗_G St, where G = GL_2(F_q), St is its Steinberg module, and W is the module of the weight times the
//! pairs modulo the level. Twice St is the difference of the modules that the split and the non-split torus induce. So a
//! dimension is half the difference of those of their invariants in W, which are counted.

use ff_core::{BigUint, FiniteField, FiniteRing, Poly};
use num_integer::Integer;

use crate::{Error, Polynomial, Result, saturated};

/// A kind of congruence subgroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    /// Γ_0(N), with forms of this type. It counts modulo q − 1.
    Gamma0(i64),
    /// Γ_1(N). Its forms are those of all types.
    Gamma1,
}

/// The group Γ_0(N) with a type, or Γ_1(N).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    pub(crate) modulus: Polynomial,
    pub(crate) primes: Vec<(Polynomial, usize)>,
    pub(crate) group: Group,
}

/// The types l, from 0 to q − 2, that have 2l ≡ k modulo q − 1.
pub(crate) fn types_of_weight(base: &FiniteField, weight: &BigUint) -> Vec<BigUint> {
    let period = base.order() - 1u8;
    let doubles = [weight % &period, weight % &period + &period];
    doubles.into_iter().filter(BigUint::is_even).map(|double| double / 2u8).collect()
}

impl Level {
    /// The group of a monic N. It is an error if N is not monic.
    pub fn new(modulus: &Poly<FiniteField>, group: Group) -> Result<Self> {
        if !modulus.is_monic() {
            return Err(Error::NotMonic);
        }
        let primes = factor::factor(modulus)?.into_iter().collect();
        Ok(Self { modulus: modulus.clone(), primes, group })
    }

    /// The field F_q.
    pub fn base(&self) -> &FiniteField {
        self.modulus.ring()
    }

    /// Whether pairs modulo N count as they are, and not up to units.
    pub(crate) fn keeps_units(&self) -> bool {
        self.group == Group::Gamma1 && !self.primes.is_empty()
    }

    /// The types that can have forms of a weight. They are many where the level [keeps units](Self::keeps_units).
    pub(crate) fn types(&self, weight: usize) -> Vec<BigUint> {
        let (mut types, period) =
            (types_of_weight(self.base(), &weight.into()), self.base().order() - 1u8);
        match self.group {
            _ if self.keeps_units() => return (0..saturated(&period)).map(BigUint::from).collect(),
            Group::Gamma0(form_type) => {
                let size = BigUint::from(form_type.unsigned_abs()) % &period;
                let own = if form_type < 0 { (&period - size) % &period } else { size };
                types.retain(|other| *other == own);
            }
            Group::Gamma1 => {}
        }
        types
    }

    /// The product over the primes Q^e of N of |Q|^(e−1) times a function of |Q|.
    fn product(&self, is_whole: bool, factor: impl Fn(BigUint) -> BigUint) -> BigUint {
        let local = |(prime, exponent): &(Polynomial, usize)| {
            let norm = self.base().order().pow(prime.len() as u32 - 1);
            norm.pow(if is_whole { *exponent as u32 - 1 } else { 0 }) * factor(norm)
        };
        self.primes.iter().map(local).product()
    }

    /// The number of points of the projective line over A/N.
    pub(crate) fn points(&self) -> BigUint {
        self.product(true, |norm| norm + 1u8)
    }

    /// The number of pairs above each point: as they are, or up to the units of an order that is a power of p.
    pub(crate) fn units(&self, is_whole: bool) -> BigUint {
        if self.keeps_units() { self.product(is_whole, |norm| norm - 1u8) } else { 1u8.into() }
    }

    /// The dimension of the cusp forms of a weight. It is an error if that is below 2.
    pub fn dimension(&self, weight: usize) -> Result<BigUint> {
        let degree = BigUint::from(weight.checked_sub(2).ok_or(Error::LowWeight)?);
        if self.keeps_units() {
            return Ok(self.points() * self.units(true) * (degree + 1u8)
                / (self.base().order().pow(2) - 1u8));
        }
        let count = |residue: &BigUint, modulus: &BigUint| (&degree + modulus - residue) / modulus;
        let period = self.base().order() - 1u8;
        let of_type = |form_type: BigUint| {
            self.dimension_of(&degree, &((&period + 1u8 - form_type) % &period), count)
        };
        Ok(self.types(weight).into_iter().map(of_type).sum())
    }

    /// The dimension for a module of this degree times det^`twist`, on the pairs up to units of order p^n. The closure counts the
    /// monomials of the module whose degree in X has a residue.
    pub(crate) fn dimension_of(
        &self,
        degree: &BigUint,
        twist: &BigUint,
        count: impl Fn(&BigUint, &BigUint) -> BigUint,
    ) -> BigUint {
        let (q, points) = (self.base().order(), self.points());
        let (split, nonsplit, size) = (&q - 1u8, &q + 1u8, count(&BigUint::ZERO, &1u8.into()));
        let fixed = count(&((&split - twist) % &split), &split);
        if self.keeps_units() {
            let (units, others) =
                (self.units(false) / &split, count(&((degree + twist) % &split), &split));
            let free = &units * (&points - 2u8) / &split * &size;
            return (&units * (fixed + others) + free - units * points * size / nonsplit) / 2u8;
        }
        let corners = BigUint::from(1u8) << self.primes.len();
        let is_even = self.primes.iter().all(|(prime, _)| prime.len() % 2 == 1);
        let elliptic = if is_even { corners.clone() } else { BigUint::ZERO };
        let residue = (&nonsplit * (degree + twist) - degree) / &split % &nonsplit;
        let first = &corners * fixed + (&points - &corners) / split * &size;
        let second =
            &elliptic * count(&residue, &nonsplit) + (points - &elliptic) / nonsplit * size;
        (first - second) / 2u8
    }
}

//! The graded ring of the forms of level 1, in any rank.

use std::collections::BTreeMap;

use ff_core::{BigUint, FiniteField, FiniteRing, Fraction, RationalField, Ring, interrupt, limits};
use modcomp::FrobeniusField;

use crate::{Error, Polynomial, Result, fractions, saturated};

/// The most terms that a form may have.
pub(crate) const MAX_TERMS: usize = 1 << 20;

/// The exponents of g_1, …, g_(r−1), h and E. In rank 2, g_1 is g. In any other, that of E is 0.
pub type Monomial = Vec<BigUint>;

/// A polynomial over F_q(T) in the generators of the forms of rank r for GL_r(A), which need not be homogeneous.
///
/// The g_i are the coefficients of the generic module. h has the weight (q^r − 1)/(q − 1) and the type 1, and
/// g_r is h^(q−1). Rank 2 follows Gekeler (1988): there g_2 = Δ is −h^(q−1), and the quasimodular form E has weight 2
/// and type 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    field: RationalField,
    rank: usize,
    terms: BTreeMap<Monomial, Fraction>,
}

impl Form {
    /// The form 0. It is an error if the rank is 0 or past the limit.
    pub fn zero(base: &FiniteField, rank: usize) -> Result<Self> {
        limits::check("the rank", rank, limits::MAX_RANK)?;
        let zero = Self { field: fractions(base)?, rank, terms: BTreeMap::new() };
        (rank > 0).then_some(zero).ok_or(Error::Rank)
    }

    /// The sum of these terms, in the ring of this form. It is an error if a monomial is not of its rank.
    pub fn with_terms(
        &self,
        terms: impl IntoIterator<Item = (Monomial, Fraction)>,
    ) -> Result<Self> {
        let (field, mut sums) = (&self.field, BTreeMap::new());
        for (monomial, c) in terms {
            if monomial.len() != self.rank + 1 {
                return Err(Error::Rank);
            }
            if self.rank != 2 && monomial[self.rank] != BigUint::ZERO {
                return Err(Error::NotRankTwo);
            }
            sums.entry(monomial).and_modify(|sum| *sum = field.add(sum, &c)).or_insert(c);
            limits::check("the number of terms of a form", sums.len(), MAX_TERMS)?;
        }
        sums.retain(|_, c| !field.is_zero(c));
        Ok(Self { field: field.clone(), rank: self.rank, terms: sums })
    }

    /// A constant, in the ring of this form.
    pub fn constant(&self, c: Fraction) -> Self {
        self.with_terms([(vec![BigUint::ZERO; self.rank + 1], c)]).expect("it has this rank")
    }

    /// The generator at this place of a [`Monomial`], in the ring of this form. It is an error if there is none.
    pub fn generator(&self, place: usize) -> Result<Self> {
        let mut monomial = vec![BigUint::ZERO; self.rank + 1];
        *monomial.get_mut(place).ok_or(Error::Rank)? = 1u8.into();
        self.with_terms([(monomial, self.field.one())])
    }

    /// The last coefficient g_r of the generic module, in the ring of this form.
    pub fn discriminant(&self) -> Self {
        let mut monomial = vec![BigUint::ZERO; self.rank + 1];
        monomial[self.rank - 1] = self.base().order() - 1u8;
        let sign = self.field.integer(if self.rank == 2 { -1 } else { 1 });
        self.with_terms([(monomial, sign)]).expect("it has this rank")
    }

    /// The field F_q.
    pub fn base(&self) -> &FiniteField {
        self.field.constants()
    }

    /// The field F_q(T).
    pub fn field(&self) -> &RationalField {
        &self.field
    }

    /// The rank r.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The terms from the highest weight down, and within one weight by increasing powers of the last generators.
    pub fn terms(&self) -> Vec<(&Monomial, &Fraction)> {
        let (mut terms, weights) = (Vec::from_iter(&self.terms), self.weights());
        terms.sort_by_cached_key(|(monomial, _)| {
            (std::cmp::Reverse(weight(monomial, &weights)), Vec::from_iter(monomial.iter().rev()))
        });
        terms
    }

    /// The weights of the generators.
    pub(crate) fn weights(&self) -> Vec<BigUint> {
        let q = self.base().order();
        let mut weights = Vec::from_iter((1..=self.rank).map(|i| q.pow(i as u32) - 1u8));
        weights[self.rank - 1] /= q - 1u8;
        weights.push(2u8.into());
        weights
    }

    /// The parts of each weight.
    pub fn homogeneous_components(&self) -> BTreeMap<BigUint, Self> {
        let weights = self.weights();
        self.split(|monomial| weight(monomial, &weights))
    }

    /// The parts of each type.
    pub(crate) fn typed_components(&self) -> BTreeMap<BigUint, Self> {
        let period = self.base().order() - 1u8;
        self.split(|monomial| (&monomial[self.rank - 1] + &monomial[self.rank]) % &period)
    }

    fn split(&self, key: impl Fn(&Monomial) -> BigUint) -> BTreeMap<BigUint, Self> {
        let mut parts = BTreeMap::new();
        for (monomial, c) in &self.terms {
            let zero = || self.constant(self.field.zero());
            parts
                .entry(key(monomial))
                .or_insert_with(zero)
                .terms
                .insert(monomial.clone(), c.clone());
        }
        parts
    }

    /// The weight. It is an error if the form is 0 or is not homogeneous.
    pub fn weight(&self) -> Result<BigUint> {
        let mut weights = self.homogeneous_components().into_keys();
        let first = weights.next().ok_or(Error::ZeroForm)?;
        weights.next().map_or(Ok(first), |_| Err(Error::NotHomogeneous))
    }

    /// The type, from 0 to q − 2. It is an error if the terms have several.
    pub fn form_type(&self) -> Result<BigUint> {
        let mut types = self.typed_components().into_keys();
        let first = types.next().unwrap_or_default();
        types.next().map_or(Ok(first), |_| Err(Error::MixedTypes))
    }

    /// Whether E does not occur.
    pub fn is_modular(&self) -> bool {
        self.terms.keys().all(|monomial| monomial[self.rank] == BigUint::ZERO)
    }

    fn check_ring(&self, other: &Self) -> Result<()> {
        if self.field != other.field {
            return Err(ff_core::Error::DifferentFields.into());
        }
        (self.rank == other.rank).then_some(()).ok_or(Error::Rank)
    }

    /// The sum. It is an error if the fields or the ranks differ.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.check_ring(other)?;
        self.with_terms(self.terms.clone().into_iter().chain(other.terms.clone()))
    }

    /// The opposite.
    pub fn neg(&self) -> Self {
        let terms = self.terms.iter().map(|(monomial, c)| (monomial.clone(), self.field.neg(c)));
        Self { field: self.field.clone(), rank: self.rank, terms: terms.collect() }
    }

    /// The product. It is an error if the fields or the ranks differ, or the result is past the limits.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.check_ring(other)?;
        let (pairs, height) =
            (self.terms.len() * other.terms.len(), self.height() + other.height());
        limits::check("the number of products of terms", pairs, 4 * MAX_TERMS)?;
        limits::check("the degree of a coefficient", height, limits::MAX_DEGREE)?;
        self.with_terms(self.terms.iter().flat_map(|(left, a)| {
            interrupt::check();
            other.terms.iter().map(move |(right, b)| {
                (left.iter().zip(right).map(|(i, j)| i + j).collect(), self.field.mul(a, b))
            })
        }))
    }

    fn height(&self) -> usize {
        self.terms.values().map(Fraction::height).max().unwrap_or(0)
    }

    /// A power, as the product of a power p^i of each term for each digit. It is an error if it is past the limits.
    pub fn pow(&self, exponent: &BigUint) -> Result<Self> {
        if self.terms.len() <= 1 && *exponent != BigUint::ZERO {
            return self.each_to_the(exponent);
        }
        let (p, mut power) = (self.base().characteristic(), self.constant(self.field.one()));
        let (mut rest, mut place) = (exponent.clone(), BigUint::from(1u8));
        while rest != BigUint::ZERO {
            let digit = &rest % p;
            let mut factor = self.constant(self.field.one());
            limits::check("the number of terms of a form", saturated(&digit), MAX_TERMS)?;
            for bit in (0..digit.bits()).rev() {
                factor = factor.mul(&factor)?;
                factor = if digit.bit(bit) { factor.mul(self)? } else { factor };
            }
            power = power.mul(&factor.each_to_the(&place)?)?;
            (rest, place) = (rest / p, place * p);
        }
        Ok(power)
    }

    fn each_to_the(&self, exponent: &BigUint) -> Result<Self> {
        let term = |(monomial, c): (&Monomial, _)| {
            let monomial = monomial.iter().map(|i| i * exponent).collect();
            Ok((monomial, self.field.checked_pow(c, exponent)?))
        };
        self.with_terms(self.terms.iter().map(term).collect::<Result<Vec<_>>>()?)
    }

    /// The monomials without E of a weight in the ring of this form, in the order of [`terms`](Self::terms): those
    /// of one type, or of all. It is an error if they are too many.
    pub fn basis(&self, weight: &BigUint, form_type: Option<&BigUint>) -> Result<Vec<Self>> {
        let (weights, period) = (self.weights(), self.base().order() - 1u8);
        // All other weights are multiples of q − 1, and that of h is r modulo it.
        let common = num_integer::gcd(BigUint::from(self.rank), period.clone());
        if weight % &common != BigUint::ZERO {
            return Ok(Vec::new());
        }
        let (first, stride) = match form_type {
            Some(form_type) => (form_type % &period, period.clone()),
            None => {
                let stride = &period / &common;
                let inverse = (BigUint::from(self.rank) / &common).modinv(&stride);
                (weight / &common * inverse.unwrap_or_default() % &stride, stride)
            }
        };
        // Each has the exponents from the last generator down, and the weight that is left.
        let mut partial = vec![(vec![BigUint::ZERO], weight.clone())];
        for (place, own) in weights[..self.rank].iter().enumerate().rev() {
            let (first, stride) = match place + 1 == self.rank {
                true => (first.clone(), stride.clone()),
                false => (BigUint::ZERO, 1u8.into()),
            };
            let mut longer = Vec::new();
            for (exponents, left) in partial {
                let most = &left / own;
                let least = if place == 0 { most.clone() } else { first.clone() };
                if least > most || least < first || (&least - &first) % &stride != BigUint::ZERO {
                    continue;
                }
                let count = saturated(&((most - &least) / &stride)).saturating_add(1);
                let total = count.saturating_add(longer.len()).saturating_mul(self.rank);
                limits::check("the number of exponents in the basis", total, 2 * MAX_TERMS)?;
                longer.extend((0..count).map(|i| &least + &stride * i).map(|exponent| {
                    let left = &left - &exponent * own;
                    ([&exponents[..], &[exponent]].concat(), left)
                }));
            }
            partial = longer;
        }
        let whole = partial.into_iter().filter(|(_, left)| *left == BigUint::ZERO);
        let form = |(exponents, _): (Monomial, _)| {
            self.with_terms([(exponents.into_iter().rev().collect(), self.field.one())])
        };
        whole.map(form).collect()
    }

    /// The coefficients of τ, τ², … in φ_a for the generic module of this rank, up to that of τ^`last`. It is an
    /// error if they are past the limits.
    pub fn coefficient_forms(&self, a: &Polynomial, last: usize) -> Result<Vec<Self>> {
        if a.ring() != self.base() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        let (field, q) = (&self.field, self.base().order());
        let last = last.min(a.len().saturating_sub(1).saturating_mul(self.rank));
        let mut generic = vec![self.constant(field.generator())];
        generic.extend((0..self.rank - 1).flat_map(|place| self.generator(place)));
        generic.push(self.discriminant());
        // The coefficient of τ^j is multiplied by T^(q^j), for each j that φ_(a/T) has.
        let highest = last.min(a.len().saturating_sub(2).saturating_mul(self.rank));
        let degree = ff_series::order_power(self.base(), highest);
        limits::check("the degree of a coefficient", degree, limits::MAX_DEGREE)?;
        let mut image = Vec::<Self>::new();
        for c in (0..a.len()).rev().map(|i| field.embed(a.coefficient(i))) {
            let len = if image.is_empty() { 1 } else { (image.len() + self.rank).min(last + 1) };
            let mut next = vec![self.constant(field.zero()); len];
            next[0] = self.constant(c);
            for (j, form) in image.iter().enumerate() {
                for (sum, g) in next[j..].iter_mut().zip(&generic) {
                    *sum = sum.add(&form.mul(&g.each_to_the(&q.pow(j as u32))?)?)?;
                }
            }
            let sizes = next.iter().flat_map(|form| form.terms.values()).map(Fraction::height);
            limits::check_array(self.base(), &[sizes.sum(), 4])?;
            image = next;
        }
        Ok(image.into_iter().skip(1).collect())
    }
}

fn weight(monomial: &Monomial, weights: &[BigUint]) -> BigUint {
    monomial.iter().zip(weights).map(|(exponent, weight)| exponent * weight).sum()
}

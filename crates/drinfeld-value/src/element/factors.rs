//! Factors and roots, over a finite field, over F_q(T) and over F_q\[T\].

use ff_core::limits;
use num_bigint::BigInt;

use crate::element::Bare;
use crate::engine::Data;
use crate::error::{mismatch, undefined, unsupported};
use crate::{Element, Factorization, Result, RingKind};

/// The most divisors that are listed.
const MAX_DIVISORS: usize = 1 << 20;

impl Element {
    /// The irreducible factors, by degree, by exponent and then by coefficients from the top. Over F_q\[T\] its primes are among
    /// them, and all have monic leading coefficients. The options serve finite fields. In a fraction they
    /// are polynomials, and those of the denominator have negative exponents.
    pub fn factor(&self, options: &factor::Options) -> Result<Factorization> {
        if let Ok([above, below]) = self.fraction_parts() {
            let mut product = above.factor(options)?;
            product
                .factors
                .extend(below.factor(options)?.factors.into_iter().map(|(f, e)| (f, -e)));
            // Each of the two lists is in order, and they have no exponent in common.
            product.factors.sort_by_key(|(f, exponent)| (f.len(), *exponent));
            return Ok(product);
        }
        if self.data.len().is_none() {
            return unsupported(format!("there is no factoring in {}", self.ring));
        }
        let mut unit = self.leading_coefficient();
        let factors = match &self.data {
            Data::Polys(f) => self.siblings(factor::factor_with(f, options)?),
            Data::ExtensionPolys(f) => self.siblings(factor::extension::factor_with(f, options)?),
            Data::RationalPolys(f) => self.siblings(poly_bivariate::factor_over_fractions(f)?),
            Data::Bivariate(f) => {
                unit = unit.ring.polynomial([unit.leading_coefficient()]);
                self.siblings(poly_bivariate::factor(f)?)
            }
            _ => return unsupported(format!("there is no factoring over {}", self.ring.base())),
        };
        Ok(Factorization { unit, factors })
    }

    fn siblings(&self, powers: impl IntoIterator<Item = (impl Bare, usize)>) -> Vec<(Self, i64)> {
        powers.into_iter().map(|(f, exponent)| (self.ring.element(f), exponent as i64)).collect()
    }

    fn powers(&self) -> Result<Vec<(Self, i64)>> {
        Ok(self.factor(&factor::Options::default())?.factors)
    }

    /// A polynomial as a product of powers of coprime squarefree ones, in the order of their exponents.
    pub fn squarefree_decomposition(&self) -> Result<Factorization> {
        let Factorization { unit, mut factors } = match &self.data {
            Data::Polys(f) if !f.is_zero() => Factorization {
                unit: self.leading_coefficient(),
                factors: self.siblings(factor::squarefree_decomposition(f)?),
            },
            _ => self.factor(&factor::Options::default())?,
        };
        factors.sort_by_key(|(_, exponent)| *exponent);
        let joined = factors.chunk_by(|a, b| a.1 == b.1).map(|group| {
            Ok((group[1..].iter().try_fold(group[0].0.clone(), |f, (g, _)| f.mul(g))?, group[0].1))
        });
        Ok(Factorization { unit, factors: joined.collect::<Result<_>>()? })
    }

    /// An n-th root in this ring, if there is one, of an element of a finite field, a polynomial or a fraction.
    /// Its leading coefficient is the first that sorts.
    pub fn nth_root(&self, n: &BigInt) -> Result<Option<Self>> {
        if self.ring.is_finite() {
            return Ok(self.nth_roots(n)?.into_iter().next());
        }
        let Some(count) = i64::try_from(n).ok().filter(|&count| count > 0) else {
            return undefined("the index of a root must be a positive integer below 2^63");
        };
        if self.is_zero() {
            return Ok(Some(self.clone()));
        }
        let Factorization { unit, factors } = self.squarefree_decomposition()?;
        let is_power = factors.iter().all(|(_, exponent)| exponent % count == 0);
        let unit = if matches!(self.data, Data::Bivariate(_)) { unit.coefficient(0) } else { unit };
        let Some(root) = unit.nth_root(n)?.filter(|_| is_power) else { return Ok(None) };
        let times = |root: Self, (f, e): &(Self, i64)| root.mul(&f.pow(&(e / count).into())?);
        factors.iter().try_fold(self.ring.convert_element(&root)?, times).map(Some)
    }

    /// The polynomial part of a fraction, and its terms a/P^i with deg a < deg P, by prime and then by i.
    pub fn partial_fractions(&self) -> Result<(Self, Vec<Self>)> {
        let [above, below] = self.fraction_parts()?;
        let ([whole, rest], mut powers) = (above.div_rem(&below)?, below.powers()?);
        powers.sort_by(|(f, _), (g, _)| f.compare(g).expect("polynomials have an order"));
        let mut parts = Vec::new();
        for (prime, exponent) in powers {
            let mut power = prime.pow(&exponent.into())?;
            let inverse = below.div_rem(&power)?[0].pow_mod(&(-1).into(), &power)?;
            let ([_, mut digits], start) = (rest.mul(&inverse)?.div_rem(&power)?, parts.len());
            while !digits.is_zero() {
                let [higher, digit] = digits.div_rem(&prime)?;
                parts.extend((!digit.is_zero()).then(|| digit.div(&power)).transpose()?);
                (digits, [power, _]) = (higher, power.div_rem(&prime)?);
            }
            parts[start..].reverse();
        }
        Ok((whole, parts))
    }

    /// The monic divisors of a polynomial, in the order in which they sort.
    pub fn divisors(&self) -> Result<Vec<Self>> {
        if !matches!(self.ring.kind(), RingKind::Polynomials(_)) {
            return mismatch("expected a polynomial");
        }
        let (powers, mut divisors) = (self.powers()?, vec![self.ring.one()]);
        let count = powers.iter().fold(1i64, |count, (_, e)| count.saturating_mul(e + 1));
        limits::check("the number of divisors", count, MAX_DIVISORS)?;
        for (prime, exponent) in powers {
            for i in 0..divisors.len() * exponent as usize {
                divisors.push(divisors[i].mul(&prime)?);
            }
        }
        divisors.sort_by(|f, g| f.compare(g).expect("what factors has an order"));
        Ok(divisors)
    }

    /// Whether this is irreducible.
    pub fn is_irreducible(&self) -> Result<bool> {
        match &self.data {
            _ if self.is_zero() => Ok(false),
            Data::Polys(f) => Ok(factor::is_irreducible(f)),
            Data::Ore(f) => Ok(self.len() > 1 && factor::is_irreducible(&f.reduced_norm()?)),
            _ => Ok(matches!(self.powers()?[..], [(_, 1)])),
        }
    }

    /// Whether no factor is repeated.
    pub fn is_squarefree(&self) -> Result<bool> {
        // Over F_q(T), an irreducible polynomial may have the derivative zero.
        Ok(self.gcd(&self.derivative()?)?.is_one()
            || !(self.ring.base().is_finite() || self.is_zero())
                && self.powers()?.iter().all(|power| power.1 == 1))
    }

    /// The roots in the ring of the coefficients with their multiplicities, in the order of the factors.
    pub fn roots(&self) -> Result<Vec<(Self, usize)>> {
        if let Data::Polys(f) = &self.data {
            return Ok(factor::roots(f)?
                .into_iter()
                .map(|(x, e)| (self.ring.base().scalar(x), e))
                .collect());
        }
        let linear = self
            .powers()?
            .into_iter()
            .filter(|(f, _)| f.len() == 2 && f.leading_coefficient().is_one());
        Ok(linear.map(|(f, e)| (f.coefficient(0).neg(), e as usize)).collect())
    }
}

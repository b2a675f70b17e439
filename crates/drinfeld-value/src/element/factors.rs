//! Factors and roots, over a finite field, over F_q(T) and over F_q\[T\].

use crate::element::Bare;
use crate::engine::Data;
use crate::error::unsupported;
use crate::{Element, Factorization, Result};

impl Element {
    /// The irreducible factors, by degree and then by coefficients from the top. Over F_q\[T\] its primes are among
    /// them, and all have monic leading coefficients. The options serve finite fields.
    pub fn factor(&self, options: &factor::Options) -> Result<Factorization> {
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

    fn siblings(&self, powers: impl IntoIterator<Item = (impl Bare, usize)>) -> Vec<(Self, usize)> {
        powers.into_iter().map(|(f, exponent)| (self.ring.element(f), exponent)).collect()
    }

    fn powers(&self) -> Result<Vec<(Self, usize)>> {
        Ok(self.factor(&factor::Options::default())?.factors)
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
        Ok(linear.map(|(f, e)| (f.coefficient(0).neg(), e)).collect())
    }
}

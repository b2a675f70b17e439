//! The centre of K{τ} over a finite field, and the divisors and factorizations that it governs.

use drinfeld::OrePoly;
use ff_core::{BigUint, FiniteField, Poly};

use crate::error::{mismatch, undefined};
use crate::{Element, Factorization, Result, Ring, RingKind, Side};

impl Ring {
    /// One of these Ore polynomials from a polynomial over F_q, whose variable stands for τ^n.
    pub fn central(&self, poly: &Element) -> Result<Element> {
        let Some(field) = self.finite_coefficients() else {
            return undefined("this needs Ore polynomials over a finite field K");
        };
        Ok(self.element(OrePoly::central(field, self.in_centre(poly)?)?))
    }

    fn in_centre<'a>(&self, poly: &'a Element) -> Result<&'a Poly<FiniteField>> {
        match (self.kind(), poly.bare()) {
            (RingKind::Ore { constants, .. }, Some(bare)) if poly.ring.base() == constants => {
                Ok(bare)
            }
            _ => mismatch(format!("{} is not in the centre of {self}", poly.brief())),
        }
    }
}

impl Element {
    /// Whether an Ore polynomial commutes with all others. Over F_q(T) only the elements of F_q do.
    pub fn is_central(&self) -> bool {
        let in_constants = || {
            std::iter::successors(Some(self.clone()), Self::constant).any(|x| x.ring.is_finite())
        };
        self.bare().map_or_else(in_constants, OrePoly::is_central)
    }

    /// The reduced trace, a polynomial over F_q whose variable `name` is τ^n.
    pub fn reduced_trace(&self, name: &str) -> Result<Self> {
        let (f, constants) = self.over_finite_field()?;
        Ok(constants.polynomials(name)?.element(f.reduced_trace()))
    }

    /// A [central multiple](OrePoly::bound), in the same form.
    pub fn ore_bound(&self, name: &str) -> Result<Self> {
        let (f, constants) = self.over_finite_field()?;
        Ok(constants.polynomials(name)?.element(f.bound()?))
    }

    /// The monic central multiple of least degree, in the same form.
    pub fn optimal_bound(&self, name: &str) -> Result<Self> {
        let (f, constants) = self.over_finite_field()?;
        Ok(constants.polynomials(name)?.element(ore_factor::optimal_bound(f)?))
    }

    /// The [type](ore_factor::type_at) at an irreducible polynomial over F_q in τ^n.
    pub fn ore_type(&self, prime: &Self) -> Result<Vec<usize>> {
        Ok(ore_factor::type_at(self.over_finite_field()?.0, self.ring.in_centre(prime)?)?)
    }

    /// The number of monic irreducible divisors, on either side.
    pub fn count_irreducible_divisors(&self) -> Result<BigUint> {
        Ok(ore_factor::count_irreducible_divisors(self.over_finite_field()?.0)?)
    }

    /// The number of ways to write this as a constant times monic irreducible polynomials.
    pub fn count_factorizations(&self) -> Result<BigUint> {
        Ok(ore_factor::count_factorizations(self.over_finite_field()?.0)?)
    }

    /// The monic irreducible divisors on one side, in the same order in every run.
    pub fn irreducible_divisors(&self, side: Side) -> Result<impl Iterator<Item = Result<Self>>> {
        let all = ore_factor::irreducible_divisors(self.over_finite_field()?.0, side)?;
        Ok(all.map(|divisor| Ok(self.ring.element(divisor?))))
    }

    /// The factorizations, in the same order in every run.
    pub fn factorizations(&self) -> Result<impl Iterator<Item = Result<Factorization>>> {
        let all = ore_factor::factorizations(self.over_finite_field()?.0)?;
        Ok(all.map(|factors| {
            Ok(self.factorization_into(&Vec::from_iter(
                factors?.into_iter().map(|f| self.ring.element(f)),
            )))
        }))
    }
}

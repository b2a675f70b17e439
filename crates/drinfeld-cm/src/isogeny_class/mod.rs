//! The modules on a finite field that have a given characteristic polynomial (Yu 1995; Gekeler 2008).
//!
//! In rank 2 their number is a sum of class numbers. One of them comes from the class polynomial of the maximal order or from a search,
//! whichever is cheaper, and isogenies reach the rest. Higher ranks take a search.

mod search;
mod twists;

use drinfeld::{CharPoly, DrinfeldModule};
use drinfeld_isogeny::{Classes, Eigenvalues};
use ff_core::{BigUint, Element, FiniteRing, Packed, Poly, Ring, limits};
use ff_runtime::{parallel, progress::Tally};
use ff_series::polygon::lower_hull;
use modcomp::{ExtensionField, FrobeniusField};
use search::{MAX_TRIALS, TRIAL_COST};
use twists::scale_between;

use crate::classes::{ConductorPrime, local_factor};
use crate::order::equation;
use crate::{Condition, Error, Order, Polynomial, Result, float, norm, sample_primes};

/// The most modules that are listed.
const MAX_MODULES: usize = 1 << 20;

/// The modules on one field with one γ(T) whose Frobenius has one characteristic polynomial.
#[derive(Clone, Debug)]
pub struct IsogenyClass {
    field: ExtensionField,
    gamma: Packed,
    characteristic: Polynomial,
    chi: CharPoly,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    RankOne,
    /// In rank 2, the Frobenius lies in A.
    Central,
    /// In rank 2 it generates a field. The rings lie between its maximal order and the one with this conductor.
    Quadratic {
        maximal: Order,
        conductor: Vec<ConductorPrime>,
        is_inert: bool,
    },
    Higher,
}

impl IsogenyClass {
    /// The class of χ for this γ(T). It is an error, which names a [`Condition`], if no module has χ. Past rank 2 the last two
    /// conditions are tested only in part, and a search finds the other failures.
    pub fn new(gamma: &Element<ExtensionField>, chi: &CharPoly) -> Result<Self> {
        let (field, gamma) = (gamma.ring().clone(), gamma.value().clone());
        if chi.ring().base() != field.base() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        let require = |holds: bool, condition: Condition| holds.then_some(()).ok_or(condition);
        require(chi.len() > 1 && chi.is_monic(), Condition::Monic)?;
        let (n, rank) =
            (field.degree(), limits::check("the rank", chi.len() - 1, limits::MAX_RANK)?);
        let characteristic = field.minimal_polynomial(&gamma);
        require(
            chi.coefficient(0).monic() == characteristic.pow(n / (characteristic.len() - 1)),
            Condition::Norm,
        )?;
        let is_small =
            |(i, c): (usize, &Polynomial)| c.degree().unwrap_or(0) * rank <= (rank - i) * n;
        require(chi.coefficients().iter().enumerate().all(is_small), Condition::Degrees)?;
        let mut class = Self { field, gamma, characteristic, chi: chi.clone(), kind: Kind::Higher };
        match rank {
            1 => class.kind = Kind::RankOne,
            2 => class.kind = class.kind_in_rank_two()?,
            _ => {
                require(poly_bivariate::factor(chi)?.len() == 1, Condition::Power)?;
                require(
                    factor::factor(&class.leading_form())?.factors().len() == 1,
                    Condition::Infinity,
                )?;
                require(class.positive_slopes() == 1, Condition::Characteristic)?;
            }
        }
        Ok(class)
    }

    fn rank(&self) -> usize {
        self.chi.len() - 1
    }

    /// The polynomial of the side of the Newton polygon at infinity.
    fn leading_form(&self) -> Polynomial {
        let (n, rank) = (self.field.degree(), self.rank());
        let on_side = (0..=rank).filter(|i| (rank - i) * n % rank == 0);
        Poly::from_coefficients(
            self.field.base(),
            on_side.map(|i| self.chi.coefficient(i).coefficient((rank - i) * n / rank)),
        )
    }

    /// The number of different positive valuations that the roots have at the characteristic.
    fn positive_slopes(&self) -> usize {
        let terms = (0..).zip(self.chi.coefficients().iter().rev()).filter(|(_, c)| !c.is_zero());
        let valuation = |c: &Polynomial| {
            c.without_powers_of(&self.characteristic).map_or(0, |(power, _)| power as i128)
        };
        lower_hull(terms.map(|(i, c)| (i, valuation(c))))
            .windows(2)
            .filter(|side| side[1].1 > side[0].1)
            .count()
    }

    fn kind_in_rank_two(&self) -> Result<Kind> {
        let (chi, prime) = (&self.chi, &self.characteristic);
        let is_odd = self.field.base().characteristic().bit(0);
        if chi.discriminant().is_zero() && (is_odd || chi.coefficient(0).derivative().is_zero()) {
            return Ok(Kind::Central);
        }
        let order = Order::maybe_inseparable(chi).map_err(|error| {
            if error == Error::Real { Condition::Infinity.into() } else { error }
        })?;
        let (maximal, mut conductor) = order.conductor_primes()?;
        let is_ordinary = !chi.coefficient(1).rem(prime)?.is_zero();
        let places = if is_ordinary { None } else { Some(maximal.roots_modulo(prime)?.len()) };
        if places == Some(2) {
            return Err(Condition::Characteristic.into());
        }
        // The ring of a module is maximal at the characteristic.
        conductor.retain(|(other, ..)| other != prime);
        Ok(Kind::Quadratic { maximal, conductor, is_inert: places == Some(0) })
    }

    /// The number of modules up to isomorphism over the field. Up to rank 2 it needs none of them. It is an error if the work is past the limits.
    pub fn size(&self) -> Result<BigUint> {
        let q = self.field.base().order();
        Ok(match &self.kind {
            Kind::RankOne => 1u8.into(),
            // These are the supersingular invariants, of which 0 is one in an odd degree.
            Kind::Central => {
                norm(&self.characteristic) / (q.pow(2) - 1u8)
                    + u8::from(self.characteristic.len().is_multiple_of(2))
            }
            Kind::Quadratic { maximal, conductor, is_inert } => {
                let local = |prime: &ConductorPrime| {
                    (1..=prime.1).map(|k| local_factor(prime, k)).sum::<BigUint>() + 1u8
                };
                let orders = (conductor.iter().map(local).product::<BigUint>() - 1u8)
                    / maximal.unit_index()
                    + 1u8;
                maximal.maximal_class_number()? * orders * (1 + u8::from(*is_inert))
            }
            Kind::Higher => self.modules()?.len().into(),
        })
    }

    /// One module, which is the same on each call. It is an error if the work is past the limits.
    pub fn module(&self) -> Result<DrinfeldModule> {
        // The invariant 0 needs no search, and lies in many supersingular classes.
        if let Some(phi) =
            (self.rank() == 2).then(|| self.twist(&self.field.zero())).transpose()?.flatten()
        {
            return Ok(phi);
        }
        let order = float(&self.field.order());
        let found = match &self.kind {
            Kind::RankOne => Some(self.with_one_term()?),
            Kind::Central => self.supersingular()?,
            Kind::Quadratic { maximal, .. } => {
                let (q, degree) = (float(&self.field.base().order()), maximal.degree() as f64);
                let lattices =
                    if degree <= 1.0 { 0.0 } else { 400.0 * q.powf(degree + 1.0) * degree };
                // The size is about the root of the order, so a search that needs more is refused without it.
                let trials = if lattices < 1e7 || order.sqrt() > 64.0 * MAX_TRIALS as f64 {
                    order
                } else {
                    order / float(&self.size()?)
                };
                match lattices < 1e7 || lattices < trials * TRIAL_COST {
                    true => self.with_multiplication(maximal)?,
                    false => {
                        match self.sample(trials, |chi| scale_between(chi, &self.chi).is_some())? {
                            Some(phi) => self.twist(phi.j_invariant()?.value())?,
                            None => None,
                        }
                    }
                }
            }
            Kind::Higher => {
                let rank = self.rank() as f64;
                let polynomials =
                    order.powf((rank - 1.0) / 2.0) * float(&self.field.base().order()).powf(rank);
                match self.census(1) {
                    Ok(found) => return Ok(found.into_iter().next().ok_or(Condition::Places)?),
                    Err(error) => {
                        return self.sample(polynomials, |chi| *chi == self.chi)?.ok_or(error);
                    }
                }
            }
        };
        found.ok_or(Error::FailedCheck)
    }

    /// A supersingular module: one with multiplication by the first small order in which the characteristic does not split.
    fn supersingular(&self) -> Result<Option<DrinfeldModule>> {
        let base = self.field.base();
        for prime in sample_primes(base).filter(|prime| prime.len() % 2 == 0) {
            let order = Order::maybe_inseparable(&equation(prime, Poly::zero(base)))?;
            if order.roots_modulo(&self.characteristic)?.len() < 2 {
                return self.with_multiplication(&order);
            }
        }
        unreachable!("the primes never end")
    }

    /// A module of each class up to isomorphism, in an order that is the same on each call. It is an error if they are too many.
    pub fn modules(&self) -> Result<Vec<DrinfeldModule>> {
        let conductor = match &self.kind {
            Kind::Higher => {
                return Ok(Some(self.census(usize::MAX)?)
                    .filter(|all| !all.is_empty())
                    .ok_or(Condition::Places)?);
            }
            Kind::Quadratic { conductor, .. } => &conductor[..],
            _ => &[],
        };
        let size = limits::check("the number of modules", self.size()?, MAX_MODULES)?;
        limits::check_array(&self.field, &[size, 3])?;
        let (mut modules, mut classes, tally) = (Vec::new(), Classes::default(), Tally::new(size));
        classes.locate(&mut modules, &self.module()?)?;
        let needed =
            conductor.iter().map(|(prime, ..)| prime.clone()).chain([self.characteristic.clone()]);
        // Each prime that is in use goes with the number of modules whose isogenies have been followed.
        let (mut primes, mut walks) =
            (needed.chain(sample_primes(self.field.base())), Vec::<(Eigenvalues, usize)>::new());
        while modules.len() < size {
            let Some((eigenvalues, done)) =
                walks.iter_mut().rfind(|(_, done)| *done < modules.len())
            else {
                walks.push((
                    Eigenvalues::new(
                        &modules[0],
                        &self.chi,
                        &primes.next().expect("they never end"),
                    )?,
                    0,
                ));
                continue;
            };
            let batch = &modules[*done..modules.len().min(*done + 32)];
            *done += batch.len();
            let cost = 200.0 * self.field.quotient().product_cost();
            for isogenies in parallel::map(batch.len(), cost, |i| eigenvalues.isogenies(&batch[i]))
            {
                isogenies?
                    .iter()
                    .try_for_each(|u| classes.locate(&mut modules, u.codomain()).map(drop))?;
            }
            tally.reach(modules.len() as u64);
        }
        Ok(modules)
    }
}

//! The isogenies over F_q(T) of a prime norm ℓ.
//!
//! Each reduces to one at every good prime P, where χ then has a root modulo ℓ. Mostly some small prime has none.
//! Otherwise each isogeny at one prime is lifted. It is a right factor u of φ_ℓ = w·u, and τ takes a residue
//! modulo P^k to one modulo P^(qk). All terms of w·u but w_0·u have a τ before u, so one division gives q times the
//! precision. The coefficient of τ^m in u is a sum of products of q^d − q^m torsion points, which
//! [bounds](crate::bounds) its denominator and its degree. A lift within the bounds is checked over F_q(T).

use std::collections::HashMap;

use charpoly_algos::frobenius_charpoly;
use drinfeld::{ExtensionField, FrobeniusField, Morphism, OrePoly};
use drinfeld_isogeny::{Eigenvalues, GraphOptions, IsogenyGraph};
use ff_core::{
    FiniteField, FiniteRing, Fraction, Packed, Poly, QuotientRing, Random, RationalField, Ring,
    Vector, interrupt, limits, parallel,
};
use modcomp::Frobenius;

use crate::bounds::{Slopes, Space};
use crate::valuations::{check_degree, weight};
use crate::{DrinfeldModule, GlobalModule, Module, Polynomial, Result};

/// The primes at which a root is sought before lifting, and before a refusal for size.
const PRIMES: usize = 12;
const PRIMES_BEFORE_REFUSAL: usize = 60;

/// The primes take this many degrees in turn, since the roots may depend on the degree.
const DEGREES: usize = 6;

/// The terms past the bound, which a lift that is not rational will hardly have as zeros.
const SPARE_TERMS: usize = 32;

/// About the least nanoseconds for the isogenies of one module.
const NANOSECONDS: f64 = 1e5;

impl GlobalModule {
    /// Each monic isogeny over F_q(T) whose norm is this prime, in an order that depends on nothing else. It is an
    /// error if the polynomial is not irreducible, or the isogenies would be past the limits.
    pub fn isogenies(&self, prime: &Poly<FiniteField>) -> Result<Vec<Morphism<RationalField>>> {
        let (phi, base, mut random) = (self.module(), self.field().base(), Random::new(0));
        let least = if base.order().bits() < 4 { 3 } else { 1 };
        // Of some reductions that with the fewest isogenies, unless one has none.
        let mut fewest = |count: usize| -> Result<Option<(Eigenvalues, DrinfeldModule)>> {
            let mut all = Vec::new();
            for degree in (least..least + DEGREES).cycle().take(count) {
                let accept =
                    |k: &ExtensionField| reduced(phi, k).filter(|_| *k.modulus() != prime.monic());
                let reduced = self.at_random_prime(degree, &mut random, accept)?;
                let roots = Eigenvalues::new(&reduced, &frobenius_charpoly(&reduced), prime)?;
                if roots.multiplicities.is_empty() {
                    return Ok(None);
                }
                all.push((roots, reduced));
            }
            Ok(all.into_iter().min_by_key(|(roots, _)| {
                (roots.multiplicities.iter().max().copied(), roots.multiplicities.len())
            }))
        };
        let Some((roots, reduced)) = fewest(PRIMES)? else { return Ok(Vec::new()) };
        let lifting = match Lifting::new(phi, prime, reduced.field().modulus()) {
            Err(refusal) => {
                return fewest(PRIMES_BEFORE_REFUSAL)?.map_or(Ok(Vec::new()), |_| Err(refusal));
            }
            Ok(lifting) => lifting,
        };
        let (local, mut all) = (roots.isogenies(&reduced)?, Vec::new());
        for lift in parallel::map(local.len(), lifting.cost(), |i| lifting.lift(local[i].ore())) {
            all.extend(lift.map_or(Ok(None), |u| checked(phi, prime, u))?);
        }
        all.sort_by_cached_key(|u| Some(u.to_string()).map(|text| (text.len(), text)));
        Ok(all)
    }

    /// The classes that these isogenies reach, as their minimal models. That of this module is vertex 0. It has the
    /// errors of [`isogenies`](Self::isogenies) and [`minimal_model`](Self::minimal_model), and it is one if there
    /// are more vertices than the options allow.
    pub fn isogeny_graph(
        &self,
        prime: &Poly<FiniteField>,
        options: &GraphOptions,
    ) -> Result<IsogenyGraph<RationalField>> {
        let start = self.minimal_model()?;
        let mut numbers = HashMap::from([(start.generator().clone(), 0)]);
        let locate = |modules: &mut Vec<Module>, psi: &Module| {
            let model = Self::new(psi)?.minimal_model()?;
            Ok(*numbers.entry(model.generator().clone()).or_insert_with(|| {
                modules.push(model);
                modules.len() - 1
            }))
        };
        let isogenies = |psi: &Module| Self::new(psi)?.isogenies(prime);
        IsogenyGraph::explore(&start, prime, options, (NANOSECONDS, isogenies), locate)
    }
}

/// The isogeny that a lift is, if it is one.
fn checked(
    phi: &Module,
    norm: &Polynomial,
    u: OrePoly<RationalField>,
) -> Result<Option<Morphism<RationalField>>> {
    if norm.len() > 2 {
        return match phi.isogeny(u) {
            Err(drinfeld::Error::NotIsogeny(_)) => Ok(None),
            isogeny => Ok(Some(isogeny?)),
        };
    }
    // If φ_T − a = w·u, the codomain is u·w + a. The degrees in T stay q times lower than in u·φ_T.
    let shift = OrePoly::constant(phi.field(), phi.field().embed(norm.monic().coefficient(0)));
    let (w, remainder) = (phi.generator() + &shift).right_div_rem(&u)?;
    if !remainder.is_zero() {
        return Ok(None);
    }
    let codomain = DrinfeldModule::new(u.checked_mul(&w)? - shift)?;
    Ok(Some(Morphism::unchecked(phi, &codomain, u)))
}

/// There is none if the denominator is no unit.
fn residue(ring: &QuotientRing, field: &RationalField, x: &Fraction) -> Option<Packed> {
    let [above, below] = [field.numerator(x), field.denominator(x)]
        .map(|part| ring.reduce(part.into_coefficients()));
    Some(ring.mul(&above, &ring.inverse(&below)?))
}

/// This very model at a prime, if it keeps its rank there.
fn reduced(phi: &Module, residues: &ExtensionField) -> Option<DrinfeldModule> {
    let terms = phi.coefficients().iter().map(|g| residue(residues.quotient(), phi.field(), g));
    let reduced = DrinfeldModule::new(OrePoly::new(residues, terms.collect::<Option<_>>()?));
    reduced.ok().filter(|reduced| reduced.rank() == phi.rank())
}

/// What the lifts of all isogenies at one prime share.
struct Lifting<'a> {
    field: &'a RationalField,
    /// For each coefficient below the leading one.
    spaces: Vec<Space>,
    /// τ modulo ever higher powers of P, and φ_ℓ there.
    levels: Vec<(Frobenius, Vec<Packed>)>,
}

impl<'a> Lifting<'a> {
    fn new(phi: &'a Module, norm: &Polynomial, prime: &Polynomial) -> Result<Self> {
        let (field, base, degree) = (phi.field(), phi.field().base(), norm.len() - 1);
        // The check of an isogeny takes the g_i to the power q^d.
        let height = phi.coefficients().iter().map(Fraction::height).max().unwrap_or(0);
        check_degree(weight(base, degree) * if degree > 1 { height } else { 0 })?;
        let slopes = Slopes::new(phi)?;
        let spaces = (0..degree).map(|m| slopes.space(&(weight(base, degree) - weight(base, m))));
        let spaces = spaces.collect::<Result<Vec<_>>>()?;
        let len = spaces.iter().map(|space| space.len).max().unwrap_or(0) + SPARE_TERMS;
        limits::check_array(base, &[phi.rank(), degree, degree, len])?;
        let q = usize::try_from(base.order()).unwrap_or(usize::MAX);
        let exponents = std::iter::successors(Some(len.div_ceil(prime.len() - 1)), |&k| {
            (k > q).then(|| k.div_ceil(q))
        });
        let mut levels = Vec::<(_, Vec<Packed>)>::new();
        for exponent in exponents {
            let tables = Frobenius::new(&QuotientRing::new(&prime.pow(exponent), "")?);
            let image = match levels.last() {
                Some((_, image)) => image.iter().map(|c| tables.ring().reduce(c.clone())).collect(),
                None => image(phi, norm, &tables),
            };
            levels.push((tables, image));
        }
        Ok(Self { field, spaces, levels })
    }

    fn cost(&self) -> f64 {
        (self.levels[0].1.len() * self.spaces.len()) as f64
            * 4.0
            * self.levels[0].0.ring().product_cost()
    }

    /// The monic right factor of φ_ℓ with this reduction, if it lies within the bounds.
    fn lift(&self, reduced: &OrePoly) -> Option<OrePoly<RationalField>> {
        let (field, degree) = (self.field, self.spaces.len());
        let mut lower = reduced.coefficients()[..degree].to_vec();
        for (tables, image) in self.levels.iter().rev() {
            let (ring, shifts) = (tables.ring(), image.len() - degree);
            let (conjugates, mut rest) = (conjugates(tables, lower, shifts), image.clone());
            for shift in (1..shifts).rev() {
                let factor = ring.neg(&rest[shift + degree]);
                ring.add_scaled(&mut rest, shift, &factor, conjugates[shift].whole());
            }
            lower = ring
                .scaled(&ring.inverse(&rest[degree]).expect("it divides ℓ"), rest.slice(0..degree));
        }
        let ring = self.levels[0].0.ring();
        let fraction = |(c, space): (&Packed, &Space)| {
            let numerator = ring.lift(&ring.mul(c, &residue(ring, field, &space.denominator)?));
            let scale =
                field.inverse(&space.denominator).filter(|_| numerator.len() <= space.len)?;
            Some(field.mul(&field.polynomial(numerator), &scale))
        };
        let terms = lower.iter().zip(&self.spaces).map(fraction).chain([Some(field.one())]);
        Some(OrePoly::new(field, terms.collect::<Option<_>>()?))
    }
}

/// τ^0, …, τ^(`count` − 1) of some elements.
fn conjugates(tables: &Frobenius, elements: Vec<Packed>, count: usize) -> Vec<Vec<Packed>> {
    let (twist, mut rows) = (tables.power(1, elements.len() * (count - 1)), vec![elements]);
    while rows.len() < count {
        interrupt::check();
        rows.push(twist.apply_all(&rows[rows.len() - 1]));
    }
    rows
}

/// φ_a modulo a power of a prime that divides no denominator, by Horner's rule.
fn image(phi: &Module, a: &Polynomial, tables: &Frobenius) -> Vec<Packed> {
    let ring = tables.ring();
    let g = phi
        .coefficients()
        .iter()
        .map(|g| residue(ring, phi.field(), g).expect("the prime is good"));
    let (g, mut terms) =
        (Vec::from_iter(g), a.coefficients().whole().iter().rev().map(|c| ring.embed(c)));
    let lead = Vec::from_iter(terms.next());
    terms.fold(lead, |image, c| {
        let mut sum = ring.zeros(image.len() + phi.rank());
        sum[0] = c;
        for (i, row) in conjugates(tables, image, g.len()).iter().enumerate() {
            ring.add_scaled(&mut sum, i, &g[i], row.whole());
        }
        sum
    })
}

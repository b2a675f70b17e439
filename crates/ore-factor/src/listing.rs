//! All irreducible divisors and all factorizations, one at a time (Caruso and Le Borgne 2017).
//!
//! The irreducible right divisors of f with the norm P are those of g, its right gcd with P(t). Let S be the
//! simple module of that norm, whose endomorphisms are the field E = F_q\[t\]/P. Each divisor is the
//! annihilator of an element of S that g kills. Those elements are (P(t)/g)·S, a space over E, and two have
//! the same annihilator exactly if they span the same line. So the divisors are a projective space.

use std::iter::{from_fn, once};

use ff_core::{FiniteField, Matrix, Poly, Random, Ring, interrupt, limits, numerals};
use modcomp::FrobeniusField;
use ore_poly::{OrePoly, Side};

use crate::Result;
use crate::ore::first_factor;
use crate::residues::Residues;
use crate::types::{Primes, is_ramified, primes_of_norm};

type Listing<T> = Box<dyn Iterator<Item = Result<T>> + Send>;

/// Each monic irreducible divisor on this side once, in an order that is the same in every run. They are
/// found as they are asked for. It is an error if `f` is zero, or the work is past the limits.
///
/// ```
/// use ore_factor::{ExtensionField, OrePoly, PrimeField, Side};
///
/// let k = ExtensionField::of_degree(PrimeField::new(2)?, 2)?;
/// let f = OrePoly::parse(&k, "tau^2 + 1")?;
/// assert_eq!(ore_factor::irreducible_divisors(&f, Side::Left)?.count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn irreducible_divisors(
    f: &OrePoly,
    side: Side,
) -> Result<impl Iterator<Item = Result<OrePoly>> + Send + use<>> {
    Ok(divisors(f.clone(), primes_of_norm(f)?, side).map(|found| Ok(found?.1)))
}

/// Each list of monic irreducible polynomials whose product is the [monic](OrePoly::monic) multiple of `f`,
/// as [`irreducible_divisors`] gives those. A constant has one, which is empty.
pub fn factorizations(
    f: &OrePoly,
) -> Result<impl Iterator<Item = Result<Vec<OrePoly>>> + Send + use<>> {
    let primes = primes_of_norm(f)?;
    // The search keeps a quotient for each factor.
    let size = [f.coefficients().len(); 2];
    limits::check_array(f.field(), &size).and_then(|()| limits::check_memory(f.field(), &size))?;
    let mut search = Search { steps: vec![Step::new(f.monic(), primes)], factors: Vec::new() };
    Ok(from_fn(move || search.advance().transpose()))
}

/// A search in depth. The `factors` come off from the right, and one lies between any two `steps`.
struct Search {
    steps: Vec<Step>,
    factors: Vec<OrePoly>,
}

/// What is left to factor, and its right divisors that are yet to be tried.
struct Step {
    rest: OrePoly,
    primes: Primes,
    divisors: Listing<(usize, OrePoly)>,
}

impl Step {
    fn new(rest: OrePoly, mut primes: Primes) -> Self {
        primes.retain(|&(_, exponent)| exponent > 0);
        Self { divisors: divisors(rest.clone(), primes.clone(), Side::Right), rest, primes }
    }
}

impl Search {
    fn advance(&mut self) -> Result<Option<Vec<OrePoly>>> {
        while let Some(step) = self.steps.last_mut() {
            if let Some((index, divisor)) = step.divisors.next().transpose()? {
                let (rest, mut primes) = (step.rest.right_quotient(&divisor)?, step.primes.clone());
                primes[index].1 -= 1;
                self.steps.push(Step::new(rest, primes));
                self.factors.push(divisor);
                continue;
            }
            let found =
                step.primes.is_empty().then(|| self.factors.iter().rev().cloned().collect());
            self.steps.pop();
            self.factors.pop();
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

/// The divisors, each with the index of its norm.
fn divisors(f: OrePoly, primes: Primes, side: Side) -> Listing<(usize, OrePoly)> {
    Box::new(primes.into_iter().enumerate().flat_map(move |(index, (prime, _))| {
        let found = of_norm(&f, &prime, side).unwrap_or_else(|error| Box::new(once(Err(error))));
        found.map(move |divisor| Ok((index, divisor?)))
    }))
}

fn of_norm(f: &OrePoly, prime: &Poly<FiniteField>, side: Side) -> Result<Listing<OrePoly>> {
    interrupt::check();
    let (field, degree, mut random) = (f.field().clone(), prime.len() - 1, Random::new(0));
    let part = match is_ramified(prime) {
        true => OrePoly::monomial(&field, field.one(), 1),
        false => Residues::new(f, side).gcd_with_central(prime)?,
    };
    let dimension = part.coefficients().len() - 1;
    if dimension == degree {
        return Ok(Box::new(once(Ok(part))));
    }
    let simple = Residues::new(&first_factor(part.clone(), prime, &mut random)?, side);
    let cofactor = OrePoly::central(&field, prime)?.right_quotient(&part)?;

    // A basis over E of the elements that `part` kills, each followed by its multiples by powers of t.
    let (scalars, width) = (simple.powers_of_t(degree)?, degree * field.degree());
    let flatten = |x: &OrePoly| field.quotient().flatten(x.coefficients());
    let (mut basis, mut candidates) = (Vec::new(), Vec::new());
    while basis.len() < dimension {
        candidates.clone_from(&basis);
        for _ in 0..(dimension - basis.len()) / degree {
            let killed = simple.mul(&cofactor, &simple.random(&mut random))?;
            for scalar in &scalars {
                candidates.push(simple.mul(&killed, scalar)?);
            }
        }
        // A line over E lies in the span of earlier ones or meets it in zero, so whole lines are kept.
        let rows =
            Matrix::from_rows(field.base(), &Vec::from_iter(candidates.iter().map(flatten)), width);
        basis =
            rows.transposed().echelon().pivots().iter().map(|&i| candidates[i].clone()).collect();
    }

    // Each line has one element whose last coordinate over E that is not zero is 1.
    let base = field.base().clone();
    let (p, digits_each) = (base.characteristic().clone(), base.degree());
    let lines = (0..dimension).step_by(degree).flat_map(move |last| {
        numerals(p.clone(), last * digits_each).map(move |digits| (last, digits))
    });
    Ok(Box::new(lines.map(move |(last, digits)| {
        interrupt::check();
        let scalars =
            digits.chunks(digits_each).map(|digits| field.embed(base.from_digits(digits)));
        let terms = basis.iter().zip(scalars).map(|(x, scalar)| x.scaled(&scalar));
        simple.annihilator(&terms.fold(basis[last].clone(), |sum, term| sum + term))
    })))
}

//! The numbers of irreducible divisors and of factorizations (Caruso and Le Borgne 2017).
//!
//! A factorization of f is a composition series of K{τ}/K{τ}·f. At a prime P other than t, that module has
//! the submodules of one over a discrete valuation ring with Q = q^deg P residues. If its
//! [type](crate::type_at) is e_1 ≥ e_2 ≥ …, then (Q^e_i − Q^e_(i+1))/(Q − 1) maximal submodules have the
//! type with e_i − 1 in place of e_i. So the count is a sum over the ways to take a Young diagram apart.
//! The series of different primes interleave freely.

use std::collections::{BTreeMap, HashMap};

use ff_core::{BigUint, FiniteField, FiniteRing, Poly, interrupt, limits};
use ore_poly::OrePoly;

use crate::Result;
use crate::types::{common_part, is_ramified, primes_of_norm, type_with_exponent};

/// A Young diagram, as the number of rows of each length.
type Diagram = BTreeMap<usize, usize>;

/// The most diagrams inside one type.
const MAX_DIAGRAMS: usize = 1 << 20;

/// The most bits that the counts of all those diagrams may take together.
const MAX_COUNT_BITS: usize = 1 << 34;

/// The number of monic irreducible right divisors, which is also that of the left ones. It is an error if
/// `f` is zero, or the work is past the limits.
///
/// ```
/// use ore_factor::{ExtensionField, OrePoly, PrimeField};
///
/// let k = ExtensionField::of_degree(PrimeField::new(3)?, 4)?;
/// let f = OrePoly::parse(&k, "tau^4 - 1")?;
/// assert_eq!(ore_factor::count_irreducible_divisors(&f)?, 40u32.into());
/// assert_eq!(ore_factor::count_factorizations(&f)?, 2080u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_irreducible_divisors(f: &OrePoly) -> Result<BigUint> {
    let of_norm = |(prime, exponent)| {
        let is_single = exponent == 1 || is_ramified(&prime);
        let length = if is_single { 1 } else { common_part(f, &prime, 1)?.1 };
        Ok(lines(&residue_count(&prime), length))
    };
    primes_of_norm(f)?.into_iter().map(of_norm).sum()
}

/// The number of ways to write `f` as a constant times monic irreducible polynomials. It is an error if `f`
/// is zero or the work is past the limits, as it is if a type holds more than 2^20 smaller ones.
pub fn count_factorizations(f: &OrePoly) -> Result<BigUint> {
    let (mut count, mut placed) = (BigUint::from(1u8), 0);
    for (prime, exponent) in primes_of_norm(f)? {
        if !is_ramified(&prime) {
            let lengths = type_with_exponent(f, &prime, exponent)?;
            count *= composition_series(&lengths, &residue_count(&prime))?;
        }
        // The binomial coefficient that chooses the places of these factors among those so far.
        for i in 1..=exponent.min(placed) {
            count = count * (exponent.max(placed) + i) / i;
        }
        placed += exponent;
    }
    Ok(count)
}

fn residue_count(prime: &Poly<FiniteField>) -> BigUint {
    prime.ring().order().pow(prime.len() as u32 - 1)
}

/// The number of lines in a space of this dimension over a field of this order.
fn lines(order: &BigUint, dimension: usize) -> BigUint {
    (order.pow(dimension as u32) - 1u8) / (order - 1u8)
}

fn composition_series(lengths: &[usize], order: &BigUint) -> Result<BigUint> {
    let diagrams = diagrams_inside(lengths);
    limits::check("the number of types inside one type", diagrams, MAX_DIAGRAMS)?;
    let degree: usize = lengths.iter().map(|e| e * (e - 1) / 2).sum();
    let bits = BigUint::from(diagrams) * degree * order.bits();
    limits::check("the size in bits of the counts for one type", bits, MAX_COUNT_BITS)?;

    let lines = Vec::from_iter((0..=lengths[0]).map(|dimension| lines(order, dimension)));
    let mut rows = Diagram::new();
    lengths.iter().for_each(|&length| *rows.entry(length).or_default() += 1);
    let mut ways = HashMap::from([(rows, BigUint::from(1u8))]);
    for _ in 0..lengths.iter().sum() {
        let mut smaller = HashMap::<_, BigUint>::new();
        for (diagram, count) in ways {
            interrupt::check();
            let mut shorter = 0;
            for &length in diagram.keys() {
                *smaller.entry(without_box(&diagram, length)).or_default() +=
                    &count * (&lines[length] - &lines[shorter]);
                shorter = length;
            }
        }
        ways = smaller;
    }
    Ok(ways.into_values().sum())
}

/// The diagram with one row of this length shortened by a box.
fn without_box(diagram: &Diagram, length: usize) -> Diagram {
    let mut rest = diagram.clone();
    rest.entry(length).and_modify(|rows| *rows -= 1);
    *rest.entry(length - 1).or_default() += 1;
    rest.retain(|&length, rows| length > 0 && *rows > 0);
    rest
}

/// The number of Young diagrams inside one, or `usize::MAX` if it is larger.
fn diagrams_inside(lengths: &[usize]) -> usize {
    // Entry j counts the choices of the later rows, below a row of length j.
    let mut below = vec![1usize; lengths[0] + 1];
    for &length in lengths.iter().rev() {
        for j in 1..below.len() {
            below[j] = below[j - 1].saturating_add(if j <= length { below[j] } else { 0 });
        }
    }
    below[lengths[0]]
}

//! The group of units of a finite field or of a quotient of F_q\[T\]: orders, generators, logarithms and roots.

use std::collections::HashMap;
use std::hash::BuildHasher;

use ff_core::{BigUint, interrupt, limits};
use ff_words::integer::{MAX_FACTORED_BITS, PrimePowers, factor_power_minus_one};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::error::{mismatch, undefined};
use crate::{Element, Result, Ring};

/// The most bits of a prime in the order of the base of a logarithm. Its table then has 2^22 entries.
const MAX_LOGARITHM_PRIME_BITS: usize = 44;

/// The most roots of one element that are listed.
const MAX_ROOTS: usize = 1 << 12;

fn product(powers: &PrimePowers) -> BigUint {
    powers.iter().map(|(prime, &exponent)| prime.pow(exponent as u32)).product()
}

/// The factors of p^`degree` − 1.
fn factored_units(p: &BigUint, degree: usize) -> Result<PrimePowers> {
    factor_power_minus_one(p, degree).map_or_else(
        || undefined(format!(
            "factoring {p}^{degree} - 1 is past the limit of {MAX_FACTORED_BITS} bits, or of about 50 bits \
             in its second largest prime"
        )),
        Ok,
    )
}

impl Ring {
    /// The factors of the least number that takes all units to 1. In a field that is their number.
    pub fn unit_exponent(&self) -> Result<&PrimePowers> {
        let (kept, p) = (self.kept_unit_exponent(), self.characteristic());
        if let Some(known) = kept.get() {
            return known.as_ref().map_err(Clone::clone);
        }
        let found = match self.as_quotient() {
            _ if self.is_finite() => factored_units(p, self.degree()),
            None => return mismatch(format!("{self} is not finite")),
            Some(_) => {
                let factors = self.modulus("x")?.factor(&factor::Options::default())?.factors;
                factors.iter().try_fold(PrimePowers::new(), |mut lcm, (prime, exponent)| {
                    // The units that are 1 modulo the prime die at the first power of p from its exponent on.
                    let steps =
                        (0..).take_while(|&i| p.pow(i) < exponent.unsigned_abs().into()).count();
                    let units = factored_units(p, self.degree() * (prime.len() - 1))?;
                    for (l, e) in units.into_iter().chain((steps > 0).then(|| (p.clone(), steps))) {
                        lcm.entry(l).and_modify(|most| *most = e.max(*most)).or_insert(e);
                    }
                    Ok(lcm)
                })
            }
        };
        kept.get_or_init(|| found).as_ref().map_err(Clone::clone)
    }

    /// The generator of a finite field if that generates its units, or else the first element that does.
    pub fn primitive_element(&self) -> Result<Element> {
        let generator = self.generator();
        if self.degree() > 1 && self.has_conway_modulus() {
            return Ok(generator);
        }
        // No element of a smaller field does.
        let mut number =
            if self.base().degree() < self.degree() { self.base().order() } else { 1u8.into() };
        let mut candidate = generator;
        while !candidate.is_primitive()? {
            (candidate, number) = (self.numbered(&number)?, number + 1u8);
        }
        Ok(candidate)
    }
}

impl Element {
    fn raised(&self, exponent: &BigUint) -> Result<Self> {
        interrupt::check();
        self.pow(&exponent.clone().into())
    }

    fn factored_order(&self) -> Result<PrimePowers> {
        if self.unit_inverse().is_none() {
            return undefined(format!(
                "{} is no unit, so it has no multiplicative order",
                self.brief()
            ));
        }
        if self.is_one() {
            return Ok(PrimePowers::new());
        }
        let (powers, mut order) = (self.ring.unit_exponent()?, PrimePowers::new());
        let exponent = product(powers);
        for (prime, &most) in powers {
            let mut x = self.raised(&(&exponent / prime.pow(most as u32)))?;
            while !x.is_one() {
                x = x.raised(prime)?;
                *order.entry(prime.clone()).or_default() += 1;
            }
        }
        Ok(order)
    }

    /// The least positive exponent that takes a unit to 1.
    pub fn multiplicative_order(&self) -> Result<BigUint> {
        Ok(product(&self.factored_order()?))
    }

    /// Whether this generates the units of its finite field.
    pub fn is_primitive(&self) -> Result<bool> {
        Ok(!self.finite()?.is_zero() && self.multiplicative_order()? + 1u8 == self.ring.order())
    }

    /// The least n ≥ 0 with `base`^n equal to this element, by the method of Pohlig and Hellman.
    pub fn logarithm(&self, base: &Self) -> Result<BigUint> {
        self.together(base, |x, base| {
            let absent = || undefined("no logarithm exists");
            let powers = base.factored_order()?;
            let largest = powers.keys().last().map_or(0, BigUint::bits);
            limits::check(
                "the number of bits of a prime in the order of the base",
                largest,
                MAX_LOGARITHM_PRIME_BITS,
            )?;
            let (order, mut logarithm) = (product(&powers), BigUint::ZERO);
            for (prime, &exponent) in &powers {
                let modulus = prime.pow(exponent as u32);
                let cofactor = &order / &modulus;
                let (generator, mut rest) = (base.raised(&cofactor)?, x.raised(&cofactor)?);
                let table = BabySteps::new(&generator.raised(&(&modulus / prime))?, prime)?;
                let (mut inverse, mut residue) = (generator.inverse()?, BigUint::ZERO);
                for place in (0..exponent).map(|i| prime.pow(i as u32)) {
                    let Some(digit) =
                        table.logarithm(rest.raised(&(&modulus / prime / &place))?)?
                    else {
                        return absent();
                    };
                    (rest, inverse) = (rest.mul(&inverse.raised(&digit)?)?, inverse.raised(prime)?);
                    residue += digit * place;
                }
                logarithm +=
                    residue * cofactor.modinv(&modulus).expect("they are coprime") * cofactor;
            }
            logarithm %= order;
            if base.raised(&logarithm)? == *x { Ok(logarithm) } else { absent() }
        })
    }

    /// The solutions of X^n = this in its finite field, in the order in which they [sort](Self::compare).
    pub fn nth_roots(&self, n: &BigInt) -> Result<Vec<Self>> {
        let (ring, units) = (&self.finite()?.ring, BigInt::from(self.ring.order() - 1u8));
        if *n == BigInt::ZERO {
            return undefined("the index of a root must not be 0");
        }
        if self.is_zero() {
            return Ok(Vec::from_iter((*n > BigInt::ZERO).then(|| self.clone())));
        }
        // With g = u·n modulo the number of units, they are the roots of X^g − this^u.
        let bezout = n.mod_floor(&units).extended_gcd(&units);
        if !self.pow(&(&units / &bezout.gcd))?.is_one() {
            return Ok(Vec::new());
        }
        let (count, power) =
            (limits::check("the number of roots", &bezout.gcd, MAX_ROOTS)?, self.pow(&bezout.x)?);
        match count {
            1 => return Ok(vec![power]),
            2 => return power.sqrt().map(|root| vec![root.clone(), root.neg()]),
            _ => {}
        }
        let binomial = ring.polynomials("x")?.one().shifted(count as i64)?.sub(&power)?;
        let mut roots = Vec::from_iter(binomial.roots()?.into_iter().map(|(root, _)| root));
        roots.sort_by_cached_key(|root| root.to_integer().ok());
        Ok(roots)
    }
}

/// Shanks's table of the first powers of an element of known order. It keeps their hashes alone.
struct BabySteps {
    base: Element,
    exponents: HashMap<u64, u64>,
    count: u64,
    /// The inverse of the first power that is not in the table.
    stride: Element,
}

impl BabySteps {
    fn new(base: &Element, order: &BigUint) -> Result<Self> {
        let count = u64::try_from(order).expect("it is within the limit").isqrt() + 1;
        let (mut exponents, mut power) = (HashMap::new(), base.ring.one());
        for exponent in 0..count {
            interrupt::check();
            let hash = exponents.hasher().hash_one(&power.data);
            exponents.entry(hash).or_insert(exponent);
            power = power.mul(base)?;
        }
        Ok(Self { base: base.clone(), exponents, count, stride: power.inverse()? })
    }

    fn logarithm(&self, mut x: Element) -> Result<Option<BigUint>> {
        for giant in 0..self.count {
            interrupt::check();
            if let Some(&baby) = self.exponents.get(&self.exponents.hasher().hash_one(&x.data))
                && self.base.pow(&baby.into())? == x
            {
                return Ok(Some((giant * self.count + baby).into()));
            }
            x = x.mul(&self.stride)?;
        }
        Ok(None)
    }
}

//! Good and bad primes. At a prime, let w_i = v(g_i)/(q^i − 1) on the minimal model. The reduction has the rank
//! of the last i with w_i = 0, and over an extension of F_q(T) that of the last i at which w_i is least.

use drinfeld::{ExtensionField, FrobeniusField, OrePoly};
use ff_core::{FiniteField, Fraction, Poly, Random, Ring};
use modcomp::random_irreducible;
use num_bigint::BigInt;

use crate::model::higher_terms;
use crate::valuations::{at_prime, weight};
use crate::{DrinfeldModule, Error, GlobalModule, Polynomial, Result};

/// The draws after which a search for a prime goes to the next degree.
const DRAWS_OF_A_DEGREE: usize = 3;

/// A prime at which no model keeps the rank.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadPrime {
    /// The monic prime.
    pub prime: Poly<FiniteField>,
    /// The rank of the reduction of the minimal model. It is 0 if the reduction is not stable.
    pub rank: usize,
    /// The rank of the stable reduction over an extension. It is r if the reduction is potentially good.
    pub potential_rank: usize,
}

impl GlobalModule {
    /// Each i with the valuation of g_i on the minimal model, from the last.
    fn valuations(&self, prime: &Polynomial) -> impl Iterator<Item = (usize, BigInt)> {
        let (field, shift) = (self.field(), at_prime(self.field(), self.to_minimal(), prime).0);
        higher_terms(self.module()).rev().map(move |(i, g)| {
            (i, at_prime(field, g, prime).0 - shift * BigInt::from(weight(field.base(), i)))
        })
    }

    fn is_good(&self, prime: &Polynomial) -> bool {
        self.valuations(prime).next().is_some_and(|(_, valuation)| valuation == BigInt::ZERO)
    }

    /// The primes of some fractions, by degree and then by their coefficients from the top.
    fn primes_of(&self, fractions: &[&Fraction]) -> Result<Vec<Polynomial>> {
        let (field, mut primes) = (self.field(), Vec::new());
        for part in fractions.iter().flat_map(|x| [field.numerator(x), field.denominator(x)]) {
            primes.extend(
                factor::factor(&part)?.into_iter().map(|(prime, _)| prime.with_variable("T")),
            );
        }
        primes.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| factor::compare(a, b)));
        primes.dedup();
        Ok(primes)
    }

    /// The primes of bad reduction, by degree and then by their coefficients from the top.
    pub fn bad_primes(&self) -> Result<Vec<BadPrime>> {
        let (base, lead) = (self.field().base(), self.module().generator().leading_coefficient());
        let bad = self
            .primes_of(&[&lead, self.to_minimal()])?
            .into_iter()
            .filter(|prime| !self.is_good(prime));
        let row = |prime: Polynomial| {
            let all = Vec::from_iter(self.valuations(&prime));
            let times = |valuation: &BigInt, i: usize| valuation * BigInt::from(weight(base, i));
            let least = all.iter().min_by(|(i, a), (j, b)| times(a, *j).cmp(&times(b, *i)));
            let (potential_rank, valuation) = least.expect("g_r is not zero");
            let rank = if *valuation == BigInt::ZERO { *potential_rank } else { 0 };
            BadPrime { prime, rank, potential_rank: *potential_rank }
        };
        Ok(bad.map(row).collect())
    }

    /// The primes of good reduction at which this model is not the minimal one, in the same order.
    pub fn hidden_good_primes(&self) -> Result<Vec<Poly<FiniteField>>> {
        Ok(self
            .primes_of(&[self.to_minimal()])?
            .into_iter()
            .filter(|prime| self.is_good(prime))
            .collect())
    }

    /// The minimal model over the residue field of a prime, whose generator has this name. It is an error if
    /// the polynomial is not prime, or the reduction is bad.
    ///
    /// ```
    /// use drinfeld_global::{FiniteField, GlobalModule, Poly};
    ///
    /// let base = FiniteField::new(3)?;
    /// let phi = GlobalModule::parse(&base, "T + (T + 1)/T^2*tau")?;
    /// assert_eq!(phi.reduction(&Poly::parse(&base, "T")?, "z")?.to_string(), "T |--> tau");
    /// assert!(phi.reduction(&Poly::parse(&base, "T + 1")?, "z").is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reduction(&self, prime: &Poly<FiniteField>, generator: &str) -> Result<DrinfeldModule> {
        if prime.ring() != self.field().base() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        let residues = match ExtensionField::new(prime, generator) {
            Err(modcomp::Error::Core(
                ff_core::Error::ReducibleModulus | ff_core::Error::ConstantModulus,
            )) => {
                return Err(drinfeld_isogeny::Error::NotPrime.into());
            }
            field => field?,
        };
        self.reduction_to(&residues).ok_or(Error::BadReduction)
    }

    /// The same over a field whose modulus is the prime. There is none if the reduction is bad.
    pub fn reduction_to(&self, residues: &ExtensionField) -> Option<DrinfeldModule> {
        let (field, prime, g) = (self.field(), residues.modulus(), self.module().coefficients());
        let residue = |poly: Polynomial| residues.quotient().reduce(poly.into_coefficients());
        let unit = |x: &Fraction| {
            let [above, below] = at_prime(field, x, prime).1.map(residue);
            residues.mul(&above, &residues.inverse(&below).expect("the prime is taken out"))
        };
        let mut terms = residues.zeros(g.len());
        let units = self.valuations(prime).filter(|(_, valuation)| *valuation == BigInt::ZERO);
        let (scale, units) = (unit(self.to_minimal()), Vec::from_iter(units.map(|(i, _)| i)));
        let inverse = residues.inverse(&scale).filter(|_| units.first() == Some(&(g.len() - 1)))?;
        terms[0] = residue(field.numerator(&g[0]));
        for i in units {
            terms[i] =
                residues.mul(&residues.mul(&unit(&g[i]), &scale), &residues.frobenius(&inverse, i));
        }
        DrinfeldModule::new(OrePoly::new(residues, terms)).ok()
    }

    /// What `accept` makes of the residue field of the first random prime that it takes, from this degree on.
    pub(crate) fn at_random_prime<T>(
        &self,
        degree: usize,
        random: &mut Random,
        accept: impl Fn(&ExtensionField) -> Option<T>,
    ) -> Result<T> {
        let mut draw = 0;
        loop {
            let prime =
                random_irreducible(self.field().base(), degree + draw / DRAWS_OF_A_DEGREE, random)?;
            if let Some(found) =
                accept(&ExtensionField::of_irreducible(&ff_core::QuotientRing::new(&prime, "")?))
            {
                return Ok(found);
            }
            draw += 1;
        }
    }
}

//! Primes of F_q\[T\], with their residue fields on the packed kernels of a finite field.

use std::collections::HashSet;

use ff_core::{FiniteField, FiniteRing, Packed, Poly, QuotientRing, Random, Ring, Vector};
use modcomp::{ExtensionField, is_irreducible};

use crate::{Bivariate, Polynomial};

/// The draws for each degree of a prime after which it is taken that none is left.
const DRAWS: usize = 12;

pub(crate) struct Place {
    /// F_q\[T\]/P.
    pub(crate) ring: QuotientRing,
    /// The same field.
    field: FiniteField,
    /// The way between them, unless one of the two steps from F_p is trivial.
    tower: Option<ExtensionField>,
}

impl Place {
    /// There is none if T does not generate the residue field over F_p.
    fn new(prime: &Polynomial) -> Option<Self> {
        let (base, ring) = (prime.ring(), QuotientRing::new(prime, "T").ok()?);
        let tower =
            (base.degree() > 1 && prime.len() > 2).then(|| ExtensionField::of_irreducible(&ring));
        let field = match &tower {
            Some(tower) => {
                FiniteField::of_irreducible(tower.flattened()?.field().quotient().clone())
            }
            None if prime.len() == 2 => Ok(base.clone()),
            None => FiniteField::of_irreducible(ring.clone()),
        };
        Some(Self { ring, field: field.ok()?, tower })
    }

    /// The place T.
    pub(crate) fn origin(base: &FiniteField) -> Self {
        Self::new(&Poly::generator(base)).expect("its residue field is F_q")
    }

    pub(crate) fn prime(&self) -> &Polynomial {
        self.ring.modulus()
    }

    pub(crate) fn degree(&self) -> usize {
        self.ring.degree()
    }

    /// f modulo P.
    pub(crate) fn reduce(&self, f: &Bivariate) -> Polynomial {
        let (base, all) = (self.ring.base(), f.coefficients().iter());
        if self.degree() == 1 {
            let longest = crate::dense::width(f);
            let (root, mut powers) =
                (base.neg(&self.prime().coefficient(0)), base.vector([base.one()]));
            while powers.len() < longest {
                let (len, step) = (powers.len(), base.mul(&powers.at(powers.len() - 1), &root));
                let next = base.scaled(&step, powers.whole());
                base.resize(&mut powers, 2 * len);
                powers.write(len, next.whole());
            }
            return Poly::from_coefficients(
                base,
                all.map(|c| base.dot(c.coefficients().whole(), powers.whole())),
            );
        }
        let mut residues = Vec::from_iter(all.map(|c| self.ring.reduce(c.coefficients().clone())));
        let flat = self.tower.as_ref().and_then(ExtensionField::flattened);
        flat.iter().for_each(|flat| residues.iter_mut().for_each(|c| *c = flat.flatten(c)));
        let ring = flat.map_or(&self.ring, |flat| flat.field().quotient());
        Poly::new(&self.field, self.field.from_coordinates(ring.flatten(&residues)))
    }

    /// The coefficients of a polynomial over the residue field, as residues modulo P.
    pub(crate) fn residues(&self, f: &Polynomial) -> Vec<Packed> {
        if self.degree() == 1 {
            return self.ring.split(f.coefficients());
        }
        let coordinates = self.field.to_coordinates(f.coefficients().clone());
        match self.tower.as_ref().and_then(ExtensionField::flattened) {
            Some(flat) => flat
                .field()
                .quotient()
                .split(&coordinates)
                .iter()
                .map(|c| flat.restore(c))
                .collect(),
            None => self.ring.split(&coordinates),
        }
    }
}

/// Distinct random places from this degree on, and at most `each` of a degree. They are the same in every run.
pub(crate) fn places(
    base: &FiniteField,
    degree: usize,
    each: usize,
) -> impl Iterator<Item = Place> {
    (degree..).flat_map(move |degree| {
        let (mut random, mut seen, mut misses) = (Random::new(degree as u64), HashSet::new(), 0);
        let next = move || {
            while misses < DRAWS * degree {
                let tail = Poly::new(base, base.random_vector(degree, &mut random));
                let prime = Poly::monomial(base, base.one(), degree) + tail;
                let is_new = seen.insert(prime.clone()) && (degree == 1 || is_irreducible(&prime));
                if let Some(place) = is_new.then(|| Place::new(&prime)).flatten() {
                    misses = 0;
                    return Some(place);
                }
                misses += 1;
            }
            None
        };
        std::iter::from_fn(next).take(each)
    })
}

//! The Hilbert class polynomial, as the product of X − j over the lattices of the reduced ideals.
//!
//! The size of each j is known, and so is a bound on the degrees of the product. Its coefficients lie in A, so their digits after
//! the point must vanish. That is checked.

mod completion;
mod lattice;

use drinfeld::{CharPoly, charpoly_from};
use ff_core::{Poly, PolyRing, limits};
use ff_runtime::{parallel, progress::Tally};
use ff_series::{Series, order_power};
use lattice::Lattices;

use crate::classes::{Class, digits, span};
use crate::{Error, Order, Result};

/// The digits after the point that are checked.
const CHECKED_DIGITS: usize = 64;

impl Order {
    /// The degree of j for a reduced ideal whose norm has this degree. Where z has the size 1 it is only a bound.
    pub(crate) fn height(&self, norm_degree: usize) -> usize {
        let power = |exponent| order_power(self.base(), exponent);
        match self.degree() - 2 * norm_degree {
            gap if gap % 2 == 0 => power(gap / 2 + 1),
            gap => power(gap / 2 + 1).saturating_mul(power(1).saturating_add(1)) / 2,
        }
    }

    /// Π (X − j) over the modules whose ring of endomorphisms is this order. It is an error if it is past the limits.
    pub fn hilbert_class_polynomial(&self) -> Result<CharPoly> {
        let base = self.base();
        if self.degree() == 0 {
            return Ok(charpoly_from(base, [Poly::zero(base), Poly::one(base)]));
        }
        let least = limits::check(
            "the degree of the class polynomial in T",
            self.height(0),
            limits::MAX_DEGREE / 2,
        )?;
        let size = self.class_number()?.try_into().unwrap_or(usize::MAX);
        limits::check_array(base, &[size, least, 4])?;
        let group = self.class_group()?.factors.into_iter();
        let group = Vec::from_iter(
            group.map(|(class, size)| (class, size.try_into().expect("it is small"))),
        );
        // A class and its inverse have conjugate invariants, and give one factor.
        let inverse = |place| {
            let exponents = Vec::from_iter(digits(&group, place).zip(&group));
            exponents
                .into_iter()
                .rfold(0, |place, (digit, (_, size))| place * size + (size - digit) % size)
        };
        let halves = span(self, &group).enumerate().filter(|&(place, _)| place <= inverse(place));
        let classes = Vec::from_iter(
            halves.map(|(place, class)| (class, 1 + usize::from(place < inverse(place)))),
        );
        let degree: usize =
            classes.iter().map(|(class, count)| count * self.height(class.u.len() - 1)).sum();
        limits::check("the degree of the class polynomial in T", degree, limits::MAX_DEGREE / 2)?;
        limits::check_array(base, &[size, degree, 4])?;

        let (len, mut spare) = (degree + 1 + CHECKED_DIGITS, 64);
        let factors = loop {
            let (lattices, tally) =
                (Lattices::new(self, (len + spare) as i64)?, Tally::new(classes.len()));
            let factor =
                |i: usize| self.factor(&lattices, &classes[i], len).inspect(|_| tally.add(1));
            let factors = parallel::map(classes.len(), 500.0 * len as f64, factor);
            match factors.into_iter().collect::<Result<Option<Vec<_>>>>()? {
                Some(factors) => break factors,
                None => spare *= 4,
            }
        };
        let coefficient = |digits: &Poly<_>| {
            (digits.len() <= degree + 1).then(|| digits.reversed(degree + 1).with_variable("T"))
        };
        let coefficients: Option<Vec<_>> =
            product(&factors, len).coefficients().iter().map(coefficient).collect();
        Ok(charpoly_from(base, coefficients.ok_or(Error::FailedCheck)?))
    }

    /// The factor of a class and its inverse over its power of T, modulo T^−`len`. There is none if too few digits are left.
    fn factor(
        &self,
        lattices: &Lattices,
        (class, count): &(Class, usize),
        len: usize,
    ) -> Result<Option<CharPoly>> {
        let (field, j) = (&lattices.field, lattices.j_invariant(class)?);
        let (height, one) = (
            count * self.height(class.u.len() - 1),
            j[0].constant(ff_core::Ring::one(self.base())),
        );
        let coefficients = match count {
            1 if j[1].is_zero() => vec![j[0].neg(), one],
            1 => return Err(Error::FailedCheck),
            _ => vec![field.norm(&j)?, field.trace(&j)?.neg(), one],
        };
        let fixed = |c: &Series| {
            let c = c
                .shifted(height as i64)
                .and_then(|c| c.truncated(len as i64))
                .ok()
                .filter(|c| c.precision() == len as i64)?;
            Some(c.unit().shifted_up(c.valuation().try_into().ok()?))
        };
        Ok(coefficients
            .iter()
            .map(fixed)
            .collect::<Option<_>>()
            .map(|all| Poly::new(&PolyRing::new(self.base(), "T"), all)))
    }
}

/// The product of polynomials whose coefficients are series of this length.
fn product(factors: &[CharPoly], len: usize) -> CharPoly {
    if let [factor] = factors {
        return factor.clone();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let (left, right) = parallel::join(
        (20 * factors.len() * len) as f64,
        || product(left, len),
        || product(right, len),
    );
    (&left * right).map(left.ring(), |c| c.truncated(len))
}

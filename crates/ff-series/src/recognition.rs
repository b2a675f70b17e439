//! From series over F_q back to exact objects: a fraction, or linear relations over F_q\[T\].
//!
//! Both hold to the precision, and prove nothing about the digits past it.

use ff_core::{FiniteField, Matrix, Poly, PolyRing};
use polymatrix::{kernel_basis, kernel_basis_up_to, popov_form};

use crate::{EXACT, Error, Place, Result, Series};

type Polynomial = Poly<FiniteField>;

impl Series {
    /// The numerator and the monic denominator of the fraction with these digits, if its degrees
    /// in the unit are both below half the number of known coefficients. There is at most one.
    pub fn reconstruction(&self) -> Result<Option<[Polynomial; 2]>> {
        let (place, digits) = (self.place(), self.relative_precision());
        if digits == EXACT || self.is_zero() {
            return self.lift().map(Some);
        }
        let modulus = place.raised(&Poly::one(self.ring()), digits)?;
        let half = modulus.len() / 2;
        let (above, below) = self.unit().rational_reconstruction(&modulus, half);
        if below.len() > half || !above.gcd(&below).is_one() {
            return Ok(None);
        }
        let [a, b] = self.sibling(above, self.valuation(), EXACT)?.lift()?;
        let [c, d] = self.sibling(below, 0, EXACT)?.lift()?;
        let (above, below) = (a * d, b * c);
        let common = above.gcd(&below).scaled(&below.leading_coefficient());
        Ok(Some([above / &common, below / common]))
    }
}

/// A basis in Popov form of the (a_1, …, a_n) over F_q\[T\] with Σ a_i·x_i = 0 to the precision.
///
/// Any series have such relations of a high degree. Only those are sought that have at most half as many coefficients
/// as each series has known ones, so that the other half confirms them. That is evidence, and no proof.
///
/// It is an error if the places differ, a series has no known term, or all are exact.
pub fn linear_relations(series: &[Series]) -> Result<Vec<Vec<Polynomial>>> {
    let Some(first) = series.first() else { return Ok(Vec::new()) };
    series.iter().try_for_each(|x| first.check_place(x))?;
    if let Some(index) = series.iter().position(Series::is_zero) {
        return Err(Error::NoTerm(index));
    }
    let digits = series.iter().map(Series::relative_precision).min().filter(|&n| n != EXACT);
    let (digits, place, n) = (digits.ok_or(Error::NoPrecision)?, first.place(), series.len());
    let modulus = place.raised(&Poly::one(first.ring()), digits)?;
    let Some(degree) = ((modulus.len() - 1) / (2 * n)).checked_sub(1) else {
        return Ok(Vec::new());
    };

    // The relations among the units, whose sizes are alike.
    let ring = PolyRing::new(first.ring(), "T");
    let units = series.iter().map(|x| place.reduced(x.unit().clone(), digits));
    let column = units.chain([Ok(modulus)]).collect::<Result<_>>()?;
    let found = kernel_basis_up_to(&Matrix::new(&ring, n + 1, 1, column)?, degree)?;
    if found.rows() == 0 {
        return Ok(Vec::new());
    }
    let valuations = || series.iter().map(Series::valuation);
    let top = match place {
        Place::Infinity => valuations().min().unwrap_or(0) - degree as i64,
        Place::Finite(_) => valuations().max().unwrap_or(0),
    };
    let entry = |(b, x): (&Polynomial, &Series)| {
        let [above, _] = first.sibling(b.clone(), top - x.valuation(), EXACT)?.lift()?;
        Ok(above.with_variable("T"))
    };
    let found = found.select(0..found.rows(), 0..n);
    let entries = found.entries().iter().zip(series.iter().cycle()).map(entry);
    let rows = Matrix::new(&ring, found.rows(), n, entries.collect::<Result<_>>()?)?;
    // The kernel of the kernel has no common factors.
    let basis = popov_form(&kernel_basis(&kernel_basis(&rows.transposed())?.transposed())?);
    let row = |i| Vec::from_iter(basis.row(i).iter().map(|a: Polynomial| a.with_variable("T")));
    Ok((0..basis.rows()).map(row).collect())
}

//! What a polynomial in two variables has as a table of coefficients.

use ff_core::{Matrix, Poly, Ring, Vector, limits};

use crate::{Bivariate, Polynomial, Result};

/// The degree in T, plus one.
pub(crate) fn width(f: &Bivariate) -> usize {
    f.coefficients().iter().map(Poly::len).max().unwrap_or(0)
}

/// It is an error if the tables that the algorithms need for `f` are past the limits.
pub(crate) fn check_size(f: &Bivariate) -> Result<()> {
    let base = f.ring().base();
    limits::check("the number of terms in two variables", f.len() * width(f), limits::MAX_TERMS)?;
    Ok(limits::check_array(base, &[f.len(), width(f), 4])?)
}

/// A polynomial in two variables by its coefficients in the other one.
pub fn exchanged(coefficients: &[Polynomial]) -> Vec<Polynomial> {
    let len = coefficients.iter().map(Poly::len).max().unwrap_or(0);
    if len == 0 {
        return Vec::new();
    }
    let rows = Vec::from_iter(coefficients.iter().map(|c| c.coefficients().clone()));
    rows_of(&Matrix::from_rows(coefficients[0].ring(), &rows, len).transposed())
}

pub(crate) fn rows_of(table: &Matrix<ff_core::FiniteField>) -> Vec<Polynomial> {
    (0..table.rows()).map(|i| Poly::new(table.ring(), table.row(i).to_vector())).collect()
}

/// f with T and X exchanged.
pub(crate) fn swapped(f: &Bivariate) -> Bivariate {
    Poly::new(f.ring(), exchanged(f.coefficients()))
}

/// The monic gcd of the coefficients, and f over that.
pub(crate) fn content_and_rest(f: &Bivariate) -> (Polynomial, Bivariate) {
    let mut content = f.leading_coefficient().monic();
    for c in f.coefficients() {
        if content.is_one() {
            return (content, f.clone());
        }
        content = content.gcd(c);
    }
    let rest = f.map(f.ring(), |c| c / &content);
    (content, rest)
}

/// The multiple by an element of F_q whose leading coefficient is monic.
pub fn normalized(f: Bivariate) -> Bivariate {
    let (ring, lead) = (f.ring(), f.leading_coefficient().leading_coefficient());
    match ring.base().inverse(&lead).filter(|scale| *scale != ring.base().one()) {
        Some(scale) => f.map(ring, |c| c.scaled(&scale)),
        None => f,
    }
}

/// f/g if that is a polynomial, by one division in the variable T, with X = T^width.
pub fn exact_quotient(f: &Bivariate, g: &Bivariate) -> Option<Bivariate> {
    let (base, slot) = (f.ring().base(), width(f));
    if f.is_zero() || g.is_one() {
        return Some(f.clone());
    }
    let longest = (slot + 1).checked_sub(width(g)).filter(|&len| len > 0 && g.len() <= f.len())?;
    let [above, below] = [f, g].map(|poly| {
        let rows = Vec::from_iter(poly.coefficients().iter().map(|c| c.coefficients().clone()));
        Poly::new(base, Matrix::from_rows(base, &rows, slot).into_entries())
    });
    let (quotient, remainder) = above.div_rem(&below).ok()?;
    let count = f.len() - g.len() + 1;
    let table = Matrix::new(base, count, slot, quotient.padded(count * slot)).ok()?;
    let quotient = Poly::new(f.ring(), rows_of(&table));
    // The two products agree only if no coefficient runs into the next slot.
    (remainder.is_zero() && width(&quotient) <= longest).then_some(quotient)
}

/// The polynomial whose p-th power is f, whose two derivatives are zero.
pub(crate) fn characteristic_root(f: &Bivariate, p: usize) -> Bivariate {
    let base = f.ring().base();
    let exponent = ff_core::FiniteRing::order(base) / p;
    let root = |c: &Polynomial| {
        let terms = c.coefficients().whole().iter().step_by(p);
        Poly::from_coefficients(base, terms.map(|c| base.pow(&c, &exponent)))
    };
    Poly::from_coefficients(f.ring(), f.coefficients().iter().step_by(p).map(root))
}

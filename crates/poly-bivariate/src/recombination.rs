//! The factors of a primitive, separable f, from those at a place.
//!
//! If a product of local factors f_i is a true factor, the sum of their f·f_i′/f_i has at most the degree of f in
//! T. That is a linear condition over F_p, and at a high enough precision its solutions are exactly the true
//! factors (Belabas, van Hoeij, Klüners and Steel 2009; Lecerf 2010). So no subsets are tried. Mostly a few
//! terms past the degree of f are enough, and a few coefficients from the top in X.

use ff_core::{Matrix, Poly, Ring, Vector, interrupt, limits, parallel};

use crate::dense::{content_and_rest, normalized, width};
use crate::lifting::{Precisions, Residue};
use crate::place::{Place, places};
use crate::{Bivariate, Polynomial, Result, translated};

/// The most places of one degree that are tried.
const PLACES_OF_A_DEGREE: usize = 6;

/// The equations that are wanted beyond the number of unknowns.
const SPARE_EQUATIONS: usize = 32;

/// The reduction of f at a place, if it keeps its degree and has no repeated factor.
fn good_reduction(f: &Bivariate, place: &Place) -> Option<Polynomial> {
    interrupt::check();
    Some(place.reduce(f)).filter(|g| g.len() == f.len() && g.gcd(&g.derivative()).is_one())
}

/// Whether one of the first places shows that f is separable.
pub(crate) fn seems_separable(f: &Bivariate) -> bool {
    places(f.ring().base(), 1, 3).take(8).any(|place| good_reduction(f, &place).is_some())
}

/// The irreducible factors, with monic leading coefficients.
pub(crate) fn separable_factors(f: &Bivariate) -> Result<Vec<Bivariate>> {
    let Some((place, local)) = (f.len() > 2).then(|| best_place(f)).transpose()?.flatten() else {
        return Ok(vec![normalized(f.clone())]);
    };
    let root = place.ring.base().neg(&place.prime().coefficient(0));
    if place.degree() > 1 {
        return recombine(f, &place, &local);
    }
    // At the place T a remainder is a truncation.
    let moved = |g: &Bivariate, by| Poly::new(f.ring(), translated(g.coefficients(), by));
    let (origin, back) = (Place::origin(f.ring().base()), place.prime().coefficient(0));
    Ok(recombine(&moved(f, &root), &origin, &local)?.iter().map(|g| moved(g, &back)).collect())
}

/// Of a few places, that with the fewest local factors. There is none if their degrees show that f is irreducible.
fn best_place(f: &Bivariate) -> Result<Option<(Place, Vec<Polynomial>)>> {
    // Lifting costs as much as factoring at about one place for each ten terms in T.
    let (mut budget, mut best) = ((width(f) / 10).clamp(2, 12), None::<(Place, Vec<Polynomial>)>);
    let mut is_possible = vec![true; f.len()];
    for place in places(f.ring().base(), 1, PLACES_OF_A_DEGREE) {
        let cost = place.degree().pow(2);
        if cost > budget && best.is_some() {
            break;
        }
        let Some(reduced) = good_reduction(f, &place) else { continue };
        let local = Vec::from_iter(factor::factor(&reduced)?.into_iter().map(|(g, _)| g));
        let mut is_sum = Vec::from_iter((0..f.len()).map(|degree| degree == 0));
        for degree in local.iter().map(|g| g.len() - 1) {
            (degree..f.len()).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
        }
        is_possible.iter_mut().zip(is_sum).for_each(|(is_possible, is_sum)| *is_possible &= is_sum);
        if !is_possible[1..f.len() - 1].contains(&true) {
            return Ok(None);
        }
        budget = budget.saturating_sub(cost);
        // Only at a point is the lifting free of remainders.
        let weight = |place: &Place, local: &[Polynomial]| local.len() * place.degree().min(2);
        if best.as_ref().is_none_or(|(other, known)| weight(&place, &local) < weight(other, known))
        {
            best = Some((place, local));
        }
    }
    Ok(best)
}

fn recombine(f: &Bivariate, place: &Place, local: &[Polynomial]) -> Result<Vec<Bivariate>> {
    let (degree, len) = (f.len() - 1, width(f));
    let mut spare = (local.len() + SPARE_EQUATIONS).div_ceil(degree).max(len / 16).max(2);
    loop {
        let precisions = Precisions::new(place, (len + spare).div_ceil(place.degree()));
        let (ring, whole) = (precisions.ring(), precisions.enter(f));
        limits::check_memory(ring, &[f.len(), 16])?;
        let scale = ring.inverse(&whole.leading_coefficient()).expect("the place is good");
        let lifted = precisions.lift(whole.scaled(&scale), local);
        let mut terms = (2 * (local.len() + SPARE_EQUATIONS)).div_ceil(spare).min(degree);
        loop {
            limits::check_memory(ring, &[local.len(), terms, 3])?;
            let parts = partition(&solutions(&whole, &lifted, terms, len));
            if let Some(factors) = parts.and_then(|parts| products(f, &lifted, &parts)) {
                return Ok(factors);
            }
            if terms == degree {
                break;
            }
            terms = degree.min(4 * terms);
        }
        spare = (4 * spare).max(len / 2);
    }
}

/// A reduced basis of the combinations whose top `terms` coefficients in X have at most `len` terms in T.
fn solutions(
    f: &Residue,
    lifted: &[Residue],
    terms: usize,
    len: usize,
) -> Matrix<ff_core::FiniteField> {
    let (ring, base, top) = (f.ring(), f.ring().base(), f.reversed(f.len()).truncated(terms));
    let spare = ring.degree() - len;
    let equations = parallel::map(lifted.len(), 8.0 * terms as f64 * ring.product_cost(), |i| {
        interrupt::check();
        let g = &lifted[i];
        let inverse = g.reversed(g.len()).inverse_series(terms).expect("it is monic");
        let sums = g.derivative().reversed(g.len() - 1).mul_range(&inverse, 0..terms);
        let mut row = base.zeros(terms * spare);
        for (j, c) in top.mul_range(&sums, 0..terms).coefficients().iter().enumerate() {
            row.write(j * spare, c.whole().clip(len..ring.degree()));
        }
        base.to_coordinates(row)
    });
    let columns = terms * spare * base.degree();
    Matrix::from_rows(base.prime_field(), &equations, columns).transposed().kernel()
}

/// The indices of the ones in each row, if every column has a single 1 and no other entry.
fn partition(basis: &Matrix<ff_core::FiniteField>) -> Option<Vec<Vec<usize>>> {
    let (field, mut parts) = (basis.ring(), vec![Vec::new(); basis.rows()]);
    for column in 0..basis.columns() {
        let mut used = (0..basis.rows()).filter(|&row| !field.is_zero(&basis.at(row, column)));
        let row = used
            .next()
            .filter(|&row| basis.at(row, column) == field.one() && used.next().is_none())?;
        parts[row].push(column);
    }
    Some(parts)
}

/// The factors that these sets of local ones give, if their product is f. Every true factor is a solution, so
/// none can be split further.
fn products(f: &Bivariate, lifted: &[Residue], parts: &[Vec<usize>]) -> Option<Vec<Bivariate>> {
    if parts.len() == 1 {
        return Some(vec![normalized(f.clone())]);
    }
    let ring = lifted[0].ring();
    let lead = f.leading_coefficient().into_coefficients();
    let candidate = |part: &Vec<usize>| {
        let product = factor::product(ring, part.iter().map(|&i| lifted[i].clone()).collect());
        let multiple = product.scaled(&lead).map(f.ring(), |c| ring.lift(&c));
        (width(&multiple) <= width(f)).then(|| normalized(content_and_rest(&multiple).1))
    };
    let factors: Vec<_> = parts.iter().map(candidate).collect::<Option<_>>()?;
    let has_the_width = factors.iter().map(|g| width(g) - 1).sum::<usize>() == width(f) - 1;
    (has_the_width && factor::product(f.ring(), factors.clone()) == normalized(f.clone()))
        .then_some(factors)
}

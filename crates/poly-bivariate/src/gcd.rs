//! Greatest common divisors from those at places (Brown 1971).
//!
//! Where neither leading coefficient vanishes, the gcd of the reductions has at least the true degree, and at
//! all but a few places it is the reduction of the gcd. The variable of lower degree is the one that is
//! interpolated. More places are taken until the result divides both polynomials.

use ff_core::{FiniteRing, Matrix, Packed, Poly, interrupt};

use crate::dense::{
    check_size, content_and_rest, exact_quotient, normalized, rows_of, swapped, width,
};
use crate::place::{Place, places};
use crate::{Bivariate, Polynomial, Result};

/// The degree in T of the first attempt. Each further one doubles it.
const FIRST_DEGREE: usize = 4;

/// The greatest common divisor in F_q\[T\]\[X\], with a monic leading coefficient. It is an error if the
/// fields differ, or a polynomial is past the limits.
///
/// ```
/// use poly_bivariate::{FiniteField, Poly, PolyRing, gcd};
///
/// let ring = PolyRing::new(&FiniteField::new(5)?, "T");
/// let [f, g] = ["T*X^2 - T^3", "T^2*X + T^3"].map(|text| Poly::parse_in(&ring, "X", text).unwrap());
/// assert_eq!(gcd(&f, &g)?.format("X"), "T*X + T^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn gcd(f: &Bivariate, g: &Bivariate) -> Result<Bivariate> {
    if f.ring() != g.ring() {
        return Err(ff_core::Error::DifferentFields.into());
    }
    [f, g].into_iter().try_for_each(check_size)?;
    Ok(common_divisor(f, g).with_variable(f.variable()))
}

pub(crate) fn common_divisor(f: &Bivariate, g: &Bivariate) -> Bivariate {
    if f.is_zero() || g.is_zero() {
        return normalized(f + g);
    }
    if width(f).min(width(g)) > f.len().min(g.len()) {
        return normalized(swapped(&common_divisor(&swapped(f), &swapped(g))));
    }
    let [(a, f), (b, g)] = [f, g].map(content_and_rest);
    normalized(of_primitive(&f, &g).scaled(&a.gcd(&b)))
}

fn of_primitive(f: &Bivariate, g: &Bivariate) -> Bivariate {
    let (ring, lead) = (f.ring(), f.leading_coefficient().gcd(&g.leading_coefficient()));
    // The gcd whose leading coefficient is `lead` has fewer terms in T than this.
    let bound = width(f).min(width(g)) + lead.len();
    let (q, lead) = (ring.base().order(), Poly::constant(ring, lead));
    let degree = (1..).find(|&degree| q.pow(degree as u32) >= (2 * bound + 8).into()).unwrap_or(1);
    let (mut images, mut wanted) = (Vec::<(Place, Polynomial)>::new(), FIRST_DEGREE);
    for place in places(ring.base(), degree, usize::MAX) {
        interrupt::check();
        let [a, b] = [f, g].map(|poly| place.reduce(poly));
        if (a.len(), b.len()) != (f.len(), g.len()) {
            continue;
        }
        let image = a.gcd(&b) * place.reduce(&lead);
        if image.len() == 1 {
            return Poly::one(ring);
        }
        images.retain(|(_, other)| other.len() <= image.len());
        if images.first().is_none_or(|(_, other)| other.len() == image.len()) {
            images.push((place, image));
        }
        let known: usize = images.iter().map(|(place, _)| place.degree()).sum();
        if known >= wanted {
            let joined = Poly::new(ring, interpolate(&images, known));
            let candidate = (width(&joined) < known).then(|| content_and_rest(&joined).1);
            let divides =
                |h: &Bivariate| [f, g].iter().all(|poly| exact_quotient(poly, h).is_some());
            if let Some(gcd) = candidate.filter(divides) {
                return gcd;
            }
            wanted = if known < bound { bound.min(2 * known) } else { 2 * known };
        }
    }
    unreachable!("the places never end")
}

/// The coefficients with these residues, at places whose degrees sum to `len`.
fn interpolate(images: &[(Place, Polynomial)], len: usize) -> Vec<Polynomial> {
    let base = images[0].0.ring.base();
    let side_by_side = |rows: usize, residues: &dyn Fn(&Place, &Polynomial) -> Vec<Packed>| {
        let (mut table, mut left) = (Matrix::zeros(base, rows, len), 0);
        for (place, image) in images {
            table.write(0, left, &Matrix::from_rows(base, &residues(place, image), place.degree()));
            left += place.degree();
        }
        table
    };
    let powers = side_by_side(len, &|place, _| place.ring.powers(&place.ring.generator(), len));
    let values = side_by_side(images[0].1.len(), &|place, image| place.residues(image));
    rows_of(&(values * powers.inverse().expect("the primes are distinct")))
}

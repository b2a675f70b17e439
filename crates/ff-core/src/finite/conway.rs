//! The default moduli of extension fields.

use crate::{BigUint, FiniteField, FiniteRing, Poly, QuotientRing, Random, Ring, Vector};

/// Frank Lübeck's table, sorted. A line is p, the degree, and then the coefficients from the
/// constant one up, without the leading 1 and the zeros just below it.
const TABLE: &str = include_str!("../../data/conway.txt");

/// The Conway polynomial of a degree over the prime field of `field`, if it is in Frank Lübeck's
/// table. That has every known one for p < 110000.
///
/// ```
/// use ff_core::{PrimeField, conway_polynomial};
///
/// let conway = conway_polynomial(&*PrimeField::new(5)?, 4).unwrap();
/// assert_eq!(conway.to_string(), "x^4 + 4*x^2 + 4*x + 2");
/// # Ok::<(), ff_core::Error>(())
/// ```
pub fn conway_polynomial(field: &FiniteField, degree: usize) -> Option<Poly<FiniteField>> {
    let key = (i64::try_from(field.characteristic()).ok()?, i64::try_from(degree).ok()?);
    let mut lines = TABLE;
    while !lines.is_empty() {
        let start = lines[..lines.len() / 2].rfind('\n').map_or(0, |newline| newline + 1);
        let (line, after) = lines[start..].split_once('\n')?;
        let mut numbers = line.split_ascii_whitespace().filter_map(|number| number.parse().ok());
        lines = match (numbers.next()?, numbers.next()?).cmp(&key) {
            std::cmp::Ordering::Less => after,
            std::cmp::Ordering::Greater => &lines[..start],
            std::cmp::Ordering::Equal => {
                let tail = Poly::from_coefficients(field, numbers.map(|c| field.integer(c)));
                return Some(Poly::monomial(field, field.one(), degree) + tail);
            }
        };
    }
    None
}

impl FiniteField {
    /// A fixed, endless sequence of polynomials x^degree + (a few low terms), of which about one in
    /// `degree` is irreducible. The first that is serves as the modulus where no Conway polynomial
    /// is known, so the sequence is the same in every release.
    pub fn modulus_candidates(&self, degree: usize) -> impl Iterator<Item = Poly<Self>> {
        let (order_bits, mut random) = (self.order().bits() as usize - 1, Random::new(0));
        let shortest = (degree.max(1).ilog2() as usize + 4).div_ceil(order_bits).max(2);
        // Some short tails give no irreducible at all, so the tail grows when the search is long.
        (0..).map(move |attempt| {
            let len = degree.min(shortest + attempt / (2 * degree + 1));
            let mut coefficients = self.random_vector(len, &mut random);
            self.resize(&mut coefficients, degree + 1);
            coefficients.set(degree, self.one());
            Poly::new(self, coefficients)
        })
    }
}

/// Ben-Or's test, by powering: base fields are too small for modular composition to pay.
pub(super) fn has_irreducible_modulus(ring: &QuotientRing) -> bool {
    let (q, x, last): (BigUint, _, _) = (ring.base().order(), ring.generator(), ring.degree() / 2);
    let (mut power, mut product) = (x.clone(), ring.one());
    (1..=last).all(|degree| {
        power = ring.pow(&power, &q);
        product = ring.mul(&product, &ring.sub(&power, &x));
        (degree < last && !degree.is_power_of_two())
            || ring.lift(&product).gcd(ring.modulus()).is_one()
    })
}

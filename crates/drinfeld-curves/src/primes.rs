//! The prime ideals of a degree. Those above a prime P of F_q\[x\] answer to the irreducible factors of
//! the equation over F_q\[x\]/P.

use ff_core::{FiniteRing, Poly, limits};
use modcomp::ExtensionField;

use crate::{Curve, Ideal, Result};

/// The most monic polynomials of the degree, which is about the degree times the number of ideals.
const MAX_CANDIDATES: usize = 1 << 22;

impl Curve {
    /// The prime ideals whose residue field has this degree over F_q, in the order of the primes of
    /// F_q\[x\] below them. It is an error if q^`degree` is past 2^22.
    ///
    /// ```
    /// use drinfeld_curves::{Curve, Ideal, PrimeField};
    ///
    /// // Those of degree 1 are the affine points.
    /// let curve = Curve::parse(PrimeField::new(5)?, "y^2 = x^3 + x + 1")?;
    /// let points = curve.prime_ideals(1)?;
    /// assert!(points.len() == 8 && points.contains(&Ideal::parse(&curve, "x, y - 1")?));
    /// # Ok::<(), drinfeld_curves::Error>(())
    /// ```
    pub fn prime_ideals(&self, degree: usize) -> Result<Vec<Ideal>> {
        let (base, polys) = (self.base(), self.equation().ring());
        let candidates = base.order().pow(degree.min(64) as u32);
        let candidates =
            limits::check("q to the degree of the ideals", candidates, MAX_CANDIDATES)?;
        let tally = ff_core::progress::Tally::new(candidates);
        let mut ideals = Vec::new();
        for below in (1..=degree).filter(|below| degree.is_multiple_of(*below)) {
            for lower in base.polynomials(below) {
                ff_core::interrupt::check();
                tally.add(usize::from(below == degree));
                let prime = polys.generator().pow(below) + lower;
                let Ok(residues) = ExtensionField::new(&prime, "") else { continue };
                let ring = residues.quotient();
                let fibre = self.equation().map(&residues, |c| ring.reduce(c.into_coefficients()));
                let factors =
                    factor::extension::factor(&fibre).expect("it is monic, and K is small");
                for (factor, _) in factors.into_iter().filter(|f| f.0.len() == degree / below + 1) {
                    let pair = [
                        Poly::constant(polys, prime.clone()),
                        factor.map(polys, |c| polys.poly(c)),
                    ];
                    ideals.push(Ideal::new(
                        self,
                        &[self.function(&pair[0])?, self.function(&pair[1])?],
                    )?);
                }
            }
        }
        Ok(ideals)
    }
}

//! Reduced norms and characteristic polynomials over a finite field (Caruso and Leudière 2024, §4).
//!
//! The centre of K{τ} is F_q\[t\] with t = τ^n, and K{τ} is free of rank n over the commutative
//! ring F_q\[τ\]. The reduced invariants of a polynomial are those of the product by it on that
//! module.

use ff_core::{FiniteField, Matrix, Poly, PolyRing, Vector, limits};
use ff_ring::text;
use modcomp::{ExtensionField, FrobeniusField};
use polymatrix::{CoefficientTable, TwistedProduct};

use crate::{OrePoly, Result};

/// The reduced norm comes from a companion matrix if n is more than this times the degree.
const COMPANION_RATIO: usize = 8;

/// The most rows of a multiplication matrix.
const MAX_ROWS: usize = 1 << 13;

impl OrePoly {
    /// The element `poly`(τ^n) of the centre. It is an error if `poly` is over another F_q, or the
    /// degree is past the limits.
    pub fn central(field: &ExtensionField, poly: &Poly<FiniteField>) -> Result<Self> {
        if poly.ring() != field.base() {
            return Err(ff_core::Error::DifferentFields.into());
        }
        text::check_degree(field, poly.len().saturating_sub(1).saturating_mul(field.degree()))?;
        Ok(Self::new(field, field.embed_poly(poly).inflated(field.degree()).into_coefficients()))
    }

    /// Whether this commutes with every Ore polynomial, and so is one over F_q in τ^n.
    pub fn is_central(&self) -> bool {
        let (field, mut terms) = (self.field(), self.coefficients().iter().enumerate());
        terms.all(|(i, c)| c.is_empty() || i % field.degree() == 0 && field.to_base(c).is_some())
    }

    /// A multiple in the centre, in t = τ^n: this polynomial if it lies there, and otherwise its
    /// [reduced norm](Self::reduced_norm), with the errors of that.
    pub fn bound(&self) -> Result<Poly<FiniteField>> {
        self.in_centre().map_or_else(|| self.reduced_norm(), Ok)
    }

    /// This as a polynomial in t = τ^n, if it is central.
    fn in_centre(&self) -> Option<Poly<FiniteField>> {
        let field = self.field();
        let terms =
            self.coefficients().iter().step_by(field.degree()).flat_map(|c| field.to_base(c));
        self.is_central().then(|| Poly::from_coefficients(field.base(), terms).with_variable("t"))
    }

    /// The reduced trace, in t = τ^n: the traces of the coefficients of 1, τ^n, τ^2n and so on.
    pub fn reduced_trace(&self) -> Poly<FiniteField> {
        let field = self.field();
        let traces = self.coefficients().iter().step_by(field.degree()).map(|c| field.trace(c));
        Poly::from_coefficients(field.base(), traces).with_variable("t")
    }

    /// The matrix over F_q\[τ\] of the product by this on the left: Algorithm 6 of the paper, on the
    /// side that needs no inverse Frobenius.
    fn multiplication_matrix(&self) -> Result<CoefficientTable<FiniteField>> {
        let (field, n) = (self.field(), self.field().degree());
        limits::check("the degree of K in a reduced characteristic polynomial", n, MAX_ROWS)?;
        limits::check_array(field, &[n, self.len()])?;
        // The terms, their values at as many points, and the copies in an elimination.
        limits::check_memory(field, &[n, 2 * self.len() + 4])?;
        Ok(CoefficientTable::from_terms(field.base(), n, self.term_matrices())?)
    }

    /// The reduced characteristic polynomial: monic of degree n in X, with coefficients in F_q\[t\],
    /// where t = τ^n. In degree d it takes at most the time of d + 1 characteristic polynomials of
    /// n × n matrices over F_q or a small extension. It is an error if those are past the limits.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^2 + tau")?);
    /// assert_eq!((&a * &b).reduced_charpoly()?, (&b * &a).reduced_charpoly()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reduced_charpoly(&self) -> Result<Poly<PolyRing<FiniteField>>> {
        let centre = PolyRing::new(self.field().base(), "t");
        Ok(self.multiplication_matrix()?.charpoly_in_power(&centre, self.field().degree())?)
    }

    /// The reduced norm, in t = τ^n. It is multiplicative, has the same degree, and is a multiple of
    /// this polynomial on both sides. As in SageMath, it leads with the norm of the leading
    /// coefficient, so it differs from the determinant by the sign (−1)^(d·(n−1)) in degree d.
    /// It is an error if the work is past the limits.
    ///
    /// ```
    /// # use ore_poly::{ExtensionField, OrePoly, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let (a, b) = (OrePoly::parse(&k, "tau^4 + z")?, OrePoly::parse(&k, "z*tau^2 + tau")?);
    /// assert_eq!((&a * &b).reduced_norm()?, a.reduced_norm()? * b.reduced_norm()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reduced_norm(&self) -> Result<Poly<FiniteField>> {
        let (field, base, n) = (self.field(), self.field().base(), self.field().degree());
        if let Some(central) = self.in_centre() {
            return Ok(central.pow(n));
        }
        let scale = field.norm(&self.leading_coefficient());
        if self.degree().is_none_or(|degree| degree * COMPANION_RATIO >= n) {
            let matrix = self.multiplication_matrix()?;
            let determinant = matrix.determinant_in_power(&PolyRing::new(base, "t"), n)?;
            return Ok(determinant.monic().scaled(&scale));
        }
        // Proposition 4.1: up to a constant, the characteristic polynomial of τ^n modulo this one.
        limits::check_memory(field, &[4, self.len(), self.len()])?;
        let polys = PolyRing::new(field, "t");
        let monic = self.monic().into_coefficients().into_iter().map(|c| polys.constant(c));
        let companion = Matrix::companion(&Poly::from_coefficients(&polys, monic));
        let product = TwistedProduct::new(field.frobenius_tables(), &companion)?.expand(n);
        let charpoly = product.map(field, |entry| entry.coefficient(0)).charpoly()?;
        let descend = |c| field.to_base(&c).expect("the reduced norm is central");
        Ok(charpoly.map(base, descend).scaled(&scale).with_variable("t"))
    }
}

//! The characteristic polynomial of the Frobenius from the central simple algebra (Caruso and
//! Leudière 2024, §4.3), with no motive.
//!
//! For a function w, let ϖ_w(V, X) be the reduced characteristic polynomial of φ_w, where X = τ^n.
//! By Theorem 4.9, χ is the gcd of the ϖ_w(w, X) for w = x + λ·y. As the paper suggests, we take
//! values of λ until the gcd has degree r. Since F_q may be too small for that, after x and y come
//! y + λ(x) for random polynomials λ.
//!
//! The gcd is taken modulo one prime in x of large enough degree, by linear algebra: χ divides all
//! that the ϖ_w generate, so their span is complete once it has the dimension of the multiples of χ.

use drinfeld::{ExtensionField, FrobeniusField};
use ff_core::{Matrix, Poly, PolyRing, Random, limits};

use crate::bivariate::{multiples, reduced};
use crate::{Bivariate, CharPoly, CurveModule, Result};

impl CurveModule {
    /// The characteristic polynomial of the Frobenius by the `csa` algorithm. It takes about
    /// r·(deg x + deg y) characteristic polynomials of n × n matrices over F_q or a small extension,
    /// and it is an error if those are past the limits.
    pub fn frobenius_charpoly_by_csa(&self) -> Result<CharPoly> {
        let (curve, base, r, a) =
            (self.curve(), self.curve().base(), self.rank(), self.curve().rank());
        let (n, degree) = (self.field().degree(), curve.x_degree_bound(self.field().degree()));
        let residues = match degree < n {
            true => self.field().clone(),
            false => ExtensionField::new(
                &modcomp::default_modulus(base, degree + 1).expect("the degree is near n"),
                "",
            )
            .expect("the modulus is irreducible"),
        };
        let (polys, width) = (curve.equation().ring(), a * (a * r + 1));
        limits::check_array(&residues, &[2 * width, width])?;
        let fibre = Fibre::new(&residues, curve.equation());
        let (x, y) = (Poly::constant(polys, polys.generator()), Poly::generator(polys));

        let first = fibre.specialized(self, &x)?;
        let (mut span, mut random) = (fibre.rows(&first, width), Random::new(0));
        for attempt in 0.. {
            let echelon = span.echelon();
            span = echelon.basis();
            if echelon.rank() == width - a * r {
                break;
            }
            let w = &y
                + Poly::constant(
                    polys,
                    Poly::random(base, attempt * 2 / 3 + usize::from(attempt > 0) * 2, &mut random),
                );
            let mut multiple = fibre.specialized(self, &w)?;
            for _ in 0..a * r {
                multiple = multiple.rem(&first)?;
                span = span.above(&fibre.rows(&multiple, width));
                multiple = multiple.shifted_up(1);
            }
        }
        // The last row is the one that leads with X^r.
        let lower = span.row(span.rows() - 1).iter().rev().take(a * r);
        Ok(curve.monic_polynomial(&lower.map(|c| residues.quotient().lift(&c)).collect::<Vec<_>>()))
    }
}

/// The ring L\[y\]/(P) of the curve modulo a prime in x, whose residue field is L.
struct Fibre<'a> {
    field: &'a ExtensionField,
    equation: Poly<ExtensionField>,
}

/// A polynomial in X over the ring of a fibre.
type InX = Poly<PolyRing<ExtensionField>>;

impl<'a> Fibre<'a> {
    fn new(field: &'a ExtensionField, equation: &Bivariate) -> Self {
        Self { field, equation: Self::residue(field, equation) }
    }

    fn residue(field: &ExtensionField, poly: &Bivariate) -> Poly<ExtensionField> {
        poly.map(field, |c| field.quotient().reduce(c.into_coefficients()))
    }

    /// ϖ_w(w, X).
    fn specialized(&self, phi: &CurveModule, w: &Bivariate) -> Result<InX> {
        let (field, a) = (self.field, self.equation.len() - 1);
        let charpoly = phi.image(&phi.curve().function(w)?)?.reduced_charpoly()?;
        let w = Self::residue(field, w);
        let powers = std::iter::successors(Some(Poly::one(field)), |x| {
            Some(reduced(&(x * &w), &self.equation))
        });
        let powers: Vec<_> = powers.take(charpoly.len()).map(Poly::into_coefficients).collect();
        let table =
            Matrix::from_fn(field, charpoly.coefficient(0).len(), charpoly.len(), |k, i| {
                field.embed(charpoly.coefficients()[i].coefficient(k))
            });
        let (values, polys) =
            (table * Matrix::from_rows(field, &powers, a), PolyRing::new(field, "y"));
        Ok(Poly::from_coefficients(
            &polys,
            (0..values.rows()).map(|k| polys.poly(values.row(k).to_vector())),
        ))
    }

    /// Row j holds the coefficients of y^j·`poly`, from the highest power of X down.
    fn rows(&self, poly: &InX, width: usize) -> Matrix<ExtensionField> {
        let a = self.equation.len() - 1;
        let mut rows = Matrix::zeros(self.field, a, width);
        for (k, c) in poly.coefficients().iter().enumerate() {
            rows.write(0, k * a, &multiples(c, &self.equation));
        }
        rows.select(0..a, (0..width).rev())
    }
}

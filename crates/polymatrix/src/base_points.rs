//! Polynomials over F_q from their values in K (Caruso and Leudière 2024, Lemma 1.14).
//!
//! The value at x is the residue modulo the minimal polynomial of x, so one point gives up to n
//! coefficients. Where the paper takes one point in an extension of K, this takes several in K and
//! joins the residues by the Chinese remainder theorem, which needs no new field.

use std::collections::HashSet;

use ff_core::interpolation::ProductTree;
use ff_core::{Error, FiniteField, FiniteRing, Packed, Poly, Random, Result};
use modcomp::{ExtensionField, FrobeniusField, Subfield};

/// Points of K whose values determine a polynomial over F_q of bounded degree.
///
/// ```
/// use ff_core::{PrimeField, Ring};
/// use modcomp::ExtensionField;
/// use polymatrix::BasePoints;
///
/// let k = ExtensionField::of_degree(PrimeField::new(5)?, 4)?;
/// let points = BasePoints::new(&k, 10).expect("K has enough points");
/// let values: Vec<_> = points.points().iter().map(|x| vec![k.pow(x, &10u8.into())]).collect();
/// assert_eq!(points.recover(&values)?[0].to_string(), "T^10");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct BasePoints {
    field: ExtensionField,
    points: Vec<Packed>,
    minimal_polynomials: ProductTree<FiniteField>,
}

impl BasePoints {
    /// About `degree`/n + 1 points for polynomials of at most that degree, or `None` if K is too
    /// small.
    pub fn new(field: &ExtensionField, degree: usize) -> Option<Self> {
        if degree >= field.degree() && field.order() / 2u8 <= degree.into() {
            return None;
        }
        let (mut points, mut moduli) = (vec![field.generator()], vec![field.modulus().clone()]);
        let (mut seen, mut total) = (HashSet::from([field.modulus().clone()]), field.degree());
        let mut random = Random::new(0);
        while total <= degree {
            let point = field.random(&mut random);
            let modulus = field.minimal_polynomial(&point);
            if seen.insert(modulus.clone()) {
                total += modulus.len() - 1;
                points.push(point);
                moduli.push(modulus);
            }
        }
        let tree = ProductTree::new(field.base(), &moduli).expect("the moduli are monic");
        Some(Self { field: field.clone(), points, minimal_polynomials: tree })
    }

    /// The points. The first is the generator z.
    pub fn points(&self) -> &[Packed] {
        &self.points
    }

    /// The polynomials over F_q, in T, such that number j has the value `values[i][j]` at point i.
    /// It is an error if the numbers of values do not fit.
    pub fn recover(&self, values: &[Vec<Packed>]) -> Result<Vec<Poly<FiniteField>>> {
        if values.len() != self.points.len() || values.iter().any(|v| v.len() != values[0].len()) {
            return Err(Error::Dimensions("each point needs one value for each polynomial"));
        }
        let residues: Vec<_> = (0..values.len()).map(|i| self.residues(i, &values[i])).collect();
        let join = |j: usize| {
            let residues: Vec<_> = residues.iter().map(|at_point| at_point[j].clone()).collect();
            Ok(self.minimal_polynomials.chinese_remainder(&residues)?.with_variable("T"))
        };
        (0..values[0].len()).map(join).collect()
    }

    /// Each value as a polynomial in one of the points.
    fn residues(&self, index: usize, values: &[Packed]) -> Vec<Poly<FiniteField>> {
        if index == 0 || self.field.degree() == 1 {
            return values.iter().map(|value| self.field.quotient().lift(value)).collect();
        }
        let (point, minimal) = (&self.points[index], &self.minimal_polynomials.moduli()[index]);
        let subfield = Subfield::with_minimal_polynomial(&self.field, point, minimal, values.len());
        values.iter().map(|value| subfield.express(value)).collect()
    }
}

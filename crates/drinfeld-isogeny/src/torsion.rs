//! The torsion φ\[a\], with its field and the action of the Frobenius.
//!
//! The motive modulo a is dual to φ\[a\]. So the degree of the field is the order of M there, apart from
//! the part where M is nilpotent, and needs no field. Points do, and come from the kernel of φ_a on it.

use drinfeld::{BigUint, DrinfeldModule, Element, Embedding, ExtensionField, FrobeniusField};
use ff_core::{FiniteField, Matrix, Packed, Poly, PolyRing, Random, Ring, limits};
use polymatrix::PolyMatrix;

use crate::order::{order_modulo, small_order_modulo};
use crate::{EndomorphismRing, Error, Polynomial, Result, valuation};

/// The largest degree over F_q of a field in which torsion points are given.
pub const MAX_TORSION_FIELD_DEGREE: usize = 1 << 12;
/// The largest r·deg a.
const MAX_DIMENSION: usize = 1 << 10;

/// The points of the algebraic closure of K that φ_a kills.
///
/// ```
/// use drinfeld_isogeny::{DrinfeldModule, ExtensionField, FiniteField, Poly, Torsion};
///
/// let base = FiniteField::new(3)?;
/// let phi = DrinfeldModule::parse(&ExtensionField::of_degree(&base, 2)?, "z + tau + tau^2")?;
/// let a = Poly::parse(&base, "T + 1")?;
/// let basis = Torsion::new(&phi, &a)?.basis()?;
/// for point in &basis.points {
///     assert!(phi.base_change(&basis.embedding)?.image(&a)?.evaluate(point.value())?.is_empty());
/// }
/// # use drinfeld_isogeny::drinfeld::ff_core::Vector;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Torsion {
    phi: DrinfeldModule,
    a: Polynomial,
    /// The minimal polynomial of π over F_q.
    minimal: Polynomial,
}

/// A basis of φ\[a\], in its field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TorsionBasis {
    /// K inside K(φ\[a\]).
    pub embedding: Embedding,
    /// Points whose modules sum directly to φ\[a\], with the orders of [`Torsion::structure`].
    pub points: Vec<Element<ExtensionField>>,
    /// Column j holds the coordinates of π of point j.
    pub frobenius: PolyMatrix<FiniteField>,
}

impl Torsion {
    /// The a-torsion of φ. It is an error if a is zero or over another field, or r·deg a is past 1024.
    pub fn new(phi: &DrinfeldModule, a: &Poly<FiniteField>) -> Result<Self> {
        let (field, r, degree) = (phi.field(), phi.rank(), a.degree().ok_or(Error::ZeroTorsion)?);
        let dimension = limits::check("the rank times the degree of a", r * degree, MAX_DIMENSION)?;
        limits::check_array(field, &[dimension, dimension])?;
        let (frobenius, modulus) = (phi.frobenius_matrix_modulo(a)?, field.embed_poly(a));
        // A central polynomial that kills 1 kills the whole motive.
        let (mut power, mut rows) =
            (Matrix::identity(frobenius.ring(), r).select(0..r, [0]), Vec::new());
        for _ in 0..=dimension {
            power = power.map(frobenius.ring(), |f| f.rem(&modulus).expect("a is not zero"));
            let coefficients: Vec<_> =
                power.entries().iter().flat_map(|f| f.padded(degree)).collect();
            rows.push(field.quotient().flatten(&coefficients));
            power = &frobenius * power;
        }
        let relations = Matrix::from_rows(field.base(), &rows, dimension * field.degree())
            .transposed()
            .kernel();
        let minimal = Poly::new(field.base(), relations.row(0).to_vector());
        let minimal = minimal.shifted_down(valuation(&minimal, &Poly::generator(field.base())));
        Ok(Self { phi: phi.clone(), a: a.monic().with_variable("T"), minimal })
    }

    /// The degree of K(φ\[a\]) over K. It is an error if that needs the factors of a number with two primes
    /// of more than about 50 bits.
    pub fn degree(&self) -> Result<BigUint> {
        order_modulo(&self.minimal)
    }

    /// The invariant factors of φ\[a\] without ones, each dividing the next: r copies of a, of which h
    /// lack their power of 𝔭.
    pub fn structure(&self) -> Vec<Poly<FiniteField>> {
        let prime = self.phi.characteristic();
        let rest = &self.a / prime.pow(valuation(&self.a, &prime));
        let height = if rest == self.a { 0 } else { self.phi.height() };
        let factors = (0..self.phi.rank()).map(|i| if i < height { &rest } else { &self.a });
        factors.filter(|factor| !factor.is_one()).cloned().collect()
    }

    /// A basis, which is the same on each call. It is an error if the field has a degree over F_q past
    /// [`MAX_TORSION_FIELD_DEGREE`].
    pub fn basis(&self) -> Result<TorsionBasis> {
        let (n, base) = (self.phi.field().degree(), self.phi.field().base());
        let what = "the degree of the torsion field over F_q";
        // A degree that is too large shows without the factors that would find it.
        let degree = small_order_modulo(&self.minimal, MAX_TORSION_FIELD_DEGREE / n);
        let size = limits::check(
            what,
            degree.map_or(usize::MAX, |degree| degree * n),
            MAX_TORSION_FIELD_DEGREE,
        )?;
        let embedding = self.phi.field().extension(size / n)?;
        let (field, phi) = (embedding.codomain(), self.phi.base_change(&embedding)?);
        limits::check_memory(field, &[5, size])?;
        let kernel = phi.image(&self.a)?.matrix()?.transposed().kernel();
        let (orders, mut random) = (self.structure(), Random::new(0));
        loop {
            // Each point, with its multiples by the powers of T.
            let (mut points, mut multiples) = (Vec::new(), Vec::<Packed>::new());
            for order in &orders {
                let any = Matrix::random(base, 1, kernel.rows(), &mut random) * &kernel;
                let point =
                    phi.act(&(&self.a / order), &field.quotient().reduce(any.into_entries()))?;
                let next = |x: &Packed| phi.generator().evaluate(x).ok();
                multiples
                    .extend(std::iter::successors(Some(point.clone()), next).take(order.len() - 1));
                points.push(point);
            }
            let columns = |points: &[Packed]| Matrix::from_rows(base, points, size).transposed();
            if columns(&multiples).rank() < kernel.rows() {
                continue;
            }
            let images = columns(&field.frobenius_all(&points, n));
            let digits =
                columns(&multiples).solve(&images)?.expect("π keeps the torsion").transposed();
            let (polys, count) = (PolyRing::new(base, "T"), orders.len());
            let start = |i: usize| orders[..i].iter().map(|order| order.len() - 1).sum::<usize>();
            let entry = |i, j| polys.poly(digits.row(j).clip(start(i)..start(i + 1)).to_vector());
            let frobenius = Matrix::from_fn(&polys, count, count, entry);
            let points = points.into_iter().map(|point| field.element(point)).collect();
            return Ok(TorsionBasis { embedding, points, frobenius });
        }
    }

    /// The matrix of π over A/a, on the points of [`basis`](Self::basis).
    ///
    /// Past the limits of that, it is the matrix of π on the basis of a commutative End(φ), which is
    /// conjugate to it if a is prime to 𝔭, and the rank is 2 or a is prime to the index (Cojocaru and
    /// Papikian 2015). In other cases it is an error.
    pub fn frobenius_matrix(&self) -> Result<PolyMatrix<FiniteField>> {
        let refusal = match self.basis() {
            Ok(basis) => return Ok(basis.frobenius),
            Err(error) => error,
        };
        let is_prime_to_a = |poly: &Polynomial| poly.gcd(&self.a).is_one();
        let ring = EndomorphismRing::new(&self.phi)
            .ok()
            .filter(|_| is_prime_to_a(&self.phi.characteristic()));
        let Some(ring) = ring else { return Err(refusal) };
        let (chi, polys) = (ring.charpoly(), ring.charpoly().ring());
        let matrix = match &ring.basis()[..] {
            [_, (f, b)] => {
                let shift = f.coefficient(0);
                let corner = -(chi.evaluate(&-&shift) / b);
                Matrix::new(
                    polys,
                    2,
                    2,
                    vec![-&shift, corner, b.clone(), shift - chi.coefficient(1)],
                )?
            }
            basis if basis.iter().all(|(_, b)| is_prime_to_a(b)) => Matrix::companion(chi),
            _ => return Err(refusal),
        };
        Ok(matrix.map(polys, |entry| entry.rem(&self.a).expect("a is monic").with_variable("T")))
    }
}

//! The jobs that `kernels` and `peers` time, with their inputs and checks.

use std::fmt;

use anyhow::{Result, ensure};
use ff_core::{
    FiniteField, FiniteRing, Matrix, Packed, Poly, QuotientRing, Ring, Shape, SimdLevel, Vector,
};
use modcomp::Composer;

use super::Session;
use super::peer::{self, Request};

/// One field of each representation.
pub(super) const FIELDS: [&str; 9] =
    ["2", "499", "2^31 - 1", "2^60 - 93", "5^2", "2^8", "499^3", "2^127 - 1", "2^255 - 19"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kernel {
    Product,
    Composition,
    Gcd,
    MatrixProduct,
    Factor,
}

impl Kernel {
    pub(super) const TABLE: [Self; 4] =
        [Self::Product, Self::Composition, Self::Gcd, Self::MatrixProduct];

    /// The name that the drivers of the peers know.
    fn name(self) -> &'static str {
        ["product", "composition", "gcd", "matrix", "factor"][self as usize]
    }

    pub(super) fn caption(self) -> &'static str {
        match self {
            Self::Product => "Product of two polynomials",
            Self::Composition => "One modular composition, with its table of powers",
            Self::Gcd => "Greatest common divisor",
            Self::MatrixProduct => "Product of two square matrices",
            Self::Factor => "Factoring a random polynomial",
        }
    }

    pub(super) fn size_name(self) -> &'static str {
        if self == Self::MatrixProduct { "rows" } else { "degree" }
    }
}

/// Whether elements are not single words. The peers would take minutes for large jobs over those.
pub(super) fn is_heavy(q: &str) -> Result<bool> {
    let field = FiniteField::parse(q)?;
    Ok(field.degree() > 1 || field.order().bits() > 64)
}

pub(super) struct Job {
    pub(super) field: FiniteField,
    pub(super) size: usize,
    name: String,
    kernel: Kernel,
    operands: Vec<Packed>,
    /// The digits of the result, once it is checked.
    result: Option<String>,
}

/// A result, which prints as the peers print it.
struct Output<'a>(&'a FiniteField, Packed);

impl fmt::Display for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&peer::digits(self.0, &self.1))
    }
}

impl Job {
    /// The job at the size of the tables.
    pub(super) fn standard(session: &Session, kernel: Kernel, q: &str) -> Result<Self> {
        let heavy = is_heavy(q)?;
        let size = match kernel {
            Kernel::MatrixProduct if heavy => 128,
            Kernel::MatrixProduct => 512,
            Kernel::Factor if heavy => 256,
            _ => 1024,
        };
        Self::new(session, kernel, q, if session.quick { size / 4 } else { size })
    }

    pub(super) fn new(session: &Session, kernel: Kernel, q: &str, size: usize) -> Result<Self> {
        let (field, name) =
            (FiniteField::parse(q)?, format!("{} of size {size} over q = {q}", kernel.name()));
        let mut random = session.random(&name);
        let mut monic = |degree| {
            Poly::monomial(&field, field.one(), degree) + Poly::random(&field, degree, &mut random)
        };
        let polys = match kernel {
            Kernel::Product => vec![monic(size), monic(size)],
            Kernel::Composition => vec![monic(size - 1), monic(size - 1), monic(size)],
            Kernel::Gcd => {
                let common = monic(4);
                vec![monic(size - 4) * &common, monic(size - 4) * common]
            }
            Kernel::MatrixProduct => vec![monic(size * size - 1), monic(size * size - 1)],
            Kernel::Factor => vec![monic(size)],
        };
        let operands = polys.into_iter().map(Poly::into_coefficients).collect();
        Ok(Self { field, size, name, kernel, operands, result: None })
    }

    pub(super) fn request(&self) -> Request {
        let operands: Vec<_> = self.operands.iter().map(|x| peer::digits(&self.field, x)).collect();
        Request::new(&self.name, self.kernel.name(), &self.field, self.size, &operands)
    }

    /// Panics if the job has not been timed.
    pub(super) fn result(&self) -> &str {
        self.result.as_ref().expect("the job has run")
    }

    /// The time at one level. The first result is checked by a slow method, and the others against it.
    pub(super) fn time(&mut self, session: &mut Session, level: SimdLevel) -> Result<f64> {
        let field = self.field.with_simd_level(level);
        let polys: Vec<_> = self.operands.iter().map(|x| Poly::new(&field, x.clone())).collect();
        let ring = polys.get(2).map(|modulus| QuotientRing::new(modulus, "")).transpose()?;
        let (operands, size) = (&self.operands, self.size);
        let run = |(): &()| -> Result<_> {
            Ok(Output(
                &field,
                match (self.kernel, &ring) {
                    (_, Some(ring)) => Composer::new(ring, &operands[1], 1).compose(&operands[0]),
                    (Kernel::Gcd, _) => polys[0].gcd(&polys[1]).into_coefficients(),
                    (Kernel::MatrixProduct, _) => field.mul_matrices(
                        &operands[0],
                        &operands[1],
                        Shape { rows: size, inner: size, columns: size },
                    ),
                    (Kernel::Factor, _) => sum_of_factors(&polys[0])?.into_coefficients(),
                    _ => (&polys[0] * &polys[1]).into_coefficients(),
                },
            ))
        };
        let (seconds, output) = session.time(&format!("{}: {level}", self.name), || (), run)?;
        let text = output.to_string();
        let right = match &self.result {
            Some(known) => *known == text,
            None => self.check(session, &polys, Poly::new(&field, output.1))?,
        };
        ensure!(right, "the {} is wrong at the level {level}", self.name);
        self.result = Some(text);
        Ok(seconds)
    }

    fn check(
        &self,
        session: &Session,
        polys: &[Poly<FiniteField>],
        result: Poly<FiniteField>,
    ) -> Result<bool> {
        let (field, size) = (result.ring(), self.size);
        Ok(match self.kernel {
            Kernel::Product => result == polys[0].mul_karatsuba(&polys[1]),
            Kernel::Composition => {
                let ring = QuotientRing::new(&polys[2], "")?;
                ring.lift(&polys[0].map(&ring, |c| ring.embed(c)).evaluate(polys[1].coefficients()))
                    == result
            }
            Kernel::Gcd => {
                let (_, s, t) = polys[0].extended_gcd(&polys[1]);
                let divides = |poly: &Poly<_>| poly.rem(&result).is_ok_and(|rest| rest.is_zero());
                polys.iter().all(divides) && s * &polys[0] + t * &polys[1] == result
            }
            Kernel::MatrixProduct => {
                let [a, b, c] = [&polys[0], &polys[1], &result]
                    .map(|x| Matrix::new(field, size, size, x.padded(size * size)));
                let times = |matrix: &Matrix<_>, v: &Packed| {
                    field.vector((0..size).map(|i| field.dot(matrix.row(i), v.whole())))
                };
                let (a, b, c, mut random) = (a?, b?, c?, session.random("check"));
                let mut vectors = (0..64u64.div_ceil(field.order().bits() - 1))
                    .map(|_| field.random_vector(size, &mut random));
                vectors.all(|v| times(&a, &times(&b, &v)) == times(&c, &v))
            }
            // Only `peers` factors, and there the peer is the check.
            Kernel::Factor => true,
        })
    }
}

/// The sum of the monic irreducible factors, which does not depend on their order.
fn sum_of_factors(poly: &Poly<FiniteField>) -> Result<Poly<FiniteField>> {
    Ok(factor::factor(poly)?
        .factors()
        .iter()
        .fold(Poly::zero(poly.ring()), |sum, factor| sum + &factor.0))
}

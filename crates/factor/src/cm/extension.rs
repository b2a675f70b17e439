//! The move from F_q to F_(q^e), and the way back.

use ff_core::{FiniteField, LinearMap, Matrix, Poly, Ring, Vector};

use crate::{Polynomial, roots};

pub(super) struct Extension {
    base: FiniteField,
    field: FiniteField,
    degree: usize,
    /// Over F_p: from coordinates in F_q to those in the extension.
    embedding: LinearMap<FiniteField>,
    /// From those to the e coordinates over F_q in the basis of powers of the generator.
    relative: LinearMap<FiniteField>,
}

impl Extension {
    /// The extension of this degree, unless it is past the limit on the order of a field.
    pub(super) fn new(base: &FiniteField, degree: usize) -> Option<Self> {
        let (prime, k) = (base.prime_field(), base.degree());
        let field = FiniteField::parse(&format!("{}^{}", base.characteristic(), k * degree));
        let field = field.ok()?.with_simd_level(base.simd_level());
        let generator = match base.modulus() {
            Some(modulus) => {
                let lifted = modulus.map(&field, |c| field.from_digits(&prime.digits(&c)));
                roots(&lifted).ok()?.swap_remove(0).0
            }
            None => field.one(),
        };
        let size = k * degree;
        let basis = (0..size).map(|i| {
            let relative = field.pow(&field.generator(), &(i / k).into());
            field.mul(&relative, &field.pow(&generator, &(i % k).into()))
        });
        let basis =
            Matrix::new(prime, size, size, field.to_coordinates(field.vector(basis))).ok()?;
        let embedding = prime.linear_map(&basis.entries().copy_range(0..k * size), k, size);
        let relative = basis.inverse().ok()?.linear_map();
        Some(Self { base: base.clone(), field, degree, embedding, relative })
    }

    /// The same polynomial over the extension.
    pub(super) fn up(&self, poly: &Polynomial) -> Polynomial {
        let coordinates = self.base.to_coordinates(poly.coefficients().clone());
        let embedded = self.embedding.apply(coordinates.whole(), poly.len());
        Poly::new(&self.field, self.field.from_coordinates(embedded))
    }

    /// The largest divisor that is defined over F_q: the gcd of the e coordinates.
    pub(super) fn rational_part(&self, poly: &Polynomial) -> Polynomial {
        let (len, coordinates) = (poly.len(), self.field.to_coordinates(poly.padded(poly.len())));
        let relative = self.base.from_coordinates(self.relative.apply(coordinates.whole(), len));
        let planes = relative.transposed(len, self.degree);
        (0..self.degree).fold(Poly::zero(&self.base), |common, j| {
            common.gcd(&Poly::new(&self.base, planes.copy_range(j * len..(j + 1) * len)))
        })
    }
}

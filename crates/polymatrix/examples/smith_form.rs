//! The invariant factors of a random matrix over F_2[T] multiply to its determinant.

use polymatrix::ff_core::{Random, Result};
use polymatrix::{FiniteField, Matrix, Poly, PolyRing, determinant, invariant_factors};

fn main() -> Result<()> {
    let (field, mut random) = (FiniteField::new(2)?, Random::new(1));
    let ring = PolyRing::new(&field, "T");
    let matrix = Matrix::from_fn(&ring, 4, 4, |_, _| Poly::random(&field, 6, &mut random));

    let mut product = Poly::one(&field);
    for factor in invariant_factors(&matrix)? {
        println!("{factor}");
        product *= factor;
    }
    assert_eq!(product, determinant(&matrix)?);
    Ok(())
}

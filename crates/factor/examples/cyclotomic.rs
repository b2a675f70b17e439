//! Factors x^23 - 1 over F_2, which gives the generators of the binary Golay code.

use factor::{FiniteField, Poly, factor, is_irreducible};

fn main() -> factor::Result<()> {
    let poly = Poly::parse(&FiniteField::new(2)?, "x^23 - 1")?;
    let factors = factor(&poly)?;
    assert_eq!(factors.product(), poly);
    for (prime, multiplicity) in factors {
        assert!(is_irreducible(&prime) && multiplicity == 1);
        println!("{prime}");
    }
    Ok(())
}

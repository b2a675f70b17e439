//! Factors a quartic over F_5\[T\] that is irreducible, though it splits modulo every prime.

use poly_bivariate::{FiniteField, Poly, PolyRing, factor};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PolyRing::new(&FiniteField::new(5)?, "T");
    // Its roots are the sums of a root of T and a root of T + 1.
    let quartic = Poly::parse_in(&ring, "X", "X^4 - (4*T + 2)*X^2 + 1")?;
    for (prime, exponent) in factor(&(&quartic * quartic.derivative()))? {
        println!("({})^{exponent}", prime.format("X"));
    }
    Ok(())
}

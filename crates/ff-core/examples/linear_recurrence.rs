//! Finds the recurrence of the Fibonacci numbers modulo a large prime, and jumps far ahead with it.

use ff_core::{BigUint, Element, FiniteField, Matrix, Poly, QuotientRing, Ring};

fn main() -> ff_core::Result<()> {
    let field = FiniteField::parse("2^127 - 1")?;
    let terms = field.vector([0, 1, 1, 2, 3, 5].map(|term| field.integer(term)));
    let recurrence = Poly::minimal_recurrence(&field, &terms);
    assert_eq!(recurrence, Poly::parse(&field, "x^2 - x - 1")?);
    assert_eq!(Matrix::companion(&recurrence).charpoly()?, recurrence);

    // Modulo the recurrence, x^n = F_n x + F_(n-1).
    let x = Element::parse(&QuotientRing::new(&recurrence, "x")?, "x")?;
    assert_eq!(x.pow(10u8).to_string(), "55*x + 34");
    println!("x^(10^100) = {}", x.pow(BigUint::from(10u8).pow(100)));
    Ok(())
}

//! The minimal polynomial of an element of F_(25^6) vanishes on each of its conjugates.

use modcomp::{ExtensionField, FiniteField, FrobeniusField, Ring};

fn main() -> modcomp::Result<()> {
    let k = ExtensionField::of_degree(FiniteField::new(25)?, 6)?;
    let x = k.parse_elem("z^2 + a*z")?;
    let minimal = k.minimal_polynomial(&x);
    println!("minimal polynomial: {minimal}");

    let over_k = minimal.map(&k, |c| k.embed(c));
    for i in 0..k.degree() {
        let conjugate = k.frobenius(&x, i);
        assert!(k.is_zero(&over_k.evaluate(&conjugate)));
        println!("conjugate {i}: {}", k.element(conjugate));
    }
    Ok(())
}

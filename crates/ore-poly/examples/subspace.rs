//! The Ore polynomial whose kernel is the span of some points, as a left lcm of ones of degree 1.

use ore_poly::{ExtensionField, OrePoly, PrimeField, Ring, Side};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let k = ExtensionField::of_degree(PrimeField::new(3)?, 5)?;
    let mut annihilator = OrePoly::one(&k);
    for point in ["1", "z", "z^3", "z + 1"] {
        // tau - x^(q-1) vanishes on the multiples of x by F_q.
        let line = OrePoly::parse(&k, &format!("tau - ({point})^2"))?;
        annihilator = annihilator.lcm(&line, Side::Right)?;
    }
    println!("{annihilator}");
    assert_eq!(annihilator.degree(), Some(3));
    assert!(k.is_zero(&annihilator.evaluate(&k.parse_elem("z^3 - z + 1")?)?));
    Ok(())
}

//! Finds the isogenies of degree 1 from a module, and checks each against its dual.

use drinfeld::{DrinfeldModule, Error, ExtensionField, OrePoly, PrimeField};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let k = ExtensionField::parse(PrimeField::new(5)?, "z^3 + 3*z + 3")?;
    let phi = DrinfeldModule::parse(&k, "z + tau + tau^2")?;
    for exponent in 0..124 {
        let u = match phi.isogeny(OrePoly::parse(&k, &format!("tau + z^{exponent}"))?) {
            Err(Error::NotIsogeny(_)) => continue,
            found => found?,
        };
        let norm = u.norm()?;
        println!("{u} has norm {norm} and ends at {}", u.codomain());
        assert_eq!(u.dual()? * &u, phi.scalar_endomorphism(&norm)?);
        assert!(phi.is_isogenous(u.codomain())?);
    }
    Ok(())
}

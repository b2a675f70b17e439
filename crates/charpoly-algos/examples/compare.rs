//! Runs every algorithm on one module of rank 3. Those for rank 2 say why they do not apply.

use charpoly_algos::{
    DrinfeldModule, ExtensionField, FiniteField, Random, Registry, frobenius_charpoly,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let k = ExtensionField::of_degree(FiniteField::new(4)?, 7)?;
    let phi = DrinfeldModule::parse(&k, "z + a*tau + z^2*tau^3")?;
    let chi = frobenius_charpoly(&phi);
    println!("{chi}");

    for algorithm in Registry::new().iter() {
        let name = algorithm.description().name;
        match algorithm.frobenius_charpoly(&phi, &mut Random::new(0)) {
            Ok(other) => assert_eq!(other, chi, "{name}"),
            Err(error) => println!("{name}: {error}"),
        }
    }
    Ok(())
}

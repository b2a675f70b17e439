//! Decodes a Gabidulin code of length 512 over F_(2^512), from an error of the greatest rank it corrects.

use ore_poly::{
    ExtensionField, FiniteRing, GabidulinCode, OrePoly, PrimeField, Random, Ring, rank_weight,
};

const LENGTH: usize = 512;
const DIMENSION: usize = 256;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (k, mut random) = (ExtensionField::of_degree(PrimeField::new(2)?, LENGTH)?, Random::new(1));
    let points = k.quotient().powers(&k.generator(), LENGTH);
    let code = GabidulinCode::new(&k, points.clone(), DIMENSION)?;
    let message = OrePoly::random(&k, DIMENSION - 1, &mut random);

    // A map whose kernel has codimension t has values that span t dimensions.
    let kernel = k.random_vector(LENGTH - code.radius(), &mut random);
    let error = OrePoly::vanishing(&k, &kernel)?.evaluate_all(&points);
    let word = code.encode(&message)?;
    let received: Vec<_> = word.iter().zip(&error).map(|(x, e)| k.add(x, e)).collect();

    assert_eq!(code.decode(&received)?, Some(message));
    println!(
        "corrected an error of rank {} in a word of length {LENGTH}",
        rank_weight(&k, &error)?
    );
    Ok(())
}

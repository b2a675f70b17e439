//! Counts the primes of each degree at which a module of rank 2 has trace zero.

use drinfeld_survey::{FiniteField, Options, Primes};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = FiniteField::new(3)?;
    for degree in 1..=7 {
        let (mut good, mut traceless) = (0, 0);
        let primes = Primes::parse(&field, "T + tau + T*tau^2", degree)?;
        primes.for_each(&Options::default(), |prime, chi| {
            assert_eq!(chi.coefficient(0).monic(), prime);
            good += 1;
            traceless += usize::from(chi.coefficient(1).is_zero());
        })?;
        println!("degree {degree}: {traceless} of {good} primes");
    }
    Ok(())
}

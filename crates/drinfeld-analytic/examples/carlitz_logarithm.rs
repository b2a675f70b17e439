//! Carlitz's theorem that log_C(1) is ζ(1), to a precision.

use drinfeld_analytic::{
    DrinfeldModule, FiniteField, Place, Poly, RationalField, Series, Uniformization, multizeta,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let base = FiniteField::new(3)?;
    let carlitz = DrinfeldModule::parse(&RationalField::new(&base, "T")?, "T + tau")?;
    let one = Series::of_polynomial(&Place::Infinity, &Poly::one(&base))?;
    println!("log(1)  = {}", Uniformization::new(&carlitz)?.logarithm(&one, 20)?);
    println!("zeta(1) = {}", multizeta(&base, &[1], 20)?);
    Ok(())
}

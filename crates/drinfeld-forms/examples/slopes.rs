//! The slopes of U_T on Γ_1(T) at q = 3, in the first weights.

use drinfeld_forms::{FiniteField, Group, HeckeOperator, Level, Place, Poly};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let t = Poly::parse(&FiniteField::new(3)?, "T")?;
    let operator = HeckeOperator::new(&t, &Level::new(&t, Group::Gamma1)?)?;
    for (weight, slopes) in (2..).zip(operator.spectra(2..=20)?.slopes(&Place::Finite(t))?) {
        let finite = slopes.finite.iter().map(|(slope, count)| format!("{slope}^{count}"));
        println!("{weight:2}: {}", Vec::from_iter(finite).join(" "));
    }
    Ok(())
}

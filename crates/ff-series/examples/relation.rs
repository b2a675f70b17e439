//! Finds the equation of a series that is algebraic over F_2(T).

use ff_series::{FiniteField, Series, linear_relations};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let base = FiniteField::new(2)?;
    let x = Series::parse(&base, "T^-1 + T^-2 + T^-4 + T^-8 + T^-16 + T^-32 + O(T^-64)")?;
    for relation in linear_relations(&[x.pow(&0.into())?, x.clone(), x.mul(&x)?])? {
        println!("({}) + ({})*x + ({})*x^2 = 0", relation[0], relation[1], relation[2]);
    }
    Ok(())
}

//! From an order to all the modules that have it as the ring of their Frobenius.

use drinfeld_cm::{ExtensionField, FiniteField, IsogenyClass, Order, Ring};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let order = Order::parse(&FiniteField::new(3)?, "X^2 + (T + 2)*X + T^3 + 2*T^2 + T + 1")?;
    println!("class number {}", order.class_number()?);
    // The norm of X is prime, so X is a Frobenius over its residue field.
    let field = ExtensionField::new(&order.equation().coefficient(0), "z")?;
    for phi in IsogenyClass::new(&field.element(field.generator()), order.equation())?.modules()? {
        println!("{}", phi.generator());
    }
    Ok(())
}

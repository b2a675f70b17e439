//! The modules that one over F_2(T) reaches by isogenies of norm T, with their torsion and bad primes.

use drinfeld_global::{FiniteField, GlobalModule, Poly};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let base = FiniteField::new(2)?;
    let phi = GlobalModule::parse(&base, "T + (T + 1)*tau + tau^2")?;
    for vertex in phi.isogeny_graph(&Poly::parse(&base, "T")?, &Default::default())?.vertices() {
        let psi = GlobalModule::new(&vertex.module)?;
        let (order, bad) = (psi.torsion()?.order(), psi.bad_primes()?.len());
        println!("{}: torsion of order {order}, {bad} bad primes", vertex.module);
    }
    Ok(())
}

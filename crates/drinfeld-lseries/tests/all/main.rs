//! Each result against its definition.

mod classes;
mod euler_products;
mod motives;
mod numbers;

use drinfeld_lseries::{
    DrinfeldModule, Element, FiniteField, IntegralModule, Place, Poly, RationalField, Ring, Series,
};
use ff_core::{FiniteRing, Random};

type Polynomial = Poly<FiniteField>;
type Function = Element<RationalField>;

fn function(poly: &Polynomial) -> Function {
    let field = RationalField::new(poly.ring(), "T").unwrap();
    field.element(field.fraction(poly, &Poly::one(poly.ring())).unwrap())
}

fn power(f: &Function, exponent: i64) -> Function {
    if exponent < 0 { f.inverse().unwrap() } else { f.clone() }.pow(exponent.unsigned_abs())
}

/// The fraction that a series stands for.
fn approximation(series: &Series) -> Function {
    let [above, below] = series.lift().unwrap();
    function(&above) * power(&function(&below), -1)
}

/// The known terms, at infinity times the power of T that makes the last a constant.
fn numerator(series: &Series) -> Polynomial {
    let shift = if *series.place() == Place::Infinity { 1 - series.precision() } else { 0 };
    series.shifted(shift).unwrap().lift().unwrap()[0].clone()
}

/// Whether the valuation of a fraction is at least `precision`.
fn is_small(f: &Function, place: &Place, precision: usize) -> bool {
    let (above, below) = (f.ring().numerator(f.value()), f.ring().denominator(f.value()));
    match place {
        Place::Finite(prime) => above.rem(&prime.pow(precision)).unwrap().is_zero(),
        _ => above.is_zero() || above.len() + precision <= below.len(),
    }
}

/// A module whose coefficients have at most this degree.
fn module(base: &FiniteField, rank: usize, degree: usize, random: &mut Random) -> IntegralModule {
    let mut g = vec![Poly::generator(base)];
    g.extend((0..rank).map(|_| Poly::random(base, 1 + random.below(degree + 1), random)));
    while g[rank].is_zero() {
        g[rank] = Poly::constant(base, base.random(random));
    }
    let (field, g) = (function(&g[0]).ring().clone(), g.iter().map(|g| function(g).into_value()));
    let phi = DrinfeldModule::new(drinfeld::OrePoly::new(&field, g.collect())).unwrap();
    IntegralModule::new(&phi).unwrap()
}

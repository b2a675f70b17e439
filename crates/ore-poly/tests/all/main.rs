//! Tests of the public interface.

mod arithmetic;
mod interpolation;
mod maps;
mod quotients;
mod rational;
mod twists;

use ff_core::{Random, Ring};
use ff_testkit::{corner_vector, pick_field};
use modcomp::ExtensionField;
use ore_poly::OrePoly;

fn extension(choice: u8, n: u8) -> ExtensionField {
    ExtensionField::of_degree(pick_field(choice), n.into()).unwrap()
}

/// A polynomial with up to `len` terms, which may be sparse, inseparable, over F_q or zero.
fn sample(field: &ExtensionField, len: u8, random: &mut Random) -> OrePoly {
    let mut coefficients = corner_vector(field, len.into(), random);
    if random.below(4) == 0 {
        coefficients.iter_mut().filter(|_| random.below(2) == 0).for_each(|c| *c = field.zero());
    }
    OrePoly::new(field, coefficients)
}

//! Tests of the public interface.

mod hom;
mod invariants;
mod morphisms;
mod rational;

use drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, Morphism, OrePoly, Poly};
use ff_core::{FiniteRing, Random, Ring};
use ff_testkit::pick_field;

/// A module whose γ(T) may be in a subfield or zero, and whose middle terms may be missing.
fn module(choice: u8, n: u8, rank: u8, random: &mut Random) -> DrinfeldModule {
    let k = ExtensionField::of_degree(pick_field(choice), n.into()).unwrap();
    let mut g = OrePoly::random(&k, rank.into(), random).into_coefficients();
    match random.below(6) {
        0 => g[0] = k.zero(),
        1 => g[0] = k.embed(k.base().random(random)),
        2 if n.is_multiple_of(2) => g[0] = k.add(&g[0], &k.frobenius(&g[0], k.degree() / 2)),
        _ => {}
    }
    if random.below(3) == 0 {
        g[1..rank.into()].iter_mut().filter(|_| random.below(3) > 0).for_each(|c| *c = k.zero());
    }
    DrinfeldModule::new(OrePoly::new(&k, g)).unwrap()
}

/// φ_a + φ_b·τ^n.
fn endomorphism(phi: &DrinfeldModule, len: usize, random: &mut Random) -> Morphism {
    let [a, b] = [(); 2].map(|()| Poly::random(phi.field().base(), random.below(len + 1), random));
    let ore = phi.image(&a).unwrap() + phi.image(&b).unwrap().shifted_up(phi.field().degree());
    phi.endomorphism(ore).unwrap()
}

/// A constant, times a power of τ, times the gcd of two endomorphisms.
fn isogeny(phi: &DrinfeldModule, random: &mut Random) -> Morphism {
    let (k, u) = (phi.field(), endomorphism(phi, 3, random));
    let other = u.norm().map_or_else(
        |_| OrePoly::one(k),
        |norm| phi.image(&norm.gcd(&Poly::random(k.base(), 4, random))).unwrap(),
    );
    let twist = OrePoly::random(k, 0, random)
        .shifted_up(random.below(2) * (phi.characteristic().len() - 1));
    phi.isogeny(twist * u.ore().gcd(&other, drinfeld::Side::Right).unwrap()).unwrap()
}

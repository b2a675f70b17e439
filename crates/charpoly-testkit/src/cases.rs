//! The endomorphisms that the kit tries.

use drinfeld::{DrinfeldModule, ExtensionField, FrobeniusField, Morphism, OrePoly, Poly};
use ff_core::{FiniteRing, Random, Ring};

use crate::modules::{in_subfield, random_module};

/// n, r and m.
const SHAPES: [(usize, usize, usize); 14] = [
    (1, 1, 1),
    (1, 2, 1),
    (2, 2, 1),
    (2, 2, 2),
    (5, 2, 5),
    (6, 2, 3),
    (8, 2, 8),
    (9, 2, 1),
    (4, 1, 2),
    (3, 1, 3),
    (5, 3, 5),
    (6, 3, 2),
    (4, 4, 1),
    (2, 5, 2),
];

/// Shapes that are tried over small prime fields only.
const LARGER_SHAPES: [(usize, usize, usize); 7] =
    [(24, 2, 24), (30, 2, 5), (21, 2, 1), (12, 6, 3), (10, 9, 10), (8, 8, 2), (1, 12, 1)];

/// The Frobenius of each module, and other endomorphisms of some.
pub(crate) fn endomorphisms(random: &mut Random) -> Vec<Morphism> {
    let mut cases = Vec::new();
    for (index, base) in ff_testkit::sample_fields().into_iter().enumerate() {
        let small = base.degree() == 1 && base.order().bits() < 10;
        let shapes = SHAPES.iter().chain(LARGER_SHAPES.iter().filter(|_| small));
        for (turn, &(n, r, m)) in (index..).zip(shapes) {
            let k = ExtensionField::of_degree(&base, n).expect("n is at least 1");
            let generic = random_module(&k, r, m, random);
            // Over larger fields the special modules take turns.
            let kinds = (0..4).filter(|kind| small || turn % 4 == *kind);
            let mut modules: Vec<_> =
                kinds.map(|kind| special(&generic, m, kind, random)).collect();
            modules.push(generic);
            cases.extend(modules.iter().map(DrinfeldModule::frobenius_endomorphism));
            if n * r <= 20 {
                cases.push(other_endomorphism(&modules[turn % modules.len()], turn / 2, random));
            }
        }
    }
    cases
}

/// The module changed so that γ(T) = 0; or γ(T) = z; or it has no middle terms, which often makes it
/// supersingular and χ a power; or it is defined over F_q(γ(T)).
fn special(phi: &DrinfeldModule, m: usize, kind: usize, random: &mut Random) -> DrinfeldModule {
    let (k, r, mut coefficients) = (phi.field(), phi.rank(), phi.coefficients().to_vec());
    match kind {
        0 => coefficients[0] = k.zero(),
        1 => coefficients[0] = k.generator(),
        _ => {
            coefficients[1..r]
                .fill_with(|| if kind == 2 { k.zero() } else { in_subfield(k, m, random) });
            coefficients[r] = k.one();
        }
    }
    DrinfeldModule::new(OrePoly::new(k, coefficients)).expect("g_r is not zero")
}

/// Zero, φ_a, or φ_a + φ_b·τ^s for the least τ^s that commutes with φ_T.
fn other_endomorphism(phi: &DrinfeldModule, kind: usize, random: &mut Random) -> Morphism {
    let k = phi.field();
    let mut image = |len| phi.image(&Poly::random(k.base(), len, random)).expect("it is small");
    let fixes = |&s: &usize| k.frobenius_all(phi.coefficients(), s) == phi.coefficients();
    let ore = match kind % 5 {
        0 => OrePoly::zero(k),
        1 => image(3),
        len => image(len) + image(2).shifted_up((1..).find(fixes).expect("τ^n is central")),
    };
    phi.endomorphism(ore).expect("it commutes with φ_T")
}

//! Ore polynomials, Drinfeld modules and their characteristic polynomials.

use charpoly_testkit::random_module;
use criterion::{BatchSize, Criterion};
use drinfeld::{DrinfeldModule, FrobeniusField, OrePoly, Poly};
use ff_core::Random;

use crate::fields::extension;

pub(crate) fn ore_polynomials(criterion: &mut Criterion) {
    let (k, mut random) = (extension("499", 32), Random::new(0));
    let [a, b, long] = [128, 128, 256].map(|degree| OrePoly::random(&k, degree, &mut random));
    criterion
        .bench_function("ore-poly/product", |run| run.iter(|| &a * &b))
        .bench_function("ore-poly/right-division", |run| run.iter(|| long.right_div_rem(&a)))
        .bench_function("ore-poly/matrix", |run| run.iter(|| a.matrix()))
        .bench_function("ore-poly/reduced-norm", |run| run.iter(|| a.reduced_norm()));
}

pub(crate) fn morphisms(criterion: &mut Criterion) {
    let (k, mut random) = (extension("499", 32), Random::new(0));
    let (phi, a) = (random_module(&k, 3, 32, &mut random), Poly::random(k.base(), 33, &mut random));
    let u = phi.endomorphism(phi.image(&a).unwrap() + phi.frobenius_endomorphism().ore()).unwrap();
    criterion
        .bench_function("drinfeld/image", |run| run.iter(|| phi.image(&a)))
        .bench_function("drinfeld/endomorphism-charpoly", |run| run.iter(|| u.charpoly()))
        .bench_function("drinfeld/isogeny-norm", |run| run.iter(|| u.norm()))
        .bench_function("drinfeld/dual", |run| run.iter(|| u.dual()));
}

/// Every algorithm of the registry, with the tables of the field kept.
pub(crate) fn characteristic_polynomials(criterion: &mut Criterion) {
    let registry = drinfeld_ops::algorithms();
    for (q, n, r, m) in [("3", 8, 2, 8), ("499", 64, 2, 64), ("25", 30, 5, 10)] {
        let phi = random_module(&extension(q, n), r, m, &mut Random::new(0));
        for algorithm in registry.iter().filter(|a| a.description().domain.check(&phi).is_ok()) {
            let name =
                format!("charpoly-algos/{}/q={q},n={n},r={r},m={m}", algorithm.description().name);
            let fresh = || (DrinfeldModule::new(phi.generator().clone()).unwrap(), Random::new(0));
            criterion.bench_function(&name, |run| {
                run.iter_batched(
                    fresh,
                    |(phi, mut random)| algorithm.frobenius_charpoly(&phi, &mut random),
                    BatchSize::SmallInput,
                )
            });
        }
    }
}

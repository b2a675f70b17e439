//! The crates below Drinfeld modules, and those that stand beside them.

use criterion::{BatchSize, Criterion};
use ec_count::{Algorithm, EllipticCurve};
use ff_core::interpolation::ProductTree;
use ff_core::{FiniteRing, Matrix, Poly, PolyRing, QuotientRing, Random, Ring};
use ff_testkit::{at_every_level, field};
use modcomp::{
    Composer, DEFAULT_MEMORY_BUDGET, ExtensionField, FrobeniusField, random_irreducible,
};

const ORDERS: [&str; 6] = ["2", "499", "2^31-1", "2^60-93", "25", "2^255-19"];

/// The extension of degree n by a dense modulus.
pub(crate) fn extension(q: &str, n: usize) -> ExtensionField {
    ExtensionField::new(&random_irreducible(&field(q), n, &mut Random::new(0)).unwrap(), "z")
        .unwrap()
}

pub(crate) fn kernels(criterion: &mut Criterion) {
    for (q, field) in
        ORDERS.into_iter().flat_map(|q| at_every_level(&field(q)).into_iter().map(move |f| (q, f)))
    {
        let (mut random, level) = (Random::new(0), field.simd_level());
        let name = |job: &str| format!("{job}/q={q}/{level}");
        let [a, b] = [(); 2].map(|()| Poly::random(&field, 1024, &mut random));
        let ring =
            QuotientRing::new(&(Poly::monomial(&field, field.one(), 1024) + &a), "z").unwrap();
        let (x, y, matrix) =
            (a.coefficients(), b.coefficients(), Matrix::random(&field, 256, 256, &mut random));
        criterion
            .bench_function(&name("ff-core/product-1024"), |run| run.iter(|| &a * &b))
            .bench_function(&name("ff-core/modular-product-1024"), |run| {
                run.iter(|| ring.mul(x, y))
            })
            .bench_function(&name("ff-core/gcd-1024"), |run| run.iter(|| a.gcd(&b)))
            .bench_function(&name("ff-core/matrix-product-256"), |run| {
                run.iter(|| &matrix * &matrix)
            })
            .bench_function(&name("modcomp/composition-1024"), |run| {
                run.iter(|| Composer::new(&ring, x, 1).compose(y))
            });
    }
    let (field, mut random) = (field("2^31-1"), Random::new(0));
    let matrix = Matrix::random(&field, 256, 256, &mut random);
    let points = field.vector((0..1024).map(|point| field.integer(point)));
    let values = field.random_vector(1024, &mut random);
    let text = Poly::random(&field, 10_000, &mut random).to_string();
    criterion
        .bench_function("ff-core/echelon-256", |run| run.iter(|| matrix.echelon()))
        .bench_function("ff-core/charpoly-256", |run| run.iter(|| matrix.charpoly()))
        .bench_function("ff-core/interpolation-1024", |run| {
            run.iter(|| ProductTree::of_points(&field, &points).interpolate(&values))
        })
        .bench_function("poly-syntax/parse-10000", |run| run.iter(|| Poly::parse(&field, &text)));
}

pub(crate) fn extensions(criterion: &mut Criterion) {
    let k = extension("499", 512);
    let elements = k.random_vector(64, &mut Random::new(0));
    let fresh = || k.rebudgeted(DEFAULT_MEMORY_BUDGET);
    criterion
        .bench_function("modcomp/irreducibility-512", |run| {
            run.iter(|| modcomp::is_irreducible(k.modulus()))
        })
        .bench_function("modcomp/minimal-polynomial-512", |run| {
            run.iter(|| k.minimal_polynomial(&elements[0]))
        })
        .bench_function("modcomp/norm-512", |run| run.iter(|| k.norm(&elements[0])))
        .bench_function("modcomp/frobenius-of-64-512", |run| {
            run.iter_batched(fresh, |k| k.frobenius_all(&elements, 100), BatchSize::LargeInput)
        });
}

pub(crate) fn polynomial_matrices(criterion: &mut Criterion) {
    let (field, mut random) = (field("499"), Random::new(0));
    let polys = PolyRing::new(&field, "T");
    let tall = Matrix::from_fn(&polys, 32, 16, |_, _| Poly::random(&field, 33, &mut random));
    let square = tall.select(0..16, 0..16);
    criterion
        .bench_function("polymatrix/product", |run| run.iter(|| polymatrix::mul(&square, &square)))
        .bench_function("polymatrix/determinant", |run| {
            run.iter(|| polymatrix::determinant(&square))
        })
        .bench_function("polymatrix/charpoly", |run| run.iter(|| polymatrix::charpoly(&square)))
        .bench_function("polymatrix/approximant-basis", |run| {
            run.iter(|| polymatrix::approximant_basis(&tall, 64, &[0; 32]))
        })
        .bench_function("polymatrix/kernel-basis", |run| {
            run.iter(|| polymatrix::kernel_basis(&tall))
        });
}

pub(crate) fn factoring_and_curves(criterion: &mut Criterion) {
    let poly = Poly::random(&field("499"), 513, &mut Random::new(0));
    for algorithm in [factor::Algorithm::KaltofenShoup, factor::Algorithm::Drinfeld] {
        let options = factor::Options::default().algorithm(algorithm);
        criterion.bench_function(&format!("factor/{algorithm:?}-512"), |run| {
            run.iter(|| factor::factor_with(&poly, &options))
        });
    }
    for (algorithm, q) in [(Algorithm::Schoof, "2^61-1"), (Algorithm::Hasse, "1299827")] {
        let curve = EllipticCurve::parse(&field(q), "2", "3").unwrap();
        criterion.bench_function(&format!("ec-count/{algorithm:?}/q={q}"), |run| {
            run.iter(|| curve.count_points_with(algorithm))
        });
    }
}

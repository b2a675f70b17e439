//! Torsion points: the kernel of φ_a over a finite K, and the torsion in K itself.

use drinfeld::{DrinfeldModule, FiniteField, Poly};
use drinfeld_global::RationalTorsion;
use drinfeld_isogeny::Torsion;
use drinfeld_value::{Element, Value};
use ff_core::Ring;

use crate::error::{Error, Result};
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::report::{Invariant, report};
use crate::shared_flags::{BASE_FLAGS, EXTENSION_FLAGS, PHI, RATIONAL};

const A: Key<Poly<FiniteField>> =
    Key::polynomial("a", "A polynomial in T over F_q [default: all torsion in K]");
const GET: Key<String> = Key::word(
    "get",
    "NAME",
    "structure, basis or order; with --a, polynomial, and over a finite K degree or matrix [default: a table]",
);
const POINT: Key<Element> =
    Key::point("point", "Print the order of this point of K, which is 0 unless it is torsion");

const POLYNOMIAL: &str = "polynomial";

pub(super) const OPERATIONS: &[Operation] = &[Operation {
    name: "torsion",
    about: "The kernel of phi_a with its field and Frobenius, or the torsion points in K",
    example: r#"--q 3 --degree 2 --phi "z + tau + tau^2" --a "T + 1""#,
    flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI, A, GET, POINT]],
    sizes: &["a", "phi"],
    shape: Shape::Single,
    run: torsion,
}];

fn torsion(job: &Job<'_>) -> Result<Value> {
    let (is_over_fractions, a) = (job.is_over_fractions()?, job.optional(&A)?);
    match (job.optional(&POINT)?, a) {
        (Some(_), _) if job.has(&A) || job.has(&GET) => {
            Err(POINT.error("it does not go with --a or --get"))
        }
        (Some(point), _) if is_over_fractions => job
            .value(job.global(&PHI)?.torsion()?.order_of(point.bare().expect("it is a fraction"))?),
        (Some(point), _) => {
            let phi = job.finite(&PHI)?.1;
            job.value(phi.point_order(&point.into_residue(phi.field()))?)
        }
        (_, Some(a)) if a.is_zero() => Err(blame(drinfeld_isogeny::Error::ZeroTorsion)),
        _ if job.optional(&GET)?.is_some_and(|name| name.trim() == POLYNOMIAL) => polynomial(job),
        (_, a) if is_over_fractions => rational_points(job, a),
        (_, Some(a)) => kernel(job, &a),
        (_, None) => points(job),
    }
}

fn blame(error: drinfeld_isogeny::Error) -> Error {
    match error {
        drinfeld_isogeny::Error::ZeroTorsion => A.error(error),
        drinfeld_isogeny::Error::HardOrder(_) => {
            A.error(format!("{error}; lower its degree, or use --get structure"))
        }
        _ => Error::undefined(error),
    }
}

/// φ_a(X), whose roots are the points.
fn polynomial(job: &Job<'_>) -> Result<Value> {
    let (phi, a) = (job.get(&PHI)?, job.get(&A)?);
    // The degree in X shows before the coefficients grow.
    phi.ore_ring()
        .generator()
        .pow(&(phi.rank() * (a.len() - 1)).min(64).into())?
        .additive_polynomial("X")?;
    Ok(phi.image(&phi.ring().element(a))?.additive_polynomial("X")?.into())
}

/// The torsion in F_q(T).
fn rational_points(job: &Job<'_>, a: Option<Poly<FiniteField>>) -> Result<Value> {
    let listed: [Invariant<RationalTorsion>; 3] = [
        ("order", |job, torsion| job.value(torsion.order())),
        ("structure", |job, torsion| job.value(torsion.structure().to_vec())),
        ("basis", |job, torsion| {
            let field = job.field()?;
            Ok(Value::list(torsion.generators()?.into_iter().map(|x| field.element(x))))
        }),
    ];
    let all = job.global(&PHI)?.torsion()?;
    let torsion = a.map(|a| all.killed_by(&a)).unwrap_or(Ok(all))?;
    report((job, &GET), &torsion, &listed, &[(POLYNOMIAL, |job, _| polynomial(job))])
}

/// All of a finite K.
fn points(job: &Job<'_>) -> Result<Value> {
    let listed: [Invariant<DrinfeldModule>; 3] = [
        ("order", |job, phi| job.value(factor::product(job.base()?, phi.points()?))),
        ("structure", |job, phi| job.value(phi.points()?)),
        ("basis", |job, phi| {
            job.value(Vec::from_iter(
                phi.point_generators()?.into_iter().map(|x| phi.field().element(x)),
            ))
        }),
    ];
    report((job, &GET), &job.finite(&PHI)?.1, &listed, &[])
}

/// φ\[a\], in the algebraic closure of a finite K.
fn kernel(job: &Job<'_>, a: &Poly<FiniteField>) -> Result<Value> {
    let listed: [Invariant<Torsion>; 2] = [
        ("structure", |job, torsion| job.value(torsion.structure())),
        ("degree", |job, torsion| job.value(torsion.degree().map_err(blame)?)),
    ];
    let unlisted: [Invariant<Torsion>; 4] = [
        ("order", |job, torsion| job.value(factor::product(job.base()?, torsion.structure()))),
        (POLYNOMIAL, |job, _| polynomial(job)),
        ("matrix", |job, torsion| {
            let (ring, matrix) = (job.polynomials()?, torsion.frobenius_matrix()?);
            let row = |i| matrix.row(i).iter().map(|entry| ring.element(entry)).collect();
            Ok(Value::Matrix(ring.clone(), (0..matrix.rows()).map(row).collect()))
        }),
        ("basis", |job, torsion| {
            let (small, basis) = (job.ore_ring()?, torsion.basis()?);
            let large = small.extended(&basis.embedding)?;
            let points = basis
                .points
                .into_iter()
                .map(|x| large.base().residue(basis.embedding.codomain(), x.into_value()));
            Ok(Value::list(
                [Value::Extension(small.clone(), large.clone())]
                    .into_iter()
                    .chain(points.map(Value::from)),
            ))
        }),
    ];
    let torsion = Torsion::new(&job.finite(&PHI)?.1, a).map_err(blame)?;
    report((job, &GET), &torsion, &listed, &unlisted)
}

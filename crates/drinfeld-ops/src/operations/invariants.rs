//! Invariants of modules.

use drinfeld_isogeny::frobenius_minimal_polynomial;
use drinfeld_value::{Form, Ideal, Module, Value};
use ff_core::FiniteRing;

use crate::error::Result;
use crate::flag::{Key, flags};
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::report::{Invariant, report};
use crate::shared_flags::{BASE_FLAGS, CURVE_FLAGS, EXTENSION_FLAGS, PHI, RATIONAL};

const GET: Key<String> = Key::word(
    "get",
    "NAME",
    "One of rank, characteristic, height, ordinary, supersingular, j-invariant, hasse-invariant, \
     frobenius-norm, basic-j-invariants, minimal-polynomial and automorphisms, or over F_q(T) j-height, \
     bad-primes, minimal-leading, complex-multiplication and cm-order [default: a table]",
);

const EXAMPLE: &str = r#"--q 5 --degree 4 --phi "z + tau + tau^2""#;

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "hasse",
        about: "Hasse invariant",
        example: EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![PHI]],
        sizes: &["phi"],
        shape: Shape::Single,
        run: hasse,
    },
    Operation {
        name: "info",
        about: "Invariants of a module",
        example: EXAMPLE,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![RATIONAL, PHI.optional(), GET], CURVE_FLAGS],
        sizes: &["phi", "phi-x", "phi-y"],
        shape: Shape::Single,
        run: info,
    },
];

fn hasse(job: &Job<'_>) -> Result<Value> {
    job.value(job.finite(&PHI)?.1.hasse_invariant())
}

fn info(job: &Job<'_>) -> Result<Value> {
    let [rank, characteristic, height, j_invariant, basic, automorphisms]: [Invariant<Module>; 6] = [
        ("rank", |_, phi| Ok(phi.rank().into())),
        ("characteristic", |_, phi| match phi.characteristic() {
            Ideal::Principal(generator) => Ok(generator.into()),
            ideal => Ok(ideal.into()),
        }),
        ("height", |_, phi| Ok(phi.height()?.into())),
        ("j-invariant", |job, phi| job.j_invariants(phi)),
        ("basic-j-invariants", basic),
        ("automorphisms", |job, phi| match phi.form() {
            Form::Finite(phi) => {
                Ok(drinfeld_census::automorphisms(phi.field(), phi.coefficients()).into())
            }
            _ => Ok((job.base()?.order() - 1u8).into()),
        }),
    ];
    let phi = job.get(&PHI)?;
    match phi.form() {
        Form::Curve(_) => report((job, &GET), &phi, &[rank, characteristic], &[]),
        Form::Rational(form) => {
            let global: [Invariant<Module>; 3] = [
                ("j-height", |job, _| job.value(job.global(&PHI)?.j_height()?)),
                ("bad-primes", |job, _| {
                    job.value(Vec::from_iter(
                        job.global(&PHI)?.bad_primes()?.into_iter().map(|bad| bad.prime),
                    ))
                }),
                ("minimal-leading", |job, _| {
                    job.value(job.global(&PHI)?.minimal_leading_coefficient()?)
                }),
            ];
            let (shown, others) = global
                .split_at(if form.coefficients()[0] == form.field().generator() { 3 } else { 0 });
            let multiplication: [Invariant<Module>; 2] = [
                ("cm-order", |job, _| {
                    cm_order(job)?.map_or(Ok(Value::Undefined), |f| job.value(f))
                }),
                ("complex-multiplication", |job, _| Ok(cm_order(job)?.is_some().into())),
            ];
            let (in_table, by_name) =
                multiplication.split_at((form.rank() == 2 && others.is_empty()).into());
            let listed = [&[rank, characteristic, height, j_invariant], shown, in_table].concat();
            report((job, &GET), &phi, &listed, &[&[basic, automorphisms], others, by_name].concat())
        }
        Form::Finite(_) => {
            let listed: [Invariant<Module>; 8] = [
                rank,
                characteristic,
                height,
                ("ordinary", |_, phi| Ok((phi.height()? == 1).into())),
                ("supersingular", |_, phi| Ok((phi.height()? == phi.rank()).into())),
                j_invariant,
                ("hasse-invariant", |job, _| hasse(job)),
                ("frobenius-norm", |job, _| job.value(job.finite(&PHI)?.1.frobenius_norm())),
            ];
            let minimal: Invariant<Module> = ("minimal-polynomial", |job, _| {
                job.value(frobenius_minimal_polynomial(&job.finite(&PHI)?.1))
            });
            report((job, &GET), &phi, &listed, &[basic, minimal, automorphisms])
        }
    }
}

/// The equation of the endomorphisms over the closure of F_q(T), unless they are F_q\[T\].
fn cm_order(job: &Job<'_>) -> Result<Option<drinfeld::CharPoly>> {
    let order = drinfeld_cm::complex_multiplication(&job.rational(&PHI)?)?;
    Ok(order.map(|order| order.equation().clone()))
}

/// A row for each basic j-invariant: the exponents of g_1, …, g_(r−1), and the value.
fn basic(_: &Job<'_>, phi: &Module) -> Result<Value> {
    let row = |mut exponents: Vec<drinfeld_value::BigInt>| {
        let last = exponents.pop().unwrap_or_default();
        let powers = Vec::from_iter((1..).zip(exponents.iter().cloned().chain([-last])));
        Ok((exponents.into(), phi.monomial(&powers, false)?.into()))
    };
    phi.basic_exponents(&Vec::from_iter(1..phi.rank()))?
        .into_iter()
        .map(row)
        .collect::<Result<_>>()
        .map(Value::Table)
}

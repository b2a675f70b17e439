//! The moduli of rank 2: modular and supersingular polynomials, and traces of Hecke operators.

use drinfeld_modular::{HeckeOperator, ModularPolynomial, supersingular_polynomial_at};
use drinfeld_value::Value;
use ff_core::Poly;

use crate::error::Result;
use crate::flag::flags;
use crate::job::Job;
use crate::operation::{Operation, Shape};
use crate::shared_flags::{
    BASE_FLAGS, EXTENSION_FLAGS, GAMMA, LEVEL, PRIME, TYPE, WEIGHT, gamma, weights,
};

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "modular-polynomial",
        about: "The modular polynomial Phi(X, Y) of a level, in rank 2",
        example: "--q 2 --level T",
        flags: &[BASE_FLAGS, flags![LEVEL]],
        sizes: &["level", "q"],
        shape: Shape::Single,
        run: |job| {
            let modular =
                ModularPolynomial::new(&job.get(&LEVEL)?).map_err(|error| LEVEL.error(error))?;
            Ok(Value::ModularPolynomial(job.polynomials()?.clone(), modular.into()))
        },
    },
    Operation {
        name: "supersingular",
        about: "The polynomial of the supersingular j-invariants",
        example: "--q 3 --degree 3",
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, flags![GAMMA]],
        sizes: &["q"],
        shape: Shape::Single,
        run: |job| job.value(supersingular_polynomial_at(&gamma(job)?)?),
    },
    Operation {
        name: "hecke-trace",
        about: "The trace of a Hecke operator on cusp forms of level 1, or CSV for many weights",
        example: "--q 3 --prime T --weight 20 --type 1",
        flags: &[BASE_FLAGS, flags![PRIME, WEIGHT, TYPE]],
        sizes: &["weight", "prime", "q"],
        shape: Shape::Single,
        run: hecke_trace,
    },
];

fn hecke_trace(job: &Job<'_>) -> Result<Value> {
    let (prime, (weights, is_range)) = (job.get(&PRIME)?, weights(job)?);
    let form_type = job.optional(&TYPE)?.unwrap_or(0);
    HeckeOperator::check_weights(&prime, &weights).map_err(|error| WEIGHT.error(error))?;
    let blame = |error| PRIME.error(error);
    let mut traces = match HeckeOperator::vanishes(&prime, &weights, form_type).map_err(blame)? {
        true => vec![Poly::zero(job.base()?); weights.clone().count()],
        false => HeckeOperator::new(&prime).map_err(blame)?.traces(weights.clone(), form_type)?,
    };
    if !is_range {
        return job.value(traces.swap_remove(0));
    }
    let rows =
        weights.zip(traces).map(|(weight, trace)| Ok(vec![weight.into(), job.value(trace)?]));
    Ok(Value::Records(["weight", "trace"].map(str::to_owned).into(), rows.collect::<Result<_>>()?))
}

//! Factoring in F_q\[x\].

use factor::{Algorithm, Options, Poly, factor_with, is_irreducible};

use crate::call::Session;
use crate::fields::BASE_FLAGS;
use crate::{Call, Flag, Operation, Result};

const POLY: Flag = Flag::value("poly", "POLY", "A polynomial over F_q, in a variable of any name");
const ALGORITHM: Flag =
    Flag::value("algorithm", "NAME", "auto, kaltofen-shoup or drinfeld [default: auto]");

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("auto", Algorithm::Auto),
    ("kaltofen-shoup", Algorithm::KaltofenShoup),
    ("drinfeld", Algorithm::Drinfeld),
];

/// The steps of the progress bar.
const STEPS: u64 = 1000;

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "factor",
        about: "Irreducible factors of a polynomial over F_q",
        example: r#"--q 7 --poly "3*x^7 + 2*x^6 + x^5 + 4*x^3 + 6*x^2""#,
        flags: &[BASE_FLAGS, &[POLY, ALGORITHM]],
        run: factor,
    },
    Operation {
        name: "irreducible",
        about: "Whether a polynomial over F_q is irreducible",
        example: r#"--q 2 --poly "x^233 + x^74 + 1""#,
        flags: &[BASE_FLAGS, &[POLY, ALGORITHM]],
        run: irreducible,
    },
];

fn factor(call: &Call, session: &mut Session<'_>) -> Result<String> {
    let field = session.base_field(call)?;
    let (poly, variable) = call.required(&POLY, |text| Poly::parse_named(&field, text))?;
    let factors =
        factor_with(&poly, &options(call, session)?).map_err(|error| POLY.error(error))?;
    Ok(factors.format(variable.as_deref().unwrap_or("x")))
}

/// A named algorithm answers by factoring. The default is Rabin's test, which is much faster.
fn irreducible(call: &Call, session: &mut Session<'_>) -> Result<String> {
    let field = session.base_field(call)?;
    let poly = call.required(&POLY, |text| Poly::parse(&field, text))?;
    if poly.is_zero() {
        return Err(POLY.error("the zero polynomial is neither reducible nor irreducible"));
    }
    if call.choice(&ALGORITHM, ALGORITHMS)?.unwrap_or_default() == Algorithm::Auto {
        return Ok(is_irreducible(&poly).to_string());
    }
    let factors =
        factor_with(&poly, &options(call, session)?).map_err(|error| POLY.error(error))?;
    Ok(matches!(factors.factors(), [(_, 1)]).to_string())
}

fn options(call: &Call, session: &Session<'_>) -> Result<Options> {
    let (algorithm, progress) = (call.choice(&ALGORITHM, ALGORITHMS)?, session.progress.clone());
    Ok(Options::default()
        .algorithm(algorithm.unwrap_or_default())
        .seed(call.seed()?)
        .progress(move |share| progress((share * STEPS as f64) as u64, STEPS)))
}

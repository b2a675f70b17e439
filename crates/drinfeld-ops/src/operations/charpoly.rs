//! Characteristic polynomials and traces.

use charpoly_algos::{evaluation, frobenius_charpoly, frobenius_trace, motive};
use drinfeld::{CharPoly, DrinfeldModule};

use super::{PHI, module};
use crate::call::Session;
use crate::fields::{BASE_FLAGS, EXTENSION_FLAGS};
use crate::{Call, Flag, Operation, Result};

const ALGORITHM: Flag = Flag::value("algorithm", "NAME", "The algorithm [default: auto]");

pub(super) const OPERATIONS: &[Operation] = &[
    Operation {
        name: "charpoly",
        about: "Characteristic polynomial of the Frobenius",
        example: r#"--q 5 --modulus "z^4 + 4*z^2 + 4*z + 2" --phi "z + tau + tau^2""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, &[PHI, ALGORITHM]],
        run: charpoly,
    },
    Operation {
        name: "trace",
        about: "Trace of the Frobenius",
        example: r#"--q 25 --degree 6 --phi "[z, z^3, z^5]""#,
        flags: &[BASE_FLAGS, EXTENSION_FLAGS, &[PHI]],
        run: |call, session| {
            Ok(frobenius_trace(&module(call, &PHI, &session.extension_field(call)?)?).to_string())
        },
    },
];

fn charpoly(call: &Call, session: &mut Session<'_>) -> Result<String> {
    type Algorithm = fn(&DrinfeldModule) -> CharPoly;
    let algorithms: [(_, Algorithm); 3] = [
        ("auto", frobenius_charpoly),
        ("evaluation", evaluation::frobenius_charpoly),
        ("motive", motive::frobenius_charpoly),
    ];
    let algorithm = call.choice(&ALGORITHM, &algorithms)?.unwrap_or(frobenius_charpoly);
    Ok(algorithm(&module(call, &PHI, &session.extension_field(call)?)?).to_string())
}

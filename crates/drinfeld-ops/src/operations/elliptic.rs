//! Elliptic curves.

use ec_count::{Algorithm, EllipticCurve};
use ff_core::Ring;

use crate::call::Session;
use crate::fields::BASE_FLAGS;
use crate::{Call, Error, Flag, Operation, Result};

const A4: Flag = Flag::value("a4", "ELEMENT", "The coefficient of x");
const A6: Flag = Flag::value("a6", "ELEMENT", "The constant term");
const ALGORITHM: Flag =
    Flag::value("algorithm", "NAME", "auto, schoof, or hasse for a prime q [default: auto]");

pub(super) const OPERATIONS: &[Operation] = &[Operation {
    name: "ec-count",
    about: "Number of points of the elliptic curve y^2 = x^3 + a4*x + a6 over F_q",
    example: "--q 101 --a4 1 --a6 1",
    flags: &[BASE_FLAGS, &[A4, A6, ALGORITHM]],
    run: count_points,
}];

fn count_points(call: &Call, session: &mut Session<'_>) -> Result<String> {
    let names = [
        ("auto", Algorithm::default()),
        ("schoof", Algorithm::Schoof),
        ("hasse", Algorithm::Hasse),
    ];
    let algorithm = call.choice(&ALGORITHM, &names)?.unwrap_or_default();
    let field = session.base_field(call)?;
    let [a4, a6] = [A4, A6].map(|flag| call.required(&flag, |text| field.parse_elem(text)));
    let count = EllipticCurve::new(&field, a4?, a6?).and_then(|e| e.count_points_with(algorithm));
    Ok(count.map_err(Error::undefined)?.to_string())
}

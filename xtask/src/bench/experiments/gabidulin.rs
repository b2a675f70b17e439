//! Decoding a Gabidulin code of rate 1/2 over F_(2^n), beside SageMath.

use anyhow::{Context, Result, ensure};
use ff_core::{FiniteRing, Packed, Ring};
use modcomp::FrobeniusField;
use ore_poly::{GabidulinCode, OrePoly, rank_weight};

use crate::bench::Session;
use crate::bench::peer::{self, Request};
use crate::bench::report::{duration, ratio};

/// The length and the degree of the field. Interpolation has a shorter way where they are equal.
const CASES: [(usize, usize); 8] =
    [(32, 32), (32, 64), (64, 64), (128, 128), (128, 256), (256, 256), (512, 512), (512, 1024)];

/// The longest decoding after which SageMath is still given the next case, in seconds.
const LONGEST: f64 = 10.0;

pub(super) fn run(session: &mut Session) -> Result<()> {
    let (mut sage, mut is_slow) = (peer::sage(session.python.as_deref())?, false);
    session.text(format!(
        "The error has the greatest rank that the code corrects. Building the code is not timed. The peer is {}, by \
         a script of the same steps, which is faster than the decoder of its class of codes.",
        sage.version
    ));
    let rows = session.each(session.sizes(&CASES, 2), |session, (length, n)| {
        let (k, case) = (session.field("2", n)?, format!("length {length}, n = {n}"));
        let (dimension, mut random) = (length / 2, session.random(&case));
        let mut points = Vec::new();
        while rank_weight(&k, &points)? < length {
            points = k.random_vector(length, &mut random);
        }
        let code = GabidulinCode::new(&k, points.clone(), dimension)?;
        let message = OrePoly::random(&k, dimension - 1, &mut random);
        let error = OrePoly::vanishing(&k, &points[code.radius()..])?;
        let received = (&message + error).evaluate_all(&points);

        let decode = |(): &()| code.decode(&received)?.context("the decoder failed");
        let (ours, decoded) = session.time(&case, || (), decode)?;
        ensure!(decoded == message, "the decoder is wrong at {case}");

        let digits = |elements: &[Packed]| peer::digits(k.base(), &k.quotient().flatten(elements));
        let top = [k.pow(&k.generator(), &n.into())];
        let operands =
            [digits(&top), format!("{length} {dimension}"), digits(&points), digits(&received)];
        let request = Request::new(&case, "gabidulin", k.base(), n, &operands);
        let theirs = match is_slow {
            true => None,
            false => sage.time(session, &request, &digits(message.coefficients()))?,
        };
        is_slow = theirs.as_ref().is_none_or(|answer| answer.seconds > LONGEST);
        let [theirs, gain] = theirs.map_or_else(Default::default, |answer| {
            [duration(answer.seconds), ratio(answer.seconds, ours)]
        });
        Ok(vec![length.to_string(), n.to_string(), theirs, duration(ours), gain])
    })?;
    session.table(["length", "n", "SageMath", "ours", "speed-up"], rows);
    Ok(())
}

//! Hecke operators beside SageMath's characteristic polynomials, and the growth of an expansion.

use anyhow::{Context, Result, ensure};
use drinfeld_forms::{Form, Group, HeckeOperator, Level};
use ff_core::{FiniteField, Poly, Ring};

use crate::bench::Session;
use crate::bench::peer::{self, Request};
use crate::bench::report::{duration, ratio};

/// The weight, the type, and whether SageMath is given the matrix. In weight 3^n + 1 the space is one block.
const SPACES: [(usize, i64, bool); 5] =
    [(80, 0, true), (244, 1, true), (320, 0, true), (730, 1, false), (1000, 0, false)];

pub(super) fn run(session: &mut Session) -> Result<()> {
    let (mut sage, base) = (peer::sage(session.python.as_deref())?, FiniteField::new(3)?);
    session.text(format!(
        "The characteristic polynomial of T_T at level 1 for q = 3. Our time is the whole job. The peer is {}, which is given the matrix.",
        sage.version
    ));
    let rows =
        session.each(session.sizes(&SPACES, 1), |session, (weight, form_type, is_shared)| {
            let (level, t) =
                (Level::new(&Poly::one(&base), Group::Gamma0(form_type))?, Poly::generator(&base));
            let (operator, case) = (HeckeOperator::new(&t, &level)?, format!("weight {weight}"));
            let (ours, chi) = session.time(
                &case,
                || (),
                |()| operator.charpolys(weight..=weight).map(|mut all| all.remove(0)),
            )?;
            let (size, digits) =
                (chi.len() - 1, |f: &Poly<FiniteField>| peer::digits(&base, f.coefficients()));
            let mut row = vec![
                weight.to_string(),
                size.to_string(),
                String::new(),
                duration(ours),
                String::new(),
            ];
            if is_shared {
                let entries = Vec::from_iter(operator.matrix(weight)?.entries().iter().map(digits));
                let request = Request::new(&case, "matrix-charpoly", &base, size, &entries);
                let value = chi.evaluate(&(t + chi.ring().one()));
                let theirs = sage
                    .time(session, &request, &digits(&value))?
                    .context("SageMath gave no result")?;
                (row[2], row[4]) = (duration(theirs.seconds), ratio(theirs.seconds, ours));
            }
            Ok(row)
        })?;
    session.table(["weight", "dimension", "SageMath", "ours", "speed-up"], rows);

    let (delta, low) = (Form::parse(&base, "Delta")?, if session.quick { 50 } else { 1000 });
    let mut at = |n| {
        session.time(
            &format!("Δ, precision {n}"),
            || (),
            |()| delta.expansion(n).map(|series| series.unit().clone()),
        )
    };
    let ((small, coarse), (large, fine)) = (at(low)?, at(4 * low)?);
    ensure!(fine.truncated(low - 2) == coarse, "Δ starts with other terms");
    session.text("The expansion of Δ for q = 3, whose size grows 16 times.");
    session.table(
        [format!("precision {low}"), format!("precision {}", 4 * low), "growth".to_owned()],
        vec![vec![duration(small), duration(large), ratio(large, small)]],
    );
    Ok(())
}

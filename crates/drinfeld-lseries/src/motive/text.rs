//! Matrices of τ as text, whose entries may have poles at T = θ.

use ff_core::text::{Evaluator, Term, evaluate, not_invertible, read_expression};
use ff_core::{BigUint, FiniteField, Matrix, Poly, PolyRing, RationalField, Ring, limits};

use super::AndersonMotive;
use crate::{Error, Result};

impl AndersonMotive {
    /// As [`new`](Self::new), for rows of expressions in `T` and `theta`. They may divide by powers of `T - theta`.
    pub fn parse<'a>(base: &FiniteField, rows: &[impl AsRef<[&'a str]>]) -> Result<Self> {
        let (ring, rank) = (PolyRing::new(&RationalField::new(base, "theta")?, "T"), rows.len());
        if rows.iter().any(|row| row.as_ref().len() != rank) {
            return Err(Error::NotSquare);
        }
        let reader =
            Entries { diagonal: ring.generator() - ring.constant(ring.base().generator()), ring };
        let read = |text: &&str| reader.group(&read_expression(&reader.ring, text)?.terms());
        let entries =
            rows.iter().flat_map(AsRef::as_ref).map(read).collect::<Result<Vec<_>, _>>()?;
        let present = entries.iter().filter(|(f, _)| !f.is_zero());
        let least = present.map(|&(_, power)| power).min().unwrap_or(0);
        let entries = entries.into_iter().map(|entry| reader.lowered(entry, least));
        Self::new(Matrix::new(&reader.ring, rank, rank, entries.collect::<Result<_, _>>()?)?)?
            .twist(least)
    }

    /// The same for a whole matrix: `[[a, b], [c, d]]`, a row in brackets on each line, `[a, b; c, d]`, or one entry.
    pub fn parse_matrix(base: &FiniteField, text: &str) -> Result<Self> {
        let rows = text
            .split([']', ';'])
            .map(|row| row.trim_matches(|c: char| c.is_whitespace() || "[,".contains(c)));
        let rows = rows.filter(|row| !row.is_empty()).map(|row| Vec::from_iter(row.split(',')));
        Self::parse(base, &Vec::from_iter(rows))
    }
}

/// Computes with polynomials times powers of T − θ.
struct Entries {
    ring: PolyRing<RationalField>,
    diagonal: Poly<RationalField>,
}

type Entry = (Poly<RationalField>, i64);

impl Entries {
    /// The polynomial of an entry beside a lower power.
    fn lowered(&self, (f, power): Entry, least: i64) -> ff_core::Result<Poly<RationalField>> {
        if f.is_zero() {
            return Ok(f);
        }
        Ok(f * self.ring.checked_pow(&self.diagonal, &power.abs_diff(least).into())?)
    }
}

fn bounded(power: i128) -> ff_core::Result<i64> {
    limits::check("the size of a twist", power.unsigned_abs(), i64::MAX as usize)
        .map(|_| power as i64)
}

impl Evaluator for Entries {
    type Value = Entry;

    fn natural(&self, value: &BigUint) -> Entry {
        (self.ring.natural(value), 0)
    }

    fn symbol(&self, name: &str) -> Option<Entry> {
        Some((self.ring.symbol(name)?, 0))
    }

    fn symbols(&self) -> Vec<String> {
        self.ring.symbols()
    }

    fn group(&self, terms: &[Term<'_>]) -> ff_core::Result<Entry> {
        match evaluate(self, terms)? {
            (f, _) if f.is_zero() => Ok((f, 0)),
            (f, power) => {
                let (more, f) = f.without_powers_of(&self.diagonal)?;
                Ok((f, bounded(i128::from(power) + more as i128)?))
            }
        }
    }

    fn add(&self, a: Entry, (g, power): Entry, negative: bool) -> ff_core::Result<Entry> {
        let b = (if negative { -g } else { g }, power);
        let least = if a.0.is_zero() { b.1 } else { a.1.min(b.1) };
        Ok((self.lowered(a, least)? + self.lowered(b, least)?, least))
    }

    fn mul(&self, a: Entry, b: Entry) -> ff_core::Result<Entry> {
        Ok((a.0 * b.0, bounded(i128::from(a.1) + i128::from(b.1))?))
    }

    fn pow(&self, (f, power): Entry, exponent: &BigUint) -> ff_core::Result<Entry> {
        let times = i128::try_from(exponent).unwrap_or(i128::MAX).saturating_mul(power.into());
        Ok((self.ring.checked_pow(&f, exponent)?, bounded(times)?))
    }

    fn inverse(&self, (f, power): Entry) -> ff_core::Result<Entry> {
        match self.ring.inverse(&f) {
            None if f.is_zero() => Err(ff_core::Error::DivisionByZero),
            inverse => Ok((inverse.ok_or_else(|| not_invertible(self.ring.format(&f)))?, -power)),
        }
    }
}

//! The period of the Carlitz module.

use ff_core::{FiniteField, FiniteRing, limits};

use crate::{Result, Series, one, order_power};

/// The (q − 1)-th power of the period, (−T)^q·Π (1 − T^(1−q^i))^(1−q) over i ≥ 1, modulo T^−`precision`, as Carlitz found it.
/// The period itself lies in an extension. It is an error if the precision is 0, or it or q is past the limits.
pub fn carlitz_period_power(base: &FiniteField, precision: usize) -> Result<Series> {
    let q = limits::check("the degree q of this power", base.order(), limits::MAX_DEGREE)? as i64;
    let digits = one(base, precision)?.precision() + q;
    let mut unit = Series::new(&crate::Place::Infinity, crate::Poly::one(base), 0, digits)?;
    // In characteristic p, (1 − y)^(1−q) = (1 − y)/(1 − y^q).
    for step in (1..).map(|i| order_power(base, i) - 1).take_while(|&step| step < digits) {
        unit = unit.sub(&unit.shifted(step)?)?.div_by_binomial((step * q) as usize)?;
    }
    Ok(unit.neg().shifted(-q)?)
}

#![doc = include_str!("../README.md")]

mod error;
mod multizeta;
mod period;
mod uniformization;

pub use drinfeld::{self, DrinfeldModule, FiniteField, Poly, RationalField, Ring};
pub use error::{Error, Result};
pub use ff_series::{self, Place, Series, linear_relations};
pub use multizeta::multizeta;
pub use period::carlitz_period_power;
pub use uniformization::Uniformization;

/// q^`exponent`, or a size that is past every precision.
fn order_power(base: &FiniteField, exponent: usize) -> i64 {
    ff_series::order_power(base, exponent).min(1 << 56) as i64
}

/// The constant 1 at infinity, to a precision that is within the limits.
fn one(base: &FiniteField, precision: usize) -> Result<Series> {
    if precision == 0 {
        return Err(Error::ZeroPrecision);
    }
    ff_core::limits::check("the precision", precision, ff_core::limits::MAX_DEGREE)?;
    Ok(Series::new(&Place::Infinity, Poly::one(base), 0, precision as i64)?)
}

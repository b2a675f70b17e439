//! The sizes of torsion points, from the Newton polygon of φ_T at each place.
//!
//! If v(x) is below each (v(g_i) − v(g_r))/(q^r − q^i), the term g_r·x^(q^r) outweighs all others in φ_T(x), and the
//! valuations of the images of x fall for ever. At a prime, 1 stands for g_0 here, since T·x must not be the
//! only term that is outweighed.

use drinfeld::FrobeniusField;
use ff_core::{BigUint, Fraction, RationalField, Ring};
use num_bigint::BigInt;
use num_integer::Integer;

use crate::model::higher_terms;
use crate::valuations::{Valuations, check_degree, degree, least, weight};
use crate::{Module, Result};

/// For each i < r: the valuations of g_r/g_i, the degree of its inverse, and q^r − q^i.
pub(crate) struct Slopes(RationalField, Vec<(Valuations, i64, BigUint)>);

/// The space over F_q of the u/`denominator`, for the polynomials u of `len` terms.
pub(crate) struct Space {
    pub(crate) denominator: Fraction,
    pub(crate) len: usize,
}

impl Slopes {
    pub(crate) fn new(phi: &Module) -> Result<Self> {
        let (field, rank, one) = (phi.field(), phi.rank(), phi.field().one());
        let lead = field.element(phi.coefficients()[rank].clone());
        let slope = |(i, g): (usize, &Fraction)| {
            let ratio = (&lead * field.element(g.clone()).inverse()?).into_value();
            let run = weight(field.base(), rank) - weight(field.base(), i);
            Ok((Valuations::new(field, &ratio)?, i64::from(i == 0) - degree(field, &ratio), run))
        };
        let lower = [(0, &one)].into_iter().chain(higher_terms(phi).filter(|&(i, _)| i < rank));
        Ok(Self(field.clone(), lower.map(slope).collect::<Result<_>>()?))
    }

    /// A space that holds each sum of products of `count` torsion points that lies in F_q(T). It is an error if
    /// that is past the limits.
    pub(crate) fn space(&self, count: &BigUint) -> Result<Space> {
        let Self(field, slopes) = self;
        let inverse = |x: &Fraction| field.inverse(x).expect("it is monic");
        let (mut smallest, mut degrees) = (None::<Fraction>, Vec::new());
        for (valuations, rise, run) in slopes {
            let next = inverse(&valuations.scaled(field, count, run)?);
            smallest = Some(smallest.map_or_else(|| next.clone(), |x| least(field, &x, &next)));
            degrees.push((rise * BigInt::from(count.clone())).div_floor(&run.clone().into()));
        }
        let denominator = inverse(&smallest.expect("the rank is positive"));
        let len = degrees.into_iter().max().unwrap_or_default() + degree(field, &denominator) + 1u8;
        Ok(Space { denominator, len: check_degree(len.max(BigInt::ZERO))? })
    }
}

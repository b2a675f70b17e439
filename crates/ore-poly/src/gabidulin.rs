//! Gabidulin codes: the values of the polynomials of degree below k at m independent points.
//!
//! The decoder is Gao's for Reed-Solomon codes, with Ore polynomials. Let M vanish on the points, let R
//! take the received values, and let Λ vanish on the errors. Then Λ·R and Λ·f have the same values, so
//! they differ by a left multiple of M. As Λ·f has a small degree, Euclid's algorithm on M and R finds it.

use ff_core::Packed;
use modcomp::ExtensionField;

use crate::{Error, OrePoly, Result, Side};

/// A Gabidulin code of length m and dimension k. It corrects errors of
/// [rank weight](crate::rank_weight) up to (m − k)/2.
///
/// ```
/// use ore_poly::{ExtensionField, GabidulinCode, OrePoly, PrimeField, Ring};
///
/// let k = ExtensionField::of_degree(PrimeField::new(2)?, 6)?;
/// let code = GabidulinCode::new(&k, k.quotient().powers(&k.generator(), 6), 2)?;
/// let message = OrePoly::parse(&k, "z*tau + 1")?;
/// let received: Vec<_> = code.encode(&message)?.iter().map(|y| k.add(y, &k.one())).collect();
/// assert_eq!(code.decode(&received)?, Some(message));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct GabidulinCode {
    points: Vec<Packed>,
    dimension: usize,
    vanishing: OrePoly,
}

impl GabidulinCode {
    /// The code of this dimension. It is an error if the points are dependent over F_q, or are fewer
    /// than that.
    pub fn new(field: &ExtensionField, points: Vec<Packed>, dimension: usize) -> Result<Self> {
        if dimension > points.len() {
            return Err(Error::DimensionPastLength { dimension, length: points.len() });
        }
        let vanishing = OrePoly::vanishing(field, &points)?;
        if vanishing.len() <= points.len() {
            return Err(Error::DependentPoints);
        }
        Ok(Self { points, dimension, vanishing })
    }

    /// The greatest rank weight of an error that is corrected.
    pub fn radius(&self) -> usize {
        (self.points.len() - self.dimension) / 2
    }

    /// The word of a message. It is an error if that is over another field, or its degree is not
    /// below the dimension.
    pub fn encode(&self, message: &OrePoly) -> Result<Vec<Packed>> {
        self.vanishing.common_field(message)?;
        if message.len() > self.dimension {
            return Err(Error::LongMessage { dimension: self.dimension });
        }
        Ok(message.evaluate_all(&self.points))
    }

    /// The message whose word is within the [`radius`](Self::radius) of the received one, if there is
    /// one. It is an error if the length is not that of the code.
    pub fn decode(&self, received: &[Packed]) -> Result<Option<OrePoly>> {
        let through = OrePoly::interpolate(self.vanishing.field(), &self.points, received)?;
        let bound = self.points.len() - self.radius();
        let (product, _, span) =
            self.vanishing.partial_extended_gcd(&through, bound, Side::Right)?;
        let (message, rest) = product.left_div_rem(&span)?;
        Ok((rest.is_zero() && message.len() <= self.dimension).then_some(message))
    }
}

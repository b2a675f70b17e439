//! The module of points φ(K), and its part in the kernel of an isogeny.
//!
//! The points are the kernel of τ^n − 1, so up to duality they are the cokernel of M − 1 on the motive,
//! and the product of their invariant factors is χ(1). All factors but the last divide the gcd of χ(1)
//! and its derivative, so M is needed only modulo that, and mostly not at all.

use ff_core::{FiniteField, Matrix, Packed, Poly, Ring, limits};
use modcomp::{ExtensionField, FrobeniusField};
use ore_poly::{OrePoly, Side};
use polymatrix::{
    FiniteModule, PolyMatrix, hermite_form, invariant_factors, similarity_invariants,
};

use crate::image::descend;
use crate::{DrinfeldModule, Morphism, Result};

/// The least n, besides r², for which the motive beats the n × n matrix of φ_T.
const MOTIVE_DEGREE: usize = 64;

/// The n × n matrix wins if this times r times the degree of the repeated part of χ(1) is past n.
const MOSTLY_REPEATED: usize = 4;

impl DrinfeldModule {
    /// The invariant factors of K as an F_q\[T\]-module through φ: at most r monic polynomials, each
    /// dividing the next. It is an error if the work is past the limits.
    ///
    /// ```
    /// # use drinfeld::{DrinfeldModule, ExtensionField, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let phi = DrinfeldModule::parse(&k, "z + tau + tau^2")?;
    /// let exponent = phi.points()?.pop().unwrap();
    /// assert!(phi.image(&exponent)?.matrix()?.is_zero());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn points(&self) -> Result<Vec<Poly<FiniteField>>> {
        if self.field().degree() >= MOTIVE_DEGREE.max(self.rank().pow(2)) {
            self.points_by_motive()
        } else {
            self.points_by_matrix()
        }
    }

    /// Points whose submodules sum directly to K, with the orders that [`points`](Self::points) gives. They are the
    /// same on each call. It is an error if the work is past the limits.
    ///
    /// ```
    /// # use drinfeld::{DrinfeldModule, ExtensionField, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let phi = DrinfeldModule::parse(&k, "z + tau + tau^2")?;
    /// assert_eq!(phi.point_order(&phi.point_generators()?[0])?, phi.points()?[0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn point_generators(&self) -> Result<Vec<Packed>> {
        self.on_points(|points| Ok(points.generators(&self.points()?)))
    }

    /// The monic a of least degree with φ_a(`point`) = 0. It is an error if the work is past the limits.
    pub fn point_order(&self, point: &Packed) -> Result<Poly<FiniteField>> {
        self.on_points(|points| Ok(points.order(point)))
    }

    fn on_points<T>(&self, job: impl FnOnce(&FiniteModule<'_>) -> Result<T>) -> Result<T> {
        let action =
            |x: &Packed| self.generator().evaluate(x).expect("no value in K is past a limit");
        job(&FiniteModule::new(self.field().base(), self.field().degree(), &action)?)
    }

    fn points_by_matrix(&self) -> Result<Vec<Poly<FiniteField>>> {
        limits::check_array(self.field(), &[self.field().degree()])?;
        limits::check_memory(self.field(), &[5, self.field().degree()])?;
        Ok(similarity_invariants(&self.generator().matrix()?)?)
    }

    fn points_by_motive(&self) -> Result<Vec<Poly<FiniteField>>> {
        let order = self.order_of_points();
        let repeated = order.gcd(&order.derivative());
        // A Hermite form modulo most of the order costs far more than the matrix.
        let is_mostly_repeated = MOSTLY_REPEATED * self.rank() * repeated.len() > order.len();
        if let Some(Ok(factors)) =
            (is_mostly_repeated && !repeated.is_one()).then(|| self.points_by_matrix())
        {
            return Ok(factors);
        }
        with_order(order, &repeated, || self.fixed_point_relations(&repeated))
    }

    /// The monic χ(1). It has degree n, so its value at z determines it.
    fn order_of_points(&self) -> Poly<FiniteField> {
        let (field, base) = (self.field(), self.field().base());
        let value = self.frobenius_charpoly_at(&field.generator()).evaluate(&field.one());
        (Poly::new(base, value) + field.modulus().scaled(&self.frobenius_norm_lead())).monic()
    }

    fn fixed_point_relations(
        &self,
        modulus: &Poly<FiniteField>,
    ) -> Result<PolyMatrix<ExtensionField>> {
        let matrix = self.frobenius_matrix_modulo(modulus)?;
        Ok(&matrix - Matrix::identity(matrix.ring(), self.rank()))
    }
}

impl Morphism {
    /// The invariant factors of the points of K in the kernel, each dividing the next. It is an error
    /// if the morphism is zero, or the work is past the limits.
    ///
    /// ```
    /// # use drinfeld::{DrinfeldModule, ExtensionField, PrimeField};
    /// # let k = ExtensionField::of_degree(PrimeField::new(5)?, 3)?;
    /// let phi = DrinfeldModule::parse(&k, "z + tau + tau^2")?;
    /// let exponent = phi.points()?.pop().unwrap();
    /// assert_eq!(phi.scalar_endomorphism(&exponent)?.kernel_points()?, phi.points()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn kernel_points(&self) -> Result<Vec<Poly<FiniteField>>> {
        let phi = self.domain();
        if self.ore().is_zero() {
            return Err(crate::morphism::ZERO);
        }
        // These points are the whole kernel of another isogeny, whose norm is their order.
        let fixed = phi.frobenius_endomorphism().ore() - OrePoly::one(phi.field());
        let part = match self.ore().gcd(&fixed, Side::Right)? {
            part if part == fixed => return phi.points(),
            part if part.degree() == Some(0) => return Ok(Vec::new()),
            part => phi.isogeny(part)?,
        };
        let order = part.norm()?;
        let repeated = order.gcd(&order.derivative());
        with_order(order, &repeated, || part.matrix())
    }
}

/// The invariant factors of the motive modulo some relations, given their product and its `repeated` part.
fn with_order(
    order: Poly<FiniteField>,
    repeated: &Poly<FiniteField>,
    relations: impl FnOnce() -> Result<PolyMatrix<ExtensionField>>,
) -> Result<Vec<Poly<FiniteField>>> {
    let mut factors =
        if repeated.is_one() { Vec::new() } else { cokernel(&relations()?, repeated)? };
    factors.pop();
    let last = factors.iter().fold(order, |rest, d| rest / d);
    factors.push(last.with_variable("T"));
    Ok(factors)
}

/// The invariant factors, without ones, of the motive modulo these columns and `modulus`.
fn cokernel(
    columns: &PolyMatrix<ExtensionField>,
    modulus: &Poly<FiniteField>,
) -> Result<Vec<Poly<FiniteField>>> {
    let field = columns.ring().base();
    let form = hermite_form(&columns.transposed(), &field.embed_poly(modulus))?;
    let factors = invariant_factors(&form)?.into_iter().filter(|factor| !factor.is_one());
    Ok(factors.map(|factor| descend(&factor).expect("the quotient is stable under τ")).collect())
}

#[cfg(test)]
mod tests {
    use ff_core::{FiniteRing, Random};
    use ff_testkit::{field, quickcheck};

    use super::*;

    /// Coefficients in F_q give many invariant factors.
    #[test]
    fn the_motive_and_the_matrix_agree() {
        fn property(choice: u8, n: u8, rank: u8, is_constant: bool, seed: u64) {
            let base = field(["2", "3", "4", "5"][usize::from(choice % 4)]);
            let k = ExtensionField::of_degree(base, 1 + usize::from(n % 70)).unwrap();
            let (rank, mut random) = (1 + usize::from(rank % 5), Random::new(seed));
            let mut g = OrePoly::random(&k, rank, &mut random).into_coefficients();
            if is_constant {
                g.fill_with(|| k.embed(k.base().random(&mut random)));
                g[rank] = k.one();
            }
            let phi = DrinfeldModule::new(OrePoly::new(&k, g)).unwrap();
            let (order, expected) = (phi.order_of_points(), phi.points_by_matrix());
            let repeated = order.gcd(&order.derivative());
            assert_eq!(
                with_order(order, &repeated, || phi.fixed_point_relations(&repeated)),
                expected,
                "{phi}"
            );
            assert_eq!(phi.points_by_motive(), expected, "{phi}");

            let a = Poly::random(k.base(), 4, &mut random) * &repeated;
            let parts = expected
                .unwrap()
                .into_iter()
                .map(|factor| factor.gcd(&a))
                .filter(|part| !part.is_one());
            let found = phi.scalar_endomorphism(&a).unwrap().kernel_points();
            assert_eq!(found.ok(), (!a.is_zero()).then(|| parts.collect()), "{phi} at {a}");
        }
        quickcheck(150, property as fn(_, _, _, _, _));
    }
}

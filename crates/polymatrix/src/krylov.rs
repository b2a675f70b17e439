//! Orders and generators in a finite F_q\[T\]-module, given the action of T on its vectors. A vector may lack
//! zeros at its end.

use ff_core::{
    FiniteField, FiniteRing, Matrix, Packed, Poly, Random, Result, Ring, Vector, interrupt, limits,
};

/// A space over F_q, with the action of T.
pub struct FiniteModule<'a> {
    base: &'a FiniteField,
    dimension: usize,
    action: &'a dyn Fn(&Packed) -> Packed,
}

impl<'a> FiniteModule<'a> {
    /// It is an error if the square matrices of this dimension are past the limits.
    pub fn new(
        base: &'a FiniteField,
        dimension: usize,
        action: &'a dyn Fn(&Packed) -> Packed,
    ) -> Result<Self> {
        limits::check_array(base, &[dimension, dimension])?;
        limits::check_memory(base, &[5, dimension, dimension])?;
        Ok(Self { base, dimension, action })
    }

    /// Extends x, T·x, … to `len` terms.
    fn extend(&self, orbit: &mut Vec<Packed>, len: usize) {
        while orbit.len() < len {
            interrupt::check();
            orbit.push((self.action)(&orbit[orbit.len() - 1]));
        }
    }

    /// The first linear relation among some vectors, if there is one. It ends in 1.
    fn first_relation(&self, vectors: &[Packed]) -> Option<Poly<FiniteField>> {
        let relations = Matrix::from_rows(self.base, vectors, self.dimension).transposed().kernel();
        (relations.rows() > 0).then(|| Poly::new(self.base, relations.row(0).to_vector()))
    }

    /// The monic polynomial of least degree that kills a vector.
    pub fn order(&self, vector: &Packed) -> Poly<FiniteField> {
        let (mut orbit, mut len) = (vec![vector.clone()], 1);
        loop {
            len = (8 * len).min(self.dimension + 1);
            self.extend(&mut orbit, len);
            if let Some(order) = self.first_relation(&orbit) {
                return order.with_variable("T");
            }
        }
    }

    /// Vectors whose submodules sum directly to the whole, with these orders. Those must be its invariant
    /// factors without ones, each dividing the next. The result is the same on each call.
    ///
    /// From the last on, a random vector is drawn until it has the right order d modulo those that are found.
    /// Then d times it is a sum of their multiples by d, which is taken off.
    pub fn generators(&self, orders: &[Poly<FiniteField>]) -> Vec<Packed> {
        let (base, mut random) = (self.base, Random::new(0));
        let (mut generators, mut span) = (Vec::new(), Vec::new());
        for (index, order) in orders.iter().enumerate().rev() {
            let (mut orbit, relation) = loop {
                let mut vector = base.random_vector(self.dimension, &mut random);
                base.trim(&mut vector);
                let mut orbit = vec![vector];
                self.extend(&mut orbit, order.len());
                let relation = self.first_relation(&[&span[..], &orbit].concat());
                if let Some(relation) = relation.filter(|x| x.len() == span.len() + order.len()) {
                    break (orbit, relation);
                }
            };
            let (mut weights, mut start) = (base.zeros(span.len() + 1), 0);
            for len in orders[index + 1..].iter().rev().map(|larger| larger.len() - 1) {
                let quotient = relation.shifted_down(start).truncated(len) / order;
                weights.write(start, quotient.coefficients().whole());
                start += len;
            }
            weights.set(start, base.one());
            let terms = Matrix::from_rows(base, &[&span[..], &orbit[..1]].concat(), self.dimension);
            let mut vector =
                (Matrix::from_rows(base, &[weights], start + 1) * terms).into_entries();
            base.trim(&mut vector);
            if vector != orbit[0] {
                orbit = vec![vector.clone()];
                self.extend(&mut orbit, if index > 0 { order.len() } else { 0 });
            }
            span.extend(orbit.into_iter().take(order.len() - 1));
            generators.insert(0, vector);
        }
        generators
    }
}

#[cfg(test)]
mod tests {
    use ff_testkit::{pick_field, quickcheck};

    use super::*;
    use crate::similarity_invariants;

    /// Copies of one block give several invariant factors.
    #[test]
    fn generators_have_their_orders_and_span_the_module() {
        fn property(choice: u8, seed: u64) {
            let (base, random) = (pick_field(choice), &mut Random::new(seed));
            let (size, copies, extra) = (1 + random.below(3), 1 + random.below(3), random.below(4));
            let (block, n) = (Matrix::random(&base, size, size, random), size * copies + extra);
            let mut matrix = Matrix::zeros(&base, n, n);
            (0..copies).for_each(|i| matrix.write(i * size, i * size, &block));
            matrix.write(0, n - extra, &Matrix::random(&base, n, extra, random));
            let action = |x: &Packed| {
                (Matrix::from_rows(&base, std::slice::from_ref(x), n) * &matrix).into_entries()
            };
            let (module, orders) = (
                FiniteModule::new(&base, n, &action).unwrap(),
                similarity_invariants(&matrix).unwrap(),
            );
            let mut span = Vec::new();
            for (generator, order) in module.generators(&orders).into_iter().zip(&orders) {
                assert_eq!(module.order(&generator), *order);
                span.extend(
                    std::iter::successors(Some(generator), |x| Some(action(x)))
                        .take(order.len() - 1),
                );
            }
            assert_eq!(Matrix::from_rows(&base, &span, n).rank(), n);
        }
        quickcheck(200, property as fn(_, _));
    }
}

//! A small finite field inside a larger one, for when it has too few points.

use std::collections::HashMap;

use ff_core::{
    BigUint, Field, FiniteField, FiniteRing, Random, Result, Ring, Scalar, prime_divisors,
};

/// An embedding, as a table with one line for each element of the small field. That field has
/// fewer elements than the points that were wanted, so the table costs less than the evaluations.
pub(crate) struct Enlargement<F: Ring> {
    pub(crate) large: FiniteField,
    up: HashMap<F::Elem, Scalar>,
    down: HashMap<Scalar, F::Elem>,
}

impl<F: FiniteRing + Field> Enlargement<F> {
    /// The least extension of a field of `order` elements whose own order is `enough`.
    pub(crate) fn new(small: &F, order: usize, enough: impl Fn(&BigUint) -> bool) -> Result<Self> {
        let mut large_order = BigUint::from(order);
        while !enough(&large_order) {
            large_order *= order;
        }
        let large = FiniteField::new(large_order)?;
        let (sources, targets) = (cyclic_group(small, order - 1), cyclic_group(&large, order - 1));
        // A map that respects products is one of fields if it respects x ↦ x + 1.
        let logarithms: HashMap<_, _> = sources.iter().zip(0..).collect();
        let image = |step: usize, logarithm: usize| &targets[step * logarithm % targets.len()];
        let is_additive = |&step: &usize| {
            sources.iter().enumerate().all(|(i, x)| {
                let next = logarithms.get(&small.add(x, &small.one()));
                large.add(image(step, i), &large.one())
                    == next.map_or_else(|| large.zero(), |&j| image(step, j).clone())
            })
        };
        let step = (1..order).find(is_additive).expect("fields of one order are isomorphic");
        let units = sources.iter().enumerate().map(|(i, x)| (x.clone(), image(step, i).clone()));
        let up: HashMap<_, _> = units.chain([(small.zero(), large.zero())]).collect();
        let down = up.iter().map(|(x, y)| (y.clone(), x.clone())).collect();
        Ok(Self { large, up, down })
    }

    pub(crate) fn up(&self, element: &F::Elem) -> Scalar {
        self.up[element].clone()
    }

    pub(crate) fn down(&self, element: &Scalar) -> Option<F::Elem> {
        self.down.get(element).cloned()
    }
}

/// The powers of an element of multiplicative order `size`.
fn cyclic_group<F: FiniteRing + Field>(field: &F, size: usize) -> Vec<F::Elem> {
    let (cofactor, primes) = ((field.order() - 1u8) / size, prime_divisors(size));
    let mut random = Random::new(0);
    let generates = |x: &F::Elem| {
        !field.is_zero(x) && primes.iter().all(|p| field.pow(x, &(size / p).into()) != field.one())
    };
    let generator = std::iter::repeat_with(|| field.pow(&field.random(&mut random), &cofactor))
        .find(generates)
        .expect("the candidates never end");
    std::iter::successors(Some(field.one()), |x| Some(field.mul(x, &generator)))
        .take(size)
        .collect()
}

//! The ways that a plane takes through the trees of the complex transform.
//!
//! A factor that is needed only once goes down, is multiplied and goes up again in place, block by
//! block, while the block is in the first cache.

use super::fft::{Complex, complex};
use super::fft_butterflies::{add_product, rotate};
use crate::simd::{Line, Simd};

pub(crate) trait Route: Copy {
    /// Whether the data are coefficients, which become values.
    const DOWN: bool;
    /// Whether values become N times their coefficients.
    const UP: bool;

    /// The values that go up from square number `index`, given those that lie there.
    #[inline(always)]
    fn values<S: Simd, const L: usize>(
        self,
        _: S,
        _index: usize,
        square: [Complex<S>; L],
    ) -> [Complex<S>; L] {
        square
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Forward;

impl Route for Forward {
    const DOWN: bool = true;
    const UP: bool = false;
}

#[derive(Clone, Copy)]
pub(crate) struct Inverse;

impl Route for Inverse {
    const DOWN: bool = false;
    const UP: bool = true;
}

/// From the coefficients of a polynomial to those of its product by `factor`, plus other products.
#[derive(Clone, Copy)]
pub(crate) struct Product<'a> {
    pub(crate) factor: &'a [Line],
    pub(crate) others: &'a [(&'a [Line], &'a [Line])],
    /// The line at which the plane starts in each operand.
    pub(crate) start: usize,
}

impl Route for Product<'_> {
    const DOWN: bool = true;
    const UP: bool = true;

    #[inline(always)]
    fn values<S: Simd, const L: usize>(
        self,
        s: S,
        index: usize,
        mut sums: [Complex<S>; L],
    ) -> [Complex<S>; L] {
        let index = index + self.start * size_of::<Line>() / size_of_val(&sums);
        let factor = &complex(s, self.factor).as_chunks::<L>().0[index];
        for i in 0..L {
            sums[i] = rotate::<S, true>(s, sums[i], factor[i]);
        }
        for (left, right) in self.others {
            let left = &complex(s, left).as_chunks::<L>().0[index];
            let right = &complex(s, right).as_chunks::<L>().0[index];
            for i in 0..L {
                sums[i] = add_product(s, sums[i], left[i], right[i]);
            }
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use crate::convolution::{Spectrum, Workload};
    use crate::{FiniteField, Poly, Random, SimdLevel};

    /// The fields have each packing, and the lengths each odd factor and blocks past the first cache.
    #[test]
    fn a_product_in_place_agrees_with_karatsuba() {
        let mut random = Random::new(1);
        for q in ["5", "25", "499", "2^31 - 1", "2^60 - 93"] {
            for len in [180, 300, 440, 512, 570, 3000] {
                let field = FiniteField::parse(q).unwrap();
                let [a, b, c, d] = [(); 4].map(|()| Poly::random(&field, len, &mut random));
                let (ab, cd) = (a.mul_karatsuba(&b), c.mul_karatsuba(&d));
                for level in SimdLevel::supported() {
                    let field = field.with_simd_level(level);
                    let plan = field
                        .arithmetic()
                        .plan(&Workload { terms: 2, ..Workload::product(len, len) });
                    let [b, c, d] =
                        [&b, &c, &d].map(|x| field.transform(&plan, x.coefficients().span()));
                    for (factor, other, expected) in [
                        (&b, &d, &ab + &cd),
                        (&b, &Spectrum::Zero, ab.clone()),
                        (&Spectrum::Zero, &d, cd.clone()),
                    ] {
                        let fresh = (a.coefficients().span(), factor);
                        let sum = field.fresh_sum(&plan, fresh, &[(&c, other)], 0..2 * len - 1);
                        assert_eq!(
                            &sum.trimmed(),
                            expected.coefficients(),
                            "{len} over {q} on {level}"
                        );
                    }
                }
            }
        }
    }
}

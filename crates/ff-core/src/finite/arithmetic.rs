//! What each kind of finite field implements. A [`FiniteField`](super::FiniteField) dispatches on
//! it once for each bulk operation, so algorithms are compiled once for all fields.

use std::{ops::Range, sync::Arc};

use bytemuck::cast_slice_mut;
use smallvec::SmallVec;

use crate::convolution::{Fourier, Matrices, Plan, Spectrum, Sum, Transform, Workload};
use crate::kernel::word_matrix::{Planes, WordPanels};
use crate::poly::{Division, Rows};
use crate::simd::Cpu;
use crate::vector::{Span, SpanMut};
use crate::{BigUint, Packed, Scalar, Shape, tuning};

pub(crate) trait Arithmetic: Send + Sync {
    /// The bits of one element.
    fn width(&self) -> usize;
    fn natural(&self, value: &BigUint) -> Scalar;
    /// The coordinates over F_p, as integers below p.
    fn digits(&self, a: &Scalar) -> Vec<BigUint>;
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// The inverse of a nonzero element.
    fn inverse(&self, a: &Scalar) -> Scalar;

    /// a + b, or a − b.
    fn add(&self, a: &Scalar, b: &Scalar, subtract: bool) -> Scalar {
        let (mut sum, width) = (a.clone(), self.width());
        let target = SpanMut { words: &mut sum.0, start: 0, len: 1, width };
        self.add_assign(target, Span::of(b, 1, width), subtract);
        sum
    }

    // Operands of the three linear operations have equal lengths.
    fn add_assign(&self, target: SpanMut<'_>, source: Span<'_>, subtract: bool);
    fn add_scaled(&self, target: SpanMut<'_>, factor: &Scalar, source: Span<'_>);
    fn dot(&self, a: Span<'_>, b: Span<'_>) -> Scalar;

    /// Does as many divisions of the Euclidean algorithm as a kernel can, which may be none, while
    /// the second remainder has more than `floor` coefficients.
    fn euclid_steps(
        &self,
        _: &mut Rows<Packed>,
        _floor: usize,
        _: Option<&mut Vec<Division<Scalar>>>,
    ) {
    }

    /// The fall in degree up to which Euclid's algorithm beats the half-gcd.
    fn half_gcd_base(&self) -> usize {
        tuning::LIMB_HALF_GCD_BASE
    }

    /// A constant multiple of the gcd of trimmed polynomials, if they are short enough for a kernel
    /// that needs no buffer.
    fn short_gcd(&self, _: &Packed, _: &Packed) -> Option<Packed> {
        None
    }

    /// The product of nonzero trimmed polynomials, if they are so short that views and ranges would
    /// cost as much as the arithmetic.
    fn short_product(&self, _: &Packed, _: &Packed) -> Option<Packed> {
        None
    }

    /// The quotient and the remainder by a trimmed divisor that is no longer than the dividend, if
    /// the schoolbook method on words suits these lengths.
    fn short_division(&self, _dividend: &Packed, _divisor: &Packed) -> Option<(Packed, Packed)> {
        None
    }

    /// The product of nonempty matrices, if they are too small for packing to pay.
    fn small_matrix_product(&self, _: Span<'_>, _: Span<'_>, _: Shape) -> Option<Packed> {
        None
    }

    /// The lengths of a quotient for which [`substitute`](Self::substitute) is the best division.
    fn substitution_lens(&self) -> Range<usize> {
        0..0
    }

    /// From the last value to the first, replaces v_i by Σ w_j·v_(i + j).
    fn substitute(&self, values: &mut Packed, weights: &Packed) {
        let (width, len, words) = (self.width(), values.len, &mut values.words[..]);
        // The width is a constant of most fields, where that of a vector is not.
        let weights = Span { width, ..weights.span() };
        for i in (0..len).rev() {
            let (start, len) = (i * width, weights.len.min(len - i));
            let term = self.dot(Span { words, start, len, width }, Span { len, ..weights });
            SpanMut { words, start, len: 1, width }.copy_from(Span::of(&term, 1, width));
        }
    }

    /// The determinant of a nonempty matrix as a fraction, if a kernel suits its size.
    fn small_determinant(&self, _entries: &Packed, _size: usize) -> Option<[Scalar; 2]> {
        None
    }

    /// The coefficients in `range` of a sum of products of nonempty polynomials, with no transform.
    fn direct_sum(&self, pairs: &[(Span<'_>, Span<'_>)], range: Range<usize>) -> Packed;
    fn plan(&self, work: &Workload) -> Plan;

    /// The complex transforms, if they take the operands of this plan as they are.
    fn fourier(&self, _: &Plan) -> Option<&Fourier> {
        None
    }

    /// Prepares a nonempty operand.
    fn transform(&self, _: &Plan, a: Span<'_>) -> Spectrum {
        Spectrum::Coefficients(a.to_packed())
    }

    /// The coefficients in `range` of each sum.
    fn sums(&self, _: &Plan, sums: &[Sum<'_>], range: Range<usize>) -> Vec<Packed> {
        direct_sums(self, sums, range)
    }

    /// The coefficients in `range` of each of the [`sums`](Matrices::sums) of a matrix product.
    fn matrix_sums(
        &self,
        plan: &Plan,
        matrices: &Matrices<'_>,
        range: Range<usize>,
    ) -> Vec<Packed> {
        match (self.fourier(plan), plan.transform) {
            (Some(fourier), Transform::Fft(shape)) => {
                fourier.matrix_sums(self, shape, matrices, range)
            }
            _ => self.sums(plan, &matrices.sums(), range),
        }
    }

    /// Prepares a nonempty `inner` × `columns` matrix as a right factor.
    fn prepare_matrix(
        self: Arc<Self>,
        matrix: Span<'_>,
        inner: usize,
        columns: usize,
    ) -> PreparedMatrix;
    fn matrix_costs(&self) -> MatrixCosts;
}

pub(crate) fn direct_sums(
    field: &(impl Arithmetic + ?Sized),
    sums: &[Sum<'_>],
    range: Range<usize>,
) -> Vec<Packed> {
    let one_sum = |sum: &Sum<'_>| {
        let spans = sum.iter().map(|pair| match pair {
            (Spectrum::Coefficients(a), Spectrum::Coefficients(b)) => (a.span(), b.span()),
            _ => unreachable!("the operands were prepared under another plan"),
        });
        field.direct_sum(&spans.collect::<SmallVec<[_; 4]>>(), range.clone())
    };
    sums.iter().map(one_sum).collect()
}

/// Multiplies one or more rows, stored one after another, by a fixed matrix.
pub(crate) type RowProduct = Box<dyn Fn(Span<'_>) -> Packed + Send + Sync>;

pub(crate) struct PreparedMatrix {
    pub(crate) multiply: RowProduct,
    pub(crate) bytes: usize,
}

impl PreparedMatrix {
    /// For the product on 32-bit integers.
    pub(crate) fn of_words<C: Planes<P> + Send + 'static, const P: usize>(
        cpu: Cpu,
        planes: C,
        matrix: Span<'_>,
        columns: usize,
    ) -> Self {
        let (panels, inner) =
            (WordPanels::new(cpu, planes, matrix.elements(), columns), matrix.len / columns);
        let bytes = panels.bytes();
        let multiply = move |left: Span<'_>| {
            let len = left.len / inner * columns;
            let mut product = Packed::zeros(left.width, len);
            panels.multiply(left.elements(), &mut cast_slice_mut(&mut product.words)[..len]);
            product
        };
        Self { multiply: Box::new(multiply), bytes }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct MatrixCosts {
    /// The nanoseconds for one multiply-add in a large product.
    pub(crate) multiply_add: f64,
    /// The nanoseconds to convert one entry of an operand or of the result.
    pub(crate) conversion: f64,
    /// The nanoseconds for one element of `add_scaled`.
    pub(crate) scaling: f64,
    /// The fixed nanoseconds of one product.
    pub(crate) calls: f64,
    /// The size of one prepared entry.
    pub(crate) entry_bytes: f64,
}

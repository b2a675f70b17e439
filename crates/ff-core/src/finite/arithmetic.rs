//! What each kind of finite field implements. A [`FiniteField`](super::FiniteField) dispatches on
//! it once for each bulk operation, so algorithms are compiled once for all fields.

use std::{ops::Range, sync::Arc};

use bytemuck::{Pod, cast_slice_mut};
use ff_ring::kernels::{Division, Rows};
use smallvec::SmallVec;

use crate::convolution::{Fourier, Matrices, Plan, Spectrum, Sum, Transform, Workload};
use crate::vector::{Span, SpanMut};
use crate::{BigUint, Packed, Scalar, Shape};

/// The fall in degree up to which Euclid's algorithm beats the half-gcd, with no vector kernel.
pub(crate) const LIMB_HALF_GCD_BASE: usize = 32;

pub(crate) trait Arithmetic: Send + Sync {
    /// The bits of one element.
    fn width(&self) -> usize;
    fn natural(&self, value: &BigUint) -> Scalar;
    /// The coordinates over F_p, as integers below p.
    fn digits(&self, a: &Scalar) -> Vec<BigUint>;
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// The inverse of a nonzero element.
    fn inverse(&self, a: &Scalar) -> Scalar;

    /// The length of a row whose multiple costs as much as an inverse.
    fn inverse_in_products(&self) -> usize {
        200
    }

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
        LIMB_HALF_GCD_BASE
    }

    /// A constant multiple of the gcd of trimmed polynomials, if they are short enough for a kernel
    /// that needs no buffer.
    fn short_gcd(&self, _: &Packed, _: &Packed) -> Option<Packed> {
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
    /// For a kernel that reads and writes one word for each element.
    pub(crate) fn of_words<W: Pod>(
        (inner, columns): (usize, usize),
        bytes: usize,
        kernel: impl Fn(&[W], &mut [W]) + Send + Sync + 'static,
    ) -> Self {
        let multiply = move |left: Span<'_>| {
            let len = left.len / inner * columns;
            let mut product = Packed::zeros(left.width, len);
            kernel(left.elements(), &mut cast_slice_mut(&mut product.words)[..len]);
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

impl<A: Arithmetic + ?Sized> crate::convolution::Addition for A {
    #[inline]
    fn width(&self) -> usize {
        Arithmetic::width(self)
    }

    #[inline]
    fn add_assign(&self, target: SpanMut<'_>, source: Span<'_>, subtract: bool) {
        Arithmetic::add_assign(self, target, source, subtract);
    }
}

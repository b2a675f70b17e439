//! The kernels of [`short_poly`] on packed vectors, for the fields whose elements are one word.

use std::ops::Range;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use ff_words::schoolbook;
use ff_words::schoolbook::WordArithmetic;

use super::Arithmetic;
use crate::vector::Span;
use crate::{Packed, Scalar, Shape, Vector};

fn zeros<W: Pod>(len: usize) -> Packed {
    Packed::zeros(8 * size_of::<W>(), len)
}

fn words_mut<W: Pod>(vector: &mut Packed) -> &mut [W] {
    &mut cast_slice_mut(&mut vector.words)[..vector.len]
}

pub(super) fn product<M: WordArithmetic>(
    modulus: &M,
    a: Span<'_>,
    b: Span<'_>,
    range: Range<usize>,
) -> Packed {
    let mut product = zeros::<M::Word>(range.len());
    schoolbook::product(modulus, [a.elements(), b.elements()], range, words_mut(&mut product));
    product
}

pub(super) fn matrix_product<M: WordArithmetic>(
    modulus: &M,
    a: Span<'_>,
    b: Span<'_>,
    shape: Shape,
) -> Packed {
    let mut product = zeros::<M::Word>(shape.rows * shape.columns);
    let operands = [a.elements(), b.elements()];
    schoolbook::matrix_product(modulus, operands, shape, words_mut(&mut product));
    product
}

/// As [`Arithmetic::short_division`], in a field whose 1 is `one`.
pub(super) fn divide<M: WordArithmetic>(
    (field, modulus, one): (&impl Arithmetic, &M, u64),
    dividend: &Packed,
    divisor: &Packed,
) -> (Packed, Packed) {
    let (degree, lead) = (divisor.len - 1, divisor.at(divisor.len - 1));
    let word = |scalar: Scalar| cast_slice::<_, M::Word>(&scalar.0)[0];
    let scale = (lead.word() != one).then(|| word(field.inverse(&lead)));
    let (lower, mut quotient) =
        (&divisor.span().elements()[..degree], zeros::<M::Word>(dividend.len - degree));
    let mut remainder = zeros::<M::Word>(degree);
    let parts = [words_mut(&mut quotient), words_mut(&mut remainder)];
    schoolbook::divide(modulus, dividend.span().elements(), (lower, scale), parts);
    (quotient, remainder)
}

/// As [`Arithmetic::short_gcd`].
pub(super) fn gcd<M: WordArithmetic>(modulus: &M, a: &Packed, b: &Packed) -> Packed {
    let (words, len) = schoolbook::gcd(modulus, [a.span().elements(), b.span().elements()]);
    let mut gcd = zeros::<M::Word>(len);
    words_mut(&mut gcd).copy_from_slice(&words[..len]);
    gcd
}

//! The vectorised inner loops. They work on slices of machine numbers and know nothing of fields.

pub(crate) mod binary_barrett;
pub(crate) mod binary_division;
pub(crate) mod binary_euclid;
pub(crate) mod binary_matrix;
pub(crate) mod binary_word;
mod butterflies;
pub(crate) mod byte;
pub(crate) mod carryless;
pub(crate) mod conjugates;
pub(crate) mod determinant;
pub(crate) mod digits;
pub(crate) mod euclid;
pub(crate) mod fft;
mod fft_butterflies;
pub(crate) mod float;
pub(crate) mod float_matrix;
pub(crate) mod folding;
pub(crate) mod gemm;
pub(crate) mod half_word;
pub(crate) mod halved_radix;
pub(crate) mod limbs;
pub(crate) mod long_word;
pub(crate) mod ntt;
#[cfg(target_arch = "x86_64")]
mod paired;
pub(crate) mod planes;
pub(crate) mod pointwise;
pub(crate) mod quadratic;
pub(crate) mod route;
pub(crate) mod short_poly;
pub(crate) mod spectral_matrix;
mod surd;
pub(crate) mod three_products;
pub(crate) mod twiddles;
mod unit_circle;
pub(crate) mod word;
pub(crate) mod word_matrix;

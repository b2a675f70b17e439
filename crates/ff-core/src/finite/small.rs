//! F_p for an odd p < 2^31: residues in 32-bit lanes.

use std::{ops::Range, sync::Arc};

use bytemuck::{cast_slice, cast_slice_mut};
use smallvec::SmallVec;

use super::arithmetic::{Arithmetic, MatrixCosts, PreparedMatrix, direct_sums};
use super::{narrow_matrix, short_poly};
use crate::convolution::{
    Crt, Folded, Fourier, Lift, Packing, Plan, Residues, Spectrum, Sum, Transform, Workload,
    ntt_plan, ntt_sums, ntt_transform,
};
use crate::integer::inverse_mod;
use crate::kernel::byte::ByteModulus;
use crate::kernel::conjugates::TwoConjugates;
use crate::kernel::determinant::word_determinant;
use crate::kernel::digits::ShortDigits;
use crate::kernel::euclid::word_steps;
use crate::kernel::float::{FloatModulus, to_integer};
use crate::kernel::float_matrix::{FloatPanels, is_exact};
use crate::kernel::half_word::HalfWordModulus;
use crate::kernel::three_products::Radix;
use crate::kernel::tiny_product;
use crate::kernel::word::WordModulus;
use crate::kernel::word_matrix::{self, OnePlane};
use crate::poly::{Division, Rows};
use crate::simd::{Cpu, LINE, Line, Lines, Simd, dispatch};
use crate::vector::{Span, SpanMut};
use crate::{BigUint, Packed, Scalar, Shape, tuning};

pub(crate) struct SmallPrime {
    cpu: Cpu,
    word: WordModulus,
    half_word: Option<HalfWordModulus>,
    byte: Option<ByteModulus>,
    float: FloatModulus,
    /// Set if products of residues are too large to be summed in doubles.
    plane: Option<OnePlane>,
    residues: Residues,
    fourier: Fourier,
}

fn packings(cpu: Cpu, p: u32) -> Vec<Box<dyn Packing>> {
    let conjugates =
        tuning::conjugates_may_pay(cpu.level(), p.into(), 2).then(|| TwoConjugates::new(p));
    let [one, two] = [1, 2].map(|count| Some(ShortDigits::new(p, count).boxed()));
    let all =
        [Folded::new(p).map(Packing::boxed), one, conjugates.flatten().map(Packing::boxed), two];
    all.into_iter().flatten().collect()
}

impl SmallPrime {
    pub(crate) fn new(cpu: Cpu, p: u32) -> Self {
        let float = FloatModulus::new(p.into());
        Self {
            cpu,
            word: WordModulus::new(p),
            half_word: HalfWordModulus::new(p),
            byte: ByteModulus::new(cpu, p),
            float,
            plane: (!is_exact(float)).then(|| OnePlane::new(p)),
            residues: Residues::new(cpu, f64::from(p / 2).log2()),
            fourier: Fourier::new(cpu, move || packings(cpu, p)),
        }
    }

    /// The 16-bit kernel, if a sum of this many products fits it.
    fn half_word_for(&self, products: usize) -> Option<HalfWordModulus> {
        self.half_word.filter(|modulus| products <= modulus.run)
    }

    fn centre_all(&self, residues: &[u32], out: &mut [f64]) {
        let p = self.word.p;
        dispatch!(self.cpu, |_| for (out, &x) in out.iter_mut().zip(residues) {
            *out = f64::from(if x > p / 2 { x.wrapping_sub(p) } else { x } as i32);
        })
    }

    /// The residues below p of centred ones.
    fn uncentred(&self, values: &[f64]) -> Packed {
        let (p, mut result) = (self.word.p, Packed::zeros(32, values.len()));
        let out = result.lanes_mut();
        dispatch!(self.cpu, |_| for (out, &x) in out.iter_mut().zip(values) {
            let x = to_integer(x) as u32;
            *out = x.min(x.wrapping_add(p));
        });
        result
    }

    fn float_matrix(
        self: Arc<Self>,
        matrix: &[u32],
        inner: usize,
        columns: usize,
    ) -> PreparedMatrix {
        let (mut panels, mut centred) =
            (FloatPanels::zeros(self.cpu, self.float, inner, columns), vec![0.0; columns]);
        for (i, row) in matrix.chunks(columns).enumerate() {
            self.centre_all(row, &mut centred);
            panels.set_row(i, &centred);
        }
        let bytes = panels.bytes();
        let multiply = move |left: Span<'_>| {
            let lens = [left.len, left.len / inner * columns];
            let [mut rows, mut product] = lens.map(|len| Lines::scratch(len.div_ceil(LINE)));
            let product = &mut cast_slice_mut(&mut product)[..lens[1]];
            self.centre_all(left.lanes(), cast_slice_mut(&mut rows));
            panels.multiply(&cast_slice(&rows)[..left.len], product);
            self.uncentred(product)
        };
        PreparedMatrix { multiply: Box::new(multiply), bytes }
    }

    #[inline(always)]
    fn combine_with<S: Simd>(
        &self,
        simd: S,
        crt: &Crt,
        scales: &[f64],
        values: &[Line],
        stride: usize,
        out: &mut [Line],
    ) {
        let (field, primes) = (self.float.lanes(simd), self.residues.primes());
        let (values, stride) = (simd.vectors(values), stride * LINE / S::LANES);
        if let [scale] = scales {
            // One prime: the scaled residue is the integer itself, as that is below a quarter of it.
            let (prime, scale) = (primes[0].modulus.lanes(simd), simd.splat(*scale));
            for (out, &value) in simd.vectors_mut(out).iter_mut().zip(values) {
                *out = field.reduce(prime.mul(value, scale));
            }
            return;
        }
        let constants: SmallVec<[f64; 4]> =
            crt.cofactors.iter().map(|c| self.float.centre(c.word())).collect();
        for (index, out) in simd.vectors_mut(out).iter_mut().enumerate() {
            let (mut sum, mut multiple) = (simd.splat(0.0), simd.splat(0.0));
            for (i, (prime, &scale)) in primes.iter().zip(scales).enumerate() {
                let y =
                    prime.modulus.lanes(simd).mul(values[i * stride + index], simd.splat(scale));
                multiple = simd.mul_add(y, simd.splat(prime.modulus.reciprocal), multiple);
                sum = simd.add(sum, field.mul(y, simd.splat(constants[i])));
            }
            let product = simd.splat(constants[scales.len()]);
            *out = field.reduce(simd.neg_mul_add(simd.round(multiple), product, sum));
        }
    }
}

impl Lift for SmallPrime {
    fn residue_system(&self) -> &Residues {
        &self.residues
    }

    fn residues(&self, a: Span<'_>, primes: usize, out: &mut [Line], stride: usize) {
        self.centre_all(a.lanes(), cast_slice_mut(out));
        for prime in 1..primes {
            out.copy_within(..a.len.div_ceil(LINE), prime * stride);
        }
    }

    fn crt_constant(&self, value: &BigUint) -> Scalar {
        self.natural(value)
    }

    fn combine(
        &self,
        crt: &Crt,
        scales: &[f64],
        values: &[Line],
        stride: usize,
        range: Range<usize>,
    ) -> Packed {
        let (first, end) = (range.start / LINE, range.end.div_ceil(LINE));
        let mut centred = Lines::scratch(end - first);
        let (values, out) = (&values[first..], &mut *centred);
        dispatch!(self.cpu, |simd| self.combine_with(simd, crt, scales, values, stride, out));
        self.uncentred(&cast_slice(&centred)[range.start % LINE..][..range.len()])
    }

    fn conversion_cost(&self, primes: usize) -> f64 {
        0.1 * primes as f64 * tuning::slowdown(self.cpu.level())
    }
}

impl Arithmetic for SmallPrime {
    fn width(&self) -> usize {
        32
    }

    fn natural(&self, value: &BigUint) -> Scalar {
        Scalar::from_word(match u64::try_from(value) {
            Ok(word) => word % u64::from(self.word.p),
            Err(_) => (value % self.word.p).iter_u64_digits().sum(),
        })
    }

    fn digits(&self, a: &Scalar) -> Vec<BigUint> {
        vec![a.word().into()]
    }

    fn add(&self, a: &Scalar, b: &Scalar, subtract: bool) -> Scalar {
        let (a, b) = (a.word() as u32, b.word() as u32);
        Scalar::from_word(if subtract { self.word.sub(a, b) } else { self.word.add(a, b) }.into())
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_word(self.word.reduce(a.word() * b.word()).into())
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        Scalar::from_word(inverse_mod(a.word(), self.word.p.into()))
    }

    fn add_assign(&self, target: SpanMut<'_>, source: Span<'_>, subtract: bool) {
        self.word.add_all(self.cpu, target.lanes(), source.lanes(), subtract);
    }

    fn add_scaled(&self, target: SpanMut<'_>, factor: &Scalar, source: Span<'_>) {
        self.word.add_scaled(self.cpu, target.lanes(), factor.word() as u32, source.lanes());
    }

    fn dot(&self, a: Span<'_>, b: Span<'_>) -> Scalar {
        Scalar::from_word(self.word.dot(self.cpu, a.lanes(), b.lanes()).into())
    }

    fn euclid_steps(
        &self,
        rows: &mut Rows<Packed>,
        floor: usize,
        log: Option<&mut Vec<Division<Scalar>>>,
    ) {
        let p = self.word.p;
        match self.half_word {
            Some(_) => word_steps(self.cpu, (Radix::<u32, 16>::new(p), 1), rows, floor, log),
            None => word_steps(self.cpu, (Radix::<u32, 32>::new(p), 1), rows, floor, log),
        }
    }

    fn half_gcd_base(&self) -> usize {
        self.half_word.map_or(tuning::WORD_HALF_GCD_BASE, |_| tuning::HALF_WORD_HALF_GCD_BASE)
    }

    fn short_gcd(&self, a: &Packed, b: &Packed) -> Option<Packed> {
        short_poly::gcd(&self.word, a, b)
    }

    fn short_product(&self, a: &Packed, b: &Packed) -> Option<Packed> {
        let (a, b) = if a.len <= b.len { (a, b) } else { (b, a) };
        if tiny_product::suits(self.word, b.len) {
            let mut product = Packed::zeros(32, a.len + b.len - 1);
            tiny_product::product(self.word, &a.words, (&b.words, b.len), &mut product.words);
            return Some(product);
        }
        (b.len <= tuning::WHOLE_PRODUCT_LEN).then(|| short_poly::whole_product(&self.word, a, b))
    }

    fn short_division(&self, dividend: &Packed, divisor: &Packed) -> Option<(Packed, Packed)> {
        tuning::short_division_pays(32, dividend.len, divisor.len)
            .then(|| short_poly::divide((self, &self.word, 1), dividend, divisor))
    }

    fn small_matrix_product(&self, a: Span<'_>, b: Span<'_>, shape: Shape) -> Option<Packed> {
        tuning::small_matrix_pays(32, shape)
            .then(|| short_poly::matrix_product(&self.word, a, b, shape))
    }

    fn substitution_lens(&self) -> Range<usize> {
        self.half_word.map_or(tuning::WORD_SUBSTITUTION, |_| tuning::HALF_WORD_SUBSTITUTION)
    }

    fn substitute(&self, values: &mut Packed, weights: &Packed) {
        self.word.substitute(values.lanes_mut(), weights.span().lanes());
    }

    fn small_determinant(&self, entries: &Packed, size: usize) -> Option<[Scalar; 2]> {
        let (cpu, p, words) = (self.cpu, self.word.p, &entries.words);
        let bits = self.half_word.map_or(32, |_| 16);
        (size <= tuning::small_determinant_size(cpu.level(), bits)).then(|| match self.half_word {
            Some(_) => word_determinant(cpu, (Radix::<u32, 16>::new(p), 1), words, size),
            None => word_determinant(cpu, (Radix::<u32, 32>::new(p), 1), words, size),
        })
    }

    fn direct_sum(&self, pairs: &[(Span<'_>, Span<'_>)], range: Range<usize>) -> Packed {
        if let &[(a, b)] = pairs
            && (a.len + 2) * (b.len + 2) <= tuning::scalar_products(self.half_word.is_some())
        {
            return short_poly::product(&self.word, a, b, range);
        }
        let mut sum = Packed::zeros(32, range.len());
        let out = sum.lanes_mut();
        let shorter_first =
            pairs.iter().map(|&(a, b)| if a.len <= b.len { (a, b) } else { (b, a) });
        if let Some(modulus) = self.half_word_for(shorter_first.clone().map(|(a, _)| a.len).sum()) {
            for (a, b) in shorter_first {
                modulus.add_product(self.cpu, a.lanes(), b.lanes(), range.clone(), out);
            }
            dispatch!(self.cpu, |_| for x in out {
                *x = modulus.reduce(*x);
            });
        } else {
            for (a, b) in shorter_first {
                self.word.add_product(self.cpu, a.lanes(), b.lanes(), range.clone(), out);
            }
        }
        sum
    }

    fn plan(&self, work: &Workload) -> Plan {
        let (short, long) = (work.lens.0.min(work.lens.1), work.lens.0.max(work.lens.1));
        let level = self.cpu.level();
        let products = match self.half_word_for(short.saturating_mul(work.terms)) {
            Some(_) => tuning::half_word_schoolbook(level) * (long + 64) as f64,
            None => tuning::word_schoolbook(level) * (long + 16) as f64,
        } * (short + 8) as f64;
        let share = if work.is_partial() { 0.6 } else { 1.0 };
        let cost = tuning::CALL + work.terms as f64 * (tuning::CALL + share * products);
        let direct = Plan::direct(cost, 4 * (short + long));
        if cost < tuning::cheapest_transforms(work.operands) {
            return direct;
        }
        direct.cheaper(self.fourier.plan(work)).cheaper(ntt_plan(self, work, cost))
    }

    fn fourier(&self, _: &Plan) -> Option<&Fourier> {
        Some(&self.fourier)
    }

    fn transform(&self, plan: &Plan, a: Span<'_>) -> Spectrum {
        match plan.transform {
            Transform::None => Spectrum::Coefficients(a.to_packed()),
            Transform::Ntt(shape) => ntt_transform(self, shape, a),
            Transform::Fft(shape) => self.fourier.transform(shape, a),
        }
    }

    fn sums(&self, plan: &Plan, sums: &[Sum<'_>], range: Range<usize>) -> Vec<Packed> {
        match plan.transform {
            Transform::None => direct_sums(self, sums, range),
            Transform::Ntt(shape) => ntt_sums(self, shape, sums, range),
            Transform::Fft(shape) => self.fourier.sums(self, shape, sums, range),
        }
    }

    fn prepare_matrix(
        self: Arc<Self>,
        matrix: Span<'_>,
        inner: usize,
        columns: usize,
    ) -> PreparedMatrix {
        let (cpu, lanes) = (self.cpu, matrix.lanes());
        match (self.byte, self.half_word, self.plane) {
            (Some(tile), ..) => narrow_matrix::prepare::<_, 4>(cpu, tile, lanes, columns),
            (_, Some(tile), _) => narrow_matrix::prepare::<_, 2>(cpu, tile, lanes, columns),
            (.., Some(plane)) if inner <= word_matrix::MOST_INNER => {
                PreparedMatrix::of_words(cpu, plane, matrix, columns)
            }
            _ => self.float_matrix(lanes, inner, columns),
        }
    }

    fn matrix_costs(&self) -> MatrixCosts {
        let slowdown = tuning::slowdown(self.cpu.level());
        let (multiply_add, entry_bytes) = match (self.byte, self.half_word) {
            (Some(byte), _) => (tuning::byte_mac(byte.run) * slowdown, 1.0),
            (_, Some(_)) => (tuning::HALF_WORD_MAC * slowdown, 2.0),
            _ if self.plane.is_some() => (tuning::WORD_MAC * slowdown, 4.0),
            _ => (FloatPanels::multiply_add_cost(self.cpu, self.float), 8.0),
        };
        MatrixCosts {
            calls: tuning::MATRIX_CALLS,
            multiply_add,
            conversion: 0.1 * f64::max(entry_bytes, 2.0),
            scaling: 0.1 * slowdown,
            entry_bytes,
        }
    }
}

//! F_p for an odd p < 2^31: residues in 32-bit lanes.

use std::{ops::Range, sync::Arc};

use bytemuck::{cast_slice, cast_slice_mut};
use ff_gemm::byte_tile::ByteModulus;
use ff_gemm::on_doubles::{PanelsF64, is_exact};
use ff_gemm::on_i32;
use ff_gemm::on_i32::{I32_MULTIPLY_ADD, PanelsI32, WholeResidue};
use ff_gemm::on_u8_u16::NarrowPanels;
use ff_ring::kernels::{Division, Rows};
use ff_simd::{CALL, Cpu, LINE, Line, Lines, Simd, dispatch};
use ff_transform::encoding::conjugates::TwoConjugates;
use ff_transform::encoding::digits::ShortDigits;
use ff_words::integer::inverse_mod;
use ff_words::residues::in_f64::{ModulusF64, to_integer};
use ff_words::residues::in_u16::ModulusU16;
use ff_words::residues::in_u32::ModulusU32;
use ff_words::rows::three_products::Radix;
use smallvec::SmallVec;

use super::arithmetic::{Arithmetic, MatrixCosts, PreparedMatrix, direct_sums};
use super::{row_operations, schoolbook};
use crate::convolution::{
    Crt, Folded, Fourier, Lift, Packing, Plan, Residues, Spectrum, Sum, Transform, Workload,
    ntt_plan, ntt_sums, ntt_transform,
};
use crate::vector::{Span, SpanMut};
use crate::{BigUint, Packed, Scalar, Shape, tuning};

/// The nanoseconds for one multiply-add of a matrix product on 16 bits.
const U16_MULTIPLY_ADD: f64 = 0.005;

/// The fall in degree up to which Euclid's algorithm beats the half-gcd, on 16 bits.
const U16_HALF_GCD_BASE: usize = 192;

/// The same on 32 bits.
const U32_HALF_GCD_BASE: usize = 112;

pub(crate) struct PrimeU32 {
    cpu: Cpu,
    word: ModulusU32,
    modulus_u16: Option<ModulusU16>,
    byte: Option<ByteModulus>,
    float: ModulusF64,
    /// Set if products of residues are too large to be summed in doubles.
    plane: Option<WholeResidue>,
    residues: Residues,
    fourier: Fourier,
}

fn packings(cpu: Cpu, p: u32) -> Vec<Box<dyn Packing>> {
    let conjugates = tuning::conjugates_may_pay(cpu, p.into(), 2).then(|| TwoConjugates::new(p));
    let [one, two] = [1, 2].map(|count| Some(ShortDigits::new(p, count).boxed()));
    let all =
        [Folded::new(p).map(Packing::boxed), one, conjugates.flatten().map(Packing::boxed), two];
    all.into_iter().flatten().collect()
}

impl PrimeU32 {
    pub(crate) fn new(cpu: Cpu, p: u32) -> Self {
        let float = ModulusF64::new(p.into());
        Self {
            cpu,
            word: ModulusU32::new(p),
            modulus_u16: ModulusU16::new(p),
            byte: ByteModulus::new(cpu, p),
            float,
            plane: (!is_exact(float)).then(|| WholeResidue::new(p)),
            residues: Residues::new(cpu, f64::from(p / 2).log2()),
            fourier: Fourier::new(cpu, move || packings(cpu, p)),
        }
    }

    /// The 16-bit kernel, if a sum of this many products fits it.
    fn u16_modulus_for(&self, products: usize) -> Option<ModulusU16> {
        self.modulus_u16.filter(|modulus| products <= modulus.run)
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
            (PanelsF64::zeros(self.cpu, self.float, inner, columns), vec![0.0; columns]);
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

impl Lift for PrimeU32 {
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
        0.1 * primes as f64 * self.cpu.slowdown()
    }
}

impl Arithmetic for PrimeU32 {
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
        match self.modulus_u16 {
            Some(_) => row_operations::euclid_steps(
                self.cpu,
                (Radix::<u32, 16>::new(p), 1),
                rows,
                floor,
                log,
            ),
            None => row_operations::euclid_steps(
                self.cpu,
                (Radix::<u32, 32>::new(p), 1),
                rows,
                floor,
                log,
            ),
        }
    }

    fn half_gcd_base(&self) -> usize {
        self.modulus_u16.map_or(U32_HALF_GCD_BASE, |_| U16_HALF_GCD_BASE)
    }

    fn short_gcd(&self, a: &Packed, b: &Packed) -> Option<Packed> {
        (a.len.max(b.len) <= ff_words::schoolbook::GCD_LEN)
            .then(|| schoolbook::gcd(&self.word, a, b))
    }

    fn short_division(&self, dividend: &Packed, divisor: &Packed) -> Option<(Packed, Packed)> {
        tuning::short_division_pays(32, dividend.len, divisor.len)
            .then(|| schoolbook::divide((self, &self.word, 1), dividend, divisor))
    }

    fn small_matrix_product(&self, a: Span<'_>, b: Span<'_>, shape: Shape) -> Option<Packed> {
        tuning::small_matrix_pays(32, shape)
            .then(|| schoolbook::matrix_product(&self.word, a, b, shape))
    }

    fn small_determinant(&self, entries: &Packed, size: usize) -> Option<[Scalar; 2]> {
        let (cpu, p) = (self.cpu, self.word.p);
        let bits = self.modulus_u16.map_or(32, |_| 16);
        (size <= tuning::small_determinant_size(cpu, bits)).then(|| match self.modulus_u16 {
            Some(_) => {
                row_operations::determinant(cpu, (Radix::<u32, 16>::new(p), 1), entries, size)
            }
            None => row_operations::determinant(cpu, (Radix::<u32, 32>::new(p), 1), entries, size),
        })
    }

    fn direct_sum(&self, pairs: &[(Span<'_>, Span<'_>)], range: Range<usize>) -> Packed {
        if let &[(a, b)] = pairs
            && (a.len + 2) * (b.len + 2) <= scalar_products(self.modulus_u16.is_some())
        {
            return schoolbook::product(&self.word, a, b, range);
        }
        let mut sum = Packed::zeros(32, range.len());
        let out = sum.lanes_mut();
        let shorter_first =
            pairs.iter().map(|&(a, b)| if a.len <= b.len { (a, b) } else { (b, a) });
        if let Some(modulus) = self.u16_modulus_for(shorter_first.clone().map(|(a, _)| a.len).sum())
        {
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
        let cpu = self.cpu;
        let products = match self.u16_modulus_for(short.saturating_mul(work.terms)) {
            Some(_) => u16_schoolbook(cpu) * (long + 64) as f64,
            None => u32_schoolbook(cpu) * (long + 16) as f64,
        } * (short + 8) as f64;
        let share = if work.is_partial() { 0.6 } else { 1.0 };
        let cost = CALL + work.terms as f64 * (CALL + share * products);
        let direct = Plan::direct(cost, 4 * (short + long));
        if cost < cheapest_transforms(work.operands) {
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
        match (self.byte, self.modulus_u16, self.plane) {
            (Some(tile), ..) => {
                let panels = NarrowPanels::<_, 4>::new(cpu, tile, lanes, columns);
                PreparedMatrix::of_words((inner, columns), panels.bytes(), move |a, out| {
                    panels.multiply(a, out)
                })
            }
            (_, Some(tile), _) => {
                let panels = NarrowPanels::<_, 2>::new(cpu, tile, lanes, columns);
                PreparedMatrix::of_words((inner, columns), panels.bytes(), move |a, out| {
                    panels.multiply(a, out)
                })
            }
            (.., Some(plane)) if inner <= on_i32::MOST_INNER => {
                let panels = PanelsI32::new(cpu, plane, lanes, columns);
                PreparedMatrix::of_words((inner, columns), panels.bytes(), move |a, out| {
                    panels.multiply(a, out)
                })
            }
            _ => self.float_matrix(lanes, inner, columns),
        }
    }

    fn matrix_costs(&self) -> MatrixCosts {
        let slowdown = self.cpu.slowdown();
        let (multiply_add, entry_bytes) = match (self.byte, self.modulus_u16) {
            (Some(byte), _) => (u8_multiply_add(byte.run) * slowdown, 1.0),
            (_, Some(_)) => (U16_MULTIPLY_ADD * slowdown, 2.0),
            _ if self.plane.is_some() => (I32_MULTIPLY_ADD * slowdown, 4.0),
            _ => (PanelsF64::multiply_add_cost(self.cpu, self.float), 8.0),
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

/// The nanoseconds for one multiply-add on bytes, whose sums are reduced after each `run` of words.
fn u8_multiply_add(run: usize) -> f64 {
    0.0027 + 0.025 / run as f64
}

/// The nanoseconds for one multiply-add of a schoolbook product on 16 bits.
fn u16_schoolbook(cpu: Cpu) -> f64 {
    cpu.by_width([0.115, 0.019, 0.0095])
}

/// The same on 32 bits, where reducing the sums takes about as long at every width.
fn u32_schoolbook(cpu: Cpu) -> f64 {
    0.05 + 0.055 * cpu.slowdown()
}

/// The products, with two more rows and columns for the reductions, up to which residues are best
/// multiplied one by one.
fn scalar_products(half_words: bool) -> usize {
    if half_words { 100 } else { 170 }
}

/// A sum that takes less than this is not worth a thought about transforms, if that many operands
/// would need one.
fn cheapest_transforms(operands: f64) -> f64 {
    125.0 * (1.0 + operands.clamp(1.0, 2.0))
}

//! The matrix product modulo p < 2^60 on products of 32-bit integers, for CPUs with no wider ones.
//!
//! Residues are cut into planes of integers below 2^30 in size, and planes are multiplied exactly.
//! A sum starts at 2^63 plus less than 2^32, so it takes eight products, each at most 2^60 − 2^31 + 1
//! in size, without leaving 64 bits. Its upper half then moves to a second sum.

use bytemuck::{Pod, cast_slice, cast_slice_mut, pod_read_unaligned};

use super::float::FloatModulus;
use super::gemm::by_panels;
use super::long_word::{Combination, Factor, LongModulus, halves};
use crate::SimdLevel;
use crate::simd::{Cpu, LINE, Line, Lines, Simd, dispatch};

/// The products that a sum takes, and where it starts.
const RUN: usize = 8;
const BIAS: u64 = 1 << 63;

/// The longest inner dimension. The upper half of a whole sum is then at most 2^47 in size.
pub(crate) const MOST_INNER: usize = 1 << 19;

/// The integers in a line, which are the columns of one task.
const COLUMNS: usize = 2 * LINE;

/// A way to cut residues into P planes, and to join the products of the planes.
pub(crate) trait Planes<const P: usize>: Copy + Sync {
    /// A residue.
    type Word: Pod + Send + Sync;

    fn cut(self, residue: Self::Word) -> [i32; P];
    /// Writes one vector of residues. The product of a plane is low + 2^32·high.
    fn join<S: Simd>(self, simd: S, products: [[S::Longs; 2]; P], out: &mut [Self::Word]);
}

/// For p < 2^31, the centred residue.
#[derive(Clone, Copy)]
pub(crate) struct OnePlane {
    p: u32,
    modulus: FloatModulus,
    /// 2^32, centred.
    unit: f64,
}

impl OnePlane {
    pub(crate) fn new(p: u32) -> Self {
        let modulus = FloatModulus::new(p.into());
        Self { p, modulus, unit: modulus.centre((1 << 32) % u64::from(p)) }
    }
}

impl Planes<1> for OnePlane {
    type Word = u32;

    #[inline(always)]
    fn cut(self, x: u32) -> [i32; 1] {
        [x.wrapping_sub(if x > self.p / 2 { self.p } else { 0 }) as i32]
    }

    /// The sum is below 2^33, so its quotient is the nearest one and the remainder is below p/2.
    #[inline(always)]
    fn join<S: Simd>(self, simd: S, [[low, high]]: [[S::Longs; 2]; 1], out: &mut [u32]) {
        let (modular, middle) = (self.modulus.lanes(simd), simd.splat(f64::from(self.p / 2)));
        let high = modular.mul(simd.floats_of(high), simd.splat(self.unit));
        let sum = simd.add(high, simd.sub(simd.floats_of(low), middle));
        simd.narrow(simd.add(modular.reduce(sum), middle), out);
    }
}

/// For p < 2^60, the digits of the centred residue in base B = 2^30 and their sum (Karatsuba).
///
/// The low digit is from −2^29 to 2^29 − 1. The high one reaches 2^29 in size only if the low one has
/// the other sign, so the sum is below 2^30.
#[derive(Clone, Copy)]
pub(crate) struct ThreePlanes {
    modulus: LongModulus,
    /// For 1 − B, B² − B and B.
    weights: [Factor; 3],
}

impl ThreePlanes {
    const BITS: u32 = 30;

    /// `power(e)` is the residue that 2^e in a product of integers stands for.
    pub(crate) fn new(modulus: LongModulus, power: impl Fn(u32) -> u64) -> Option<Self> {
        let weights = [Some(0), Some(2 * Self::BITS), None].map(|own| {
            [0, 32].map(|half| {
                let base = power(Self::BITS + half);
                let difference = |own| (power(own + half) + (modulus.p - base)) % modulus.p;
                modulus.weight(own.map_or(base, difference))
            })
        });
        (modulus.p < 1 << (2 * Self::BITS)).then_some(Self { modulus, weights })
    }
}

impl Planes<3> for ThreePlanes {
    type Word = u64;

    #[inline(always)]
    fn cut(self, x: u64) -> [i32; 3] {
        let (x, p) = (x as i64, self.modulus.p as i64);
        let centred = x - if x > p / 2 { p } else { 0 };
        let high = ((centred + (1 << (Self::BITS - 1))) >> Self::BITS) as i32;
        let low = (centred as i32).wrapping_sub(high << Self::BITS);
        [low, high, low + high]
    }

    /// Six terms that sum to less than 2^49 are within the bound of a [`Combination`].
    #[inline(always)]
    fn join<S: Simd>(self, simd: S, products: [[S::Longs; 2]; 3], out: &mut [u64]) {
        let mut sum = Combination::zero(simd);
        for (&half, &weight) in products.as_flattened().iter().zip(self.weights.as_flattened()) {
            sum = sum.add_longs(half, weight);
        }
        simd.store_longs(sum.residue(self.modulus), out);
    }
}

/// A packed right operand. A panel has one vector for each row of each plane in turn, with two
/// adjacent columns in a 64-bit lane.
pub(crate) struct WordPanels<C, const P: usize> {
    cpu: Cpu,
    planes: C,
    inner: usize,
    columns: usize,
    lines: Lines,
}

/// Whether this product is the CPU's best for residues whose own products do not fit in a double.
pub(crate) fn suits(cpu: Cpu) -> bool {
    cpu.level() != SimdLevel::Avx512
}

impl<C: Planes<P>, const P: usize> WordPanels<C, P> {
    pub(crate) fn new(cpu: Cpu, planes: C, matrix: &[C::Word], columns: usize) -> Self {
        let inner = matrix.len() / columns;
        assert!(inner <= MOST_INNER);
        let mut lines = Lines::scratch(columns.div_ceil(COLUMNS) * P * inner);
        let mut row = vec![0; P * columns.next_multiple_of(COLUMNS)];
        let target = &mut *lines;
        dispatch!(cpu, |simd| for (k, residues) in matrix.chunks(columns).enumerate() {
            cut_all(planes, residues, &mut row);
            let (panels, stride) = (simd.vectors_mut(target), row.len() / P);
            for (plane, row) in row.chunks(stride).enumerate() {
                for (panel, piece) in row.chunks_exact(size_of_val(&panels[0]) / 4).enumerate() {
                    panels[(panel * P + plane) * inner + k] = pod_read_unaligned(cast_slice(piece));
                }
            }
        });
        Self { cpu, planes, inner, columns, lines }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&*self.lines)
    }

    /// Multiplies the rows of `left` by the matrix, and writes the rows one after another.
    pub(crate) fn multiply(&self, left: &[C::Word], out: &mut [C::Word]) {
        let mut lines = Lines::scratch((P * left.len()).div_ceil(COLUMNS));
        let (planes, cut) = (self.planes, &mut cast_slice_mut(&mut lines)[..P * left.len()]);
        dispatch!(self.cpu, |_| cut_all(planes, left, cut));
        let cut = &cast_slice(&lines)[..P * left.len()];
        let (width, len) = (COLUMNS * size_of::<C::Word>() / size_of::<Line>(), P * self.inner);
        by_panels(out, (self.columns, width), cut.len() as f64, |index, tiles| {
            let (panels, rows) = (&self.lines[index * len..][..len], cast_slice_mut(tiles));
            dispatch!(self.cpu, |simd| self.tiles(simd, cut, panels, rows))
        });
    }

    #[inline(always)]
    fn tiles<S: Simd>(&self, simd: S, left: &[i32], panels: &[Line], out: &mut [C::Word]) {
        let rows = out.len() / COLUMNS;
        for (index, panel) in cast_slice(panels).chunks(P * self.inner).enumerate() {
            let mut row = 0;
            while row < rows {
                let out = &mut out[row * COLUMNS + index * 2 * S::LANES..];
                row += match rows - row {
                    4.. => self.tile::<S, 4>(simd, (left, row), panel, out),
                    2.. => self.tile::<S, 2>(simd, (left, row), panel, out),
                    _ => self.tile::<S, 1>(simd, (left, row), panel, out),
                };
            }
        }
    }

    #[inline(always)]
    fn tile<S: Simd, const H: usize>(
        &self,
        simd: S,
        (left, row): (&[i32], usize),
        panel: &[S::Longs],
        out: &mut [C::Word],
    ) -> usize {
        let (inner, mut products) = (self.inner, [[[[simd.splat_long(0); 2]; P]; 2]; H]);
        for plane in 0..P {
            let (left, panel) =
                (&left[plane * (left.len() / P) + row * inner..], &panel[plane * inner..][..inner]);
            let sums = exact_tile::<S, H>(simd, left, panel);
            for (products, sum) in products.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
                products[plane] = *sum;
            }
        }
        for (products, out) in products.iter().zip(out.chunks_mut(COLUMNS)) {
            let mut by_parity = [[out[0]; LINE]; 2];
            for parity in 0..2 {
                self.planes.join(simd, products[parity], &mut by_parity[parity]);
            }
            for (lane, pair) in out[..2 * S::LANES].as_chunks_mut().0.iter_mut().enumerate() {
                *pair = [by_parity[0][lane], by_parity[1][lane]];
            }
        }
        H
    }
}

/// Writes each plane to the start of its equal share of `out`.
#[inline(always)]
fn cut_all<C: Planes<P>, const P: usize>(planes: C, residues: &[C::Word], out: &mut [i32]) {
    let stride = out.len() / P;
    let mut rows = super::butterflies::rows::<_, P>(out, stride);
    for (index, &residue) in (0..stride).zip(residues) {
        for (row, integer) in rows.iter_mut().zip(planes.cut(residue)) {
            row[index] = integer;
        }
    }
}

/// The products of H rows by the even and by the odd columns of a panel, as low and high halves.
#[inline(always)]
fn exact_tile<S: Simd, const H: usize>(
    simd: S,
    left: &[i32],
    panel: &[S::Longs],
) -> [[[S::Longs; 2]; 2]; H] {
    let (inner, bias, mut rows) = (panel.len(), simd.splat_long(BIAS), [left; H]);
    for i in 0..H {
        rows[i] = &left[i * inner..][..inner];
    }
    let biases = (inner.div_ceil(RUN) as u64) << 31;
    let (mut lows, mut highs) = ([[bias; 2]; H], [[simd.splat_long(biases.wrapping_neg()); 2]; H]);
    let (runs, rest) = panel.as_chunks::<RUN>();
    for (index, run) in runs.iter().enumerate() {
        add_run::<S, H>(simd, (&rows, index * RUN), run, &mut lows, &mut highs);
    }
    if !rest.is_empty() {
        add_run::<S, H>(simd, (&rows, inner - rest.len()), rest, &mut lows, &mut highs);
    }
    let mut sums = [[[bias; 2]; 2]; H];
    for i in 0..H {
        for j in 0..2 {
            sums[i][j] = [simd.sub_longs(lows[i][j], bias), highs[i][j]];
        }
    }
    sums
}

/// Adds the products by the entries of the rows from `start` on, and moves the upper halves out.
#[inline(always)]
fn add_run<S: Simd, const H: usize>(
    simd: S,
    (rows, start): (&[&[i32]; H], usize),
    run: &[S::Longs],
    lows: &mut [[S::Longs; 2]; H],
    highs: &mut [[S::Longs; 2]; H],
) {
    let mut rows = *rows;
    for row in &mut rows {
        *row = &row[start..][..run.len()];
    }
    for (k, &pairs) in run.iter().enumerate() {
        let columns = [pairs, simd.shift_right(pairs, 32)];
        for i in 0..H {
            for j in 0..2 {
                lows[i][j] = simd.add_longs(lows[i][j], simd.mul_words(columns[j], rows[i][k]));
            }
        }
    }
    for (low, high) in lows.as_flattened_mut().iter_mut().zip(highs.as_flattened_mut()) {
        let [kept, moved] = halves(simd, *low);
        (*low, *high) = (simd.add_longs(kept, simd.splat_long(BIAS)), simd.add_longs(*high, moved));
    }
}

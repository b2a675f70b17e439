//! Residues modulo p < 2^31 as the one or two small digits that a complex transform takes, the
//! products of their transforms, and the way back.
//!
//! Each digit has a plane of N points. Coefficient t is the real part of point t, and coefficient
//! N + t is its imaginary part.

use std::ops::Range;

use super::butterflies::rows;
use super::fft::{Complex, complex, complex_mut};
use super::float::FloatModulus;
use crate::simd::{Cpu, LINE, Line, Simd, dispatch};

/// A residue as a centred integer, or as low + base·high with both digits near √p/2 at most.
pub(crate) struct Digits {
    modulus: FloatModulus,
    base: FloatModulus,
    count: usize,
}

impl Digits {
    pub(crate) fn new(p: u32, count: usize) -> Self {
        let base = FloatModulus::new((p.isqrt() | 1).into());
        Self { modulus: FloatModulus::new(p.into()), base, count }
    }

    /// The most that a product of two residues adds to any one plane.
    pub(crate) fn product_bound(&self) -> f64 {
        let (whole, base) = ((self.modulus.p - 1.0) / 2.0, self.base.p);
        if self.count == 1 {
            whole * whole
        } else {
            2.0 * (whole / base + 0.5).max(base / 2.0).powi(2)
        }
    }

    /// Fills the planes with the digits of `residues`, and with zeros after them.
    pub(crate) fn spread(&self, cpu: Cpu, residues: &[u32], planes: &mut [Line]) {
        match self.count {
            1 => dispatch!(cpu, |simd| self.spread_with::<_, 1>(simd, residues, planes)),
            _ => dispatch!(cpu, |simd| self.spread_with::<_, 2>(simd, residues, planes)),
        }
    }

    #[inline(always)]
    fn spread_with<S: Simd, const D: usize>(&self, simd: S, residues: &[u32], planes: &mut [Line]) {
        let (planes, zero) = (complex_mut(simd, planes), simd.splat(0.0));
        let len = planes.len() / D;
        let mut planes = rows::<_, D>(planes, len);
        let halves = residues.split_at(residues.len().min(len * S::LANES));
        assert!(halves.1.len() <= len * S::LANES, "the operand is longer than its plan allows");
        for (part, half) in [halves.0, halves.1].into_iter().enumerate() {
            let (whole, mut last) = (half.chunks_exact(S::LANES), [0; LINE]);
            let tail = whole.remainder();
            for (index, residues) in (0..len).zip(whole) {
                self.put(simd, simd.widen(residues), &mut planes, index, part);
            }
            if !tail.is_empty() {
                last[..tail.len()].copy_from_slice(tail);
                self.put(simd, simd.widen(&last), &mut planes, half.len() / S::LANES, part);
            }
            for plane in &mut planes {
                for point in &mut plane[half.len().div_ceil(S::LANES)..] {
                    point[part] = zero;
                }
            }
        }
    }

    #[inline(always)]
    fn put<S: Simd, const D: usize>(
        &self,
        simd: S,
        residues: S::Floats,
        planes: &mut [&mut [Complex<S>]; D],
        index: usize,
        part: usize,
    ) {
        let (centred, base) = (self.modulus.lanes(simd).reduce(residues), self.base.lanes(simd));
        planes[0][index][part] = if D == 1 { centred } else { base.reduce(centred) };
        if D == 2 {
            planes[D - 1][index][part] = base.quotient(centred);
        }
    }

    /// Writes the coefficients from `start` on of a product, whose planes hold N times numbers that
    /// are within 0.45 of integers below 2^47. What lies past the planes is left as it is.
    pub(crate) fn gather(&self, cpu: Cpu, planes: &[Line], start: usize, out: &mut [u32]) {
        match self.count {
            1 => dispatch!(cpu, |simd| self.gather_with::<_, 1>(simd, planes, start, out)),
            _ => dispatch!(cpu, |simd| self.gather_with::<_, 3>(simd, planes, start, out)),
        }
    }

    #[inline(always)]
    fn gather_with<S: Simd, const P: usize>(
        &self,
        simd: S,
        planes: &[Line],
        start: usize,
        out: &mut [u32],
    ) {
        let (planes, lanes) = (complex(simd, planes), S::LANES);
        let points = planes.len() / P * lanes;
        let scale = 1.0 / points as f64;
        for part in 0..2 {
            let [mut first, end] =
                [start, start + out.len()].map(|t| t.clamp(part * points, (part + 1) * points));
            while first < end {
                let (index, skipped) = ((first - part * points) / lanes, first % lanes);
                let (out, mut buffer) = (&mut out[first - start..end - start], [0; LINE]);
                if skipped > 0 || out.len() < lanes {
                    simd.narrow(
                        self.residue::<S, P>(simd, planes, index, part, scale),
                        &mut buffer,
                    );
                    let count = out.len().min(lanes - skipped);
                    out[..count].copy_from_slice(&buffer[skipped..][..count]);
                    first += count;
                    continue;
                }
                first += out.len() / lanes * lanes;
                for (index, out) in (index..).zip(out.chunks_exact_mut(lanes)) {
                    simd.narrow(self.residue::<S, P>(simd, planes, index, part, scale), out);
                }
            }
        }
    }

    /// A number within 1/2 of the residue from 0 to p − 1.
    ///
    /// Three planes are joined by Horner's rule on integers below 2^48. If x is within 0.45 of an
    /// integer, (x + 1/2)/p is at least 0.05/p from any, which is more than the rounding errors in
    /// it. So its floor is the exact quotient.
    #[inline(always)]
    fn residue<S: Simd, const P: usize>(
        &self,
        simd: S,
        planes: &[Complex<S>],
        index: usize,
        part: usize,
        scale: f64,
    ) -> S::Floats {
        let (modular, FloatModulus { p, reciprocal, .. }) =
            (self.modulus.lanes(simd), self.modulus);
        let mut x = simd.mul(planes[(P - 1) * (planes.len() / P) + index][part], simd.splat(scale));
        if P > 1 {
            x = modular.round(x);
        }
        for plane in (0..P - 1).rev() {
            let lower =
                simd.mul(planes[plane * (planes.len() / P) + index][part], simd.splat(scale));
            x = simd.mul_add(modular.reduce(x), simd.splat(self.base.p), modular.round(lower));
        }
        let shifted = simd.mul_add(x, simd.splat(reciprocal), simd.splat(0.5 * reciprocal - 0.5));
        simd.neg_mul_add(modular.round(shifted), simd.splat(p), x)
    }
}

/// Sets the `lines` of each of the 2·`digits` − 1 planes of `out` to the sum of the products of the
/// pairs. The range is a multiple of four complex vectors.
pub(crate) fn sum_products(
    cpu: Cpu,
    digits: usize,
    pairs: &[(&[Line], &[Line])],
    lines: Range<usize>,
    out: &mut [Line],
) {
    match digits {
        1 => dispatch!(cpu, |simd| sum_tiles::<_, 1, 4>(simd, pairs, lines, out)),
        _ => dispatch!(cpu, |simd| sum_tiles::<_, 2, 1>(simd, pairs, lines, out)),
    }
}

/// With D digits, T points at a time: either way four complex sums stay in registers.
#[inline(always)]
fn sum_tiles<S: Simd, const D: usize, const T: usize>(
    s: S,
    pairs: &[(&[Line], &[Line])],
    lines: Range<usize>,
    out: &mut [Line],
) {
    let out = complex_mut(s, out).as_chunks_mut::<T>().0;
    let (len, tile_of) = (out.len() / (2 * D - 1), |line| line * LINE / (2 * T * S::LANES));
    for tile in tile_of(lines.start)..tile_of(lines.end) {
        let mut sums = [[[[s.splat(0.0); 2]; T]; D]; D];
        for (a, b) in pairs {
            let (a, b) = (complex(s, a).as_chunks::<T>().0, complex(s, b).as_chunks::<T>().0);
            for i in 0..D {
                for j in 0..D {
                    for t in 0..T {
                        let ([a, b], [c, d]) = (a[i * len + tile][t], b[j * len + tile][t]);
                        let [re, im] = sums[i][j][t];
                        let re = s.neg_mul_add(b, d, s.mul_add(a, c, re));
                        sums[i][j][t] = [re, s.mul_add(b, c, s.mul_add(a, d, im))];
                    }
                }
            }
        }
        out[tile] = sums[0][0];
        if D == 2 {
            let ([a, b], [c, d]) = (sums[0][D - 1][0], sums[D - 1][0][0]);
            out[len + tile][0] = [s.add(a, c), s.add(b, d)];
            out[2 * len + tile] = sums[D - 1][D - 1];
        }
    }
}
